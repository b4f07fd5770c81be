import fs from 'node:fs';
import { expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { config, eleventyProject, idsIn, RAW_MARK, template } from './support.js';

function smallSite(options = "{ locales: ['de'], extract: true }", more = {}) {
  return eleventyProject({
    'eleventy.config.js': config(options, "eleventy.addPassthroughCopy({ static: '/' });"),
    'l10n/de.po': po('de', { One: 'Eins', Two: 'Zwei', Three: 'Drei', Old: 'Alt' }),
    'src/one.njk': template('<p translate>One</p>'),
    'src/two.md': template('<l10n:t>Two</l10n:t>'),
    'static/old.html': page('<p translate>Old</p>'),
    'static/style.css': 'p {}',
    ...more,
  });
}

test('extract writes only on change, and a page that goes takes its versions and messages along', () => {
  const site = smallSite("{ locales: ['de', 'fr'], extract: true }");
  expect(site.eleventy().stdout).toContain(
    '[html-l10n] Built en (3 pages, 100%), de (3 pages, 100%), fr (3 pages, 0%)',
  );
  expect(idsIn(site.read('l10n/fr.po'))).toEqual(['Old', 'One', 'Two']);
  expect(site.read('l10n/de.po')).toContain('#: src/one.njk\n');
  const stamps = () => Object.keys(site.tree('l10n')).map((file) => fs.statSync(site.at(`l10n/${file}`)).mtimeMs);
  const before = stamps();
  site.eleventy();
  expect(stamps()).toEqual(before);

  site.remove('src/two.md');
  site.eleventy();
  expect(site.read('l10n/de.po')).toContain('#~ msgid "Two"');
  expect(Object.keys(site.tree('_site')).filter((file) => file.includes('two'))).toEqual([]);
  expect(site.exists('_site/style.css')).toBe(true);
});

test('a partial build keeps the other pages and their messages', () => {
  const site = smallSite();
  site.eleventy();
  site.write({ 'src/one.njk': template('<p translate>Three</p>') });
  for (const flag of ['--formats=njk', '--incremental=static/style.css', '--ignore-initial', '--input=src/one.njk']) {
    site.eleventy([flag]);
    const files = site.tree('_site');
    expect(files['de/one/index.html'], flag).toContain('Drei');
    expect(files['de/two/index.html'], flag).toContain('Zwei');
    expect(files['two/index.html'], flag).toContain('<p>Two</p>');
    expect(files['de/old.html'], flag).toContain('Alt');
    expect(idsIn(site.read('l10n/de.po')), flag).toEqual(['Old', 'One', 'Three', 'Two']);
  }

  site.remove('node_modules/.cache');
  for (const flag of ['--incremental=static/style.css', '--ignore-initial']) {
    expect(site.eleventy([flag]).stderr, flag).toContain('Run one full build.');
    expect(site.read('_site/one/index.html'), flag).toContain('<p>Three</p>');
    expect(site.read('_site/de/two/index.html'), flag).toContain('Zwei');
  }
});

test('JSON output and dry runs write nothing', () => {
  const site = smallSite();
  const catalogs = site.tree('l10n');
  const results = JSON.parse(site.eleventy(['--to=json']).stdout);
  expect(results.find(({ url }) => url === '/two/').content).toContain('<p>Two</p>');
  site.eleventy(['--to=ndjson']);
  site.eleventy(['--dryrun']);
  expect(site.exists('_site')).toBe(false);
  expect(site.exists('node_modules/.cache')).toBe(false);
  expect(site.tree('l10n')).toEqual(catalogs);
});

test('a failed build names the template, and changes no catalog', () => {
  const site = smallSite(undefined, { 'src/one.njk': template('<p><l10n:t>One</p>') });
  const catalogs = site.tree('l10n');
  expect(site.eleventy([], 1).stderr).toMatch(/\[11ty\] .*src\/one\.njk: error unclosed-mark/);
  expect(site.read('_site/two/index.html')).not.toMatch(RAW_MARK);
  site.write({ 'src/one.njk': template('{% nonsense %}') });
  site.eleventy([], 1);
  expect(site.tree('l10n')).toEqual(catalogs);
});

test('a warning shows even under --quiet, and fails the build under strict', () => {
  const site = smallSite('{}', { 'src/one.njk': template('<l10n:t></l10n:t>') });
  expect(site.eleventy(['--quiet']).stderr).toMatch(/^\[11ty\] \[html-l10n\] src\/one\.njk: warning empty-/);
  site.write({ 'html-l10n.config.json': '{ "strict": true }' });
  expect(site.eleventy([], 1).stderr).toContain('src/one.njk: warning empty-');
});

test('a misspelt option is an error that suggests the right one', () => {
  expect(smallSite("{ locale: ['de'] }").eleventy([], 1).stderr).toContain('"locales"');
});

test('under the watcher, each edit reaches the locales, and a copied file keeps its marks', async () => {
  const picture = '<svg xmlns="http://www.w3.org/2000/svg"><text translate="">Old</text></svg>';
  const site = smallSite("{ locales: ['de'] }", { 'static/sign.svg': picture });
  const server = await site.serve(['--incremental']);
  await server.save({ 'src/one.njk': template('<p translate>Three</p>') });
  await server.save({ 'src/one.njk': template('<p translate>Two</p>') });
  expect(site.read('_site/de/one/index.html')).toContain('Zwei');
  expect(site.read('_site/de/sign.svg')).toContain('Alt');
  await server.save({ 'l10n/de.po': po('de', { Two: 'Zwo', Old: 'Uralt' }) });
  for (const file of ['one', 'two']) expect(site.read(`_site/de/${file}/index.html`)).toContain('Zwo');
  expect(site.read('_site/de/sign.svg')).toContain('Uralt');
});
