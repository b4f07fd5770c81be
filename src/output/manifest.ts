import path from 'node:path';
import { catchDiagnostics, usageError } from '../diagnostics/diagnostics.js';
import { readBytes, displayPath, statOf } from '../files/access.js';
import { isRecord, parseJson } from '../text/json.js';

/** Lists the files that we wrote to an output folder. This is a stored format. */
export const MANIFEST = '.html-l10n.json';
/** The folder that holds a build's files until all of them are written. */
export const STAGING = '.html-l10n-staging';
const VERSION = 1;

/** The owner of the files that belong to no one locale. */
export const SHARED = '*';

/** Paths, by the locale that they were written for. */
export type Manifest = Map<string, string[]>;

export function readManifest(out: string): Manifest {
  const file = path.join(out, MANIFEST);
  if (!statOf(file)) return new Map();
  const json = catchDiagnostics([], () => parseJson(readBytes(file), displayPath(file)));
  if (!isRecord(json) || json.version !== VERSION || !isRecord(json.files)) {
    const message =
      'This list of earlier output is damaged or from a later release. Empty the output folder, and build again.';
    throw usageError('bad-manifest', message, { file: displayPath(file) });
  }
  const isInside = (entry: unknown): entry is string =>
    typeof entry === 'string' && !path.isAbsolute(entry) && !entry.split(/[\\/]/).includes('..');
  return new Map(
    Object.entries(json.files).map(([owner, files]) => [owner, Array.isArray(files) ? files.filter(isInside) : []]),
  );
}

export function formatManifest(manifest: Manifest): string {
  const files = Object.fromEntries(
    [...manifest.keys()].sort().map((owner) => [owner, [...new Set(manifest.get(owner))].sort()]),
  );
  return `${JSON.stringify({ version: VERSION, files }, null, 1)}\n`;
}
