import fs from 'node:fs';
import { systemCode } from './access.js';
import { attempt } from './attempt.js';

/** Whether a process of this machine runs, and when it started. `started` is empty where the system does not say. */
export function processStatus(pid: number): { isRunning: boolean; started: string } {
  try {
    // Signal 0 only asks whether the process exists. For another user's process, it fails with EPERM.
    process.kill(pid, 0);
  } catch (failure) {
    if (systemCode(failure) !== 'EPERM') return { isRunning: false, started: '' };
  }
  // On Linux, the program's name in brackets is followed by the state, and 19 fields later by the start time.
  const stat = attempt(() => fs.readFileSync(`/proc/${pid}/stat`, 'utf8')) ?? '';
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  // A killed process stays listed, in the state Z, until its parent has taken its exit code.
  return { isRunning: fields[0] !== 'Z', started: fields[19] ?? '' };
}
