import { escapeRegExp } from '../text/patterns.js';
import type { Delimiters } from './expressions.js';
import { PLACEHOLDER_LIKE } from './placeholders.js';

/**
 * Matches, as its one group, each piece of an id that is no prose: code with its text, a tag, a placeholder of a page
 * or a script, a template expression, a character reference, an address, or the target of a Markdown link.
 */
export function untranslatedSyntax([open, close]: Delimiters): RegExp {
  const code = ['code', 'samp', 'kbd', 'tt', 'var'].map(
    (name) => String.raw`<${name}\b[^<>]*(?<!/)>.{0,5000}?</${name}>`,
  );
  const pieces = [
    ...code,
    String.raw`</?[a-z][^<>]*>`,
    `${escapeRegExp(open)}.{0,500}?${escapeRegExp(close)}`,
    PLACEHOLDER_LIKE.source,
    String.raw`(?<!\d)%(?:\(\w+\)|\d\$)?[sd]\b|__\w+__|[%$]?\{[\w.]+\}`,
    String.raw`&#?\w+;`,
    String.raw`(?<=\])\([^()\s]*\)|\bhttps?://[^\s<]*[^\s<.,;:!?)"”’]|(?<![\w.+-])[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+`,
  ];
  return new RegExp(`(${pieces.join('|')})`, 'is');
}
