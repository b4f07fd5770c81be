import { addEmbedded, AS_IT_IS } from '../embedded/embedded-text.js';
import { readMarking } from '../marks/marking.js';
import { readMarks } from '../marks/read-marks.js';
import { DOUBLE_QUOTED, HTML_TEXT, TEXT_WITHOUT_TAGS } from '../parse/escape-context.js';
import { attributeRange, type Element } from '../parse/nodes.js';
import { parseMarkup } from '../parse/source-tree.js';
import { correctCharset } from '../slots/head.js';
import { addLanguageValue } from '../slots/labels/language-values.js';
import { type Scan, scopeIn } from '../slots/scan.js';
import { addUrls } from '../slots/url-slots.js';
import {
  addFeedFields,
  holdsEscapedHtml,
  holdsXhtml,
  isFeedProse,
  sourceLanguageTest,
  labelFallback,
} from './feed-fields.js';
import { addXmlBase } from './xml-base.js';
import { readEmbeddedText } from './xml-text.js';

/** Adds the slots of a feed, an SVG file or other XML. */
export function readXmlFile(scan: Scan, isFeed: boolean, isAuto: boolean): void {
  const { source } = scan;
  const tree = parseMarkup(source, scan.lexer, 'xml', holdsEscapedHtml);
  const isInSourceLanguage = isFeed && isAuto ? sourceLanguageTest(scan, tree.elements) : undefined;
  const isAutoProse = (element: Element): boolean =>
    !!isInSourceLanguage && isFeedProse(element) && isInSourceLanguage(element);
  const outsideXhtml: Element[] = [];
  let readUntil = 0;
  for (const element of tree.elements) {
    if (element.start < readUntil) continue;
    outsideXhtml.push(element);
    if (isFeed) {
      addXmlBase(scan, element);
      addFeedFields(scan, element);
    }
    addLanguageAttributes(scan, element);
    const isMarked = readMarking(element, scan.settings.attributes)?.content ?? isAutoProse(element);
    const first = scan.findings.messages.length;
    if (isFeed && holdsXhtml(source, element)) {
      const content = { start: element.contentStart, end: element.contentEnd };
      addEmbedded(scan, content, AS_IT_IS, {
        scope: scopeIn(HTML_TEXT, isMarked),
        isXhtml: true,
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

/** Only the top element and a feed's entries speak for all of their text. Deeper ones label a quotation. */
function addLanguageAttributes(scan: Scan, element: Element): void {
  if (element.parent?.parent && !/^(?:(?:\w+:)?entry|item|channel)$/.test(element.name) && !isFeedProse(element))
    return;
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
