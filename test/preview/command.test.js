import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { BIN, project, ROOT } from '../support/project.js';
import { FILES, previewed, request } from './support.js';

/** Starts a program that prints the preview's address, and gives that. */
async function started(site, args) {
  const child = spawn(process.execPath, args, { cwd: site.dir, stdio: ['ignore', 'pipe', 'inherit'] });
  const exit = once(child, 'exit');
  onTestFinished(() => (child.kill(), exit));
  const [printed] = await Promise.race([once(child.stdout, 'data'), exit]);
  expect(String(printed)).toMatch(/http:\/\/127\.0\.0\.1:\d+\//);
  return new URL(/http:[\d/.:]+/.exec(printed)[0]);
}

test('it prints its address, serves there, and makes no output folder', async () => {
  const site = project(FILES);
  const { origin } = await started(site, [BIN, 'serve', 'dist', '--port', '0']);
  expect((await request(origin, '/de/')).text).toContain('Hallo');
  expect(fs.readdirSync(site.dir).sort()).toEqual(['dist', 'l10n']);
});

test('with no --port, two previews can run at once', async () => {
  const site = project(FILES);
  const [one, other] = [await started(site, [BIN, 'serve', 'dist']), await started(site, [BIN, 'serve', 'dist'])];
  expect(one.port).not.toBe(other.port);
});

test('a port that is taken or impossible is wrong usage', async () => {
  const site = await previewed();
  expect(site.run(`serve dist --port ${site.port}`, 2).stderr).toContain(`Port ${site.port} is in use`);
  expect(site.run('serve dist --port 70000', 2).stderr).toContain('Port 70000 cannot be used');
});

test('it does not start without pages', () => {
  const site = project({ 'empty/a.txt': '' });
  expect(site.run('serve', 2).stderr).toContain('no-input');
  expect(site.run('serve nowhere', 1).stderr).toContain('no-input');
  expect(site.run('serve empty', 1).stderr).toContain('no-pages');
});

test('the script in the manual runs, and ends once the preview is closed', async () => {
  const [, code] = /```js\n(.*?)```/s.exec(fs.readFileSync(path.join(ROOT, 'docs/preview.md'), 'utf8'));
  const site = project({ ...FILES, 'example.mjs': code });
  fs.mkdirSync(site.at('node_modules'));
  fs.symlinkSync(ROOT, site.at('node_modules/html-l10n'), 'junction');
  const child = spawn(process.execPath, ['example.mjs'], { cwd: site.dir });
  const [printed, [status]] = await Promise.all([child.stdout.toArray(), once(child, 'exit')]);
  expect([status, printed.join('')]).toEqual([0, expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+\/ .*__l10n\/\n$/)]);
});
