import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Options } from '../config/options.js';
import { error, L10nError } from '../diagnostics/diagnostics.js';
import { displayPath, statOf, systemCode, withFileErrors } from '../files/access.js';
import { holderOf, isAtWork, type LockHolder, newLockName, ownHolder } from './lock-holder.js';
import { STAGING } from './manifest.js';

const REFRESH_MILLISECONDS = 1000;
const RETRY_MILLISECONDS = 100;

/** Runs `job` once no other build is at work in `folder`, and keeps other builds waiting until it has ended. */
export async function withOutputLock<Result>(
  folder: string,
  onProgress: Options['onProgress'],
  job: (lock: OutputLock) => Promise<Result>,
): Promise<Result> {
  const lock = new OutputLock(folder);
  let refresher: NodeJS.Timeout | undefined;
  try {
    for (let other = lock.tryToTake(); other; other = lock.tryToTake()) {
      onProgress?.({ label: `earlier builds done; waiting for process ${other.pid}`, done: 0, total: 1 });
      // The pause is random, so that two builds that gave way to each other do not meet again.
      await setTimeout(RETRY_MILLISECONDS * (0.5 + Math.random()));
    }
    refresher = setInterval(() => lock.refresh(), REFRESH_MILLISECONDS);
    return await job(lock);
  } finally {
    clearInterval(refresher);
    lock.release();
  }
}

/**
 * One build's right to change an output folder. Each build puts a lock file with a name of its own in the staging
 * folder, and then looks for others. If it finds one, it takes its own away and tries again later. Of two builds, at
 * least the later one sees the other's file. No name is used twice, so removing a dead lock never removes a live one.
 */
export class OutputLock {
  private readonly sharedStaging: string;
  /** Our lock file, while we hold the lock. */
  private file: string | undefined;
  /** The outermost folder that was made to hold the lock. */
  private created: string;

  constructor(readonly folder: string) {
    this.created = this.sharedStaging = path.join(folder, STAGING);
  }

  /** The folder for this build's staged files. No other build writes there, even if it takes the lock away. */
  get staging(): string {
    if (!this.file) throw new Error('The output folder is not locked');
    return this.file.replace(/\.lock$/, '');
  }

  /** Takes the lock, or returns the build that has it. */
  tryToTake(): LockHolder | undefined {
    return withFileErrors('write', this.folder, () => {
      const { file, own } = this.createLockFile();
      this.file = file;
      const other = this.findOtherBuild(file, own);
      if (other) {
        this.file = undefined;
        fs.rmSync(file, { force: true });
      } else {
        this.removeStagedFiles();
        fs.mkdirSync(this.staging);
      }
      return other;
    });
  }

  /** Shows builds on other machines that this one is alive. Returns whether it still has the lock. */
  refresh(): boolean {
    try {
      // Writing, unlike `utimes`, takes the time from the file server's clock, which all machines share.
      if (this.file) fs.writeFileSync(this.file, '\n', { flag: 'r+' });
      return !!this.file;
    } catch (failure) {
      return systemCode(failure) !== 'ENOENT';
    }
  }

  throwIfLost(): void {
    if (this.refresh()) return;
    const message =
      'This build lost its lock on the output folder, and has changed nothing there. The folder was deleted meanwhile, or a build on another machine took over. Build again.';
    throw new L10nError([error('output-locked', message, { file: displayPath(this.folder) })]);
  }

  /** Removes the staged files, the lock, and the folders that were made for it if they are empty. */
  release(): void {
    withFileErrors('write', this.folder, () => {
      const { file } = this;
      if (!file) return;
      try {
        if (this.refresh()) this.removeStagedFiles();
        else removeTree(this.staging);
      } finally {
        this.file = undefined;
        fs.rmSync(file, { force: true });
      }
    });
    let folder = this.sharedStaging;
    while (removeIfEmpty(folder) && folder !== this.created) folder = path.dirname(folder);
  }

  private createLockFile(): { file: string; own: LockHolder } {
    for (let attempt = 1; ; attempt++) {
      try {
        // A link in the staging folder's place would have us clear the folder that it leads to.
        if (fs.lstatSync(this.sharedStaging, { throwIfNoEntry: false })?.isDirectory() === false)
          fs.unlinkSync(this.sharedStaging);
        const created = fs.mkdirSync(this.sharedStaging, { recursive: true });
        if (created && created.length < this.created.length) this.created = created;
        const own = ownHolder(fs.realpathSync.native(this.folder));
        const file = path.join(this.sharedStaging, newLockName(own));
        fs.closeSync(fs.openSync(file, 'wx'));
        return { file, own };
      } catch (failure) {
        // A build that is just ending removes these folders while they are empty.
        if (systemCode(failure) !== 'ENOENT' || attempt === 10) throw failure;
      }
    }
  }

  /** Also removes the locks of the builds that have died. */
  private findOtherBuild(ownFile: string, own: LockHolder): LockHolder | undefined {
    const now = fs.statSync(ownFile).mtimeMs;
    for (const name of fs.readdirSync(this.sharedStaging)) {
      const file = path.join(this.sharedStaging, name);
      const holder = file === ownFile ? undefined : holderOf(name);
      const stats = holder && statOf(file);
      if (!holder || !stats) continue;
      // A lock that was restored from an archive can be dated in the future.
      if (isAtWork(holder, own, Math.abs(now - stats.mtimeMs))) return holder;
      fs.rmSync(file, { force: true });
    }
    return undefined;
  }

  /** Removes what this build and any killed one have staged. Only the holder of the lock may call it. */
  private removeStagedFiles(): void {
    for (const name of fs.readdirSync(this.sharedStaging))
      if (!holderOf(name)) removeTree(path.join(this.sharedStaging, name));
  }
}

/** It tries again if a build that has lost its lock is still adding files. */
function removeTree(folder: string): void {
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

function removeIfEmpty(folder: string): boolean {
  try {
    fs.rmdirSync(folder);
    return true;
  } catch (failure) {
    return systemCode(failure) === 'ENOENT';
  }
}
