import fs from 'node:fs';
import path from 'node:path';
import { error, L10nError, usageError } from '../diagnostics/diagnostics.js';
import { displayPath, isWithin, statOf, systemCode, withFileErrors } from '../files/access.js';
import { MANIFEST, readManifest, STAGING } from './manifest.js';

/** Refuses an output folder that overlaps the input, or that has files and was not made by us. */
export function checkOutputFolder(out: string, input: string): void {
  const refuse = (fault: string): never => {
    throw usageError('unsafe-output', `${fault}. Choose another with --out.`, { file: displayPath(out) });
  };
  if (isWithin(out, input)) refuse('The output folder is the input or lies inside it, and the input is never changed');
  if (isWithin(input, out)) refuse('The output folder contains the input');
  const stats = statOf(out);
  if (stats && !stats.isDirectory()) refuse('The output is not a folder');
  const names = stats ? namesIn(out) : [];
  const isOurs = names.includes(MANIFEST) || names.every((name) => name === STAGING);
  if (!isOurs) refuse('The output folder is not empty, and html-l10n did not make it');
}

/** Another build that made the folder, and then fails, may remove it at any moment. */
function namesIn(folder: string): string[] {
  return withFileErrors('read', folder, () => {
    try {
      return fs.readdirSync(folder);
    } catch (failure) {
      if (systemCode(failure) === 'ENOENT') return [];
      throw failure;
    }
  });
}

/** Fails if a build with these output paths could not move its files into the folder. It changes nothing. */
export function checkRoomForSite(folder: string, paths: readonly string[]): void {
  const wanted = new Set(paths);
  const stale = [...readManifest(folder).values()].flat().filter((file) => !wanted.has(file));
  checkRoom(folder, paths, new Set(stale));
}

/** Fails if a file stands where `paths` need a folder, or a folder where they need a file, unless it is `stale` and so goes first. */
export function checkRoom(folder: string, paths: readonly string[], stale: ReadonlySet<string>): void {
  const statsOf = (file: string): fs.Stats | undefined =>
    fs.lstatSync(path.join(folder, file), { throwIfNoEntry: false });
  const willBeRemoved = (file: string): boolean => {
    const names = statsOf(file)?.isDirectory() ? fs.readdirSync(path.join(folder, file)) : [];
    return stale.has(file) || (names.length > 0 && names.every((name) => willBeRemoved(`${file}/${name}`)));
  };
  const existingFolders = new Map([['.', !!statOf(folder)]]);
  /** Returns whether a folder is there now. */
  const checkPlace = (file: string, needed: 'file' | 'folder'): boolean => {
    const parent = path.posix.dirname(file);
    if (!existingFolders.has(parent)) existingFolders.set(parent, checkPlace(parent, 'folder'));
    const there = existingFolders.get(parent) ? statsOf(file) : undefined;
    if (!there || there.isDirectory() === (needed === 'folder') || willBeRemoved(file)) return !!there?.isDirectory();
    const message = `The site needs a ${needed} here, and html-l10n did not make what is in the way. Move it away.`;
    throw new L10nError([error('cannot-write', message, { file: displayPath(path.join(folder, file)) })]);
  };
  withFileErrors('read', folder, () => paths.forEach((file) => checkPlace(file, 'file')));
}
