import type { Range } from '../../message/message.js';
import { parseText } from '../parse/source-tree.js';
import { Scan, type Scope } from '../slots/scan.js';

/**
 * The start of a translated URL that its id leaves out. With the base path `/wiki`, the URL `/wiki/terms.pdf` has the
 * id `/terms.pdf`, so that the id stays the same wherever the site is served.
 *
 * `extract` may have run with another base URL than this job has, or with none. So the id that the catalogs already
 * have wins, and only a URL that they lack follows this job's base path.
 */
export function basePathOutsideId(scan: Scan, value: Range, scope: Scope): string {
  const { basePath, configBasePath } = scan.settings;
  const fits = (prefix: string): boolean => prefix === '' || scan.source.startsWith(`${prefix}/`, value.start);
  const candidates = [...new Set([configBasePath, '', basePath])].filter(fits);
  if (candidates.length === 1) return '';
  const known = candidates.find((prefix) =>
    isKnownUrl(scan, scan.source.slice(value.start + prefix.length, value.end), scope),
  );
  return known ?? (fits(basePath) ? basePath : '');
}

/** Scans the text on trial, to get its exact id. One in `ignoreMessages` gives no message, and counts as known. */
function isKnownUrl({ findings }: Scan, text: string, scope: Scope): boolean {
  const trial = new Scan(text, { ...findings, messages: [], diagnostics: [] });
  findings.readMarks(trial, parseText(text, { start: 0, end: text.length }, trial.lexer, scope.escaping), scope, true);
  return trial.findings.messages.every(({ message }) => findings.hasEntry?.(message));
}
