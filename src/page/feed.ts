import type { Diagnostic } from '../diagnostics/diagnostics.js';
import { attributeValue, type Range } from '../message/message.js';
import { correctCharset } from './slots/head.js';
import { jsonStrings } from './parse/json-strings.js';
import { mayHoldMarks } from './parse/mark-lexer.js';
import { readMarks } from './marks/read-marks.js';
import { cdataContent, type Element } from './parse/nodes.js';
import { type MarkedTree, parseMarkup, parseText } from './parse/source-tree.js';
import { type ScanOptions, startScan } from './page.js';
import {
  BARE_TEXT,
  escapeText,
  HTML_TEXT,
  JSON_STRING,
  type EscapeContext,
  TEXT_WITHOUT_TAGS,
  unescapeJson,
} from './parse/escape-context.js';
import { type Scan, scopeIn } from './slots/scan.js';
import { LAYERS, type Rendering } from './slots/slotted-source.js';

const JSON_FILE = /\.(?:json|webmanifest|jsonld)$/i;

/** Whether a file is of a type other than HTML that may have marks: a feed, a manifest, SVG, or other XML or JSON. */
export function isXmlOrJsonFile(path: string): boolean {
  return JSON_FILE.test(path) || /\.(?:xml|rss|atom|rdf|svg|opml)$/i.test(path);
}

export interface ScannedFeed {
  diagnostics: Diagnostic[];
  render(rendering: Rendering): string;
}

/** Marks may be escaped twice here: once by a template, and once more with the HTML around them. */
function feedMayHoldMarks(text: string, { settings }: Pick<ScanOptions, 'settings'>): boolean {
  // Matches an attribute such as ` translate>`, ` translate="…"` or ` data-translate-context="…"`.
  const markingAttribute = new RegExp(
    `\\s(?:data-)?(?:${settings.attributes.join('|').replace(/[^\w|-]/g, '.')})(?:-[a-z]+=|=|>|&gt;|\\s[\\w-]+=)`,
    'i',
  );
  return mayHoldMarks(text.replaceAll('&amp;', '&'), settings) || markingAttribute.test(text);
}

/**
 * Whether a file is worth scanning. In a feed or an SVG file, any kind of mark is enough. Other XML and JSON is data,
 * in which `<translate>` or a `translate` attribute means something else, so it must have an `l10n:` tag or a marker.
 */
export function fileMayHoldMarks(text: string, options: Pick<ScanOptions, 'settings'>): boolean {
  const isFeedOrSvg = /<(?:rss|feed|rdf:RDF|svg)[\s>]|jsonfeed\.org/.test(text.slice(0, 4096));
  const hasOurs =
    /l10n[:-]/i.test(text) ||
    options.settings.markerDelimiters.some(([open]) => text.includes(open.replaceAll('<', '')));
  return (isFeedOrSvg || hasOurs) && feedMayHoldMarks(text, options);
}

export function scanFeed(source: string, options: ScanOptions): ScannedFeed {
  const scan = startScan(source, options, true);
  scan.slots.isXml = true;
  if (JSON_FILE.test(options.path)) readJson(scan);
  else readXml(scan);
  scan.slots.seal();
  return { diagnostics: scan.findings.diagnostics, render: (rendering) => scan.slots.renderAll(rendering) };
}

function readJson(scan: Scan): void {
  const encode = (text: string): string => JSON.stringify(text).slice(1, -1);
  for (const range of jsonStrings(scan.source, { start: 0, end: scan.source.length })) {
    const text = scan.source.slice(range.start, range.end);
    // A string is HTML if its key says so, as JSON Feed's `content_html` does, or if it has a typical end tag.
    const isHtml = /html/i.test(range.key) || /<\\?\/(?:p|li|h\d|div|code)>/.test(text);
    if (isHtml) addPayload(scan, range, unescapeJson(text), HTML_TEXT, encode);
    else if (scan.lexer.mayHoldMarks(range.start, range.end))
      readMarks(scan, parseText(scan.source, range, scan.lexer, JSON_STRING), scopeIn(JSON_STRING));
  }
}

/** Whether an element's text is HTML. Atom says so with `type="html"`, and RSS has two elements for it. */
function holdsEscapedHtml(element: Element): boolean {
  const type = attributeValue(element, 'type');
  return type === undefined
    ? element.name === 'description' || element.name === 'content:encoded'
    : /^(?:text\/)?html$/i.test(type);
}

function readXml(scan: Scan): void {
  const { source } = scan;
  const tree = parseMarkup(source, scan.lexer, 'xml', holdsEscapedHtml);
  for (const element of tree.elements) {
    const isHtml = holdsEscapedHtml(element);
    for (const node of element.children) {
      if (node.kind === 'cdata' && element.name !== 'script' && element.name !== 'style') {
        const range = cdataContent(node);
        // "]]>" would end the section, so it is split across two sections.
        const encode = (text: string): string => text.replaceAll(']]>', ']]]]><![CDATA[>');
        addPayload(scan, range, source.slice(range.start, range.end), isHtml ? HTML_TEXT : BARE_TEXT, encode);
      } else if (node.kind === 'text' && isHtml) {
        addPayload(scan, node, HTML_TEXT.decode(source.slice(node.start, node.end)), HTML_TEXT, escapeText);
      }
    }
  }
  correctCharset(scan, []);
  readMarks(scan, tree, scopeIn(TEXT_WITHOUT_TAGS));
}

/**
 * Adds a slot for text that is embedded in another format, such as escaped HTML in RSS. `text` is the decoded content
 * of `range`, and `encode` turns it back. The original bytes are kept if rendering changes nothing.
 */
function addPayload(
  outer: Scan,
  range: Range,
  text: string,
  escaping: EscapeContext,
  encode: (text: string) => string,
): void {
  if (!feedMayHoldMarks(text, outer)) return;
  const scan = outer.within(text, range.start);
  const tree: MarkedTree = escaping.allowsTags
    ? parseMarkup(text, scan.lexer, 'html')
    : parseText(text, { start: 0, end: text.length }, scan.lexer, escaping);
  readMarks(scan, tree, scopeIn(escaping));
  scan.slots.seal();
  const render = (rendering: Rendering): string | undefined => {
    const resolved = scan.slots.renderAll(rendering);
    return resolved === text ? undefined : encode(resolved);
  };
  outer.slots.add(range, render, LAYERS.attribute);
}
