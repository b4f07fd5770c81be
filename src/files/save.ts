// Saves the files of a project, which people and other runs may be changing at the same time.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { error, L10nError, usageError } from '../diagnostics/diagnostics.js';
import { displayPath, readBytes, realPath, statOf, withFileErrors } from './access.js';
import { attempt } from './attempt.js';
import { withFoldersLocked } from './folder-lock.js';
import { openForWriting, replacedName } from './open-files.js';
import { Replacement } from './replacement.js';
import { keepsChanging, noteOwnSave, PATIENCE, readSettled, sleep } from './settled.js';
import { removeAbandoned } from './temporary.js';

/** A file's next content, and which version of the file it was made from. It is plain data, so a worker can make it. */
export interface Draft {
  file: string;
  /** A hash of the bytes that were read, or `undefined` if there was no file. */
  base: string | undefined;
  /** `undefined` if the file is to stay as it is. */
  content: Uint8Array | undefined;
}

/** A slow merge uses up `PATIENCE` at once, and still gets this many tries. */
const MIN_ATTEMPTS = 3;

function hashOf(bytes: Buffer | undefined): string | undefined {
  return bytes && createHash('sha256').update(bytes).digest('hex');
}

/** `read` is what the file held when `content` was made from it. */
export function draftOf(file: string, read: Buffer | undefined, content: string | Buffer | undefined): Draft {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  if (!bytes || read?.equals(bytes)) return { file, base: undefined, content: undefined };
  return { file, base: hashOf(read), content: bytes };
}

/** What is now at a path that the user named for an output. A device or a pipe is refused, since a rename would replace it. */
export function readOutputFile(file: string): Buffer | undefined {
  const stats = statOf(file);
  if (!stats || stats.isFile()) return readSettled(file);
  throw usageError('would-overwrite', 'This is no ordinary file. Name a file to write.', { file: displayPath(file) });
}

/** Refuses a file that is marked read-only. A rename would ignore that mark, and so would any write by root. */
export function checkWritable(file: string): void {
  const stats = statOf(file);
  if (!stats || (stats.mode & 0o222 && attempt(() => fs.accessSync(file, fs.constants.W_OK) ?? true))) return;
  const message = 'This file is read-only, and would have to change. Make it writable, and run again.';
  throw new L10nError([error('read-only', message, { file: displayPath(file) })]);
}

/**
 * Writes the drafts that have a content, and returns their paths. If a file is no longer what its draft was made from,
 * `redraft` is asked for a new draft of it. Owner, group, mode and links stay.
 *
 * All drafts are checked and go to temporary files first. So a read-only file or a full disk changes none of them, and
 * a killed run leaves each one either old or new.
 */
export function saveFiles(drafts: readonly Draft[], redraft: (file: string) => Draft): string[] {
  removeAbandoned(drafts.map(({ file }) => realPath(file)));
  const saved = new Set<string>();
  const start = performance.now();
  let pending = drafts.filter(({ content }) => content);
  for (let attempts = 1; pending.length > 0; attempts++) {
    const changed = trySaving(pending, saved);
    const [first] = changed;
    if (first === undefined) break;
    if (attempts >= MIN_ATTEMPTS && performance.now() - start > PATIENCE) throw keepsChanging(first);
    sleep(Math.random() * Math.min(attempts * 10, 100));
    pending = pending
      .filter(({ file }) => !saved.has(file))
      .map((draft) => (changed.includes(draft.file) ? redraft(draft.file) : draft))
      .filter(({ content }) => content);
  }
  return drafts.filter(({ file }) => saved.has(file)).map(({ file }) => displayPath(file));
}

interface Save extends Draft {
  replacement: Replacement;
}

/** Adds the files that it writes to `saved`. Returns those that someone else has changed, or is changing. */
function trySaving(drafts: readonly Draft[], saved: Set<string>): string[] {
  for (const { file } of drafts) checkWritable(file);
  const saves = drafts.flatMap((draft): Save[] =>
    draft.content ? [{ ...draft, replacement: new Replacement(realPath(draft.file), draft.content) }] : [],
  );
  const targets = saves.map(({ replacement }) => replacement.target);
  try {
    for (const { file, replacement } of saves) withFileErrors('write', file, () => replacement.stage());
    const open = openForWriting(targets);
    let changed = saves.filter((save) => open.includes(save.replacement.target) || !isAsRead(save));
    if (changed.length === 0) changed = withFoldersLocked(targets, () => commitAll(saves, saved));
    return changed.map(({ file }) => file);
  } finally {
    for (const { replacement } of saves) replacement.discard();
  }
}

function isAsRead({ file, base, replacement }: Save): boolean {
  try {
    return hashOf(statOf(file) && readBytes(file)) === base;
  } catch (failure) {
    if (replacement.isOutdated()) return false;
    throw failure;
  }
}

/** Returns the saves that could not be made. */
function commitAll(saves: readonly Save[], saved: Set<string>): Save[] {
  const outdated = saves.filter(({ replacement }) => replacement.isOutdated());
  if (outdated.length > 0) return outdated;
  const committed = saves.filter(({ file, replacement }) => withFileErrors('write', file, () => replacement.commit()));
  const orphans = openForWriting(committed.map(({ replacement }) => replacedName(replacement.target)));
  for (const { file, replacement } of committed) {
    const isOldFileOpen = orphans.includes(replacedName(replacement.target));
    const isUndone = withFileErrors('write', file, () => replacement.undoIfInUse(isOldFileOpen));
    replacement.discard();
    if (isUndone) continue;
    saved.add(file);
    noteOwnSave(file, replacement.newStamp);
  }
  return saves.filter(({ file }) => !saved.has(file));
}
