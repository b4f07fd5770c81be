import { extract } from 'html-l10n';
import { expect, test } from 'vitest';
import { entry, po } from '../support/fixtures.js';
import { german, plural } from '../support/messages.js';
import { project } from '../support/project.js';

const LINK = 'See <a href="/m">it</a>';

test.each([
  [LINK, LINK, 'Sieh <a href="/m">es</a>', 'Sieh <a href="/m">es</a>'],
  [
    LINK,
    "See\n  <a  href='/m'>it</a>",
    'Sieh <a href="/x">es</a>',
    'Sieh <a href="/m">es</a>',
    [{ code: 'ignored-link' }],
  ],
  ['See <a href=/m>it</a>', LINK, 'Sieh <a href="/m">es</a>', 'Sieh <a href=/m>es</a>'],
  ['Tea &amp; cake', 'Tea &amp; cake', 'Tee &amp; Kuchen', 'Tee &amp; Kuchen'],
  ['Café', 'Caf&eacute;', 'Kaffee', 'Kaffee'],
  ['One<br/>two', 'One<br>two', 'Eins<br>zwei', 'Eins<br/>zwei'],
  ['<b>Home</b>', '<b>Home</b>', '<b>Start</b>', '<b>Start</b>'],
  ['<i class="x"></i> Home', '<i class="x"></i> Home', '<i class="x"></i> Start', '<i class="x"></i> Start'],
  ['A <img src="i"> b', 'A <img src="i"> b', 'C <img src="i"> d', 'C <img src="i"> d'],
  [
    '<a href="/a">A</a> or <a href="/b">B</a>',
    '<a href="/a">A</a> or <a href="/b">B</a>',
    '<a href="/b">D</a> oder <a href="/a">C</a>',
    '<a href="/b">D</a> oder <a href="/a">C</a>',
  ],
])('%j is found under %j', async (source, id, text, expected, diagnostics = []) => {
  const result = await german(`<p translate>${source}</p>`, { [id]: text });
  expect(result).toMatchObject({ html: `<p>${expected}</p>`, diagnostics });
});

test("an entry under the message's own id comes first", async () => {
  const { html } = await german(`<l10n:t>${LINK}</l10n:t>`, {
    [LINK]: 'Alt <a>x</a>',
    'See <a>it</a>': 'Neu <a>x</a>',
  });
  expect(html).toBe('Neu <a href="/m">x</a>');
});

test('a raw id of another context is not used', async () => {
  expect((await german(`<l10n:t>${LINK}</l10n:t>`, entry(LINK, 'X <a>x</a>', { context: 'c' }))).html).toBe(LINK);
});

test('a plural is found under its raw id', async () => {
  const [one, other] = ['<b class="n">One</b> seat', '<b class="n">%#num%</b> seats'];
  const catalog = entry(one, ['<b class="n">Ein</b> Platz', '<b class="n">%#num%</b> Plätze'], { plural: other });
  expect((await german(plural(3, one, other), catalog)).html).toBe('<b class="n">3</b> Plätze');
});

test('extract moves a translation to the new id, not fuzzy', async () => {
  const html = `<p translate>${LINK}</p>`;
  const site = project({ 'dist/index.html': html, 'l10n/de.po': po('de', { [LINK]: 'Sieh <a href="/m">es</a>' }) });
  await extract({ config: false, input: site.at('dist'), catalogs: site.at('l10n') });
  const catalog = site.read('l10n/de.po');
  expect(catalog).toMatch(/^msgid "See <a>it<\/a>"\nmsgstr "Sieh /m);
  expect(catalog).not.toContain('fuzzy');
  expect((await german(html, {}, { catalogs: { de: catalog } })).html).toBe('<p>Sieh <a href="/m">es</a></p>');
});

test('a raw id that holds blocks gives each of them its piece', () => {
  const source =
    '<h2>Tea</h2>\n<p>See <a href="/m">the map</a>.</p><ul><li>Milk</li><li><i class="x"></i> Jam</li></ul>';
  const text = '<h2>Tee</h2><p>Zur <a href="/m">Karte</a>.</p>\n<ul><li>Milch</li><li><i class="x"></i> Mus</li></ul>';
  const html =
    '<div><h2>Tee</h2>\n<p>Zur <a href="/m">Karte</a>.</p><ul><li>Milch</li><li><i class="x"></i> Mus</li></ul></div>';
  const site = project({
    'dist/index.html': `<div translate>${source}</div>`,
    'l10n/de.po': po('de', { [source]: text }),
  });
  for (const command of ['build dist', 'extract dist', 'build dist']) {
    site.run(`${command} --strict`);
    expect(site.read('dist-l10n/de/index.html')).toBe(html);
  }
  expect(site.read('l10n/de.po')).toContain('msgid "Jam"\nmsgstr "Mus"');
  expect(site.read('l10n/de.po')).toMatch(/^#~ "<h2>Tee/m);
});

test('a raw translation with other blocks than its id is not cut', async () => {
  const result = await german('<div translate><p>Tea</p><p>Jam</p></div>', {
    '<p>Tea</p><p>Jam</p>': '<p>Tee und Mus</p>',
  });
  expect(result.html).toBe('<div><p>Tea</p><p>Jam</p></div>');
});
