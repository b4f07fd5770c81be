import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { page } from '../support/fixtures.js';
import { BIN } from '../support/project.js';
import { CATALOGS, site, STAGING } from '../support/site.js';

// Loaded into the command. With HOLD, it blocks the build after its first page, until the file "go" is there. It also
// passes the command's stderr off as a terminal, and with HOST, this machine as another.
const PRELOAD = `
  const fs = require('node:fs');
  const write = fs.writeFileSync;
  fs.writeFileSync = (file, ...rest) => {
    write(file, ...rest);
    if (!process.env.HOLD || !String(file).endsWith('.html')) return;
    fs.writeFileSync = write;
    process.on('exit', () => write('ended', ''));
    write('pid', String(process.pid));
    fs.renameSync('pid', 'holding');
    while (!fs.existsSync('go')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  };
  process.stderr.isTTY = true;
  if (process.env.HOST) require('node:os').hostname = () => process.env.HOST;`;

const until = (condition) => vi.waitUntil(condition, { timeout: 60_000 });

function workspace() {
  const pages = Array.from({ length: 30 }, (_, index) => [`${index}/index.html`, page('<p translate>Hello</p>')]);
  const self = site(Object.fromEntries(pages));
  self.write({
    'l10n/de.po': CATALOGS.de,
    'l10n/fr.po': CATALOGS.fr,
    'broken/a.html': page('Fine'),
    'broken/b.html': page('<l10n:t>Unclosed'),
    'preload.cjs': PRELOAD,
  });
  self.run('build dist --out clean');
  const start = (args = 'dist --out out', env = {}) => {
    const child = spawn(process.execPath, ['--require', './preload.cjs', BIN, 'build', ...args.split(' ')], {
      cwd: self.dir,
      env: { ...process.env, TERM: 'xterm', ...env },
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    const build = { child, stderr: '', status: once(child, 'close').then(([code]) => code) };
    child.stderr.on('data', (text) => (build.stderr += text));
    return build;
  };
  return {
    ...self,
    start,
    /** Starts a build, and returns once it is stuck with the lock in hand. */
    async hold(args, env) {
      const build = start(args, { ...env, HOLD: '1' });
      await until(() => self.exists('holding'));
      return build;
    },
    lockIn: (out) =>
      self.at(`${out}/${STAGING}/${fs.readdirSync(self.at(`${out}/${STAGING}`)).find((name) => /\.lock$/.test(name))}`),
    async expectWholeSite(builds, out = 'out') {
      for (const build of builds) expect(await build.status, build.stderr).toBe(0);
      expect(self.tree(out)).toEqual(self.tree('clean'));
      expect(self.exists(`${out}/${STAGING}`)).toBe(false);
    },
  };
}

const waitsFor = (waiter, holder) => until(() => waiter.stderr.includes(`waiting for process ${holder.child.pid}`));

async function kill({ child, status }) {
  child.kill('SIGKILL');
  await status;
}

describe('builds into one folder', () => {
  test('that start together all succeed, whole or one locale each', async () => {
    const { expectWholeSite, remove, start } = workspace();
    for (const flags of [
      ['--only en', '--only de', '--only fr'],
      ['--jobs 1', '--jobs 2', '--only de', '--jobs 1'],
    ]) {
      await expectWholeSite(flags.map((flag) => start(`dist --out out ${flag}`)));
      remove('out');
    }
  });

  test('wait for one that is blocked, and say so', async () => {
    const { expectWholeSite, hold, start, write } = workspace();
    const first = await hold('dist --out out --only en,de');
    const second = start('dist --out out --only fr');
    await waitsFor(second, first);
    write({ go: '' });
    await expectWholeSite([first, second]);
  });

  test('wait also if they reach it through a link', async () => {
    const { at, expectWholeSite, hold, start, write } = workspace();
    const first = await hold();
    fs.symlinkSync(at('out'), at('link'), 'junction');
    const second = start('dist --out link');
    await waitsFor(second, first);
    write({ go: '' });
    await expectWholeSite([first, second]);
  });

  test('are not harmed by one that made the folder and then fails', async () => {
    const { expectWholeSite, hold, start, write } = workspace();
    const failing = await hold('broken --out out');
    const second = start();
    await waitsFor(second, failing);
    write({ go: '' });
    expect(await failing.status).toBe(1);
    await expectWholeSite([second]);
  });

  test('take turns after the one that they wait for is killed', async () => {
    const { expectWholeSite, hold, start } = workspace();
    const first = await hold();
    const waiters = ['en', 'de', 'fr'].map((locale) => start(`dist --out out --only ${locale}`));
    for (const waiter of waiters) await waitsFor(waiter, first);
    await kill(first);
    await expectWholeSite(waiters);
  });

  test('are not disturbed by the child process of a large build that was killed', async () => {
    const { exists, expectWholeSite, hold, read, run, write } = workspace();
    write({ 'large/a.html': page(' '.repeat(500_000)), 'large/b.html': page('Second') });
    const first = await hold('large --out out', { NODE_OPTIONS: '--max-old-space-size=64 --require ./preload.cjs' });
    expect(read('holding')).not.toBe(String(first.child.pid));
    await kill(first);
    write({ go: '' });
    await until(() => exists('ended'));
    expect(exists('out/a.html')).toBe(false);
    run('build dist --out out');
    await expectWholeSite([]);
  });

  test('do not wait in a copy of the folder that a killed build left', async () => {
    const { at, expectWholeSite, hold, start } = workspace();
    await kill(await hold());
    fs.cpSync(at('out'), at('copy'), { recursive: true });
    const next = start('dist --out copy');
    await expectWholeSite([next], 'copy');
    expect(next.stderr).not.toContain('waiting');
  });

  test('take over from a silent build on another machine, which then changes nothing', async () => {
    const { expectWholeSite, hold, lockIn, start, write } = workspace();
    write({ 'other/index.html': page('Other') });
    const remote = await hold('other --out out', { HOST: 'elsewhere' });
    const local = start();
    await waitsFor(local, remote);
    fs.utimesSync(lockIn('out'), 1000, 1000);
    await expectWholeSite([local]);
    write({ go: '' });
    expect(await remote.status).toBe(1);
    expect(remote.stderr).toContain('output-locked');
    await expectWholeSite([]);
  });
});

describe.runIf(process.platform === 'linux')('where the system tells when a process started', () => {
  test('a build that has long been blocked keeps its lock', async () => {
    const { expectWholeSite, hold, lockIn, start, write } = workspace();
    const first = await hold();
    fs.utimesSync(lockIn('out'), 1000, 1000);
    const second = start();
    await waitsFor(second, first);
    write({ go: '' });
    await expectWholeSite([first, second]);
  });

  test("a killed build's lock does not block when another process has its id", async () => {
    const { expectWholeSite, hold, lockIn, start } = workspace();
    const first = await hold();
    await kill(first);
    fs.renameSync(lockIn('out'), lockIn('out').replace(`-${first.child.pid}-`, `-${process.pid}-`));
    const next = start();
    await expectWholeSite([next]);
    expect(next.stderr).not.toContain('waiting');
  });

  test("a killed build's lock does not block while its parent has yet to take the exit code", async () => {
    const { expectWholeSite, hold, run } = workspace();
    (await hold()).child.kill('SIGKILL');
    // This blocks our event loop, so the killed process stays in the system's list.
    run('build dist --out out', 0, { timeout: 60_000 });
    await expectWholeSite([]);
  });
});
