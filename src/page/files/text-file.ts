import type { Occurrence } from '../../catalog/message-collection.js';
import type { Diagnostic } from '../../diagnostics/diagnostics.js';
import { occurrencesOf, type ScanOptions, startScan } from '../page.js';
import type { Rendering } from '../slots/slotted-source.js';
import { isJsonFile, kindOfFile } from './file-marks.js';
import { readJsonFile } from './json-file.js';
import { readXmlFile } from './xml-file.js';

export interface TextFileOptions extends ScanOptions {
  /** The prose of a feed or a manifest is translated, marked or not. */
  isAuto?: boolean;
  /** The strings of a JSON file that are translated, such as `items.*.name`. */
  dataPaths?: readonly string[];
}

/** A feed, a manifest, an SVG file or data that was parsed once, and can be rendered for any locale. */
export interface ScannedFile {
  diagnostics: Diagnostic[];
  occurrences: Occurrence[];
  /** It has one of our tags or a marker, which no output may show. */
  hasMarks: boolean;
  /** It is a feed that links to its pages by their full addresses. */
  hasAbsoluteLinks: boolean;
  render(rendering: Rendering): string;
}

export function scanTextFile(
  source: string,
  { isAuto = false, dataPaths = [], ...options }: TextFileOptions,
): ScannedFile {
  const scan = startScan(source, options, true);
  const { findings, slots } = scan;
  const kind = kindOfFile(options.path, source);
  slots.isXml = true;
  if (isJsonFile(options.path)) readJsonFile(scan, kind, isAuto, dataPaths);
  else readXmlFile(scan, kind === 'feed', isAuto);
  slots.seal();
  return {
    diagnostics: findings.diagnostics,
    occurrences: occurrencesOf(scan)(),
    hasMarks: findings.hasMarks,
    hasAbsoluteLinks: findings.hasAbsoluteCanonical,
    render: (rendering) => slots.renderAll(rendering),
  };
}
