// A staged file waits at its own path under the staging folder, so that a new folder can be moved in as a whole. One
// that replaces a file is moved alone in any case, and making and removing its folders would cost more than writing it.
// So those wait side by side in one folder, each with its escaped path as its name.
import fs from 'node:fs';
import path from 'node:path';
import { statOf, withFileErrors } from '../files/access.js';
import { STAGING } from './manifest.js';

/** An input file of this name is skipped, so no output can be in the way. */
const FOLDER = STAGING;
/** Some encrypted disks allow no longer name. */
const MOST_NAME_BYTES = 143;

/** Where under the staging folder the replacement for an output file waits. One at the top, or with too long a path, keeps its own. */
export function replacementPathOf(file: string): string {
  const name = file.replace(/[%/]/g, encodeURIComponent);
  return file.includes('/') && Buffer.byteLength(name) <= MOST_NAME_BYTES ? FOLDER + path.sep + name : file;
}

/** The replacements that wait side by side, once a build has staged all of its files. */
export class StagedReplacements {
  /** The output files that they replace. */
  readonly files: string[];
  private readonly folder: string;

  constructor(private readonly staging: string) {
    const folder = (this.folder = path.join(staging, FOLDER));
    const names = statOf(folder) ? withFileErrors('read', folder, () => fs.readdirSync(folder)) : [];
    this.files = names.map(decodeURIComponent);
  }

  moveInto(out: string): void {
    for (const file of this.files) {
      const target = path.join(out, file);
      withFileErrors('write', target, () => {
        // The old file may have been removed as stale, and its folder with it.
        fs.mkdirSync(path.dirname(target), { recursive: true });
        fs.renameSync(path.join(this.staging, replacementPathOf(file)), target);
      });
    }
    withFileErrors('write', out, () => fs.rmSync(this.folder, { recursive: true, force: true }));
  }
}
