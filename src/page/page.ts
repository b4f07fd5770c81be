import type { Occurrence } from '../catalog/message-collection.js';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import { attributeValue, type Message } from '../message/message.js';
import { readMarks } from './marks/read-marks.js';
import { addAttributeSlots, addMaskScript, type HydratingPage, readHydration } from './mask-slots.js';
import { HTML_TEXT } from './parse/escape-context.js';
import { parseMarkup } from './parse/source-tree.js';
import { addHead, correctCharset, findHeadElements, type Head } from './slots/head.js';
import { type Findings, Scan, scopeIn } from './slots/scan.js';
import type { Rendering } from './slots/slotted-source.js';

export type ScanOptions = Pick<Findings, 'path' | 'file' | 'settings' | 'strings' | 'hasEntry' | 'isTemplate'> & {
  /** The mask will learn from this markup, although no framework takes it over. */
  isForMask?: boolean;
};

/** A page that was parsed once, and can be rendered for any locale. */
export interface ScannedPage {
  source: string;
  /** In source order. */
  messages: Message[];
  occurrences(): Occurrence[];
  diagnostics: Diagnostic[];
  /** `undefined` for a fragment: a file with no doctype, `<html>`, `<head>` or `<body>`. */
  head: Head | undefined;
  /** The page's `<base href>`. */
  base: string | undefined;
  hasAbsoluteCanonical: boolean;
  /** Set if a framework takes the page over in the browser. */
  hydration: HydratingPage | undefined;
  render(rendering: Rendering): string;
}

export function startScan(source: string, options: ScanOptions, isExcerpt = false): Scan {
  return new Scan(source, {
    ...options,
    isExcerpt,
    messages: [],
    diagnostics: [],
    language: undefined,
    base: undefined,
    hasAbsoluteCanonical: false,
    keyClassCounts: new Map(),
    readMarks,
  });
}

export function scanPage(source: string, options: ScanOptions, isMarked: boolean): ScannedPage {
  const scan = startScan(source, options);
  const { findings, slots } = scan;
  const isXhtml = /\.xhtml$/i.test(options.path);
  const tree = parseMarkup(source, scan.lexer, isXhtml ? 'xhtml' : 'html');
  const headElements = findHeadElements(source, tree);
  const { html, base } = headElements;
  slots.isXml = isXhtml || (!!html && attributeValue(html, 'xmlns') !== undefined);
  findings.language = html && (attributeValue(html, 'lang') ?? attributeValue(html, 'xml:lang'));
  findings.base = base && attributeValue(base, 'href');

  const hydration = readHydration(scan, tree);
  if (options.isForMask) addAttributeSlots(scan, tree.elements);
  readMarks(scan, tree, scopeIn(HTML_TEXT, isMarked));
  const hasCharset = correctCharset(scan, headElements.metas) || isXhtml;
  const isWholePage = (tree.doctype ?? html ?? headElements.head ?? headElements.body) !== undefined;
  const head = isWholePage ? addHead(scan, tree, headElements, hasCharset) : undefined;
  if (hydration) addMaskScript(scan, headElements, tree);
  slots.seal();

  findings.messages.sort((a, b) => a.offset - b.offset);
  return {
    source,
    messages: findings.messages.map(({ message }) => message),
    occurrences: () =>
      findings.messages.map(({ message, offset }) => ({ message, file: options.path, ...scan.positionOf(offset) })),
    diagnostics: findings.diagnostics,
    head,
    base: findings.base,
    hasAbsoluteCanonical: findings.hasAbsoluteCanonical,
    hydration,
    render(rendering) {
      const output = slots.renderAll(rendering);
      // A page without a charset declaration gets one only if its output has non-ASCII characters.
      const needsCharset = head?.lacksCharset && /[^\0-\x7f]/.test(output);
      return needsCharset ? slots.renderAll({ ...rendering, declaresCharset: true }) : output;
    },
  };
}
