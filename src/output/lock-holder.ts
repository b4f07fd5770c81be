import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import { attempt } from '../files/attempt.js';
import { processStatus } from '../files/processes.js';

/** The build that made a lock. All of it stands in the lock's file name, so no lock is ever seen half-written. */
export interface LockHolder {
  /** Stands for the host, its boot and the container. A process id means something only within these. */
  machine: string;
  /** Stands for the path of the output folder, and so tells a lock from one that was copied with its folder. */
  folder: string;
  pid: number;
  /** When the process started, which tells it from a later one with the same id. Empty if the system does not say. */
  started: string;
}

/** How long a lock from another machine or container counts after it was last refreshed. */
const REMOTE_MILLISECONDS = 15_000;
/** The same for a lock whose process id is in use here, though perhaps no longer by its build. */
const UNCERTAIN_MILLISECONDS = 120_000;

export function ownHolder(realFolder: string): LockHolder {
  const boot = attempt(() => fs.readFileSync('/proc/sys/kernel/random/boot_id', 'utf8'));
  const container = attempt(() => fs.readlinkSync('/proc/self/ns/pid'));
  return {
    machine: shortHash([os.hostname(), boot, container].join()),
    folder: shortHash(realFolder),
    pid: process.pid,
    started: processStatus(process.pid).started,
  };
}

/** A name that no other lock has had or will have. */
export function newLockName({ machine, folder, pid, started }: LockHolder): string {
  return `${[machine, folder, pid, started, shortHash(randomUUID())].join('-')}.lock`;
}

/** Returns `undefined` if this is not the name of a lock. */
export function holderOf(name: string): LockHolder | undefined {
  const [, machine, folder = '', pid, started = ''] = /^(\w+)-(\w+)-([1-9]\d{0,8})-(\d*)-\w+\.lock$/.exec(name) ?? [];
  return machine === undefined ? undefined : { machine, folder, pid: Number(pid), started };
}

/**
 * Whether the build that made a lock may still be at work. `age` is the time since it refreshed the lock. A build that
 * is busy or suspended refreshes nothing, so the age decides only where the system cannot tell us about the process.
 */
export function isAtWork(holder: LockHolder, own: LockHolder, age: number): boolean {
  if (holder.machine !== own.machine) return age < REMOTE_MILLISECONDS;
  const { isRunning, started } = processStatus(holder.pid);
  const knowsStart = started !== '' && holder.started !== '';
  if (!isRunning || (knowsStart && started !== holder.started)) return false;
  // Mostly this lock is a copy, but one folder can also be mounted at two paths.
  if (holder.folder !== own.folder) return age < REMOTE_MILLISECONDS;
  // In our own process, the holder may be a thread that has been terminated.
  return (knowsStart && holder.pid !== own.pid) || age < UNCERTAIN_MILLISECONDS;
}

function shortHash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 10);
}
