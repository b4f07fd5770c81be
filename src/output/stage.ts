import fs from 'node:fs';
import path from 'node:path';
import { checkReadable, readBytes, readChunks, statOf, withFileErrors } from '../files/access.js';
import { replacementPathOf } from './staged-replacements.js';

export interface StageTarget {
  /** The output folder. */
  folder: string;
  /** Where this build's files wait. */
  staging: string;
  /** It has no files yet, so there is nothing to compare with. */
  isFresh: boolean;
}

/** An output of this build. */
export interface StagedFile {
  path: string;
  /** The locale that it is for, or `SHARED`. */
  owner: string;
  /** If not, the output folder has it already, and it was not written. */
  isChanged: boolean;
  /** That of its content. Only a page that is to be cached has it. */
  checksum?: string;
}

/**
 * Writes a build's changed files to the staging folder, where they wait until the whole build has succeeded. Each
 * thread has its own. `write` and `copy` return whether the file differs from the one in the output folder.
 */
export class Stage {
  readonly folder: string;
  private readonly staging: string;
  private readonly isFresh: boolean;
  private readonly createdFolders = new Set<string>();

  constructor({ folder, staging, isFresh }: StageTarget) {
    this.folder = folder;
    this.staging = staging;
    this.isFresh = isFresh;
  }

  write(file: string, content: string | Buffer): boolean {
    const oldSize = this.oldSizeOf(file);
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    if (oldSize === bytes.length && readBytes(path.join(this.folder, file)).equals(bytes)) return false;
    this.put(file, oldSize !== undefined, (staged) => fs.writeFileSync(staged, bytes));
    return true;
  }

  copy(file: string, from: string): boolean {
    const oldSize = this.oldSizeOf(file);
    const hasSameSize = oldSize !== undefined && oldSize === statOf(from)?.size;
    if (hasSameSize && haveSameBytes(from, path.join(this.folder, file))) return false;
    checkReadable(from);
    this.put(file, oldSize !== undefined, (staged) => fs.copyFileSync(from, staged, fs.constants.COPYFILE_FICLONE));
    return true;
  }

  /** `undefined` if the output folder has no such file. */
  private oldSizeOf(file: string): number | undefined {
    const stats = this.isFresh ? undefined : statOf(path.join(this.folder, file));
    return stats?.isFile() ? stats.size : undefined;
  }

  private put(file: string, isReplacement: boolean, create: (staged: string) => void): void {
    const staged = this.staging + path.sep + (isReplacement ? replacementPathOf(file) : file);
    const folder = path.dirname(staged);
    withFileErrors('write', this.folder + path.sep + file, () => {
      if (!this.createdFolders.has(folder)) fs.mkdirSync(folder, { recursive: true });
      this.createdFolders.add(folder);
      create(staged);
    });
  }
}

/** The files must have the same size. */
function haveSameBytes(source: string, target: string): boolean {
  const theirs = readChunks(target);
  try {
    for (const piece of readChunks(source)) if (!theirs.next().value?.equals(piece)) return false;
    return true;
  } finally {
    theirs.return(undefined);
  }
}
