import { build, createLocalizer, extract, formatDiagnostic } from 'html-l10n';
import { expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { failure, german, ids, localizer, messages, plural } from '../support/messages.js';
import { project } from '../support/project.js';

const HTML = page('<p translate>Hi</p><a href="/" translate>Bye</a>');

function setUp(files) {
  const site = project({ 'dist/index.html': HTML, 'l10n/de.po': po('de', { Hi: 'Hallo' }), ...files });
  return { site, options: { config: false, input: site.at('dist'), catalogs: site.at('l10n') } };
}

test('a page lists its messages in source order', async () => {
  expect(await messages(`<l10n:x #context=c>A</l10n:x>\n${plural(2)}\n<img translate alt=B>`)).toMatchObject([
    { id: 'A', context: 'c', line: 1 },
    { id: 'One seat', plural: '%#num% seats', line: 2 },
    { id: 'B', context: '', line: 3 },
  ]);
});

test('a page is parsed once and rendered in any order, with the catalogs gone from disk', async () => {
  const { site, options } = setUp({ 'l10n/fr.po': po('fr', { Hi: 'Salut' }) });
  const loaded = await createLocalizer(options);
  site.remove('l10n');
  const parsed = loaded.parse('<l10n:t>Hi</l10n:t>');
  expect(['de', 'fr', 'en', 'de'].map((locale) => parsed.render(locale).html)).toEqual([
    'Hallo',
    'Salut',
    'Hi',
    'Hallo',
  ]);
});

test('each render reports its own faults', async () => {
  const parsed = (await localizer({ catalogs: { de: po('de', { Hi: '<b>' }) } })).parse('<l10n:t>Hi</l10n:t>');
  expect(['de', 'en', 'de'].map((locale) => parsed.render(locale).diagnostics.length)).toEqual([1, 0, 1]);
});

test('pages that share an id keep their own elements and values', async () => {
  const shared = await localizer({ catalogs: { de: po('de', { 'Ask <a>%who%</a>': '<a>%who%</a> fragen' }) } });
  const ask = (who) => shared.parse(`<l10n:t who=${who}>Ask <a href=#${who}>%who%</a></l10n:t>`).render('de').html;
  expect(['Ann', 'Bob'].map(ask)).toEqual(['<a href=#Ann>Ann</a> fragen', '<a href=#Bob>Bob</a> fragen']);
});

test.each(['', 'text', '<td>a', '<P CLASS=x\r\n>&eacute;&nbsp<!-- c --></p >', '<a href="', '<!-- open', '😀\0'])(
  'the unmarked fragment %j keeps its bytes',
  async (html) => {
    expect((await german(html)).html).toBe(html);
    expect((await german(html, {}, { auto: true })).html).toBe(html);
  },
);

test('a malformed mark is reported under the path of its page', async () => {
  const { diagnostics } = await failure(localizer().then(({ parse }) => parse('<l10n:t>', { path: 'a/b.html' })));
  expect(formatDiagnostic(diagnostics[0])).toMatch(/^a\/b\.html:1:1: error [a-z-]+: /);
});

test('nesting past the limit is an error that names it, and the limit can be set', async () => {
  const deep = `<p translate>${'<span>a '.repeat(600)}${'</span>b'.repeat(600)}</p>`;
  expect((await failure(ids(deep))).message).toMatch(/index\.html.*512/);
  expect(await ids(deep, { limits: { nesting: 700 } })).toHaveLength(1);
});

test('build returns counts, and writes what a localizer renders', async () => {
  const { site, options } = setUp();
  expect(await build({ ...options, out: site.at('public') })).toMatchObject({
    locales: [{ locale: 'en' }, { locale: 'de', pages: 1, messages: 2, percent: 50 }],
    diagnostics: [],
  });
  const { path, html } = (await createLocalizer({ ...options, files: ['index.html'] })).parse(HTML).render('de');
  expect(html).toContain('Hallo');
  expect(site.read(`public/${path}`)).toBe(html);
});

test('build takes catalogs held in memory', async () => {
  const { site, options } = setUp();
  await build({ ...options, catalogs: { fr: po('fr', { Hi: 'Salut' }) } });
  expect(site.read('dist-l10n/fr/index.html')).toContain('Salut');
});

test.each([{ exclude: ['raw/**'] }, { include: ['index.html'] }])('a page left out by %j is copied', async (globs) => {
  const { site, options } = setUp({ 'dist/raw/a.html': '<p translate>Raw</p>' });
  await build({ ...options, ...globs });
  expect(site.read('dist-l10n/raw/a.html')).toBe('<p translate>Raw</p>');
  expect(await extract({ ...options, ...globs })).toMatchObject({ files: 1, messages: 2 });
});

test('extract writes each message once', async () => {
  const { site, options } = setUp({ 'dist/z.html': HTML });
  expect(await extract(options)).toMatchObject({ files: 2, messages: 2, diagnostics: [] });
  expect(site.read('l10n/messages.pot').match(/^msgid .*/gm)).toEqual(['msgid ""', 'msgid "Hi"', 'msgid "Bye"']);
});

test.each([
  ['build', build],
  ['extract', extract],
])('%s throws every fault, and under strict its warnings', async (_, job) => {
  const broken = setUp({ 'dist/a.html': '<l10n:t>', 'dist/b.html': '<l10n:t>' });
  expect(await failure(job(broken.options))).toMatchObject({ kind: 'input', diagnostics: [{ line: 1 }, { line: 1 }] });
  const { site, options } = setUp({ 'dist/a.html': '<l10n:t></l10n:t>' });
  const before = site.tree('.');
  expect((await failure(job({ ...options, strict: true }))).diagnostics).toMatchObject([{ severity: 'warning' }]);
  expect(site.tree('.')).toEqual(before);
  expect((await failure(job({ ...options, input: site.at('nowhere') }))).message).toContain('nowhere');
});
