import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { attempt } from './attempt.js';
import { processStatus } from './processes.js';

/**
 * - `tmp`: a file's next content, before it is renamed.
 * - `old`: a second name for the file that is being replaced, so that it can be put back.
 * - `copy`: the content that is being written into a file in place.
 * - `lock`: says that a run is replacing files in this folder.
 */
export type TemporaryKind = 'tmp' | 'old' | 'copy' | 'lock';

export interface Temporary {
  path: string;
  kind: string;
  /** The file that it is for. */
  target: string;
  /** The run that made it has ended. */
  isAbandoned: boolean;
  /** In milliseconds. */
  age: number;
}

/** The name has the id of the process, and of its machine. Version 0.1 wrote only the first, as in `.de.po.123.tmp`. */
const NAME = /^\.(.+)\.(\d+)(?:\.([\da-f]{8})-[\da-f]{8})?\.(tmp|old|copy|lock)$/s;

/** Whether a process on another machine still runs cannot be asked, so its files count as live for this long. */
const FOREIGN_LIFETIME = 60 * 60 * 1000;
const COPY_LIFETIME = 24 * 60 * 60 * 1000;

let machine: string | undefined;

/** Names the set of processes that this one can see. Containers on one host each have their own. */
function machineId(): string {
  return (machine ??= createHash('sha256')
    .update(`${os.hostname()} ${attempt(() => fs.readlinkSync('/proc/self/ns/pid'))}`)
    .digest('hex')
    .slice(0, 8));
}

/** A new, hidden name beside `target`. */
export function temporaryPath(target: string, kind: TemporaryKind): string {
  const name = `.${path.basename(target)}.${process.pid}.${machineId()}-${randomBytes(4).toString('hex')}.${kind}`;
  return path.join(path.dirname(target), name);
}

export function isTemporaryName(name: string): boolean {
  return NAME.test(name);
}

/** The temporary files of all runs in the folders of `targets`. */
export function temporariesBeside(targets: readonly string[]): Temporary[] {
  return [...new Set(targets.map((target) => path.dirname(target)))].flatMap((folder) =>
    (attempt(() => fs.readdirSync(folder)) ?? []).flatMap((name): Temporary[] => {
      const [, base, pid, owner, kind = ''] = NAME.exec(name) ?? [];
      if (base === undefined) return [];
      const [file, target] = [path.join(folder, name), path.join(folder, base)];
      // Other programs make names as simple as those of version 0.1.
      if (!owner && (kind !== 'tmp' || !targets.includes(target))) return [];
      const stats = attempt(() => fs.lstatSync(file));
      if (!stats) return [];
      // A second name for an old file has that file's modification time, so its age is that of the link.
      const age = Math.abs(Date.now() - (kind === 'old' ? stats.ctimeMs : stats.mtimeMs));
      const isAbandoned =
        !owner || owner === machineId() ? !processStatus(Number(pid)).isRunning : age > FOREIGN_LIFETIME;
      return [{ path: file, kind, target, isAbandoned, age }];
    }),
  );
}

/** Deletes what killed runs have left in the folders of `targets`. */
export function removeAbandoned(targets: readonly string[]): void {
  for (const temporary of temporariesBeside(targets))
    if (temporary.isAbandoned && !mayBeNeeded(temporary)) removeQuietly(temporary.path);
}

/** If a run was killed in the middle of writing in place, its copy is the only whole version. */
function mayBeNeeded({ path: file, kind, target, age }: Temporary): boolean {
  if (kind !== 'copy' || age > COPY_LIFETIME) return false;
  const copy = attempt(() => fs.readFileSync(file));
  return !copy || !attempt(() => fs.readFileSync(target).subarray(0, copy.length).equals(copy));
}

export function removeQuietly(file: string): void {
  attempt(() => fs.unlinkSync(file));
}
