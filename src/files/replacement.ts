import fs from 'node:fs';
import path from 'node:path';
import { statOf, systemCode } from './access.js';
import { attempt } from './attempt.js';
import { stampOf } from './settled.js';
import { removeQuietly, temporaryPath } from './temporary.js';

/** Gives one file a new content, in steps. Until `commit`, the file is not touched. `discard` must follow in any case. */
export class Replacement {
  /** What was at `target` when `stage` ran. */
  private old: fs.Stats | undefined;
  private readonly temporary: string;
  private readonly backup: string;
  /** A rename would change the file's owner, or part it from its other hard links. */
  private mustStayInPlace = false;
  /** The stamp that the file has once it is replaced. */
  newStamp = '';

  constructor(
    /** A real path, so that a symbolic link to it stays in place. */
    readonly target: string,
    private readonly content: Uint8Array,
  ) {
    this.temporary = temporaryPath(target, 'tmp');
    this.backup = temporaryPath(target, 'old');
  }

  /** Writes the content beside the file. A full disk shows here, before any file has changed. */
  stage(): void {
    const old = (this.old = statOf(this.target));
    fs.mkdirSync(path.dirname(this.target), { recursive: true });
    // Others must not read the content before it has the old file's permissions.
    fs.writeFileSync(this.temporary, this.content, { flag: 'wx', flush: true, mode: old ? 0o600 : 0o666 });
    this.newStamp = stampOf(fs.statSync(this.temporary));
    if (!old) return;
    attempt(() => fs.chownSync(this.temporary, old.uid, old.gid));
    const { uid, gid } = fs.statSync(this.temporary);
    this.mustStayInPlace = old.nlink > 1 || uid !== old.uid || gid !== old.gid;
    if (!this.mustStayInPlace) fs.chmodSync(this.temporary, old.mode);
  }

  /** Whether the file has been written, replaced, created or given other permissions since `stage`. */
  isOutdated(): boolean {
    const now = statOf(this.target);
    return stampOf(now) !== stampOf(this.old) || now?.mode !== this.old?.mode;
  }

  /** Replaces the file. Returns `false`, and leaves it alone, if it has changed. */
  commit(): boolean {
    if (!this.old) return this.create();
    if (this.mustStayInPlace) return this.overwrite(this.old.size);
    attempt(() => fs.linkSync(this.target, this.backup));
    if (this.isOutdated()) return false;
    fs.renameSync(this.temporary, this.target);
    return true;
  }

  /**
   * Puts the old file back if an editor got hold of it at the last moment, since what that writes would else go to a
   * file with no name. Returns whether it did.
   */
  undoIfInUse(isOldFileOpen: boolean): boolean {
    const replaced = statOf(this.backup);
    if (!replaced || (!isOldFileOpen && stampOf(replaced) === stampOf(this.old))) return false;
    if (stampOf(statOf(this.target)) !== this.newStamp) return false;
    fs.renameSync(this.backup, this.target);
    return true;
  }

  discard(): void {
    removeQuietly(this.temporary);
    removeQuietly(this.backup);
  }

  private create(): boolean {
    try {
      // Unlike a rename, a link fails if the name has been taken meanwhile.
      fs.linkSync(this.temporary, this.target);
    } catch (failure) {
      if (systemCode(failure) === 'EEXIST' || this.isOutdated()) return false;
      // This file system has no hard links.
      fs.renameSync(this.temporary, this.target);
    }
    removeQuietly(this.temporary);
    return true;
  }

  /**
   * Writes into the file itself. It first grows by blank lines, so that a full disk leaves it valid. One write then
   * covers all of the old text, and only blank lines are cut off afterwards.
   */
  private overwrite(oldSize: number): boolean {
    const { content } = this;
    const padded = Buffer.alloc(Math.max(oldSize, content.length), '\n');
    padded.set(content);
    const copy = temporaryPath(this.target, 'copy');
    const descriptor = attempt(() => fs.openSync(this.target, 'r+'));
    const writeAt = (open: number, bytes: Buffer, position: number): void => {
      for (let done = 0; done < bytes.length;) done += fs.writeSync(open, bytes, done, undefined, position + done);
    };
    if (descriptor === undefined) return false;
    try {
      if (this.isOutdated()) return false;
      writeAt(descriptor, Buffer.alloc(padded.length - oldSize, '\n'), oldSize);
      fs.renameSync(this.temporary, copy);
      writeAt(descriptor, padded, 0);
      fs.ftruncateSync(descriptor, content.length);
      this.newStamp = stampOf(fs.fstatSync(descriptor));
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    removeQuietly(copy);
    return true;
  }
}
