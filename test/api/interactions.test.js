import { createLocalizer } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import { project } from '../support/project.js';

async function render(html, locale, ...entries) {
  const localizer = await createLocalizer({
    config: false,
    catalogs: { [locale]: po(locale, ...entries) },
    variables: { city: 'Ulm' },
  });
  const { html: output, diagnostics } = localizer.parse(html).render(locale);
  return [output, ...diagnostics.map(({ code }) => code)];
}

const plural = (count, one, many) =>
  `<l10n:n #num=${count}><l10n:singular>${one}</l10n:singular><l10n:plural>${many}</l10n:plural></l10n:n>`;

describe('a translation', () => {
  test('cannot begin a template expression for the next to finish', async () => {
    expect(await render('<l10n:t>A</l10n:t><l10n:t>B</l10n:t>', 'de', { A: '{', B: '{x()}}' })).toEqual([
      'A{x()}}',
      'invalid-translation',
    ]);
    expect(await render('<l10n:t>Said {name}</l10n:t>', 'de', { 'Said {name}': '{name} sagte' })).toEqual([
      '{name} sagte',
    ]);
  });

  test.each(['Привет %имя%', 'Hallo %Nutzer Name%'])('is invalid with a translated placeholder: %s', async (text) => {
    expect(await render('<l10n:t name=Al>Hi %name%</l10n:t>', 'de', { 'Hi %name%': text })).toEqual([
      'Hi Al',
      'invalid-translation',
    ]);
  });

  test("may give the form for 1 a marker that only the source's plural has", async () => {
    const forms = entry('One seat', ['%#num% Platz in %city%', 'x %city%'], { plural: '%#num% seats in %city%' });
    expect(await render(plural(1, 'One seat', '%#num% seats in <^city^>'), 'de', forms)).toEqual(['1 Platz in Ulm']);
  });

  test("may not drop the plural's link because the singular has none", async () => {
    const forms = entry('One seat', ['Ein Platz', '%#num% Plätze'], { plural: '%#num% <a>seats</a>' });
    expect(await render(plural(3, 'One seat', '%#num% <a href="#s">seats</a>'), 'de', forms)).toEqual([
      '3 <a href="#s">seats</a>',
      'invalid-translation',
    ]);
  });

  test('is found for a marker that a formatter wrapped', async () => {
    expect(await render('<^Read the\n  manual^>', 'de', { 'Read the manual': 'Lies nach' })).toEqual(['Lies nach']);
  });

  test('has every plural form checked, whichever page comes first', () => {
    const site = project({
      'dist/a.html': '<l10n:t>Seat</l10n:t>',
      'dist/b.html': plural(1, 'Seat', 'Seats'),
      'l10n/de.po': po('de', entry('Seat', ['Platz', '<div>Plätze</div>'], { plural: 'Seats' })),
    });
    expect(site.run('build dist --strict', 1).stderr).toContain('invalid-translation');
  });
});

describe('moving a raw id', () => {
  const extracted = (html, ...entries) => {
    const site = project({ 'dist/index.html': html, 'l10n/de.po': po('de', ...entries) });
    site.run('extract dist');
    return site.read('l10n/de.po');
  };

  test.each([
    ['Click <button>Save</button> now', 'Jetzt <button>Sichern</button> wählen', /^#~.*Sichern/m],
    ['A <img alt="Map"> here', 'Eine <img alt="Karte"> hier', /^#~.*Karte/m],
  ])('keeps what the new entry has no place for: %s', (source, text, kept) => {
    expect(extracted(`<p translate>${source}</p>`, { [source]: text })).toMatch(kept);
  });

  test('prefers a finished raw entry to a fuzzy one, whose text stays as a comment', () => {
    const source = 'See <a href="/m">map</a>';
    const catalog = extracted(
      `<p translate>${source}</p>`,
      entry('See <a>map</a>', 'Alt <a>x</a>', { flags: 'fuzzy' }),
      { [source]: 'Zur <a href="/m">Karte</a>' },
    );
    expect(catalog).toContain('msgid "See <a>map</a>"\nmsgstr "Zur <a>Karte</a>"');
    expect(catalog).toContain('# Earlier translation: Alt <a>x</a>');
    expect(catalog).not.toMatch(/fuzzy|#~/);
  });

  test('asks for a review if the plural was reworded', () => {
    const raw = entry('One <b class="x">seat</b>', ['Ein <b>Platz</b>', 'Viele <b>Plätze</b>'], {
      plural: 'Many <b>seats</b>',
    });
    expect(
      extracted('<p translate translate-n="2" translate-plural="Many <b>buses</b>">One <b class="x">seat</b></p>', raw),
    ).toContain('#, fuzzy');
  });
});

test.each(['root', 'prefixed', 'separate'])(
  'under %s, a page that is only in one locale is written once, in it',
  (layout) => {
    const site = project({ 'dist/index.html': page(''), 'dist/de/impressum.html': page('Wir') });
    site.run(`build dist --locales de,ar --layout ${layout}`);
    const tree = site.tree('dist-l10n');
    expect(Object.keys(tree).filter((file) => file.endsWith('/impressum.html'))).toEqual(['de/impressum.html']);
    expect(tree['de/impressum.html']).toContain('<html lang="de">');
  },
);

test('URLs in a style are found after an escaped quote and a huge data URL', async () => {
  const localizer = await createLocalizer({ config: false, catalogs: { de: '' }, files: ['index.html', 'a.png'] });
  const css = `i{src:url(data:font/woff;base64,${'A'.repeat(12e6)})}u{content:"\\"";background:url(a.png);quotes:"a"}`;
  expect(localizer.parse(`<style>${css}</style>`).render('de').html.slice(-50)).toContain('url(../a.png)');
});

test('the next step repeats the flags that decide which messages there are', () => {
  const site = project({ 'dist/index.html': page('<p>Tea</p><p v-t>Jam</p>') });
  const flags = '--auto --catalogs po --attribute v-t';
  expect(site.run(`extract dist --locales de ${flags}`).stdout).toContain(`"html-l10n build dist ${flags}"`);
  expect(site.run(`build dist ${flags} --layout prefixed`).stdout).toContain(`"html-l10n extract dist ${flags}"`);
  expect(site.read('dist-l10n/de/index.html')).toContain('<p>Jam</p>');
});
