import type { Settings } from '../config/settings.js';
import type { ScannedFile } from './files/text-file.js';
import { readMarks } from './marks/read-marks.js';
import { type ScanOptions, startScan } from './page.js';
import { escapeText, HTML_TEXT } from './parse/escape-context.js';
import { parseMarkup } from './parse/source-tree.js';
import { correctCharset, findHeadElements } from './slots/head.js';
import { scopeIn } from './slots/scan.js';

/**
 * Whether an HTML file that is not translated has marks that a visitor would see. A `translate` attribute is not seen,
 * and `<translate>` or `{{ 'Text' | translate }}` may be there for a framework, so those alone do not count.
 */
export function showsRawMarks(text: string, settings: Settings): boolean {
  const { markerDelimiters, keyClassPrefix } = settings;
  return (
    /(?:<|&lt;)l10n[:-]|%#num%/i.test(text) ||
    markerDelimiters.some(([open]) => text.includes(open) || text.includes(escapeText(open))) ||
    (keyClassPrefix !== undefined && text.includes(`${keyClassPrefix}-`))
  );
}

/** Scans an HTML file for its marks alone. Its head stays as it is, and so do the filters of a framework. */
export function scanUntranslatedPage(
  source: string,
  options: ScanOptions,
): Pick<ScannedFile, 'diagnostics' | 'render'> {
  // No template has a filter of this name.
  const settings = { ...options.settings, filters: ['\0'] };
  const scan = startScan(source, { ...options, settings });
  const isXhtml = /\.xhtml$/i.test(options.path);
  const tree = parseMarkup(source, scan.lexer, isXhtml ? 'xhtml' : 'html');
  const { metas } = findHeadElements(source, tree);
  scan.slots.isXml = isXhtml;
  readMarks(scan, tree, scopeIn(HTML_TEXT));
  correctCharset(scan, metas);
  const slots = scan.slots.seal();
  return { diagnostics: scan.findings.diagnostics, render: (rendering) => slots.renderAll(rendering) };
}
