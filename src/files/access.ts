import fs from 'node:fs';
import path from 'node:path';
import { error, L10nError } from '../diagnostics/diagnostics.js';
import { attempt } from './attempt.js';
import { removeAbandoned, removeQuietly, temporaryPath } from './temporary.js';

const REMEDIES: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist. Check the path.',
  ENOSPC: 'the disk is full. Free some space and run again.',
  EDQUOT: 'the disk quota is used up. Free some space and run again.',
  EFBIG: 'the file is larger than the system allows. Raise the limit and run again.',
  EROFS: 'the file system is read-only. Choose a folder that can be written.',
  EACCES: 'permission is denied. Change the permissions, or choose another place.',
  EPERM: 'permission is denied. Change the permissions, or choose another place.',
  EISDIR: 'it is a folder, where a file belongs. Move it away, or check the path.',
  ENOTDIR: 'a file stands where a folder belongs. Move it away, or check the path.',
  EEXIST: 'a file stands where a folder belongs. Move it away, or check the path.',
  ENAMETOOLONG: 'the name is too long for this file system. Shorten it.',
};

export function systemCode(failure: unknown): string | undefined {
  const isSystemError = failure instanceof Error && 'syscall' in failure && 'code' in failure;
  return isSystemError ? String(failure.code) : undefined;
}

/** A path as diagnostics show it: relative if it lies in the working folder, and with forward slashes. */
export function displayPath(file: string): string {
  const relative = path.relative('', file);
  return (relative.startsWith('..') ? file : relative || '.').replaceAll(path.sep, '/');
}

/** Runs `operation`, and turns a failure of the file system into a diagnostic about `file`. */
export function withFileErrors<Result>(action: 'read' | 'write', file: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (failure) {
    const code = systemCode(failure);
    if (!code) throw failure;
    const reason = REMEDIES[code] ?? `the system reports ${code}. Check the path and run again.`;
    throw new L10nError([error(`cannot-${action}`, `Cannot ${action} this: ${reason}`, { file: displayPath(file) })]);
  }
}

/** What is at a path, or `undefined` if nothing is. */
export function statOf(file: string): fs.Stats | undefined {
  return withFileErrors('read', file, () => {
    try {
      return fs.statSync(file, { throwIfNoEntry: false });
    } catch (failure) {
      if (systemCode(failure) === 'ENOTDIR') return undefined;
      throw failure;
    }
  });
}

export function checkReadable(file: string): void {
  withFileErrors('read', file, () => fs.accessSync(file, fs.constants.R_OK));
}

export interface SizeLimit {
  bytes: number;
  /** The option that sets it. */
  name: string;
}

export function checkSize(size: number, limit: SizeLimit, file: string): void {
  if (size <= limit.bytes) return;
  const message = `This has ${size} bytes, and the limit is ${limit.bytes}. Split it, or raise ${limit.name}.`;
  throw new L10nError([error('limit', message, { file })]);
}

export function readBytes(file: string, limit?: SizeLimit): Buffer {
  return withFileErrors('read', file, () => {
    const size = limit ? fs.statSync(file).size : 0;
    if (limit && size > limit.bytes) checkSize(size, limit, displayPath(file));
    return fs.readFileSync(file);
  });
}

/** Reads a file in chunks, since it may be larger than memory. */
export function* readChunks(file: string): Generator<Buffer, undefined> {
  const descriptor = withFileErrors('read', file, () => fs.openSync(file, 'r'));
  try {
    const size = Math.min(fs.fstatSync(descriptor).size, 1 << 20);
    for (;;) {
      const buffer = Buffer.allocUnsafe(size);
      const length = withFileErrors('read', file, () => fs.readSync(descriptor, buffer));
      if (length === 0) return;
      yield buffer.subarray(0, length);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

function hasContent(file: string, content: Buffer): boolean {
  const stats = statOf(file);
  return !!stats?.isFile() && stats.size === content.length && readBytes(file).equals(content);
}

/**
 * Writes every generated file that would change. All go to temporary files first and are then renamed, so a full disk
 * changes none of them, and a killed run leaves each one either old or new. `flush` waits for the disk, which is slow.
 * For files that people edit, use `saveFiles`.
 */
export function writeFiles(
  files: Iterable<readonly [file: string, content: string | Buffer]>,
  { flush = true } = {},
): void {
  const pending: { file: string; target: string; temporary: string }[] = [];
  try {
    for (const [file, content] of files) {
      const bytes = Buffer.from(content);
      if (hasContent(file, bytes)) continue;
      withFileErrors('write', file, () => {
        const old = statOf(file);
        // Writing to the link's target keeps a symbolic link in place.
        const target = old ? fs.realpathSync(file) : file;
        const temporary = temporaryPath(target, 'tmp');
        fs.mkdirSync(path.dirname(target), { recursive: true });
        pending.push({ file, target, temporary });
        fs.writeFileSync(temporary, bytes, { flush });
        if (old) fs.chmodSync(temporary, old.mode);
      });
    }
    for (const { file, target, temporary } of pending)
      withFileErrors('write', file, () => fs.renameSync(temporary, target));
  } catch (failure) {
    for (const { temporary } of pending) removeQuietly(temporary);
    throw failure;
  }
  removeAbandoned(pending.map(({ target }) => target));
}

/** Whether `inner` is `outer` or lies inside it, also by way of symbolic links. */
export function isWithin(inner: string, outer: string): boolean {
  const relative = path.relative(realPath(outer), realPath(inner));
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/** Resolves the symbolic links in as much of a path as exists, also one to a file that is yet to be made. */
export function realPath(file: string, linksLeft = 40): string {
  const real = attempt(() => fs.realpathSync.native(file));
  if (real) return real;
  const parent = path.dirname(path.resolve(file));
  if (parent === file) return file;
  const link = linksLeft > 0 && attempt(() => fs.readlinkSync(file));
  const folder = realPath(parent, linksLeft);
  return link ? realPath(path.resolve(folder, link), linksLeft - 1) : path.join(folder, path.basename(file));
}
