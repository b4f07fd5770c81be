import { describe, expect, test } from 'vitest';
import { align, build, check, extract } from 'html-l10n';
import { page, po } from '../support/fixtures.js';
import { project } from '../support/project.js';

const inLanguage = (lang, body, head) => page(body, head).replace('lang="en"', `lang="${lang}"`);
const german = (body, head) => inLanguage('de', body, head);

/** A project with the source in `site` and the translation in `old`. */
function sites(files) {
  const self = project(files);
  const shared = { config: false, input: self.at('site'), catalogs: self.at('l10n'), auto: true, locales: ['de'] };
  return {
    ...self,
    shared,
    align: (options) => align({ ...shared, translatedInput: self.at('old'), ...options }),
    /** The translations by id. A fuzzy one starts with `?`. */
    entries(locale = 'de') {
      const text = self.read(`l10n/${locale}.po`).replace(/"\r?\n"/g, '');
      const all = text.split(/\r?\n\r?\n/).map((entry) => {
        const [id, form] = ['msgid', 'msgstr'].map((word) => new RegExp(`^${word} (".*")`, 'm').exec(entry)?.[1]);
        return id && form ? [JSON.parse(id), (/^#,.*fuzzy/m.test(entry) ? '?' : '') + JSON.parse(form)] : [];
      });
      return Object.fromEntries(all.filter(([id]) => id));
    },
  };
}

async function aligned(source, translation, options) {
  const site = sites({ 'site/index.html': page(source), 'old/index.html': german(translation) });
  await site.align(options);
  return site.entries();
}

describe('the command', () => {
  const files = {
    'site/index.html': page('<h1>Tea</h1><p>See <a href="/a">the farm</a> and <a href="/b">the shop</a>.</p>'),
    'old/index.html': german('<h1>Tee</h1><p><a href="/b">Laden</a> und <a href="/a">Hof</a> ansehen.</p>'),
  };

  test('gives the yield, and the built page has the human text', () => {
    const site = project(files);
    const { stdout } = site.run('align site old --locales de --auto');
    expect(stdout).toMatch(/Sure +Fuzzy +Kept +Untranslated +Unmatched +Yield\nde +1 +2 +0 +0 +0 +0 +100%/);
    expect(stdout).toContain('Next: run "html-l10n build site --auto".');
    site.run('check site --auto');
    site.run('build site --auto');
    expect(site.read('site-l10n/de/index.html')).toContain(
      '<h1>Tee</h1><p><a href="/b">Laden</a> und <a href="/a">Hof</a> ansehen.</p>',
    );
  });

  test('changes nothing the second time', () => {
    const site = project(files);
    site.run('align site old --locales de --auto');
    const result = JSON.parse(site.run('align site old --auto --format json').stdout);
    expect(result).toMatchObject({ written: [], locales: [{ locale: 'de', sure: 0, kept: 2 }] });
  });

  test.each([
    ['align site old --auto', 2, /no-locales.*--locales de/],
    ['align site old --auto --locales de,fr', 2, /bad-option.*which of de, fr/],
    ['align site gone --auto --locales de', 1, /gone.*no-input.*no such folder/],
    ['align site site --auto --locales de', 1, /no-translated-pages.*de\/index\.html or index\.de\.html/],
    ['align site old --locales de', 1, /no-messages.*--auto/],
    ['align site old --auto --locales fr', 1, /old.index\.html.*other-language.*"de"/],
  ])('"%s" fails, names the remedy and writes nothing', (args, status, message) => {
    const site = project(files);
    expect(site.run(args, status).stderr).toMatch(message);
    expect(site.exists('l10n')).toBe(false);
  });
});

describe('pages', () => {
  test.each([
    ['site/a/faq.html', 'old/a/faq.html'],
    ['site/faq.html', 'old/faq.de.html'],
    ['site/faq.en.html', 'old/faq.de.html'],
    ['site/faq.html', 'old/faq.html.de'],
    ['site/faq.html', 'old/de/faq.html'],
    ['site/en/faq.html', 'old/de_DE/faq.html'],
    ['site/faq.html', 'old/FAQ.DE.HTM'],
  ])('%s pairs with %s', async (source, translation) => {
    const site = sites({ [source]: page('<p>Hello</p>'), [translation]: german('<p>Hallo</p>') });
    await site.align();
    expect(site.entries()).toEqual({ Hello: 'Hallo' });
  });

  test('one folder may hold the source and several languages', async () => {
    const site = sites({
      'site/index.html': page('<p>Hello</p>'),
      'site/index.de.html': german('<p>Hallo</p>'),
      'site/index.ja.html': inLanguage('ja', '<p>こんにちは</p>'),
    });
    const { diagnostics } = await site.align({ translatedInput: site.at('site'), locales: ['de', 'ja', 'fr'] });
    expect([site.entries(), site.entries('ja')]).toEqual([{ Hello: 'Hallo' }, { Hello: 'こんにちは' }]);
    expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'no-translated-pages' }]);
  });

  test('pages beside the folder of the locale are not taken for it', async () => {
    const site = sites({
      'site/a.html': '<p>Hello</p>',
      'site/b.html': '<p>Thanks</p>',
      'old/a.html': '<p>Salut</p>',
      'old/b.html': '<p>Merci</p>',
      'old/de/a.html': '<p>Hallo</p>',
    });
    expect((await site.align()).locales).toMatchObject([{ pages: 1, sure: 1, unmatched: 1 }]);
    expect(site.entries()).toEqual({ Hello: 'Hallo', Thanks: '' });
  });

  const greeting = german('\r\n<p>Schöne\r\n Grüße</p>');
  test.each([
    ['a byte order mark', Buffer.from(`\ufeff${greeting}`)],
    ['UTF-16', Buffer.from(`\ufeff${greeting}`, 'utf16le')],
    ['Latin-1', Buffer.from(greeting.replace('utf-8', 'iso-8859-1'), 'latin1')],
    ['no charset', Buffer.from(greeting.replace('<meta charset="utf-8">', ''), 'latin1')],
    ['its lang on a wrapper', '<html><body><div lang="de-DE"><P>Schöne Grüße</P></div></body></html>'],
  ])('a page with %s gives the same', async (_, bytes) => {
    const site = sites({ 'site/index.html': page('<p>Kind regards</p>'), 'old/index.html': bytes });
    await site.align();
    expect(site.entries()).toEqual({ 'Kind regards': 'Schöne Grüße' });
  });

  test('text whose charset was probably guessed wrong is fuzzy', async () => {
    const site = sites({ 'site/a.html': '<p>Thanks</p>', 'old/a.html': Buffer.from('<p>Dzi\xeaki</p>', 'latin1') });
    await site.align({ locales: ['pl'] });
    expect(site.entries('pl')).toEqual({ Thanks: '?Dziêki' });
  });
});

describe('sure pairs', () => {
  test.each([
    [
      'links by their target, whatever locale its path names',
      '<p><a href="/en/a.html">Buy</a> or <a href="b.en.html">rent</a></p>',
      '<p><a href="b.de.html">Mieten</a> oder <a href="/de/a.html">kaufen</a></p>',
      { '<a id="1">Buy</a> or <a id="2">rent</a>': '<a id="2">Mieten</a> oder <a id="1">kaufen</a>' },
    ],
    [
      'code by its text, and other elements by their class',
      '<p><i class="x">Run</i> <code>a</code> before <code>b</code> <i class="y">now</i></p>',
      '<p><i class="y">Jetzt</i> vor <code>b</code> <code>a</code> <i class="x">starten</i></p>',
      {
        '<i id="1">Run</i> <code id="1">a</code> before <code id="2">b</code> <i id="2">now</i>':
          '<i id="2">Jetzt</i> vor <code id="2">b</code> <code id="1">a</code> <i id="1">starten</i>',
      },
    ],
    [
      'added formatting, without its attributes',
      '<p>Less &lt; more</p>',
      '<p><b onclick="x()">Wenig</b> &lt; mehr</p>',
      { 'Less &lt; more': '<b>Wenig</b> &lt; mehr' },
    ],
    [
      "a link to another site's page in the translator's language",
      '<p>See <a href="https://en.example/Tea">tea</a>.</p>',
      '<p>Siehe <a href="https://de.example/Tee">Tee</a>.</p>',
      { 'See <a>tea</a>.': 'Siehe <a href="https://de.example/Tee">Tee</a>.' },
    ],
    [
      'attributes, and the links of a menu in another order',
      '<nav><a href="a">Buy</a> | <a href="b" title="Lease">Rent</a></nav><img src="c.png" alt="A cup">',
      '<nav><a href="b" title="Pacht">Mieten</a> | <a href="a">Kaufen</a></nav><img src="c.png" alt="Eine Tasse">',
      { Buy: 'Kaufen', Rent: 'Mieten', Lease: 'Pacht', 'A cup': 'Eine Tasse' },
    ],
    [
      'a date that the page formats',
      '<p>Posted <time datetime="2026-03-04">March 4, 2026</time></p>',
      '<p>Am <time datetime="2026-03-04">4. März 2026</time> erschienen</p>',
      { 'Posted <time/>': 'Am <time/> erschienen' },
    ],
    [
      'a heading without its number',
      '<h2>2.3 Brewing</h2><h2>2.4. Serving</h2>',
      '<h2>2.3 aufbrühen</h2><h2>2.5. Servieren</h2>',
      { Brewing: 'aufbrühen', Serving: 'Servieren' },
    ],
    [
      'sections in another order',
      '<h2 id="buy">Buy</h2><p>It is yours.</p><h2 id="rent">Rent</h2><p>It is ours.</p>',
      '<h2 id="rent">Mieten</h2><p>Es ist unseres.</p><h2 id="buy">Kaufen</h2><p>Es ist deins.</p>',
      { Buy: 'Kaufen', 'It is yours.': 'Es ist deins.', Rent: 'Mieten', 'It is ours.': 'Es ist unseres.' },
    ],
    [
      'sections whose anchors were counted out or translated',
      '<h2 id="id1">Buy</h2><h2 id="id2">Rent</h2><h2 id="sell">Sell</h2>',
      '<h2 id="id2">Kaufen</h2><h2 id="id1">Mieten</h2><h2 id="verkaufen">Verkaufen</h2>',
      { Buy: 'Kaufen', Rent: 'Mieten', Sell: 'Verkaufen' },
    ],
  ])('%s', async (_, source, translation, expected) => {
    expect(await aligned(source, translation)).toEqual(expected);
  });

  test('the head pairs by what each element is for', async () => {
    const site = sites({
      'site/index.html': page('', '<title>Tea</title><meta name="description" content="All about tea">'),
      'old/index.html': german(
        '',
        '<meta name="keywords" content="Tasse, Kanne"><meta name="description" content="Alles über Tee"><title>Tee</title>',
      ),
    });
    await site.align();
    expect(site.entries()).toEqual({ Tea: 'Tee', 'All about tea': 'Alles über Tee' });
  });

  test('a marked site takes only its messages from pages that have no marks', async () => {
    const source = '<h1><l10n:t>Tea</l10n:t></h1><p>Not marked</p><p><l10n:t name="Ann">Hi %name%!</l10n:t></p>';
    expect(await aligned(source, '<h1>Tee</h1><p>Ohne Marke</p><p>Hallo Ann!</p>', { auto: false })).toEqual({
      Tea: 'Tee',
      'Hi %name%!': 'Hallo %name%!',
    });
  });

  test('a long page of like paragraphs with no clues', async () => {
    const word = (number) => [...number.toString(5)].map((digit) => 'aeiou'[digit]).join('');
    const body = (start) => Array.from({ length: 5000 }, (_, index) => `<p>${start} ${word(index)}</p>`).join('');
    const entries = Object.entries(await aligned(body('Leaf'), body('Blatt')));
    expect(entries).toHaveLength(5000);
    expect(entries.filter(([id, text]) => text !== id.replace('Leaf', 'Blatt'))).toEqual([]);
  });
});

describe('doubtful pairs', () => {
  test.each([
    ['its numbers differ', 'We open at 9.', 'Wir öffnen um 10.'],
    ['its code differs', 'Run <code>npm ci</code> first.', 'Zuerst <code>npm install</code> starten.'],
    ['its links lead elsewhere', 'See <a href="a.html">this</a>.', 'Siehe <a href="b.html">dies</a>.'],
    [
      'its links lead elsewhere',
      '<a href="https://x.example/de/">Deutsch</a>',
      '<a href="https://x.example/">English</a>',
    ],
    ['<a> is missing', 'See <a href="a.html">this</a>.', 'Siehe dort.'],
    ['the source has no place for its <a>', 'See there.', 'Siehe <a href="javascript:x()">dort</a>.'],
    ['the source has no template expression', 'Hello there', 'Hallo {{ secret }}'],
    ['it is much longer or shorter', 'Yes', 'Dieser Abschnitt ist noch nicht übersetzt, bitte lesen Sie das Original.'],
    ["most of its words are the source's", 'We sell green and black tea', 'We sell green and white tea'],
    [
      'only their order tells its links apart',
      '<a href="https://en.example/Tea">Tea</a> or <a href="https://en.example/Milk">milk</a>',
      '<a href="https://de.example/Milch">Milch</a> oder <a href="https://de.example/Tee">Tee</a>',
    ],
  ])('a text is fuzzy if %s', async (reason, source, translation) => {
    const site = sites({ 'site/a.html': page(`<p>${source}</p>`), 'old/a.html': german(`<p>${translation}</p>`) });
    expect((await site.align()).locales).toMatchObject([{ sure: 0, fuzzy: 1 }]);
    expect(site.read('l10n/de.po')).toContain(`# Aligned from a.html, but ${reason}`);
    expect(site.read('l10n/de.po')).not.toContain('javascript');
  });

  test('a section that has gained a paragraph is fuzzy, and the next is sure', async () => {
    const entries = await aligned(
      '<h2 id="a">Buy</h2><p>New here.</p><p>Pay 5 coins.</p><h2 id="b">Rent</h2><p>Ask us.</p>',
      '<h2 id="a">Kaufen</h2><p>Zahle 5 Münzen.</p><h2 id="b">Mieten</h2><p>Frag uns.</p>',
    );
    expect(entries).toEqual({
      Buy: '?Kaufen',
      'New here.': '',
      'Pay 5 coins.': '?Zahle 5 Münzen.',
      Rent: 'Mieten',
      'Ask us.': 'Frag uns.',
    });
  });

  test('no section is sure where it is open which one is missing', async () => {
    const entries = await aligned(
      '<h1>Help</h1><h2>Buy</h2><p>Pay now.</p><h2>Rent</h2><p>Pay later.</p><h2>Sell</h2><p>We pay.</p>',
      '<h1>Hilfe</h1><h2>Kaufen</h2><p>Zahle jetzt.</p><h2>Verkaufen</h2><p>Wir zahlen.</p>',
    );
    expect(Object.values(entries).filter((text) => /^[^?]/.test(text))).toEqual(['Hilfe']);
  });

  test('a section with another anchor is not taken for the one in its place', async () => {
    const entries = await aligned(
      '<h2 id="buy">Buy</h2><h2 id="rent">Rent</h2>',
      '<h2 id="buy">Kaufen</h2><h2 id="sell">Verkaufen</h2>',
    );
    expect(entries).toEqual({ Buy: 'Kaufen', Rent: '?Verkaufen' });
  });

  test('a list that is sorted another way pairs by its links', async () => {
    const list = (...items) => `<ul>${items.map(([to, text]) => `<li><a href="${to}">${text}</a>`).join('')}</ul>`;
    const entries = await aligned(
      list(['a', 'Apple'], ['c', 'Cherry'], ['p', 'Pear']),
      list(['a', 'Apfel'], ['p', 'Birne'], ['c', 'Kirsche']),
    );
    expect(entries).toEqual({ Apple: '?Apfel', Cherry: '?Kirsche', Pear: '?Birne' });
  });

  test('on a site that is far behind, only pages with no sign of it are sure', async () => {
    const sections = (...bodies) => bodies.map((body, index) => `<h2 id="${'abcd'[index]}">X</h2>${body}`).join('');
    const [one, two] = ['<p>Alt</p>', '<p>Old</p><p>New</p>'];
    const site = sites({
      'site/a.html': sections(two, two, two, '<p>We buy tea.</p>'),
      'old/a.html': sections(one, one, one, '<p>Wir verkaufen Tee.</p>'),
      'site/b.html': '<p>Hello</p>',
      'old/b.html': '<p>Hallo</p>',
    });
    await site.align();
    expect(site.entries()).toMatchObject({ 'We buy tea.': '?Wir verkaufen Tee.', Hello: 'Hallo' });
  });

  test('text that nobody translated stays empty, but a name amid translated text is kept', async () => {
    const entries = await aligned(
      '<p>Good day</p><p>Good night</p><p>Sleep well</p><p>Darjeeling</p><p>You can read more in <a href="b">Chapter 2</a>.</p>',
      '<p>Guten Tag</p><p>Gute Nacht</p><p>Schlaf gut</p><p>Darjeeling</p><p>You can read more in <a href="b">Kapitel 2</a>.</p>',
    );
    expect(entries).toMatchObject({ Darjeeling: 'Darjeeling', 'You can read more in <a>Chapter 2</a>.': '' });
  });

  test('the commonest translation wins, a tie is fuzzy, and the others stay as comments', async () => {
    const paragraphs = (words) => words.replace(/\S+/g, '<p>$&</p>');
    const site = sites({
      'site/a.html': paragraphs('Next Next Next Open Open'),
      'old/a.html': paragraphs('Vor Weiter Weiter Öffnen Offen'),
    });
    await site.align();
    expect(site.entries()).toEqual({ Next: 'Weiter', Open: '?Öffnen' });
    expect(site.read('l10n/de.po')).toMatch(/# Also translated as: Vor\n[^]*# Also translated as: Offen\n/);
  });
});

describe('the catalog', () => {
  test('keeps its translations, fuzzy and raw ones too, its comments and the entries of other pages', async () => {
    const body = (...texts) => texts.map((text) => `<p translate>${text}</p>`).join('');
    const site = sites({
      'site/index.html': page(body('One', 'Two', 'Three', 'See <a href="/m">it</a>')),
      'old/index.html': german(body('Eins', 'Zwei', 'Drei', 'Siehe <a href="/m">dies</a>')),
      'l10n/de.po': po(
        'de',
        { One: 'Meins', Elsewhere: 'Anderswo', 'See <a href="/m">it</a>': 'Roh <a href="/m">da</a>' },
        '#, fuzzy\nmsgid "Two"\nmsgstr "Vielleicht"\n',
        '# Ask Ann\nmsgid "Three"\nmsgstr ""\n',
      ).replaceAll('\n', '\r\n'),
    });
    expect((await site.align({ auto: false })).locales).toMatchObject([{ sure: 1, kept: 3 }]);
    expect(site.entries()).toMatchObject({
      One: 'Meins',
      Two: '?Vielleicht',
      Three: 'Drei',
      Elsewhere: 'Anderswo',
      'See <a>it</a>': 'Roh <a>da</a>',
    });
    expect(site.read('l10n/de.po')).toContain('# Ask Ann\r\n');
  });

  test('is what extract would keep, and passes the check', async () => {
    const site = sites({
      'site/index.html': page('<h1>Tea</h1><p>We open at 9.</p>'),
      'old/index.html': german('<h1>Tee</h1><p>Wir öffnen um 10.</p>'),
    });
    await site.align();
    expect((await extract(site.shared)).written).toEqual([expect.stringMatching(/messages\.pot$/)]);
    expect((await check(site.shared)).ok).toBe(true);
    await build(site.shared);
    expect(site.read('site-l10n/de/index.html')).toMatch(/<h1>Tee<\/h1><p[^>]*>We open at 9\./);
  });

  test('is left alone if it cannot be read', async () => {
    const broken = 'msgid "Tea\nmsgstr "Tee"\n';
    const site = sites({ 'site/a.html': '<p>Tea</p>', 'old/a.html': '<p>Tee</p>', 'l10n/de.po': broken });
    await expect(site.align()).rejects.toMatchObject({ diagnostics: [{ code: 'bad-catalog' }] });
    expect(site.read('l10n/de.po')).toBe(broken);
  });
});
