import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = path.join(ROOT, 'dist/html-l10n.cjs');

/** A folder with `files` in it, which goes when the test ends. */
export function project(files = {}) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'html-l10n-')));
  onTestFinished(() => fs.rmSync(dir, { recursive: true, force: true }));
  const at = (file) => path.join(dir, file);
  const self = {
    dir,
    at,
    read: (file) => fs.readFileSync(at(file), 'utf8'),
    exists: (file) => fs.existsSync(at(file)),
    remove: (file) => fs.rmSync(at(file), { recursive: true }),
    write(more) {
      for (const [file, content] of Object.entries(more)) {
        fs.mkdirSync(path.dirname(at(file)), { recursive: true });
        fs.writeFileSync(at(file), content);
      }
      return self;
    },
    /** The text of every file under a folder, by its path from there. */
    tree(folder) {
      const names = fs.readdirSync(at(folder), { recursive: true }).sort();
      const files = names.filter((name) => fs.statSync(path.join(at(folder), name)).isFile());
      return Object.fromEntries(
        files.map((name) => [name.replaceAll(path.sep, '/'), self.read(path.join(folder, name))]),
      );
    },
    /** Runs the command with a list of arguments, or a string of them, and checks its exit code. */
    run(args, status = 0, options = {}) {
      const list = Array.isArray(args) ? args : args.split(' ');
      const result = spawnSync(process.execPath, [BIN, ...list], { cwd: dir, encoding: 'utf8', ...options });
      expect(result.status, result.stderr).toBe(status);
      expect(result.stderr).not.toMatch(/^\s+at .+:\d+:\d+\)?$/m);
      return result;
    },
  };
  return self.write(files);
}
