import { escapeRegExp } from '../text/patterns.js';
import type { Delimiters } from './expressions.js';

/** A placeholder in the style of `printf`, such as `%s`, `%.2f`, `%1$s` or `%(name)s`. */
const PRINTF = String.raw`(?<!\d)%(?:\(\w+\)|\d+\$)?[-+]?\d*(?:\.\d+)?l{0,2}[sdifu]\b`;
const NAME = String.raw`[\p{L}\p{N}_]`;
const WORD_START = String.raw`(?<![^\s("'“‘])`;

/** An element with its text. A chord of keys is a `<kbd>` with others in it, so the first end tag need not be its own. */
function element(name: string, depth = 3): string {
  const start = String.raw`<${name}(?:\s[^<>]*)?(?<!/)>`;
  const inner = depth > 1 ? `|${element(name, depth - 1)}` : '';
  return `${start}(?:(?!${start}|</${name}>).${inner})*</${name}>`;
}

const CODE = [
  ...['code', 'samp', 'kbd', 'tt', 'var'].map((name) => element(name)),
  // Markdown's code. With an apostrophe, the backtick may be an old-fashioned opening quote.
  "`(?! )[^`'<>\\n]{1,200}(?<! )`",
];

const PLACEHOLDERS = [
  String.raw`(?<!\d)%#?[\p{L}_][\p{L}\p{N}_.-]*%`,
  PRINTF,
  `__${NAME}+__`,
  String.raw`[%$]?\{(?:${NAME}|\.)+(?:,\s*(?:number|date|time)\b[^{}<>]*)?\}`,
  String.raw`\$t\([^()<>]*\)`,
];

const ADDRESSES = [
  String.raw`(?<=\])\([^()\s]*\)`,
  String.raw`\b(?:https?://|www\.)[^\s<]*[^\s<.,;:!?)"”’]`,
  String.raw`(?<![\w.+-])[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+`,
  // A file's path and a command's option are code even where nobody has marked them so.
  String.raw`${WORD_START}(?:~|\.{1,2}|/[\w.-]+)/[\w./-]*[\w/]`,
  String.raw`${WORD_START}--[a-z][\w-]*`,
];

const patterns = new Map<string, RegExp>();

/**
 * Matches, as its one group, each piece of an id that is no prose: code with its text, a tag, a placeholder of a page
 * or a script, a template expression, a character reference, an address, or the target of a Markdown link.
 */
export function untranslatedSyntax([open, close]: Delimiters): RegExp {
  const expression = `${escapeRegExp(open)}.{0,500}?${escapeRegExp(close)}`;
  let pattern = patterns.get(expression);
  if (!pattern) {
    const pieces = [
      ...CODE,
      String.raw`</?(?:[a-z][^<>]*|\d+/?)>`,
      expression,
      ...PLACEHOLDERS,
      // A tag or a reference that the text shows, as in `&lt;title>`, is one piece.
      String.raw`&lt;/?[a-z][\w:-]*/?>|&(?:amp;)?#?\w+;`,
      // A script's bare `<` would come back from an engine as `&lt;`, which a script shows as it is.
      '<',
      ...ADDRESSES,
    ];
    patterns.set(expression, (pattern = new RegExp(`(${pieces.join('|')})`, 'isu')));
  }
  return pattern;
}

/** Whether a piece is a placeholder that gets the next value of a list, so that its order among its kind matters. */
export function takesNextValue(piece: string): boolean {
  return new RegExp(`^${PRINTF}$`).test(piece) && !/[($]/.test(piece);
}
