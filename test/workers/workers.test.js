import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { project, ROOT } from '../support/project.js';

/** A site, and options under which `code` runs in each worker that starts. */
function siteWithWorkerCode(code) {
  const pages = Array.from({ length: 40 }, (_, index) => [
    `dist/${index}.html`,
    page(`<p translate>Tea</p><div translate><p>Cup <a href="/${index}">${index % 7}</a></p></div>`),
  ]);
  const preload = `
    const { isMainThread, Worker } = require('node:worker_threads');
    if (!isMainThread) { ${code} }
    // The main thread could finish so small a site alone, so it holds on until a worker has had its turn.
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (assignment) {
      post.call(this, assignment);
      while (Atomics.load(assignment.next, 0) === 0 && !globalThis.waited) Atomics.wait(assignment.next, 0, 0, 10);
      globalThis.waited = true;
    };`;
  const site = project({
    ...Object.fromEntries(pages),
    'l10n/de.po': po('de', { Tea: 'Tee' }),
    'preload.cjs': preload,
  });
  return { site, options: { env: { ...process.env, NODE_OPTIONS: '--require ./preload.cjs' } } };
}

const NOTE_START = "require('node:fs').writeFileSync('started', '')";

test('a small site starts no worker, unless --jobs asks for one', () => {
  const { site, options } = siteWithWorkerCode(NOTE_START);
  site.run('build dist', 0, options);
  expect(site.exists('started')).toBe(false);
  site.run('build dist --jobs 2', 0, options);
  expect(site.exists('started')).toBe(true);
});

test('extract writes the same bytes on any number of threads', () => {
  const catalogs = ['1', '3'].map((jobs) => {
    const { site, options } = siteWithWorkerCode('');
    site.run(`extract dist --locales de,fr,pl --jobs ${jobs}`, 0, options);
    return site.tree('l10n');
  });
  expect(catalogs[0]['pl.po']).toContain('#. <a> links to /0\n');
  expect(catalogs[1]).toEqual(catalogs[0]);
});

test.each([
  ['ends', 'process.exit(3)', 'it ended with code 3'],
  ['throws', "throw new Error('no luck')", 'no luck'],
])('a worker that %s with work in hand fails the build, and nothing is written', (_, failure, reason) => {
  const { site, options } = siteWithWorkerCode(
    `require('node:worker_threads').parentPort.postMessage = () => { ${failure} };`,
  );
  const { stderr } = site.run('build dist --jobs 2', 1, options);
  expect(stderr).toContain(`error worker-failed: A worker thread failed: ${reason}`);
  expect(site.exists('dist-l10n')).toBe(false);
});

test('workers start from a script that Node was given as text', () => {
  const { site, options } = siteWithWorkerCode(NOTE_START);
  const script = `import { build } from '${pathToFileURL(ROOT)}dist/src/index.js'; await build({ input: 'dist', jobs: 2 });`;
  const result = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    ...options,
    cwd: site.dir,
    encoding: 'utf8',
    timeout: 30_000,
  });
  expect(result.status, result.stderr).toBe(0);
  expect(site.read('dist-l10n/de/39.html')).toContain('Tee');
});
