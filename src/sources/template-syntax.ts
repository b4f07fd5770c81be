// The syntax of template engines such as Nunjucks, Liquid, Handlebars, Twig and EJS. Each function that hides some of
// it keeps the length and the lines of the text, so that positions stay right.

/** Matches from one delimiter to the next. The limit keeps a file with many unclosed delimiters from being slow. */
function between(open: string, close: string): string {
  return `${open}[^]{0,10000}?${close}`;
}

const COMMENT = [
  between(String.raw`(?<!\{)\{#`, String.raw`#\}`),
  between(String.raw`\{\{!--`, String.raw`--\}\}`),
  between(String.raw`\{\{!`, String.raw`\}\}`),
  between('<%#', '%>'),
  between(String.raw`\{%-?\s*comment\s*-?%\}`, String.raw`\{%-?\s*endcomment\s*-?%\}`),
].join('|');
/** Code that writes a value. */
const OUTPUT = [
  between(String.raw`\{\{\{`, String.raw`\}\}\}`),
  between(String.raw`\{\{(?![#/]|else\b)`, String.raw`\}\}`),
  between('<%[=~-]', '%>'),
  between(String.raw`<\?=`, String.raw`\?>`),
].join('|');
const STATEMENT = [
  between(String.raw`\{%`, String.raw`%\}`),
  between(String.raw`\{\{`, String.raw`\}\}`),
  between('<%', '%>'),
  between(String.raw`<\?php`, String.raw`\?>`),
].join('|');
const CODE = new RegExp(`${OUTPUT}|${STATEMENT}`, 'g');
const COMPUTED_COUNT = new RegExp(String.raw`(?<=#num=)(["']?)(?:${CODE.source})\1`, 'gi');
const JAVASCRIPT_STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;

function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}

/** A number in the place of `code`. */
function placeholderFor(code: string): string {
  return `1${blank(code.slice(1))}`;
}

export function hasTemplateCode(text: string): boolean {
  return text.search(CODE) >= 0;
}

/** Hides what would be misread as HTML: comments, a count that the engine fills in, and the `<` of `{% if a<b %}`. */
export function maskTemplateMarkup(text: string): string {
  return (
    text
      .replace(new RegExp(COMMENT, 'g'), blank)
      .replace(COMPUTED_COUNT, placeholderFor)
      // Code may hold a mark in a string, as in {% set title = "<l10n:t>Home</l10n:t>" %}.
      .replace(CODE, (code) => (/<l10n[:-]/i.test(code) ? code : code.replace(/(?<!^)<(?=[a-z])/gi, ' ')))
  );
}

/** Makes an inline script parsable: outside its strings, each value becomes a number, and other template code goes. */
export function maskTemplateScript(text: string): string {
  const token = new RegExp(`(${JAVASCRIPT_STRING})|${COMMENT}|(${OUTPUT})|${STATEMENT}`, 'g');
  return text.replace(
    token,
    (code, string?: string, output?: string) => string ?? (output ? placeholderFor(code) : blank(code)),
  );
}
