import { expect, test } from 'vitest';
import { workspace } from '../catalog/workspace.js';
import { page, po } from '../support/fixtures.js';
import { hrefs } from '../support/site.js';

const WIKI = 'https://example.org/wiki/';
const link = (href) => `<a href="${href}" translate-attrs="href">PDF</a>`;
const siteWith = (body, translations, config = {}) =>
  workspace({
    'site/index.html': page(body),
    'l10n/de.po': po('de', translations),
    'html-l10n.config.json': JSON.stringify({ input: 'site', ...config }),
  });

function germanLinks(site, flags = '') {
  site.run(`check --strict ${flags}`.trim());
  site.run(`build ${flags}`.trim());
  return hrefs(site.read('site-l10n/de/index.html'));
}

test.each([
  ['with no base URL', {}, { '/wiki/terms.pdf': '/wiki/agb.pdf' }],
  ['with the base URL of the config', { baseUrl: WIKI }, { '/terms.pdf': '/agb.pdf' }],
  ['before the config got its base URL', { baseUrl: WIKI }, { '/wiki/terms.pdf': '/wiki/agb.pdf' }],
])('a URL that was extracted %s is found under any base URL, and extract keeps it', (_, config, translations) => {
  const site = siteWith(link('/wiki/terms.pdf'), translations, config);
  for (const flags of ['', `--base-url ${WIKI}`, '--base-url https://test.example.org/'])
    expect(germanLinks(site, flags), flags).toEqual(['/wiki/agb.pdf']);
  site.run('extract');
  expect(Object.keys(site.entries())).toEqual(Object.keys(translations));
  expect(germanLinks(site)).toEqual(['/wiki/agb.pdf']);
});

test('a URL with a marker is found too', () => {
  const site = siteWith(link('/wiki/{^lang^}/terms.pdf'), { '/wiki/%lang%/terms.pdf': '/wiki/%lang%/agb.pdf' });
  expect(germanLinks(site, `--base-url ${WIKI}`)).toEqual(['/wiki/de/agb.pdf']);
});

test('a base URL does not give one URL the translation of another', () => {
  const site = siteWith(link('/wiki/terms.pdf') + link('/terms.pdf'), {
    '/wiki/terms.pdf': '',
    '/terms.pdf': '/agb.pdf',
  });
  expect(germanLinks(site, `--base-url ${WIKI}`)).toEqual(['/wiki/terms.pdf', '/agb.pdf']);
});

test('a generator that adds the base path to its links keeps their translations', () => {
  const site = siteWith(link('/wiki/terms.pdf'), { '/terms.pdf': '/agb.pdf' });
  expect(germanLinks(site, `--base-url ${WIKI}`)).toEqual(['/wiki/agb.pdf']);
});

test('an ignored URL stays ignored', () => {
  const site = siteWith(link('/wiki/terms.pdf'), {}, { ignoreMessages: ['/wiki/terms.pdf'] });
  expect(germanLinks(site, `--base-url ${WIKI}`)).toEqual(['/wiki/terms.pdf']);
});
