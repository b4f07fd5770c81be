import fs from 'node:fs';
import path from 'node:path';
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { project, ROOT } from '../support/project.js';

const HEAVY = ['@babel', '@vue', 'fast-glob', 'pug'];

/** These packages are all CommonJS, so they are in its cache however they were loaded. */
const SPY = `process.on('exit', () => require('fs').writeFileSync('loaded.json', JSON.stringify(Object.keys(require.cache))));`;

test.each([
  ['extract dist', []],
  ['build dist', []],
  ['extract a.js', ['@babel', 'fast-glob']],
])('%s loads %j', (args, expected) => {
  const site = project({
    'spy.cjs': SPY,
    'dist/index.html': page(`<p translate>A</p>{{ 'B' | translate }}<script>run()</script>`),
    'a.js': `l10n.t('A')`,
    'l10n/de.po': po('de'),
  });
  site.run(args, 0, { env: { ...process.env, NODE_OPTIONS: '--require ./spy.cjs' } });
  const loaded = JSON.parse(site.read('loaded.json')).map((file) => file.replaceAll(path.sep, '/'));
  expect(HEAVY.filter((name) => loaded.some((file) => file.includes(`/node_modules/${name}/`)))).toEqual(expected);
});

test('a missing peer is named, with the command that installs it', () => {
  const manifest = fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8');
  const site = project({ 'tool/package.json': manifest, 'a.pug': 'p A', 'a.vue': '<template><p/></template>' });
  fs.cpSync(path.join(ROOT, 'dist'), site.at('tool/dist'), { recursive: true });
  for (const name of Object.keys(JSON.parse(manifest).dependencies)) {
    const link = site.at(`tool/node_modules/${name}`);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(ROOT, 'node_modules', name), link, 'junction');
  }
  const args = ['tool/dist/html-l10n.cjs', 'extract', '--raw', '--output', 'out.pot', 'a.pug', 'a.vue'];
  const env = { ...process.env, NODE_PATH: '' };
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: site.dir, encoding: 'utf8', env });
  expect(stderr).toMatch(/a\.pug: error missing-peer: .*npm install --save-dev pug/);
  expect(stderr).toMatch(/a\.vue: error missing-peer: .*npm install --save-dev @vue\/compiler-sfc/);
  expect(status).toBe(1);
  expect(site.exists('out.pot')).toBe(false);
});
