// Other tools read a page as plain HTML. These functions write its marks in forms that such tools leave whole.
import type { Range } from '../../src/message/message.js';
import { MarkLexer, type MarkSyntax, mayHoldMarks } from '../../src/page/parse/mark-lexer.js';
import type { Element } from '../../src/page/parse/nodes.js';
import { parseMarkup } from '../../src/page/parse/source-tree.js';

/** A hidden mark has one character for each of its bytes, from a private-use range that fonts leave empty. */
const FIRST_CODE_POINT = 0x10f000;
/** A tool may also write those characters as references. */
const HIDDEN_BYTE = /[\u{10f000}-\u{10f0ff}]|&#x10f0[\da-f]{2};|&#1110[0-2]\d\d;/giu;
const HIDDEN_RUN = new RegExp(`(?:${HIDDEN_BYTE.source})+`, 'giu');

/** Makes a plain word of each mark in a page's text, so that a minifier neither reads it nor takes the spaces beside it. */
export function hideMarks(html: string, syntax: MarkSyntax): string {
  const ranges = elementsOf(html, syntax).flatMap((element): Range[] => {
    const { mark, start, contentStart, contentEnd, end } = element;
    // A minifier would take the quotes from `title="%name%"` in a switcher's item.
    if (mark === 'switcher') return [element];
    const tags = [
      { start, end: contentStart },
      { start: contentEnd, end },
    ];
    return [...(mark ? tags : []), ...markersIn(element)];
  });
  return replaceRanges(html, ranges, (text) =>
    Array.from(Buffer.from(text), (byte) => String.fromCodePoint(FIRST_CODE_POINT + byte)).join(''),
  );
}

/** Undoes `hideMarks`. */
export function showMarks(html: string): string {
  const byteOf = ([text]: RegExpExecArray): number =>
    (text.startsWith('&') ? Number(`0${text.slice(2, -1)}`) : (text.codePointAt(0) ?? 0)) - FIRST_CODE_POINT;
  return html.replace(HIDDEN_RUN, (run) => Buffer.from(Array.from(run.matchAll(HIDDEN_BYTE), byteOf)).toString());
}

/** Writes `<^key^>` as `&lt;^key^&gt;`, which is the same marker to us, and no parse error to other tools. */
export function escapeMarkers(html: string, syntax: MarkSyntax): string {
  return replaceRanges(html, elementsOf(html, syntax).flatMap(markersIn), (marker) =>
    marker.replaceAll('<', '&lt;').replaceAll('>', '&gt;'),
  );
}

/** Gives `<l10n:date … />` an end tag. HTML parsers ignore the slash, and would put the text that follows inside the mark. */
export function closeEmptyMarks(html: string, syntax: MarkSyntax): string {
  if (!/<l10n[:-][^<]*\/>/i.test(html)) return html;
  const empty = elementsOf(html, syntax).filter(({ mark, tag }) => mark && tag.selfClosing && !tag.isInText);
  return replaceRanges(html, empty, (tag, { name }) => `${tag.slice(0, -2)}></${name}>`);
}

/** White space between a mark and a word or another mark, which the page shows. */
const SHOWN_SPACE = /(?<=[^\s>])\s+<l10n[:-](?!switcher|plural)|<\/l10n[:-](?:[tnx]|date|number)>\s+(?=[^\s<]|<l10n)/gi;

export function hasLostSpaces(before: string, after: string): boolean {
  const count = (html: string, pattern: RegExp): number => html.match(pattern)?.length ?? 0;
  const tags = /<l10n[:-]/gi;
  // A handler that removes a part of the page removes its spaces too.
  return count(after, tags) >= count(before, tags) && count(after, SHOWN_SPACE) < count(before, SHOWN_SPACE);
}

function elementsOf(html: string, syntax: MarkSyntax): Element[] {
  return mayHoldMarks(html, syntax) ? parseMarkup(html, new MarkLexer(html, syntax), 'html').elements : [];
}

function markersIn({ children }: Element): Range[] {
  return children.filter(({ kind }) => kind === 'marker');
}

/** A range inside an earlier one goes with that one. */
function replaceRanges<Item extends Range>(
  html: string,
  ranges: readonly Item[],
  replace: (text: string, range: Item) => string,
): string {
  let result = '';
  let position = 0;
  for (const range of ranges.toSorted((a, b) => a.start - b.start)) {
    if (range.start < position || range.end === range.start) continue;
    result += html.slice(position, range.start) + replace(html.slice(range.start, range.end), range);
    position = range.end;
  }
  return result + html.slice(position);
}
