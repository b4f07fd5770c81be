import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { page } from '../support/fixtures.js';
import { BIN } from '../support/project.js';
import { CATALOGS, MANIFEST, site, STAGING } from '../support/site.js';

const edition = (text) => ({
  'index.html': page(`<p translate>Hello</p>${text}`),
  [`${text}/index.html`]: page(text),
  'a.txt': text,
  'docs/a.txt': text,
});
const STACK = /^\s+at .+:\d+:\d+\)?$/m;
const argsFor = (out) => ['build', 'dist', '--jobs', '1', '--out', out];

function projectWith(files) {
  const self = site(files);
  self.write({ 'l10n/de.po': CATALOGS.de });
  return self;
}

describe('a killed build', () => {
  // Loaded into the command, this kills it at its nth change to a file, half-way through if that is a write.
  const KILLER = `
    const fs = require('node:fs');
    let left = Number(process.env.KILL_AT);
    for (const name of ['writeFileSync', 'copyFileSync', 'renameSync', 'unlinkSync']) {
      const real = fs[name];
      fs[name] = (...args) => {
        if (--left !== 0) return real(...args);
        if (name === 'writeFileSync') real(args[0], args[1].slice(0, args[1].length / 2));
        if (name === 'copyFileSync') fs.writeFileSync(args[1], 'half');
        process.kill(process.pid, 'SIGKILL');
      };
    }`;

  test.each(['nothing', 'an earlier build'])(
    'over %s leaves no half-written file, and the next one completes it',
    async (start) => {
      const { at, build, dir, exists, remove, tree, write } = projectWith(edition('old'));
      const catalogs = at('l10n');
      await build({ catalogs, out: 'earlier' });
      remove('dist');
      write({
        'killer.cjs': KILLER,
        ...Object.fromEntries(Object.entries(edition('new')).map(([file, text]) => [`dist/${file}`, text])),
      });
      await build({ catalogs, out: 'clean' });
      const [earlier, clean] = [tree('earlier'), tree('clean')];

      let kills = 0;
      for (;;) {
        if (exists('out')) remove('out');
        if (start !== 'nothing') fs.cpSync(at('earlier'), at('out'), { recursive: true });
        const env = { ...process.env, KILL_AT: String(kills + 1) };
        const child = spawnSync(process.execPath, ['--require', './killer.cjs', BIN, ...argsFor('out')], {
          cwd: dir,
          env,
        });
        if (child.signal !== 'SIGKILL') {
          expect(child.status).toBe(0);
          break;
        }
        kills++;
        for (const [file, text] of Object.entries(tree('out'))) {
          if (file === MANIFEST) expect(JSON.parse(text).version).toBe(2);
          else if (!file.startsWith(`${STAGING}/`)) expect([earlier[file], clean[file]], file).toContain(text);
        }
        await build({ catalogs });
        expect(tree('out'), `killed at change ${kills}`).toEqual(clean);
        expect(exists('out/old')).toBe(false);
      }
      expect(kills).toBeGreaterThan(5);
    },
  );
});

describe.runIf(process.platform === 'linux')('a folder that cannot be written', () => {
  test.each([
    ['big.html', '1'],
    ['big.html', '2'],
    ['big.bin', '1'],
  ])('no room for %s with %s jobs gives a clear error, and the output stays as it was', (file, jobs) => {
    const { dir, run, tree, write } = projectWith(edition('old'));
    run(argsFor('out'));
    const before = tree('out');
    write({ 'dist/a.txt': 'new', [`dist/${file}`]: page('x'.repeat(200_000)) });
    const command = [process.execPath, BIN, 'build', 'dist', '--out', 'out', '--jobs', jobs];
    const child = spawnSync('sh', ['-c', 'ulimit -f 64 && exec "$@"', 'sh', ...command], {
      cwd: dir,
      encoding: 'utf8',
    });
    expect(child.status, child.stderr).toBe(1);
    expect(child.stderr).toMatch(new RegExp(`out/(de/)?${file}: error .*(large|full|space)`));
    expect(child.stderr).not.toMatch(STACK);
    expect(tree('out')).toEqual(before);
  });

  test('no room for one of many small pages names that page', () => {
    const pages = Array.from({ length: 300 }, (_, index) => [
      `${index}.html`,
      page('x'.repeat(index === 151 ? 200_000 : 1)),
    ]);
    const { dir, exists } = projectWith(Object.fromEntries(pages));
    const command = [process.execPath, BIN, ...argsFor('out')];
    const child = spawnSync('sh', ['-c', 'ulimit -f 64 && exec "$@"', 'sh', ...command], {
      cwd: dir,
      encoding: 'utf8',
    });
    expect(child.status, child.stderr).toBe(1);
    expect(child.stderr.match(/^\S+(?=: error)/gm)).toEqual(['out/151.html']);
    expect(exists('out')).toBe(false);
  });

  test.each([
    ['the parent of a new output', '.', 'fresh'],
    ['the output', 'out', 'out'],
    ['a folder in the output', 'out/de', 'out'],
  ])('%s being read-only gives a clear error', (_, folder, out) => {
    const { at, dir, run, tree, write } = projectWith(edition('old'));
    // Root may write anywhere, so there the command runs as nobody.
    const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
    if (user.uid) fs.chownSync(dir, user.uid, user.gid);
    run(argsFor('out'), 0, user);
    write({ 'dist/index.html': page('new') });
    fs.chmodSync(at(folder), 0o555);
    try {
      expect(run(argsFor(out), 1, user).stderr).toMatch(new RegExp(`^${out}.*: error .*(permission|read-only)`, 'im'));
    } finally {
      fs.chmodSync(at(folder), 0o755);
    }
    run(argsFor(out), 0, user);
    run(argsFor('clean'), 0, user);
    expect(tree(out)).toEqual(tree('clean'));
  });
});
