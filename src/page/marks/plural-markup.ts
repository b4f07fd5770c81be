// The value of `translate-plural` is HTML that becomes an element's content. What was harmless in an attribute, such as
// a lone `<`, must not break the page there.
import type { Range } from '../../message/message.js';
import { traitsOf } from '../parse/element-kinds.js';
import { HTML_TEXT } from '../parse/escape-context.js';
import { parseMarkup } from '../parse/source-tree.js';
import type { Scan } from '../slots/scan.js';

/** The decoded value of the attribute, spelled so that it can stand in the page. Its message id stays the same. */
export function pluralAsContent(value: string, scan: Scan): string {
  const { isXml } = scan.slots;
  const markup = isXml ? escapeBareAmpersands(value) : value;
  if (!/[<>]/.test(markup)) return markup;
  const edits: (Range & { text: string })[] = [];
  for (const element of parseMarkup(markup, scan.within(markup, 0).lexer, 'html').elements) {
    const { name, tag, contentStart } = element;
    if (isXml && traitsOf(name).isVoid && !tag.selfClosing && !markup.startsWith(`</${name}>`, contentStart))
      edits.push({ start: contentStart - 1, end: contentStart, text: ' />' });
    for (const { kind, start, end } of element.children) {
      const source = markup.slice(start, end);
      if (kind === 'text') edits.push({ start, end, text: escapeBrackets(source, isXml) });
      else if (kind === 'comment' && isBrokenComment(source, isXml)) edits.push({ start, end, text: '' });
    }
  }
  let content = '';
  let position = 0;
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    content += markup.slice(position, start) + text;
    position = end;
  }
  return content + markup.slice(position);
}

/** In HTML, only an unfinished tag does harm, as in `a <b`: it would run on into the page. */
function escapeBrackets(text: string, isXml: boolean): string {
  return isXml ? text.replaceAll('<', '&lt;').replaceAll(']]>', ']]&gt;') : text.replace(/<(?=[a-z/])/gi, '&lt;');
}

/** HTML also takes `<?x>` and `</ >` for comments, which XML does not. One with no end would hide the rest of the page. */
function isBrokenComment(comment: string, isXml: boolean): boolean {
  return comment.startsWith('<!--') ? !comment.endsWith('-->') : isXml || !comment.endsWith('>');
}

/** The attribute's `&amp;` has been decoded, and XML would not accept the bare `&` as content. */
function escapeBareAmpersands(markup: string): string {
  return markup.replace(/&#?\w*;?/g, (text) => (HTML_TEXT.decode(text) === text ? `&amp;${text.slice(1)}` : text));
}
