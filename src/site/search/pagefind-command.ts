import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { readBytes } from '../../files/access.js';
import { attempt } from '../../files/attempt.js';
import { isRecord, parseJson } from '../../text/json.js';

/**
 * The script of the `pagefind` command, from the user's project or else from where this package is installed. We run the
 * command and not Pagefind's API, since only the command reads the project's `pagefind.yml`.
 */
export function findPagefindCommand(projectFolder: string): string | undefined {
  for (const from of [path.join(projectFolder, 'package.json'), import.meta.url]) {
    // The package exports nothing that `require.resolve` could find.
    for (const modules of createRequire(from).resolve.paths('pagefind') ?? []) {
      const file = path.join(modules, 'pagefind', 'package.json');
      const json = attempt(() => parseJson(readBytes(file), file));
      const bin = isRecord(json) && (isRecord(json.bin) ? json.bin.pagefind : json.bin);
      if (typeof bin === 'string') return path.join(modules, 'pagefind', bin);
    }
  }
  return undefined;
}

/** Runs Pagefind in the project's folder. Returns what it printed if it failed, and `undefined` if it did not. */
export function runPagefind(
  command: string,
  flags: readonly string[],
  projectFolder: string,
): Promise<string | undefined> {
  // With `serve: true` in its config, Pagefind would never end.
  const options = { cwd: projectFolder, env: { ...process.env, PAGEFIND_SERVE: 'false' }, maxBuffer: Infinity };
  return new Promise((resolve) => {
    execFile(process.execPath, [command, ...flags], options, (failure, stdout, stderr) => {
      const printed = stripVTControlCharacters(stderr.trim() || stdout.trim());
      resolve(failure ? printed.slice(-400) || failure.message : undefined);
    });
  });
}
