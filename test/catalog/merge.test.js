import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import { faultsOf, pageOf, workspace } from './workspace.js';

const SEATS = '<l10n:n #num=4><l10n:singular>One seat</l10n:singular><l10n:plural>%#num% seats</l10n:plural></l10n:n>';
const german = (texts, ...parts) => workspace({ 'l10n/de.po': po('de', ...parts) }).show(...texts);

describe("a translator's work", () => {
  const remarked = `# Ask Uwe\n${entry('Open', 'Offen', { flags: 'max-length:9, no-wrap' })}`;
  const kept = { forms: ['Offen'], translator: 'Ask Uwe', flag: 'max-length:9, no-wrap' };

  test('stays while its message leaves and returns', async () => {
    const site = german(['Open', 'Zebra'], remarked);
    await site.extract();
    expect(site.entries().Open).toMatchObject({ ...kept, obsolete: false });
    await site.show('Quiz').extract();
    expect(site.entries().Open).toMatchObject({ ...kept, obsolete: true });
    expect(site.entries()).not.toHaveProperty('Zebra');
    await site.show('Open').extract();
    expect(site.entries().Open).toMatchObject({ ...kept, obsolete: false });
  });

  test.each([
    ['a lone space', entry('th', ' '), { forms: [' '] }],
    ['only a comment', `# Ask Uwe\n${entry('th', '')}`, { translator: 'Ask Uwe' }],
  ])('stays if it is %s', async (_, old, expected) => {
    const site = german(['Quiz'], old);
    await site.extract();
    expect(site.entries().th).toMatchObject({ ...expected, obsolete: true });
  });

  test('stays in the header', async () => {
    const fields = '"X-Generator: Poedit 3.4\\n"\n"PO-Revision-Date: 2020-01-02 03:04+0100\\n"\n';
    const site = workspace({ 'l10n/de.po': `# By Uwe\n${po('de')}${fields}` }).show('Open');
    await site.extract();
    expect(site.read('l10n/de.po')).toMatch(/^# By Uwe\n/);
    expect(site.read('l10n/de.po')).toContain(fields);
  });

  test('is deleted only by prune, and not when the pages have no messages', async () => {
    const site = german([], remarked);
    expect(await faultsOf(site.extract({ prune: true }))).toMatchObject([{ code: 'no-messages' }]);
    await site.show('Quiz').extract({ prune: true });
    expect(Object.keys(site.entries())).toEqual(['Quiz']);
  });

  test('stays live when only part of the site is read', async () => {
    const site = german(['<b>Hi</b>'], { Open: 'Offen', '<b>Hi</b>': '<b>Hallo</b>' });
    await site.extract({ partial: true });
    expect(site.entries()).toMatchObject({
      Open: { obsolete: false },
      '<b>Hi</b>': { obsolete: false },
      Hi: { forms: ['Hallo'] },
    });
  });

  test('moves from a raw id without becoming fuzzy', async () => {
    const site = german(['See <a href="/m">the map</a>.'], {
      'See <a href="/m">the map</a>.': 'Zur <a href="/m">Karte</a>.',
    });
    await site.extract();
    expect(Object.entries(site.entries())).toMatchObject([
      ['See <a>the map</a>.', { forms: ['Zur <a>Karte</a>.'], fuzzy: false }],
    ]);
  });

  test.each([
    ['becomes a plural', SEATS, entry('One seat', 'Ein Platz'), ['Ein Platz', '']],
    ['is no plural any more', '<l10n:t>One seat</l10n:t>', entry('One seat', ['a', 'b'], { plural: 'x' }), ['a', 'b']],
    ['has a form too many', SEATS, entry('One seat', ['a', 'b', 'c'], { plural: '%#num% seats' }), ['a', 'b', 'c']],
  ])('stays when its message %s', async (_, body, old, forms) => {
    const site = workspace({ 'site/index.html': page(body), 'l10n/de.po': po('de', old) });
    await site.extract();
    expect(site.entries()['One seat'].forms).toEqual(forms);
    expect((await site.extract()).written).toEqual([]);
  });
});

describe('a reworded message', () => {
  test.each([
    ['We open at nine on Mondays', 'We open at ten on Mondays'],
    ['Colour', 'Color'],
    ['Read the terms first', 'Read <a href="/t">the terms</a> first'],
    ['毎週月曜日は九時に開店します', '毎週月曜日は十時に開店します'],
  ])('gets the translation of %j as fuzzy', async (before, after) => {
    const site = german([after], { 'We close at noon': 'Mittag', [before]: 'Alt' });
    await site.extract();
    expect(Object.values(site.entries())[0]).toMatchObject({
      forms: ['Alt'],
      fuzzy: true,
      previous: `msgid "${before}"`,
    });
  });

  test('still shows the translated wording after a second change', async () => {
    const site = german(['We open at ten'], { 'We open at nine': 'Um neun' });
    await site.extract();
    await site.show('We open at ten!').extract();
    expect(site.entries()['We open at ten!'].previous).toBe('msgid "We open at nine"');
  });

  test.each([
    ['nothing is near', 'Parking is free', {}],
    ['the translator cleared it', 'We open at ten', { 'We open at ten': '' }],
  ])('gets no suggestion if %s', async (_, text, more) => {
    const site = german([text], { 'We open at nine': 'Um neun', ...more });
    await site.extract();
    expect(site.entries()[text]).toMatchObject({ forms: [''], fuzzy: false });
  });

  test.each([
    ['its text is rewritten', entry('Hello', 'Hallo', { context: 'home.title' })],
    ['it first gets a text', entry('home.title', 'Hallo')],
  ])("keeps a key's translation as fuzzy when %s", async (_, old) => {
    const site = workspace({
      'site/index.html': page('<^home.title^>'),
      'l10n/strings.json': '{ "home": { "title": "Good to see you" } }',
      'l10n/de.po': po('de', old),
    });
    await site.extract();
    expect(site.entries()['home.title|Good to see you']).toMatchObject({ forms: ['Hallo'], fuzzy: true });
  });
});

describe('the written files', () => {
  test('list messages by first appearance in the sorted files', async () => {
    const site = workspace({
      'site/b.html': pageOf('Last', 'Zebra'),
      'site/a.html':
        page('<l10n:t>Zebra</l10n:t><l10n:x #context=c>Book</l10n:x><l10n:t>404</l10n:t>') + pageOf('__proto__'),
    });
    await site.extract({ locales: ['de'] });
    for (const file of ['l10n/messages.pot', 'l10n/de.po'])
      expect(site.read(file).match(/(?<=^msgid ").+(?=")/gm)).toEqual(['Zebra', 'Book', '404', '__proto__', 'Last']);
  });

  test.each([
    [false, 'a.html b.html c.html d.html e.html'],
    [true, 'a.html:2 b.html:2 c.html:2 d.html:2 e.html:2'],
  ])('name five places at most, with lineNumbers %s', async (lineNumbers, places) => {
    const site = workspace(Object.fromEntries([...'abcdefg'].map((name) => [`site/${name}.html`, pageOf('Open')])));
    await site.extract({ locales: ['de'], lineNumbers });
    expect(site.entries().Open.reference.replaceAll('\n', ' ')).toBe(places);
  });

  test('are left alone when an editor only folded them anew', async () => {
    const site = german(['Open late', 'Zebra'], { 'Open late': 'Lange offen', Gone: 'Weg' });
    await site.extract();
    const folded = site.read('l10n/de.po').replace('"Lange offen"', '""\n"Lange "\n"offen"').replaceAll('\n', '\r\n');
    site.write({ 'l10n/de.po': folded });
    expect((await site.extract()).written).toEqual([]);
    expect(site.read('l10n/de.po')).toBe(folded);
  });

  test('are the same bytes for the same site, with no time in them', async () => {
    const [a, b] = [workspace().show('Open'), workspace().show('Open')];
    for (const site of [a, b]) await site.extract({ locales: ['de'] });
    expect(a.tree('l10n')).toEqual(b.tree('l10n'));
    expect(a.read('l10n/de.po')).not.toMatch(/\d{4}-\d\d/);
  });

  test.each([
    ['a catalog is broken', { 'l10n/fr.po': 'msgid "a"\nmsgstr "b' }],
    ['a page is broken', { 'site/b.html': '<l10n:t>Unclosed' }],
    ['strings.json is broken', { 'l10n/strings.json': '{' }],
  ])('stay as they were if %s', async (_, files) => {
    const site = german(['Zebra'], { Open: 'Offen' }).write(files);
    const before = site.tree('l10n');
    expect((await faultsOf(site.extract()))[0].file).toContain(Object.keys(files)[0]);
    expect(site.tree('l10n')).toEqual(before);
  });

  test('stay as they were if there is no page', async () => {
    const site = workspace({ 'l10n/de.po': po('de', { Open: 'Offen' }) });
    fs.mkdirSync(site.at('site'));
    await faultsOf(site.extract());
    expect(site.tree('l10n')).toEqual({ 'de.po': po('de', { Open: 'Offen' }) });
  });

  test.each([
    ['ja', 1],
    ['fr', 2],
    ['pl', 3],
    ['ar', 6],
  ])('give a new %s catalog %i forms', async (locale, count) => {
    const site = workspace({ 'site/index.html': page(SEATS) });
    await site.extract({ locales: [locale] });
    expect(site.read(`l10n/${locale}.po`)).toContain(`nplurals=${count};`);
    expect(site.entries(locale)['One seat'].forms).toHaveLength(count);
  });
});
