import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { project } from '../support/project.js';
import { rewriteInPlace } from './support.js';

const CACHE = 'node_modules/.cache/html-l10n';
const FILES = {
  'dist/a.html': page('<p translate>Red</p><p translate>Menu</p>'),
  'dist/b.html': page('<p translate>Blue</p><p translate>Menu</p>'),
  'l10n/de.po': po('de', { Red: 'Rot', Blue: 'Blau', Menu: 'Menü' }),
  'l10n/fr.po': po('fr', { Red: 'Rouge' }),
};

/** Notes each output that is opened. A build opens one only to compare it with what it has rendered. */
const SPY = `const fs = require('node:fs');
const read = fs.readFileSync;
fs.readFileSync = (file, ...rest) => {
  const [, output] = /dist-l10n.(.*html)$/.exec(file) ?? [];
  if (output) console.log('opened', output);
  return read(file, ...rest);
};`;

/** A project that was built, and whose outputs are old enough for their times to be trusted. */
async function built() {
  const site = project({ ...FILES, 'node_modules/spy.cjs': SPY });
  for (let round = 0; round < 2; round++) {
    site.run('build dist');
    await sleep(50);
  }
  const env = { ...process.env, NODE_OPTIONS: `--require ${site.at('node_modules/spy.cjs')}` };
  const opened = (flags = '') =>
    [...new Set(site.run(`build dist ${flags}`.trim(), 0, { env }).stdout.match(/(?<=^opened ).*/gm))].sort();
  return { ...site, opened };
}

const ALL = ['a.html', 'b.html', 'de/a.html', 'de/b.html', 'fr/a.html', 'fr/b.html'];

describe('what a rebuild renders', () => {
  test('nothing, if nothing has changed', async () => {
    expect((await built()).opened()).toEqual([]);
  });

  test('the page that was edited, although it kept its size and time', async () => {
    const site = await built();
    rewriteInPlace(site.at('dist/a.html'), (text) => text.replace('<p ', '<P '));
    expect(site.opened()).toEqual(['a.html', 'de/a.html', 'fr/a.html']);
  });

  test('the pages that show a changed translation, in that locale alone', async () => {
    const site = await built();
    rewriteInPlace(site.at('l10n/de.po'), (text) => text.replace('Blau', 'Azur'));
    expect(site.opened()).toEqual(['de/b.html']);
    expect(site.read('dist-l10n/de/b.html')).toContain('Azur');
  });

  test('the pages for which another of two raw ids now comes first', () => {
    const raws = [
      { 'A <i class="x">b</i>': 'Eins <i class="x">b</i>' },
      { 'A  <i class=x>b</i>': 'Zwei <i class=x>b</i>' },
    ];
    const site = project({ 'dist/a.html': page('<p translate>A <i class="x">b</i></p>') });
    for (const [order, shown] of [
      [raws, 'Eins'],
      [raws.toReversed(), 'Zwei'],
    ]) {
      site.write({ 'l10n/de.po': po('de', ...order) });
      site.run('build dist');
      expect(site.read('dist-l10n/de/a.html')).toContain(shown);
    }
  });

  test('after a build that failed on a page, also the edits that it did not publish', async () => {
    const site = await built();
    site.write({
      'dist/a.html': page('<l10n:t>Red'),
      'l10n/de.po': po('de', { Red: 'Rot', Blue: 'Azur', Menu: 'Menü' }),
    });
    site.run('build dist', 1);
    expect(site.read('dist-l10n/de/b.html')).toContain('Blau');
    site.write({ 'dist/a.html': FILES['dist/a.html'] });
    expect(site.opened()).toEqual(['a.html', 'de/a.html', 'de/b.html', 'fr/a.html']);
    expect(site.read('dist-l10n/de/b.html')).toContain('Azur');
  });

  test('nothing, once a catalog that could not be read is as it was', async () => {
    const site = await built();
    site.write({ 'l10n/de.po': `${FILES['l10n/de.po']}\nmsgid "Half` });
    site.run('build dist', 1);
    site.write({ 'l10n/de.po': FILES['l10n/de.po'] });
    expect(site.opened()).toEqual([]);
  });

  test('an output that was changed by hand', async () => {
    const site = await built();
    rewriteInPlace(site.at('dist-l10n/de/a.html'), (text) => text.replace('Rot', 'Tor'));
    expect(site.opened()).toEqual(['de/a.html']);
    expect(site.read('dist-l10n/de/a.html')).toContain('Rot');
  });

  test('all, under --no-cache or "cache": false', async () => {
    const site = await built();
    expect(site.opened('--no-cache')).toEqual(ALL);
    site.write({ 'html-l10n.config.json': '{ "cache": false }' });
    expect(site.opened()).toEqual(ALL);
  });

  test.each([0, 1, 2])('what has changed, if file %i of the cache is from an earlier build', async (index) => {
    const site = await built();
    const file = site.at(`${CACHE}/${fs.readdirSync(site.at(CACHE))[index]}`);
    const earlier = fs.readFileSync(file);
    const catalog = site.read('l10n/de.po');
    site.write({ 'l10n/de.po': catalog.replace('Rot', 'Purpur') }).run('build dist');
    fs.writeFileSync(file, earlier);
    site.write({ 'l10n/de.po': catalog }).run('build dist');
    expect(site.read('dist-l10n/de/a.html')).toContain('Rot');
  });

  test.each([
    ['missing', fs.rmSync],
    ['empty', (file) => fs.writeFileSync(file, '')],
    ['cut off', (file) => fs.truncateSync(file, 200)],
    [
      'changed',
      (file) => fs.writeFileSync(file, fs.readFileSync(file, 'latin1').replace('a.html', 'c.html'), 'latin1'),
    ],
    ['from another version', (file) => fs.writeFileSync(file, fs.readFileSync(file).fill('A', 0, 27))],
    ['a folder', (file) => (fs.rmSync(file), fs.mkdirSync(file))],
  ])('all, if the cache is %s', async (_, damage) => {
    const site = await built();
    const before = site.tree('dist-l10n');
    for (const name of fs.readdirSync(site.at(CACHE))) damage(site.at(`${CACHE}/${name}`));
    expect(site.opened()).toEqual(ALL);
    expect(site.tree('dist-l10n')).toEqual(before);
  });
});

test('the files that a rebuild only reads outlive those that nobody uses', () => {
  const site = project({ ...FILES, 'node_modules/.keep': '' });
  site.run('build dist');
  const own = fs.readdirSync(site.at(CACHE));
  const setTime = (name, seconds) => fs.utimesSync(site.at(`${CACHE}/${name}`), seconds, seconds);
  for (const name of own) setTime(name, 1000);
  for (let index = 0; index < 100; index++) {
    site.write({ [`${CACHE}/${index}.cache`]: '' });
    setTime(`${index}.cache`, 2000);
  }
  site.run('build dist');
  site.run('build dist --out other');
  expect(fs.readdirSync(site.at(CACHE))).toHaveLength(100);
  expect(fs.readdirSync(site.at(CACHE))).toEqual(expect.arrayContaining(own));
});

test('workers give the cache what one thread does', () => {
  const site = project({ ...FILES, 'node_modules/.keep': '' });
  site.run('build dist --jobs 2');
  site.write({ 'l10n/de.po': po('de', { Red: 'Rot', Menu: 'Karte' }) });
  const report = (flags) => JSON.parse(site.run(`build dist --format json ${flags}`).stdout).locales;
  const [changed, unchanged] = [report('--jobs 2'), report('--jobs 2')];
  const outputs = site.tree('dist-l10n');
  expect([changed, unchanged]).toEqual([report('--no-cache'), report('--no-cache')]);
  expect(site.tree('dist-l10n')).toEqual(outputs);
});

describe('where it is kept', () => {
  const withHome = (files) => {
    const [site, home] = [project(files), project()];
    return { site, home, options: { env: { ...process.env, XDG_CACHE_HOME: home.dir } } };
  };

  test("a project with no node_modules gets none, and uses the user's cache folder", () => {
    const { site, home, options } = withHome(FILES);
    site.run('build dist', 0, options);
    expect([site.exists('node_modules'), home.exists('html-l10n')]).toEqual([false, true]);
  });

  test('it is never in the input, from where it would be deployed', () => {
    const { site, home, options } = withHome({ 'index.html': FILES['dist/a.html'], 'node_modules/x.js': '' });
    site.run(['build', '.', '--locales', 'en-XA', '--out', home.at('out')], 0, options);
    expect([site.exists(CACHE), home.exists('html-l10n')]).toEqual([false, true]);
  });

  test('--no-cache writes none', () => {
    const { site, home, options } = withHome(FILES);
    site.run('build dist --no-cache', 0, options);
    expect(home.tree('.')).toEqual({});
  });
});
