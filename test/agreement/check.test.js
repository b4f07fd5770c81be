import { build, check, status } from 'html-l10n';
import { expect, test } from 'vitest';
import { workspace } from '../catalog/workspace.js';
import { entry, page, po } from '../support/fixtures.js';

const urls = (translations) =>
  po('de', ...Object.entries(translations).map(([id, text]) => entry(id, text, { context: 'url' })));
const PATHS = { translatePaths: true };

/** The diagnostics of a job, whether it returns them or throws them. */
const diagnosticsOf = async (job) => (await job.catch((failure) => failure)).diagnostics;

test.each([
  ['path-clash', { 'site/a.html': '', 'site/b.html': '', 'l10n/de.po': urls({ a: 'c', b: 'c' }) }, PATHS],
  ['path-clash', { 'site/a.html': '', 'site/b/c.html': '', 'l10n/de.po': urls({ a: 'x', b: 'x.html', c: '' }) }, PATHS],
  [
    'path-clash',
    {
      'site/a/1.html': '',
      'site/a/i.png': 'a',
      'site/b/2.html': '',
      'site/b/i.png': 'b',
      'l10n/de.po': urls({ a: 'c', b: 'c' }),
    },
    { ...PATHS, assets: 'copy' },
  ],
  ['path-clash', { 'site/html-l10n.js': '' }, { layout: 'prefixed' }],
  ['path-clash', { 'site/x.html': page(''), 'site/de/de/x.html': page('') }, { layout: 'prefixed' }],
  ['bad-path', { 'site/a.html': '', 'l10n/de.po': urls({ a: '../up' }) }, PATHS],
  ['bad-path', { 'site/a.html': '', 'l10n/de.po': urls({ a: 'ü'.repeat(130) }) }, PATHS],
  ['unknown-mark', { 'site/sign.svg': '<svg><text><l10n:tt>Tea</l10n:tt></text></svg>' }, {}],
  [
    'bad-value',
    { 'site/sitemap.xml': '<urlset><l10n:date value="soon"/></urlset>' },
    { baseUrl: 'https://example.org/' },
  ],
  [
    'unknown-key',
    { 'site/feed.xml': '<feed><title><^no.such.key^></title></feed>', 'l10n/de.po': po('de', { 'no.such.key': '' }) },
    {},
  ],
  ['unknown-key', { 'site/a.html': '<^phone^>' }, { variables: { phone: { de: '030' } } }],
  ['no-base-url', { 'site/a.html': page('', '<link rel="canonical" href="https://example.org/a.html">') }, {}],
  [
    'invalid-wording',
    { 'site/a.html': '<p translate>Tea</p>', 'l10n/de.po': po('de', { Tea: '', '<a>Chai': '' }) },
    { replacements: { '': { Tea: '<a>Chai' } } },
  ],
  ['unsafe-output', { 'site-l10n/notes.txt': 'Mine' }, {}],
  ['bad-manifest', { 'site-l10n/.html-l10n.json': '{' }, {}],
  ['cannot-write', { 'site-l10n/.html-l10n.json': '{"version":1,"files":{}}', 'site-l10n/de': 'Mine' }, {}],
  ['bad-option', {}, { layout: 'separate', baseUrl: 'https://example.org/' }],
])('check reports %s just as build does (%#)', async (code, files, options) => {
  const site = workspace({ 'site/index.html': page('Hi'), 'l10n/de.po': po('de'), ...files });
  const before = site.tree('.');
  const checked = await diagnosticsOf(check({ ...site.options, ...options }));
  expect(site.tree('.')).toEqual(before);
  const built = await diagnosticsOf(build({ ...site.options, ...options }));
  expect(built.map((diagnostic) => diagnostic.code)).toContain(code);
  expect(checked).toEqual(built);
});

test('the command takes the flags that shape a build', () => {
  const head = '<link rel="canonical" href="https://example.org/">';
  const site = workspace({ 'site/index.html': page('Hi', head), 'l10n/de.po': po('de'), 'site-l10n/mine.txt': '' });
  expect(site.run('check site --strict --out public', 1).stderr).toContain('no-base-url');
  site.run('check site --strict --out public --layout prefixed --assets copy --base-url https://example.org/');
});

test('status counts a site that cannot be built', async () => {
  const site = workspace({ 'site/a.html': '', 'site/b.html': '', 'l10n/de.po': urls({ a: 'c', b: 'c' }) });
  const baseUrl = { en: 'https://example.org/', de: 'https://example.de/' };
  expect(await status({ ...site.options, ...PATHS, baseUrl })).toMatchObject({
    locales: [{ percent: 100 }],
    diagnostics: [],
  });
});
