import { attributeValue, type Range } from '../../message/message.js';
import {
  addEmbedded,
  AS_IT_IS,
  type Embedding,
  type EmbeddedOptions,
  IN_CDATA,
  IN_XML_TEXT,
} from '../embedded/embedded-text.js';
import { readMarking } from '../marks/marking.js';
import { readMarks } from '../marks/read-marks.js';
import { BARE_TEXT, DOUBLE_QUOTED, HTML_TEXT, TEXT_WITHOUT_TAGS } from '../parse/escape-context.js';
import { attributeRange, cdataContent, type Element } from '../parse/nodes.js';
import { parseMarkup } from '../parse/source-tree.js';
import { correctCharset } from '../slots/head.js';
import { addLanguageValue } from '../slots/labels/language-values.js';
import { type Scan, scopeIn } from '../slots/scan.js';
import { addUrls } from '../slots/url-slots.js';
import { addFeedFields, isFeedProse, isInSourceLanguage, labelFallback, resolvingAgainstBase } from './feed-fields.js';
import { feedMayHoldMarks } from './file-marks.js';

/** Whether an element's text is HTML. Atom says so with `type="html"`, and RSS has two elements for it. */
function holdsEscapedHtml(element: Element): boolean {
  const type = attributeValue(element, 'type');
  return type === undefined
    ? element.name === 'description' || element.name === 'content:encoded'
    : /^(?:text\/)?html$/i.test(type);
}

/** Adds the slots of a feed, an SVG file or other XML. */
export function readXmlFile(scan: Scan, isFeed: boolean, isAuto: boolean): void {
  const { source } = scan;
  const translatesProse = isFeed && isAuto && isInSourceLanguage(scan);
  const isAutoProse = (element: Element): boolean => translatesProse && isFeedProse(element);
  const tree = parseMarkup(source, scan.lexer, 'xml', holdsEscapedHtml);
  const outsideXhtml: Element[] = [];
  let readUntil = 0;
  for (const element of tree.elements) {
    if (element.start < readUntil) continue;
    outsideXhtml.push(element);
    if (isFeed) addFeedFields(scan, element);
    addLanguageAttributes(scan, element);
    const isMarked = readMarking(element, scan.settings.attributes)?.content ?? isAutoProse(element);
    const first = scan.findings.messages.length;
    if (isFeed && attributeValue(element, 'type') === 'xhtml') {
      const content = { start: element.contentStart, end: element.contentEnd };
      addEmbedded(scan, content, AS_IT_IS, {
        scope: scopeIn(HTML_TEXT, isMarked),
        isXhtml: true,
        adapt: resolvingAgainstBase(element),
      });
      element.children = [];
      readUntil = element.contentEnd;
    } else {
      readEmbeddedText(scan, element, isFeed, isMarked);
    }
    if (isFeed) labelFallback(scan, element, scan.findings.messages.slice(first));
  }
  addStyleSheetUrls(scan, tree.root);
  correctCharset(scan, []);
  // Elements are found by their index, so those that remain are numbered again.
  outsideXhtml.forEach((element, index) => (element.index = index));
  readMarks(scan, { ...tree, elements: outsideXhtml }, scopeIn(TEXT_WITHOUT_TAGS));
}

/** Reads an element's escaped HTML and its CDATA sections, and takes them out of the tree so that they are read once. */
function readEmbeddedText(scan: Scan, element: Element, isFeed: boolean, isMarked: boolean): void {
  if (element.name === 'script' || element.name === 'style') return;
  const isHtml = holdsEscapedHtml(element);
  const isProse = isFeed && isMarked && !element.mark;
  const options: EmbeddedOptions = {
    scope: scopeIn(isHtml ? HTML_TEXT : BARE_TEXT, isProse),
    adapt: resolvingAgainstBase(element),
  };
  const read = (range: Range, embedding: Embedding): boolean => {
    const isWorthReading =
      isProse ||
      (isFeed && isHtml) ||
      feedMayHoldMarks(embedding.decode(scan.source.slice(range.start, range.end)), scan);
    if (isWorthReading) addEmbedded(scan, range, embedding, options);
    return isWorthReading;
  };
  element.children = element.children.map((node) => {
    const isRead =
      node.kind === 'cdata'
        ? read(cdataContent(node), IN_CDATA)
        : node.kind === 'text' && (isHtml || (isProse && !element.holdsMark)) && read(node, IN_XML_TEXT);
    return isRead ? { kind: 'barrier', start: node.start, end: node.end } : node;
  });
}

/** Only the top element and a feed's entries speak for all of their text. Deeper ones label a quotation. */
function addLanguageAttributes(scan: Scan, element: Element): void {
  if (element.parent?.parent && !/^(?:entry|item|channel)$/.test(element.name) && !isFeedProse(element)) return;
  for (const name of ['xml:lang', 'lang']) {
    const range = attributeRange(scan.source, element, name);
    if (range) addLanguageValue(scan, range.value);
  }
}

/** `<?xml-stylesheet href="feed.xsl"?>` makes a feed readable in a browser. */
function addStyleSheetUrls(scan: Scan, root: Element): void {
  for (const { kind, start, end } of root.children) {
    const text = kind === 'comment' ? scan.source.slice(start, end) : '';
    const [from, to] = /^<\?xml-stylesheet\b.*?\shref\s*=\s*["']([^"']*)/ds.exec(text)?.indices?.[1] ?? [];
    if (from !== undefined && to !== undefined)
      addUrls(scan, { start: start + from, end: start + to }, { syntax: 'url', role: 'resource' }, DOUBLE_QUOTED);
  }
}
