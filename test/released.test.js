// Opens files that release 0.1.0 wrote. See released/README.md before changing an expectation here.
import fs from 'node:fs';
import path from 'node:path';
import L10n from 'html-l10n/runtime';
import { describe, expect, test } from 'vitest';
import { entriesOf } from './sources/extracting.js';
import { project, ROOT } from './support/project.js';

/** For each project, what each German page must show. Together these use every translation that is not fuzzy. */
const GERMAN = {
  marked: {
    'de/index.html': [
      '<title>Willkommen</title>',
      'content="Fahrräder zu vermieten"',
      '<h1>Café &amp; Fahrräder</h1>',
      'Jeden Tag lange geöffnet',
      'Kinder &lt; 12 fahren für 5\u00a0Euro',
      'Lesen Sie <a href="/de/ueber-uns/" class="more" title="Wer wir sind">unsere Geschichte</a>.',
      '<a href="#rent">Mieten</a> oder <a href="#buy">kaufen</a>',
      'Bitte kommen Sie <b>heute</b>',
      'Eins <br> zwei <img src="/bell.svg" alt="Eine Klingel"> drei',
      'Zuerst <code class="c"><span>bike unlock</span></code> eingeben',
      'Jetzt <b translate="no">Zorbo</b> testen',
      'Fällig 26',
      'Nur noch 12',
      'Rufen Sie 555-0100 an!',
      'Sagen Sie uns Hallo',
      'Zum Bezahlen Eingabe drücken',
      '<i class="icon"></i> Startseite</a>',
      'Benutzung<a href="#usage">¶</a>',
      'Seit 2026: Zorbo',
      '<p>Buchen</p>\n<p>Buch</p>',
      '<p>Ein Rad</p>\n<p>3 Räder</p>\n<p>5 Tage</p>',
      'So finden Sie uns',
      'Mehr fahren',
      '23.04.2026',
      'Zweimal\n  abschließen',
      'href="/bedingungen.txt"',
    ],
    'de/ueber-uns/index.html': ['Über uns', 'Unsere Geschichte', 'Wir begannen mit <em>einem</em> Tandem.'],
  },
  auto: {
    'de/index.html': [
      '<title>Fahrradpflege</title>',
      'content="Pflegen Sie Ihr Fahrrad"',
      'aria-label="Hauptmenü"',
      '<a href="/de/">Anfang</a> | <a href="/de/guide/">Anleitung</a>',
      '<h1>Reifen<a',
      'Lesen Sie zuerst <a href="/de/guide/">die <em>ganze</em> Anleitung</a>.',
      'Fahren Sie <b>nie</b> <b>ohne</b> Bremsen.',
      'Starten Sie <code>pump --bar 4</code> und drücken Sie <kbd>Esc</kbd>.',
      'Bitten Sie <span class="notranslate">Zorbo</span> um Hilfe.',
      'Vor der Liste<ul><li>Kette ölen<li>Licht prüfen</ul>Nach der Liste',
      '<th>Größe',
      '<input type="number" placeholder="Wie viele"> Minuten warten',
      '<option>Vorderrad</option>',
      'value="Senden"',
      'Wählen Sie dann unten Speichern.',
      'Willkommen zurück, {{ user.name }}',
    ],
    'de/guide/index.html': ['<title>Anleitung</title>', 'Drehen Sie das Fahrrad um.', 'Rasten Sie im Café.'],
  },
  'base-path': {
    'de/index.html': [
      '<title>Laden</title>',
      'Lesen Sie <a href="/shop/terms.txt">die Bedingungen</a>.',
      'href="/shop/bedingungen.txt"',
      'href="https://example.com/de/hilfe"',
    ],
  },
};
const SITES = Object.keys(GERMAN);

function copyOf(name) {
  const site = project();
  fs.cpSync(path.join(ROOT, 'test/released', name), site.dir, { recursive: true });
  return site;
}

function expectGerman(site, name, folder) {
  for (const [page, texts] of Object.entries(GERMAN[name]))
    for (const text of texts) expect(site.read(`${folder}/${page}`)).toContain(text);
}

/** The live entries of a catalog, without their comments and flags other than `fuzzy`. */
function translationsIn(text) {
  return entriesOf(text).map(({ msgctxt, msgid, msgid_plural, msgstr, comments }) => {
    return { msgctxt, msgid, msgid_plural, msgstr, isFuzzy: /\bfuzzy\b/.test(comments?.flag ?? '') };
  });
}

describe('catalogs', () => {
  test.each(SITES)('a build of %s shows every translation', (name) => {
    const site = copyOf(name);
    site.run('build --out fresh');
    expectGerman(site, name, 'fresh');
  });

  test.each([
    ['marked', 97],
    ['auto', 100],
    ['base-path', 100],
    ['scripts', 100],
  ])('check passes on %s, with %i percent translated', (name, percent) => {
    const { stdout } = copyOf(name).run(`check --min-coverage ${percent} --format json`);
    expect(JSON.parse(stdout).ok).toBe(true);
  });

  test.each([
    ['marked', 'l10n/de.po', 37],
    ['auto', 'l10n/de.po', 24],
    ['base-path', 'l10n/de.po', 4],
    ['scripts', 'l10n/pl.po', 5],
  ])('extract keeps every translation of %s live', (name, catalog, count) => {
    const site = copyOf(name);
    const before = translationsIn(site.read(catalog));
    expect(before).toHaveLength(count);
    site.run('extract');
    expect(translationsIn(site.read(catalog))).toEqual(expect.arrayContaining(before));
  });

  test('the fuzzy translation is shown only on request', () => {
    const site = copyOf('marked');
    site.run('build --out fresh');
    expect(site.read('fresh/de/index.html')).toContain('We repair all bicycles');
    site.run('build --out fresh --include-fuzzy');
    expect(site.read('fresh/de/index.html')).toContain('Wir reparieren Fahrräder');
  });

  test('the obsolete translation is kept, and revives when its text returns', () => {
    const site = copyOf('marked');
    site.run('extract');
    site.write({ 'site/index.html': '<p translate>Closed in winter</p>' }).run('extract');
    site.run('build --out fresh');
    expect(site.read('fresh/de/index.html')).toContain('Im Winter geschlossen');
  });
});

test('the runtime answers from the compiled table', () => {
  const l10n = new L10n(JSON.parse(copyOf('scripts').read('table.json')), 'pl');
  expect(l10n.t('Basket')).toBe('Koszyk');
  expect(l10n.t(' Pay <b>now</b> ')).toBe(' Zapłać <b>teraz</b> ');
  expect(l10n.x('verb', 'Book')).toBe('Zarezerwuj');
  const bikes = [1, 3, 12, 22].map((count) => l10n.n('One bike', '%s bikes', count));
  expect(bikes).toEqual(['Jeden rower', '%s rowery', '%s rowerów', '%s rowery']);
  expect(l10n.n('One day', '%s days', 5, 'rental')).toBe('%s dób');
  expect(l10n.tl('Basket', 'en')).toBe('Basket');
});

describe('the output folder', () => {
  test('a build into it is accepted', () => {
    const site = copyOf('marked');
    site.run('build');
    expectGerman(site, 'marked', 'public');
  });

  test('a build removes the files that have left the site, and keeps a file that it did not write', () => {
    const site = copyOf('marked').write({ 'public/de/notes.txt': 'Mine' });
    const stale = ['public/about/index.html', 'public/de/ueber-uns/index.html', 'public/terms.txt'];
    expect(stale.filter(site.exists)).toEqual(stale);
    site.remove('site/about');
    site.remove('site/terms.txt');
    site.run('build');
    expect(stale.filter(site.exists)).toEqual([]);
    expect(site.read('public/de/notes.txt')).toBe('Mine');
    expect(site.read('public/de/index.html')).toContain('Willkommen');
  });
});
