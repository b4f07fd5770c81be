// Reads the text of an XML element that is escaped or in CDATA, and may be HTML.
import type { Range } from '../../message/message.js';
import { addEmbedded, type Embedding, IN_CDATA, IN_XML_TEXT } from '../embedded/embedded-text.js';
import { BARE_TEXT, escapeText, HTML_TEXT } from '../parse/escape-context.js';
import { cdataContent, cdataText, type Element, isBlankOrComment, type Node } from '../parse/nodes.js';
import { type Scan, scopeIn } from '../slots/scan.js';
import { holdsEscapedHtml, mayHoldHtml } from './feed-fields.js';
import { feedMayHoldMarks } from './file-marks.js';

/** Some readers show a description that has no markup as plain text. An `&` before a space is right for both kinds. */
const IN_PLAIN_DESCRIPTION: Embedding = {
  ...IN_XML_TEXT,
  escape: (html) => escapeText(html.replaceAll('&amp; ', '& ')),
};

/** Reads an element's escaped HTML and its CDATA sections, and takes them out of the tree so that they are read once. */
export function readEmbeddedText(scan: Scan, element: Element, isFeed: boolean, isMarked: boolean): void {
  if (element.name === 'script' || element.name === 'style') return;
  const { source } = scan;
  const isProse = isFeed && isMarked && !element.mark;
  const isHtml = holdsEscapedHtml(element) || (isFeed && mayHoldHtml(source, element));
  const read = (range: Range, embedding: Embedding): boolean => {
    const isWorthReading =
      isProse || (isFeed && isHtml) || feedMayHoldMarks(embedding.decode(source.slice(range.start, range.end)), scan);
    if (isWorthReading)
      addEmbedded(scan, range, embedding, { scope: scopeIn(isHtml ? HTML_TEXT : BARE_TEXT, isProse) });
    return isWorthReading;
  };
  const joined = joinedText(source, element.children);
  if (joined) {
    if (read(joined.range, joined.embedding)) element.children = [{ kind: 'barrier', ...joined.range }];
    return;
  }
  const inText = ({ start, end }: Range): Embedding =>
    element.name === 'description' && !/&lt;|&#0*60;|&#x0*3c;|&amp;\S/i.test(source.slice(start, end))
      ? IN_PLAIN_DESCRIPTION
      : IN_XML_TEXT;
  element.children = element.children.map((node) => {
    const isRead =
      node.kind === 'cdata'
        ? read(cdataContent(node), IN_CDATA)
        : node.kind === 'text' && (isHtml || (isProse && !element.holdsMark)) && read(node, inText(node));
    return isRead ? { kind: 'barrier', start: node.start, end: node.end } : node;
  });
}

/**
 * A text that comes in several pieces, as one. Generators start a new CDATA section at each `]]>`, even inside a tag or
 * a script, so a piece that was read alone would be taken for prose.
 */
function joinedText(source: string, nodes: readonly Node[]): { range: Range; embedding: Embedding } | undefined {
  const shown = nodes.filter((node) => !isBlankOrComment(source, node));
  const [first, last] = [shown[0], shown.at(-1)];
  if (!first || !last || first === last || shown.some(({ kind }) => kind !== 'text' && kind !== 'cdata'))
    return undefined;
  const text = nodes
    .slice(nodes.indexOf(first), nodes.indexOf(last) + 1)
    .filter(({ kind }) => kind !== 'comment')
    .map((node) =>
      node.kind === 'cdata' ? cdataText(source, node) : IN_XML_TEXT.decode(source.slice(node.start, node.end)),
    )
    .join('');
  const escape =
    first.kind === 'cdata' ? (whole: string): string => `<![CDATA[${IN_CDATA.escape(whole)}]]>` : escapeText;
  return { range: { start: first.start, end: last.end }, embedding: { decode: () => text, escape } };
}
