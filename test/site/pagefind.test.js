import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { createLocalizer, serve } from 'html-l10n';
import * as pagefind from 'pagefind';
import { expect, onTestFinished, test } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import { project, ROOT } from '../support/project.js';
import { GERMAN, indexedProject, indexedTexts, indexedUrls, runPagefind } from '../support/search.js';

const BUILD = 'build dist --out out';

test('the index has each page in each locale, with its translated text', () => {
  const site = indexedProject();
  const input = site.tree('dist');
  expect(site.run(BUILD).stderr).not.toContain('warning');
  expect(indexedTexts(site.at('out/pagefind'))).toEqual({
    '/': 'Welcome.',
    '/guide/': 'We polish the mirror.',
    '/de/': 'Willkommen.',
    '/de/guide/': 'Wir polieren den Spiegel.',
  });
  expect(site.tree('dist')).toEqual(input);
  site.run('extract dist');
  site.run('check dist --strict');
});

test.each([
  ['--layout prefixed', { pagefind: ['/de/', '/de/guide/', '/en/', '/en/guide/'] }],
  ['--layout separate', { 'en/pagefind': ['/', '/guide/'], 'de/pagefind': ['/', '/guide/'] }],
  ['--base-url https://example.org/wiki/', { pagefind: ['/', '/de/', '/de/guide/', '/guide/'] }],
  ['--assets copy', { pagefind: ['/', '/de/', '/de/guide/', '/guide/'], 'de/pagefind': ['/', '/guide/'] }],
  ['--translate-paths', { pagefind: ['/', '/de/', '/de/anleitung/', '/guide/'] }],
])('%s gives the addresses that Pagefind needs', (flags, bundles) => {
  const site = indexedProject({ 'l10n/de.po': po('de', GERMAN, entry('guide', 'anleitung', { context: 'url' })) });
  site.run(`${BUILD} --strict ${flags}`);
  for (const [folder, urls] of Object.entries(bundles)) {
    expect(indexedUrls(site.at(`out/${folder}`))).toEqual(urls);
    if (folder.startsWith('de/')) expect(indexedTexts(site.at(`out/${folder}`))['/']).toBe('Willkommen.');
  }
});

test('a rebuild writes nothing when nothing changed, and leaves what a first build would', () => {
  const site = indexedProject({ 'dist/pagefind/notes.txt': 'Mine', 'dist/pagefind/pagefind-theme.css': 'a {}' });
  site.run(BUILD);
  expect(JSON.parse(site.run(`${BUILD} --format json`).stdout)).toMatchObject({ written: 0, removed: 0 });

  site.write({ 'l10n/de.po': po('de', { ...GERMAN, Welcome: 'Hallo' }) });
  site.remove('dist/guide');
  site.run(BUILD);
  site.run('build dist --out fresh');
  expect(site.tree('out')).toEqual(site.tree('fresh'));
  expect(indexedTexts(site.at('out/pagefind'))).toEqual({ '/': 'Welcome.', '/de/': 'Hallo.' });
  expect(site.tree('out/pagefind')).toMatchObject({ 'notes.txt': 'Mine', 'pagefind-theme.css': 'a {}' });

  site.remove('dist/pagefind');
  site.run(BUILD);
  expect(site.exists('out/pagefind')).toBe(false);
});

test.each(['root', 'separate'])('the parts that --only builds add up to the whole site, under %s', (layout) => {
  const site = indexedProject();
  site.run(`${BUILD} --layout ${layout}`);
  for (const locale of ['en', 'de']) {
    site.run(`build dist --out part-${locale} --layout ${layout} --only ${locale}`);
    site.run(`build dist --out joined --layout ${layout} --only ${locale}`);
  }
  expect(site.tree('joined')).toEqual(site.tree('out'));
  const whole = site.tree('out');
  const parts = { ...site.tree('part-en'), ...site.tree('part-de'), '.html-l10n.json': whole['.html-l10n.json'] };
  expect(parts).toEqual(whole);
});

test("the author's choices hold: the pages indexed, the bundle's folder, flags and pagefind.yml", () => {
  const site = indexedProject({
    'dist/secret.html': page('<p>Hidden</p>'),
    'dist/guide/index.html': page('<aside>Menu</aside><p translate>We polish the mirror.</p>'),
    'dist/guide/legal.html': page('<p>Small print</p>'),
    'dist/de/guide/index.html': page('<p>Von Hand</p>'),
    'pagefind.yml': 'output_subdir: find\nexclude_selectors: [aside]\n',
  });
  // This leaves the first run's files in the folder.
  runPagefind(site, '--glob', 'guide/*.html', '--keep-index-url', '--include-characters', '$');
  site.run(`${BUILD} --strict --exclude guide/legal.html`);
  expect(indexedTexts(site.at('out/find'))).toEqual({
    '/guide/index.html': 'We polish the mirror.',
    '/guide/legal.html': 'Small print.',
    '/de/guide/index.html': 'Von Hand.',
  });
  expect(JSON.parse(site.read('out/find/pagefind-entry.json')).include_characters).toContain('$');
});

test('an index whose pages share files is read too', () => {
  const site = indexedProject({}, '--max-fragments', '1');
  site.run(`${BUILD} --strict`);
  expect(indexedUrls(site.at('out/pagefind'))).toHaveLength(4);
});

async function addRecord(site) {
  const { index } = await pagefind.createIndex();
  await index.addDirectory({ path: site.at('dist') });
  await index.addCustomRecord({ url: '/prices.pdf', content: 'Prices', language: 'en' });
  await index.writeFiles({ outputPath: site.at('dist/pagefind') });
  await pagefind.close();
}

test.each([
  ['has records that are not pages, such as "/prices.pdf"', addRecord],
  ['is damaged', (site) => site.write({ 'dist/pagefind/pagefind-entry.json': '{' })],
  [
    'do not count from the root',
    (site) => {
      site.remove('dist/pagefind');
      runPagefind(site, '--site', 'dist/guide');
    },
  ],
])('an index that cannot be made again is copied, with a warning: %s', async (reason, change) => {
  const site = indexedProject();
  await change(site);
  site.run('extract dist');
  for (const command of [BUILD, 'check dist']) {
    const { stderr } = site.run(command);
    expect(stderr).toMatch(/pagefind\/pagefind-entry\.json: warning untranslated-search: .*run Pagefind on the output/);
    expect(stderr).toContain(reason);
  }
  const bundle = Object.entries(site.tree('dist')).filter(([file]) => file.includes('pagefind/'));
  expect(site.tree('out')).toMatchObject(Object.fromEntries(bundle));
});

test('force_language gives a warning, and a failure of Pagefind leaves the output as it was', () => {
  const site = indexedProject({ 'pagefind.yml': 'force_language: en\n' });
  expect(site.run(BUILD).stderr).toMatch(/untranslated-search: .* for de, .*Remove force_language/);
  const before = site.tree('out');
  site.write({ 'pagefind.yml': 'exclude_selectors: 3\n', 'l10n/de.po': po('de') });
  expect(site.run(BUILD, 1).stderr).toMatch(/pagefind-entry\.json: error search-failed: .*It said: ./);
  expect(site.tree('out')).toEqual(before);
});

test('without the package, the index is copied and the warning says what to install', () => {
  const site = indexedProject();
  const installed = project({});
  fs.cpSync(path.join(ROOT, 'dist'), installed.at('dist'), { recursive: true });
  fs.copyFileSync(path.join(ROOT, 'package.json'), installed.at('package.json'));
  for (const name of Object.keys(JSON.parse(installed.read('package.json')).dependencies)) {
    fs.mkdirSync(path.dirname(installed.at(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(path.join(ROOT, 'node_modules', name), installed.at(`node_modules/${name}`), 'junction');
  }
  const build = () =>
    spawnSync(process.execPath, [installed.at('dist/html-l10n.cjs'), ...BUILD.split(' ')], {
      cwd: site.dir,
      encoding: 'utf8',
      env: { ...process.env, NODE_PATH: '' },
    });
  expect(build()).toMatchObject({ status: 0, stderr: expect.stringContaining('npm install --save-dev pagefind') });
  expect(site.tree('out/pagefind')).toEqual(site.tree('dist/pagefind'));

  fs.mkdirSync(site.at('node_modules'));
  fs.symlinkSync(path.join(ROOT, 'node_modules/pagefind'), site.at('node_modules/pagefind'), 'junction');
  expect(build().stderr).not.toContain('warning');
  expect(indexedUrls(site.at('out/pagefind'))).toContain('/de/guide/');
});

test('the preview serves the new index, and the localizer says that it makes none', async () => {
  const site = indexedProject();
  site.run(BUILD);
  const options = { config: false, catalogs: site.at('l10n') };
  const preview = await serve({ ...options, input: site.at('dist'), port: 0 });
  onTestFinished(() => preview.close());
  const served = await (await fetch(new URL('/pagefind/pagefind-entry.json', preview.url))).json();
  expect(served.languages.de).toEqual(JSON.parse(site.read('out/pagefind/pagefind-entry.json')).languages.de);

  const localizer = await createLocalizer({ ...options, files: Object.keys(site.tree('dist')) });
  expect(localizer.diagnostics).toMatchObject([
    { code: 'untranslated-search', message: expect.stringContaining('createLocalizer') },
  ]);
  expect(localizer.asset('pagefind/pagefind.js')).toEqual([{ path: 'pagefind/pagefind.js' }]);
});
