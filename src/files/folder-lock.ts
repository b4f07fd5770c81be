import fs from 'node:fs';
import path from 'node:path';
import { withFileErrors } from './access.js';
import { PATIENCE, sleep } from './settled.js';
import { removeQuietly, temporariesBeside, temporaryPath } from './temporary.js';

/**
 * Runs `operation` while no other run of ours replaces files in the folders of `targets`.
 *
 * Each run makes a lock file of its own and then looks for those of others, so of two runs at least one sees the other
 * and steps back. No run ever has to break a lock: one whose run has ended, or that is older than any save takes, is
 * simply ignored.
 */
export function withFoldersLocked<Result>(targets: readonly string[], operation: () => Result): Result {
  const onePerFolder = [...new Map(targets.map((target) => [path.dirname(target), target])).values()];
  for (; ; sleep(2 + Math.random() * 20)) {
    const locks = onePerFolder.map((target) => temporaryPath(target, 'lock'));
    try {
      for (const lock of locks) withFileErrors('write', path.dirname(lock), () => fs.writeFileSync(lock, ''));
      const hasRival = temporariesBeside(onePerFolder).some(
        (other) => other.kind === 'lock' && !other.isAbandoned && other.age < PATIENCE && !locks.includes(other.path),
      );
      if (!hasRival) return operation();
    } finally {
      locks.forEach(removeQuietly);
    }
  }
}
