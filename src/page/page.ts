import type { Strings } from '../catalog/strings.js';
import type { Occurrence } from '../catalog/message-collection.js';
import type { Settings } from '../config/settings.js';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import { attributeValue, type Message } from '../message/message.js';
import { addHead, correctCharset, findHeadElements, type Head } from './slots/head.js';
import { readMarks } from './marks/read-marks.js';
import { parseMarkup } from './parse/source-tree.js';
import { HTML_TEXT } from './parse/escape-context.js';
import { Scan, scopeIn } from './slots/scan.js';
import type { Rendering } from './slots/slotted-source.js';

export interface ScanOptions {
  /** Its path in the site. */
  path: string;
  /** Its name in diagnostics. */
  file: string;
  settings: Settings;
  strings: Strings;
}

/** A page that was parsed once, and can be rendered for any locale. */
export interface ScannedPage {
  /** In source order. */
  messages: Message[];
  occurrences(): Occurrence[];
  diagnostics: Diagnostic[];
  /** Nothing for a fragment. */
  head: Head | undefined;
  base: string | undefined;
  hasAbsoluteCanonical: boolean;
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
  const { findings, sheet } = scan;
  const isXhtml = /\.xhtml$/i.test(options.path);
  const outline = parseMarkup(source, scan.lexer, isXhtml ? 'xhtml' : 'html');
  const found = findHeadElements(outline);
  const { html, base } = found;
  sheet.isXml = isXhtml || (!!html && attributeValue(html, 'xmlns') !== undefined);
  findings.language = html && (attributeValue(html, 'lang') ?? attributeValue(html, 'xml:lang'));
  findings.base = base && attributeValue(base, 'href');

  readMarks(scan, outline, scopeIn(HTML_TEXT, isMarked));
  const isDeclared = correctCharset(scan, found.metas) || isXhtml;
  const isWhole = (outline.doctype ?? html ?? found.head ?? found.body) !== undefined;
  const head = isWhole ? addHead(scan, outline, found, isDeclared) : undefined;
  sheet.seal();

  findings.messages.sort((a, b) => a.offset - b.offset);
  return {
    messages: findings.messages.map(({ message }) => message),
    occurrences: () =>
      findings.messages.map(({ message, offset }) => ({ message, file: options.path, ...scan.positionOf(offset) })),
    diagnostics: findings.diagnostics,
    head,
    base: findings.base,
    hasAbsoluteCanonical: findings.hasAbsoluteCanonical,
    render(rendering) {
      const output = sheet.renderAll(rendering);
      const needsCharset = head?.lacksCharset && /[^\0-\x7f]/.test(output);
      return needsCharset ? sheet.renderAll({ ...rendering, declaresCharset: true }) : output;
    },
  };
}
