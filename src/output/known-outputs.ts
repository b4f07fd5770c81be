import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../files/attempt.js';
import { hasStamp, settledStampOf, type Stamp } from '../files/stamp.js';
import type { StagedFile } from './stage.js';

/** By its path: how a file looked after a build, and the checksum of its content, if that is known. */
export type Stamps = Map<string, [stamp: Stamp | undefined, checksum: string]>;

/** Remembers the files that the last build left in an output folder, so that this one need not read them. */
export class KnownOutputs {
  /** The files that are still there. */
  readonly paths: string[] = [];
  /** The checksum of each that is sure to be unchanged. */
  readonly checksums = new Map<string, string>();
  private readonly startTime = Date.now();

  constructor(
    private readonly out: string,
    private readonly before: Stamps = new Map(),
  ) {
    for (const [file, [stamp, checksum]] of this.before) {
      const stats = this.statsOf(file);
      if (stats) this.paths.push(file);
      if (stats && hasStamp(stats, stamp)) this.checksums.set(file, checksum);
    }
  }

  /** What to give the next build, once the outputs are in place. It is the last build's own, if nothing has changed. */
  stampsOf(outputs: readonly StagedFile[]): Stamps {
    const after: Stamps = new Map();
    let differs = outputs.length !== this.before.size;
    for (const { path: file, checksum = '', isChanged } of outputs) {
      const known = this.before.get(file);
      if (known && (checksum === '' ? known[1] === '' : !isChanged && this.checksums.get(file) === checksum)) {
        after.set(file, known);
        continue;
      }
      differs = true;
      // A file that was found to be up to date was read at some time since the start.
      const time = isChanged ? Date.now() : this.startTime;
      const stats = checksum === '' ? undefined : this.statsOf(file);
      after.set(file, [stats && settledStampOf(stats, time), checksum]);
    }
    return differs ? after : this.before;
  }

  private statsOf(file: string): fs.Stats | undefined {
    const stats = attempt(() => fs.lstatSync(this.out + path.sep + file, { throwIfNoEntry: false }));
    return stats?.isFile() ? stats : undefined;
  }
}
