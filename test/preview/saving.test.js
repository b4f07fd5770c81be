import { describe, expect, test } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import { FILES, previewed } from './support.js';

const GERMAN = FILES['l10n/de.po'];
const MAP = 'See <a>the map</a>.';

test('the editor is told the context, notes, previous source, forms and things to insert', async () => {
  const site = await previewed();
  const about = async (source, path = '/de/') => (await site.open(path, source)).message;
  expect(await about('Open late')).toMatchObject({ status: 'missing', notes: ['On the door.'] });
  expect(await about('Book')).toMatchObject({ status: 'translated', context: 'verb', fields: [{ text: 'Buchen' }] });
  expect(await about(MAP)).toMatchObject({ status: 'invalid', inserts: [{ before: '<a>', after: '</a>' }] });
  expect(await about('Come at night')).toMatchObject({
    status: 'fuzzy',
    previous: 'Come at "dusk"',
    notes: ['Ask Kim.'],
  });
  expect(await about('One seat', '/pl/')).toMatchObject({
    fields: [{ counts: [1] }, { counts: [2, 3, 4, 22] }, { counts: [0, 5, 6, 7] }],
    inserts: [{ before: '%#num%' }],
  });
});

describe('a save', () => {
  test.each(['\n', '\r\n'])('changes only its entry, with %j for line ends', async (lineEnd) => {
    const odd = '#  odd\nmsgid ""\n"Else"\n"where"\nmsgstr   "Anders"\n\n\n#~ msgid "Old"\n#~ msgstr "Alt"\n';
    const before = `${GERMAN}\n${odd}`.replaceAll('\n', lineEnd);
    const site = await previewed({ 'l10n/de.po': before });
    expect((await (await site.open('/de/', 'Open late')).save(['Lange "offen"'])).status).toBe(200);
    expect(site.tree('.')).toEqual({
      ...FILES,
      'l10n/de.po': before.replace(/(?<="Open late"\s+msgstr )""/, '"Lange \\"offen\\""'),
    });
  });

  test('clears fuzzy, and keeps comments and other flags', async () => {
    const site = await previewed();
    await (await site.open('/de/', 'Come at night')).save(['Kommt nachts']);
    expect(site.read('l10n/de.po')).toContain('# Ask Kim.\n#, keep-me\nmsgid "Come at night"\nmsgstr "Kommt nachts"\n');
    expect((await site.get('/de/')).text).toContain('>Kommt nachts<');
  });

  test('adds an entry that was never extracted, and starts a catalog that is not there', async () => {
    const site = await previewed({}, { locales: ['pl', 'fr'] });
    const forms = ['Jedno', '%#num% miejsca', '%#num% miejsc'];
    await (await site.open('/pl/', 'One seat')).save(forms);
    expect(site.read('l10n/pl.po')).toContain(FILES['l10n/pl.po']);
    expect(site.read('l10n/pl.po')).toContain(entry('One seat', forms, { plural: '%#num% seats' }));

    await (await site.open('/fr/', 'Book')).save(['Réserver']);
    expect(site.read('l10n/fr.po')).toContain(entry('Book', 'Réserver', { context: 'verb' }));
    expect(site.read('l10n/fr.po')).toContain('Plural-Forms: nplurals=2');
  });

  test('keeps the other forms of an entry that is a plural elsewhere', async () => {
    const seats = (one) => entry('One seat', [one, '%#num% Plätze'], { plural: '%#num% seats' });
    const site = await previewed({
      'dist/one.html': page('<p translate>One seat</p>'),
      'l10n/de.po': po('de', seats('Ein Sitz')),
    });
    await (await site.open('/de/one.html', 'One seat')).save(['Ein Platz']);
    expect(site.read('l10n/de.po')).toBe(po('de', seats('Ein Platz')));
  });

  test('goes to its own locale, not to the one that it falls back to', async () => {
    const site = await previewed({ 'l10n/de-AT.po': po('de-AT') });
    await (await site.open('/de-AT/', 'Hello')).save(['Servus']);
    expect(site.read('l10n/de-AT.po')).toContain(entry('Hello', 'Servus'));
    expect(site.read('l10n/de.po')).toBe(GERMAN);
  });

  test('from each of two tabs lands', async () => {
    const site = await previewed();
    const [one, other] = [await site.open('/de/', 'Open late'), await site.open('/de/about/', 'Hello')];
    const answers = await Promise.all([one.save(['Lange offen']), other.save(['Servus'])]);
    expect(answers).toMatchObject([{ status: 200 }, { status: 200 }]);
    expect(site.read('l10n/de.po')).toContain(`${entry('Hello', 'Servus')}\n${entry('Open late', 'Lange offen')}`);
  });

  test('keeps what changed in other entries meanwhile', async () => {
    const site = await previewed();
    const late = await site.open('/de/', 'Open late');
    site.write({ 'l10n/de.po': GERMAN.replace('Hallo', 'Servus') });
    expect((await late.save(['Lange offen'])).status).toBe(200);
    expect(site.read('l10n/de.po')).toContain('Servus');
  });
});

describe('a save is refused', () => {
  test('if its entry changed on disk, until the change has been seen', async () => {
    const site = await previewed();
    const hello = await site.open('/de/', 'Hello');
    const theirs = GERMAN.replace('Hallo', 'Servus');
    site.write({ 'l10n/de.po': theirs });
    const answer = await hello.save(['Moin']);
    expect(answer).toMatchObject({ status: 409, conflict: { forms: ['Servus'] } });
    expect(site.read('l10n/de.po')).toBe(theirs);
    expect((await hello.save(['Moin'], { base: answer.conflict.base })).status).toBe(200);
    expect(site.read('l10n/de.po')).toBe(GERMAN.replace('Hallo', 'Moin'));
  });

  test('for the second of two tabs on one entry', async () => {
    const site = await previewed();
    const late = await site.open('/de/', 'Open late');
    const answers = await Promise.all([late.save(['Eins']), late.save(['Zwei'])]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
    expect(site.read('l10n/de.po')).toContain(entry('Open late', answers[0].status === 200 ? 'Eins' : 'Zwei'));
  });

  test.each([
    ['Zur Karte.', '<a> is missing'],
    ['<a>Karte</a><script>x</script>', 'no <script>'],
    ['<a>Karte</a> %x%', 'no placeholder %x%'],
  ])('if it is invalid, as %j is', async (text, fault) => {
    const site = await previewed();
    const map = await site.open('/de/', MAP);
    const problems = [{ field: 0, severity: 'error', text: expect.stringContaining(fault) }];
    expect(await map.check([text])).toMatchObject({ status: 200, problems });
    expect(await map.save([text])).toMatchObject({ status: 422, problems });
    expect(site.tree('.')).toEqual(FILES);
  });

  test('while the catalog is broken', async () => {
    const broken = `${GERMAN}\nmsgid "oops\n`;
    const site = (await previewed()).write({ 'l10n/de.po': broken });
    const answer = await (await site.open('/de/', 'Hello')).save(['Moin']);
    expect(answer).toMatchObject({ status: 422, problems: [{ text: expect.stringContaining('bad-catalog') }] });
    expect(site.read('l10n/de.po')).toBe(broken);
  });

  test.each([
    { locale: 'en' },
    { locale: 'en-XA' },
    { locale: '../de' },
    { file: '../l10n/de.po' },
    { key: 'Not on the page' },
    { forms: ['a', 'b'] },
  ])('with %j', async (changes) => {
    const site = await previewed();
    expect((await (await site.open('/de/', 'Hello')).save(['Moin'], changes)).status).toBe(422);
    expect(site.tree('.')).toEqual(FILES);
  });
});

test('a check writes nothing, and a dropped placeholder is only a warning', async () => {
  const site = await previewed({ 'dist/year.html': page('<l10n:t year="1987">Since %year%</l10n:t>') });
  const since = await site.open('/de/year.html', 'Since %year%');
  const problems = [{ severity: 'warning', text: expect.stringContaining('%year%') }];
  expect(await since.check(['Seit jeher'])).toMatchObject({ problems });
  expect(site.read('l10n/de.po')).toBe(GERMAN);
  expect(await since.save(['Seit jeher'])).toMatchObject({ status: 200, problems });
  expect(site.read('l10n/de.po')).toContain('Seit jeher');
});
