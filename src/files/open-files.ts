import fs from 'node:fs';
import { attempt } from './attempt.js';

/**
 * Those of `files` that some process has open for writing. They must be real paths, with no symbolic link in them.
 * Only Linux tells this, and only about the processes that the user may inspect.
 */
export function openForWriting(files: readonly string[]): string[] {
  if (process.platform !== 'linux' || files.length === 0) return [];
  const namesIn = (folder: string): string[] => attempt(() => fs.readdirSync(folder)) ?? [];
  const open = new Set<string>();
  for (const pid of namesIn('/proc').filter((name) => /^\d+$/.test(name))) {
    for (const descriptor of namesIn(`/proc/${pid}/fd`)) {
      const link = `/proc/${pid}/fd/${descriptor}`;
      const file = attempt(() => fs.readlinkSync(link));
      // The link's own permissions show how the file was opened.
      if (file && files.includes(file) && attempt(() => fs.lstatSync(link).mode & 0o200)) open.add(file);
    }
  }
  return [...open];
}

/** The name by which `openForWriting` knows a file after another was renamed over it. */
export function replacedName(file: string): string {
  return `${file} (deleted)`;
}
