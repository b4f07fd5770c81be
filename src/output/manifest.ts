import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { catchDiagnostics, usageError } from '../diagnostics/diagnostics.js';
import { readBytes, displayPath, statOf, systemCode, withFileErrors } from '../files/access.js';
import { isRecord, parseJson } from '../text/json.js';

/**
 * Records the files that we wrote to an output folder. This is a stored format. Version 1 lists their paths. The file
 * gets deployed with the site, so version 2 has a salted hash in place of each path.
 */
export const MANIFEST = '.html-l10n.json';
/** The folder that holds a build's lock, and its files until all of them are written. */
export const STAGING = '.html-l10n-staging';

/** The owner of the files that belong to no one locale. */
export const SHARED = '*';

/** Paths, by the locale that they were written for. */
export type Manifest = Map<string, string[]>;

/** `likely` are files of the folder that the manifest is expected to list. If they are all it lists, no others are looked for. */
export function readManifest(out: string, likely: readonly string[] = []): Manifest {
  const file = path.join(out, MANIFEST);
  if (!statOf(file)) return new Map();
  const json = catchDiagnostics([], () => parseJson(readBytes(file), displayPath(file)));
  if (isRecord(json) && isRecord(json.files)) {
    const lists = Object.entries(json.files).map(([owner, list]) => [owner, stringsIn(list)] as const);
    if (json.version === 1) return new Map(lists.map(([owner, paths]) => [owner, paths.filter(isInside)]));
    if (json.version === 2 && typeof json.salt === 'string') {
      const { salt } = json;
      const expected = new Map(likely.map((each) => [hashOf(salt, each), each]));
      const isAsExpected = lists.every(([, hashes]) => hashes.every((each) => expected.has(each)));
      const paths = isAsExpected ? expected : pathsByHash(out, salt);
      return new Map(lists.map(([owner, hashes]) => [owner, hashes.flatMap((each) => paths.get(each) ?? [])]));
    }
  }
  const message =
    'This list of earlier output is damaged or from a later release. Empty the output folder, and build again.';
  throw usageError('bad-manifest', message, { file: displayPath(file) });
}

export function formatManifest(manifest: Manifest): string {
  const lists = [...manifest.keys()]
    .sort()
    .map((owner) => [owner, [...new Set(manifest.get(owner))].sort()] as const)
    .filter(([, paths]) => paths.length > 0);
  // The salt makes a table of hashed guesses useless for any other site. A random one would change with every build.
  const salt = shortHash(`\n${JSON.stringify(lists)}`);
  // The hashes are sorted too, since the order of the paths would tell how a hidden one begins.
  const files = Object.fromEntries(
    lists.map(([owner, paths]) => [owner, paths.map((file) => hashOf(salt, file)).sort()]),
  );
  return `${JSON.stringify({ version: 2, salt, files }, null, 1)}\n`;
}

/** It keeps 128 bits, so no file of somebody else's is taken for ours by chance. */
function shortHash(text: string): string {
  return hash('sha256', text).slice(0, 32);
}

/** A rebuild mostly writes the manifest that it has read, and so needs the same hashes again. */
let known = { salt: '', hashes: new Map<string, string>() };

function hashOf(salt: string, file: string): string {
  if (known.salt !== salt) known = { salt, hashes: new Map() };
  let hashed = known.hashes.get(file);
  if (hashed === undefined) known.hashes.set(file, (hashed = shortHash(`${salt}\n${file}`)));
  return hashed;
}

/** The paths that a manifest with this salt could mean, which are those of the files that are in the folder now. */
function pathsByHash(out: string, salt: string): Map<string, string> {
  const paths = new Map<string, string>();
  const walk = (prefix: string): void => {
    for (const entry of entriesIn(path.join(out, prefix))) {
      const file = prefix + entry.name;
      if (entry.name === '.git' || entry.name === STAGING) continue;
      if (entry.isDirectory()) walk(`${file}/`);
      else for (const spelling of spellingsOf(file)) paths.set(hashOf(salt, spelling), spelling);
    }
  };
  walk('');
  return paths;
}

/** Some disks list a file in another Unicode form or letter case than the one that it was written under. */
function spellingsOf(file: string): Set<string> {
  return new Set([file, file.normalize('NFC'), file.normalize('NFD'), file.toLowerCase()]);
}

/** A folder that is closed to us, such as `lost+found`, has none of our files. Nor has one that has just been removed. */
function entriesIn(folder: string): fs.Dirent[] {
  return withFileErrors('read', folder, () => {
    try {
      return fs.readdirSync(folder, { withFileTypes: true });
    } catch (failure) {
      if (['EACCES', 'EPERM', 'ENOENT'].includes(systemCode(failure) ?? '')) return [];
      throw failure;
    }
  });
}

function stringsIn(list: unknown): string[] {
  return Array.isArray(list) ? list.filter((entry): entry is string => typeof entry === 'string') : [];
}

function isInside(file: string): boolean {
  return !path.isAbsolute(file) && !file.split(/[\\/]/).includes('..');
}
