import { expect, test } from 'vitest';
import { po } from '../support/fixtures.js';
import { GERMAN, indexedTexts, indexedUrls, PAGEFIND, runPagefind } from '../support/search.js';
import { config, eleventyProject, template } from './support.js';

const HANDLER = `eleventy.on('eleventy.after', () => {
  execFileSync(process.execPath, [${JSON.stringify(PAGEFIND)}, '--site', '_site']);
});`;

function searchProject(options, body = HANDLER) {
  return eleventyProject({
    'eleventy.config.js': config(options, body, "import { execFileSync } from 'node:child_process';"),
    'l10n/de.po': po('de', GERMAN),
    'src/index.njk': template('<h1>{{ "Welcome" | t }}</h1>'),
    'src/guide.njk': template('<p translate>We polish the mirror.</p>'),
  });
}

test.each([
  ['root', 'pagefind', { '/': 'Welcome.', '/de/': 'Hallo.' }],
  ['prefixed', 'pagefind', { '/en/': 'Welcome.', '/de/': 'Hallo.' }],
  ['separate', 'de/pagefind', { '/': 'Hallo.' }],
])("a handler's index is made again under %s, and keeps nothing stale", (layout, bundle, texts) => {
  const site = searchProject(`{ locales: ['de'], layout: '${layout}', strict: true }`);
  site.eleventy();
  expect(Object.values(indexedTexts(site.at(`_site/${bundle}`)))).toContain('Wir polieren den Spiegel.');

  site.remove('src/guide.njk');
  site.write({ 'l10n/de.po': po('de', { Welcome: 'Hallo' }) });
  site.eleventy();
  expect(indexedTexts(site.at(`_site/${bundle}`))).toEqual(texts);
  const second = Object.keys(site.tree(`_site/${bundle}`));
  site.remove('_site');
  site.eleventy();
  expect(Object.keys(site.tree(`_site/${bundle}`))).toEqual(second);
});

test('an index that was made after the last build is left for the next run of Pagefind', () => {
  const site = searchProject("{ locales: ['de'], strict: true }", '');
  site.eleventy();
  runPagefind(site, '--site', '_site');
  const bundle = site.tree('_site/pagefind');
  site.write({ 'l10n/de.po': po('de') });
  site.eleventy();
  expect(site.tree('_site/pagefind')).toEqual(bundle);
  expect(indexedUrls(site.at('_site/pagefind'))).toEqual(['/', '/de/', '/de/guide/', '/guide/']);
});

test("with langCallback, a handler's index gives a warning", () => {
  const site = searchProject("{ locales: ['de'], langCallback: () => 'de' }");
  expect(site.eleventy().stderr).toMatch(/untranslated-search: .*Run Pagefind after Eleventy has exited/);
});
