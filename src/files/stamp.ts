// Tells that a file or a folder has not changed, without reading it.
import type fs from 'node:fs';

/** Unlike the time of the last write, `ctime` cannot be set back. */
export type Stamp = [ino: number, size: number, mtimeMs: number, ctimeMs: number];

/**
 * The stamp of something whose content was known at `time`, or `undefined` if a later change might not show in it. A
 * disk's clock moves in steps, of a few milliseconds or of whole seconds, and changes within one step look alike.
 */
export function settledStampOf({ ino, size, mtimeMs, ctimeMs }: fs.Stats, time: number): Stamp | undefined {
  return ctimeMs < time - (ctimeMs % 1000 === 0 ? 2000 : 20) ? [ino, size, mtimeMs, ctimeMs] : undefined;
}

export function hasStamp({ ino, size, mtimeMs, ctimeMs }: fs.Stats, stamp: Stamp | undefined): boolean {
  return !!stamp && stamp[0] === ino && stamp[1] === size && stamp[2] === mtimeMs && stamp[3] === ctimeMs;
}
