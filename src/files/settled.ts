// Reads files that an editor may be saving at this moment.
import fs from 'node:fs';
import { error, L10nError } from '../diagnostics/diagnostics.js';
import { displayPath, readBytes, realPath, type SizeLimit, statOf, withFileErrors } from './access.js';
import { openForWriting } from './open-files.js';
import { isTemporaryName } from './temporary.js';

/** A file is trusted once it has not changed for this many milliseconds. */
const QUIET = 25;
/** The same for a file that looks half-saved, or that seems to be missing only for a moment. */
const QUIET_IF_SUSPECT = 1000;
/** How many milliseconds to keep trying while a file keeps changing, or while an editor has it open. */
export const PATIENCE = 5000;

/** The stamp of each file that this thread saved. While it still has that stamp, it is known to be whole. */
const ownSaves = new Map<string, string>();

export interface SettledOptions {
  limit?: SizeLimit;
  /** The file was there a moment ago, so if it is missing, an editor is probably about to put it back. */
  isExpected?: boolean;
  /** Whether a file that was just written seems to lack its end. */
  looksCutOff?: (bytes: Buffer) => boolean;
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A text that changes when a file is written or replaced. */
export function stampOf(stats: fs.Stats | undefined): string {
  return `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`;
}

export function noteOwnSave(file: string, stamp: string): void {
  ownSaves.set(file, stamp);
}

export function keepsChanging(file: string): L10nError {
  const message = 'Another program keeps changing this, or has it open for writing. Let it finish, and run again.';
  return new L10nError([error('file-changed', message, { file: displayPath(file) })]);
}

/** A file's time may be in the future, if it comes from an archive or from another machine's clock. */
function ageOf({ mtimeMs }: fs.Stats): number {
  return Math.abs(Date.now() - mtimeMs);
}

/** A file's bytes once no save of it is under way, or `undefined` if there is no such file. An old file is read at once. */
export function readSettled(file: string, options: SettledOptions = {}): Buffer | undefined {
  const start = performance.now();
  let lastSeen = options.isExpected ? start : -Infinity;
  for (; performance.now() - start < PATIENCE; sleep(QUIET / 5)) {
    const stats = statOf(file);
    if (!stats) {
      if (performance.now() - lastSeen > QUIET_IF_SUSPECT) return undefined;
      continue;
    }
    lastSeen = performance.now();
    const isOwn = ownSaves.get(file) === stampOf(stats);
    if (!isOwn && ageOf(stats) < QUIET) continue;
    const bytes = readIfUnchanged(file, stats, options.limit);
    if (!bytes) continue;
    if (isOwn || !mayBeHalfSaved(file, stats, bytes, options)) return bytes;
    sleep(QUIET);
  }
  throw keepsChanging(file);
}

function readIfUnchanged(file: string, stats: fs.Stats, limit: SizeLimit | undefined): Buffer | undefined {
  const isUnchanged = (): boolean => stampOf(statOf(file)) === stampOf(stats);
  try {
    const bytes = readBytes(file, limit);
    return isUnchanged() ? bytes : undefined;
  } catch (failure) {
    if (isUnchanged()) throw failure;
    return undefined;
  }
}

function mayBeHalfSaved(file: string, stats: fs.Stats, bytes: Buffer, { looksCutOff }: SettledOptions): boolean {
  const age = ageOf(stats);
  if (age < QUIET_IF_SUSPECT && (bytes.length === 0 || looksCutOff?.(bytes))) return true;
  // A program that keeps the file open for long after its last write has finished saving.
  if (age < PATIENCE / 2 && openForWriting([realPath(file)]).length > 0) return true;
  // The editor may have finished, and closed the file, since it was read.
  return stampOf(statOf(file)) !== stampOf(stats);
}

/**
 * The names in a folder. Many editors save by moving `de.po` to a name such as `de.po~` and writing it anew, so this
 * waits for a file that has just been moved away. `originalOf` gives the name that such a backup is of.
 */
export function listSettled(folder: string, originalOf: (name: string) => string | undefined): string[] {
  for (const start = performance.now(); ; sleep(QUIET / 5)) {
    const names = withFileErrors('read', folder, () => fs.readdirSync(folder));
    const lacksFile = names.some((name) => !isTemporaryName(name) && !names.includes(originalOf(name) ?? name));
    const stats = lacksFile && statOf(folder);
    if (!stats || ageOf(stats) > QUIET_IF_SUSPECT || performance.now() - start > PATIENCE) return names;
  }
}
