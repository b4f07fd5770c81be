import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { mo } from 'gettext-parser';
import { fill, importTranslations } from 'html-l10n';
import { expect, test } from 'vitest';
import { proseWith, rewrittenWith } from '../catalog/prose.js';
import { SPELLINGS } from '../catalog/spellings.js';
import { entriesOf, PO_SAVINGS, workspace } from '../catalog/workspace.js';
import { entry, page, po } from '../support/fixtures.js';

const SEATS = '<p translate translate-n="2" translate-plural="Seats">Seat</p>';
const BODY = `${SEATS}
<p translate translate-context="a &quot;b&quot;" translate-comment="One
two">Say "hi" \\ 100% to <a href="/x">${'all the 😀 people, '.repeat(9)}</a> now</p>
<pre translate>one\n\ttwo</pre><p translate>We open at ten</p><p translate>404</p>`;

/** Runs one of GNU's tools, which must accept its input. */
function gnu(tool, ...args) {
  const { error, status, stdout, stderr } = spawnSync(tool, args, { encoding: 'utf8' });
  expect(status, error?.message ?? stderr).toBe(0);
  return stdout;
}

const judge = (site, file) => gnu('msgfmt', '--check', '-o', site.at('judged.mo'), site.at(`l10n/${file}`));
const translate = (texts) => texts.map((text) => `¡${text}`);

test('msgfmt accepts the template, and new catalogs once they are translated', async () => {
  const locales = 'ar be br cs cy de fr ga gd he is ja kw lt lv mt pl pt-BR ro ru sl sr-Latn uk zh-TW'.split(' ');
  const site = workspace({ 'site/index.html': page(BODY) });
  await site.extract({ locales });
  judge(site, 'messages.pot');
  await fill({ ...site.options, translate });
  for (const locale of locales) {
    // msgfmt passes over fuzzy entries.
    site.write({ [`l10n/${locale}.po`]: site.read(`l10n/${locale}.po`).replaceAll('#, fuzzy\n', '') });
    judge(site, `${locale}.po`);
  }
});

test.each(PO_SAVINGS)('msgfmt accepts what each job makes of a catalog saved %s', async (_, save) => {
  const old = save(po('de', { 'We open at nine': 'Früh', 404: '' }, entry('Seat', ['a', 'b'], { plural: 'Seats' })));
  const site = workspace({ 'site/index.html': page(BODY), 'all.json': '{"en": {"k": "a\\n"}, "de": {"k": "\\nb"}}' });
  for (const job of [
    () => site.extract(),
    () => fill({ ...site.options, translate }),
    () => importTranslations({ ...site.options, files: [site.at('all.json')] }),
  ]) {
    site.write({ 'l10n/de.po': old });
    await job();
    judge(site, 'de.po');
  }
});

test.each([
  ['too few forms', po('de', entry('Seat', ['a'], { plural: 'Seats' }))],
  ['too many forms', po('de', entry('Seat', ['a', 'b', 'c'], { plural: 'Seats' }))],
  ['a stray line break', po('de', { 404: 'Weg\n' })],
  ['an entry both live and obsolete', po('de', { 404: 'Weg' }, '#~ msgid "404"\n#~ msgstr "Fort"\n')],
  ['a broken formula', po('de', entry('Seat', ['a', 'b'], { plural: 'Seats' })).replace('n != 1', 'n +')],
  ['a division by zero', po('de', entry('Seat', ['a', 'b'], { plural: 'Seats' })).replace('n != 1', '1 / n')],
])('msgfmt accepts what extract makes of a catalog with %s', async (_, old) => {
  const site = workspace({ 'site/index.html': page(BODY), 'l10n/de.po': old });
  await site.extract();
  judge(site, 'de.po');
});

test.each(['--no-wrap', '--width=30', '--sort-output', '--indent'])(
  'after msgcat %s, the texts are the same and extract writes nothing',
  async (flag) => {
    const site = workspace({
      'site/index.html': page(BODY),
      'l10n/de.po': po('de', `# Ask Uwe\n${entry('We open at nine', 'Früh', { flags: 'no-wrap' })}`),
    });
    await site.extract();
    await fill({ ...site.options, translate });
    const formsOf = (entries) => Object.fromEntries(Object.entries(entries).map(([id, { forms }]) => [id, forms]));
    const saved = gnu('msgcat', flag, site.at('l10n/de.po'));
    expect(formsOf(entriesOf(saved))).toEqual(formsOf(site.entries()));
    expect((await site.write({ 'l10n/de.po': saved }).extract()).written).toEqual([]);
  },
);

test('msgcat moves no line of the prose that extract has wrapped', async () => {
  const site = await rewrittenWith(proseWith([', ', '! ', ' <em>', '</em> ', ' "a" ', 'a (a) '], 500));
  expect(gnu('msgcat', site.at('l10n/de.po'))).toBe(site.read('l10n/de.po'));
});

test('a catalog that msgfmt compiled gives its translations back', async () => {
  const site = workspace({
    'site/index.html': page(SEATS),
    'old.po': po('de', entry('Seat', ['Platz', 'Plätze'], { plural: 'Seats' })),
    'l10n/de.mo': '',
  });
  gnu('msgfmt', '-o', site.at('l10n/de.mo'), site.at('old.po'));
  await site.extract();
  expect(site.entries().Seat).toMatchObject({ forms: ['Platz', 'Plätze'], fuzzy: false });
});

test.each(SPELLINGS)(
  'msgfmt finds the same text in a catalog with %s, before and after extract',
  async (_, file, text) => {
    const site = workspace({ 'l10n/de.po': file }).show('Price', 'Zebra');
    const compiledText = () => {
      gnu('msgfmt', '-o', site.at('judged.mo'), site.at('l10n/de.po'));
      return mo.parse(fs.readFileSync(site.at('judged.mo'))).translations[''].Price.msgstr[0];
    };
    expect(compiledText()).toBe(text);
    await site.extract();
    expect(compiledText()).toBe(text);
  },
);
