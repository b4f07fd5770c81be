import { createLocalizer } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import { project } from '../support/project.js';
import { alternates, built, canonicals, ORIGIN, render } from '../support/site.js';

const catalogs = {
  de: po('de', { Tea: 'Tee', 'Hot tea': 'Heißer Tee', 'Say <i>tea</i>': 'Sag <i>Tee</i>', English: 'English' }),
  ar: po('ar', {
    Tea: 'شاي',
    'Hot tea': 'شاي ساخن',
    'Ring %tel%': 'اتصل %tel%',
    'Ring <b/>': 'اتصل <b/>',
    'Run <code>ls -l</code>': 'شغل <code>ls -l</code>',
  }),
  ca: po('ca'),
  es: po('es', { Tea: 'Té' }),
};
const html = async (source, locale, options) =>
  (await render(source, { catalogs, auto: true, locale, ...options })).html;
const body = async (markup, locale, options) =>
  /<body>(.*)<\/body>/s.exec(await html(page(markup), locale, options))[1];
const tagOf = (text, name) => new RegExp(`<${name}\\b[^>]*>`).exec(text)[0];

describe('text that falls back', () => {
  test.each([
    ['<p class="a">Closed!</p>', '<p lang="en" dir="ltr" class="a">Closed!</p>'],
    ['<p>\n <l10n:t>Closed!</l10n:t>\n</p>', '<p lang="en" dir="ltr">\n Closed!\n</p>'],
    ['<p translate><b>Closed!</b></p>', '<p><b lang="en" dir="ltr">Closed!</b></p>'],
    ['<ul><li>Closed!</ul>', '<ul><li><bdi lang="en" dir="ltr">Closed!</bdi></ul>'],
    ['<div>Closed!<p>Tea</p></div>', '<div><bdi lang="en" dir="ltr">Closed!</bdi><p>شاي</p></div>'],
    ['<select><option>Closed!</select>', '<select><option lang="en" dir="ltr">Closed!</select>'],
    ['<img alt="Closed!"><img alt="Tea">', '<img lang="en" dir="ltr" alt="Closed!"><img alt="شاي">'],
    ['<p lang="en">Closed!</p>', '<p dir="ltr" lang="en">Closed!</p>'],
    ['<p>No <b translate>Tea</b> here</p>', '<p lang="en" dir="ltr">No <b lang="ar" dir="rtl">شاي</b> here</p>'],
    ['<p translate translate-n="2" translate-plural="Cups">Cup</p>', '<p lang="en" dir="ltr">Cups</p>'],
    ['<p>Use <code>ls</code> now</p>', '<p lang="en" dir="ltr">Use <code>ls</code> now</p>'],
  ])('in Arabic, %s', async (source, expected) => {
    expect(await body(source, 'ar')).toBe(expected);
    expect(await body(source, 'en')).not.toMatch(/dir=|<bdi/);
  });

  test('a title is labelled too', async () => {
    expect(tagOf(await html(page('', '<title>Closed!</title>'), 'ar'), 'title')).toBe('<title lang="en" dir="ltr">');
  });

  test.each([
    ['de', {}, '<p>Tee</p><p>Closed!</p>'],
    ['de', { labelFallbacks: true }, '<p>Tee</p><p lang="en">Closed!</p>'],
    ['de-AT', { labelFallbacks: true, locales: ['de-AT'] }, '<p>Tee</p><p lang="en">Closed!</p>'],
    ['en-GB', { labelFallbacks: true, locales: ['en-GB'] }, '<p>Tea</p><p>Closed!</p>'],
    ['ca', { labelFallbacks: true, fallbacks: { ca: ['es'] } }, '<p lang="es">Té</p><p lang="en">Closed!</p>'],
  ])('in %s with %j', async (locale, options, expected) => {
    expect(await body('<p>Tea</p><p>Closed!</p>', locale, options)).toBe(expected);
  });

  test('a fragment gets no labels', async () => {
    expect(await html('<p>Closed!</p><pre>a</pre>', 'ar', { labelFallbacks: true })).toBe('<p>Closed!</p><pre>a</pre>');
  });
});

describe('in a right-to-left page', () => {
  test.each([
    ['<p><l10n:t tel="+1 555">Ring %tel%</l10n:t></p>', '<p>اتصل <bdi>+1 555</bdi></p>'],
    ['<p><l10n:t tel="555">Ring %tel%</l10n:t></p>', '<p>اتصل 555</p>'],
    [`<a title="<l10n:t tel='+1 5'>Ring %tel%</l10n:t>"></a>`, '<a title="اتصل \u2068+1 5\u2069"></a>'],
    [`<a data-x="<l10n:t tel='+1 5'>Ring %tel%</l10n:t>"></a>`, '<a data-x="اتصل +1 5"></a>'],
    ['<p>Ring <b translate="no">+1 5</b></p>', '<p>اتصل <b dir="auto" translate="no">+1 5</b></p>'],
    ['<p>Run <code>ls -l</code></p>', '<p>شغل <code dir="ltr">ls -l</code></p>'],
    ['<pre><code>f();</code></pre>', '<pre dir="ltr"><code>f();</code></pre>'],
    ['<pre dir="rtl">a</pre><script>f()</script>', '<pre dir="rtl">a</pre><script>f()</script>'],
  ])('%s', async (source, expected) => {
    expect(await body(source, 'ar')).toBe(expected);
  });
});

describe("the author's lang and dir", () => {
  test.each([
    ['ar', '<main lang="en" dir="ltr"><p>Hot tea</p></main>', '<main lang="ar" dir="rtl"><p>شاي ساخن</p></main>'],
    ['de', '<p lang="en-GB" xml:lang="en-GB">Tea</p>', '<p lang="de" xml:lang="de">Tee</p>'],
    [
      'de',
      '<div lang="en"><div dir="ltr"><p>Tea</p></div></div>',
      '<div lang="de"><div dir="ltr"><p>Tee</p></div></div>',
    ],
    ['de', '<p>Say <i lang="en">tea</i></p>', '<p>Sag <i lang="de">Tee</i></p>'],
    [
      'de',
      '<div lang="en"><p>Tea</p><p>Closed all day</p></div>',
      '<div lang="en"><p lang="de">Tee</p><p>Closed all day</p></div>',
    ],
    [
      'de',
      '<div lang="en"><p>Tea</p><pre>a lot of code</pre></div>',
      '<div lang="de"><p>Tee</p><pre>a lot of code</pre></div>',
    ],
    ['de', '<a lang="en">English</a><p lang="fr">Tea</p>', '<a lang="en">English</a><p lang="fr">Tea</p>'],
    ['de', '<div lang="en" translate="no">Tea</div>', '<div lang="en" translate="no">Tea</div>'],
    ['ar', '<p dir="auto">Tea</p>', '<p dir="auto">شاي</p>'],
  ])('in %s, %s', async (locale, source, expected) => {
    expect(await body(source, locale)).toBe(expected);
  });

  test('on <body> they follow its text', async () => {
    const source = '<!doctype html><body lang="en" dir="ltr"><p>Tea</p>';
    expect(tagOf(await html(source, 'ar'), 'body')).toBe('<body lang="ar" dir="rtl">');
  });

  const HEBREW =
    '<!doctype html><html lang="he" dir="rtl"><meta charset="utf-8"><a translate>Tea</a><p>תה חם מאוד בבוקר</p>';

  test.each([false, true])(
    'a page in another language keeps them, and is not offered as German (auto: %s)',
    async (auto) => {
      const { read } = await built({ 'guest.html': HEBREW }, { catalogs, locales: ['de'], auto, baseUrl: ORIGIN });
      for (const file of ['guest.html', 'de/guest.html'])
        expect(tagOf(read(`out/${file}`), 'html')).toBe('<html lang="he" dir="rtl">');
      expect(read('out/de/guest.html')).toContain('<a lang="de" dir="ltr">Tee</a>');
      expect(canonicals(read('out/de/guest.html'))).toEqual([`${ORIGIN}/guest.html`]);
      expect(alternates(read('out/guest.html')).de).toBeUndefined();
    },
  );

  test('unless it is translated', async () => {
    const translated = { de: po('de', { 'תה חם מאוד בבוקר': 'Heißer Tee' }) };
    expect(tagOf(await html(HEBREW, 'de', { catalogs: translated }), 'html')).toBe('<html lang="de" dir="ltr">');
  });

  test("a template's stray lang does not hide a marked page", async () => {
    const options = { auto: false, sourceLocale: 'fr', labelFallbacks: true };
    expect(await html(page('<p translate>Thé</p>'), 'de', options)).toMatch(/<html lang="de">.*<p lang="fr">/);
    expect(tagOf(await html(page('<p translate>Thé</p>'), 'fr', options), 'html')).toBe('<html lang="fr">');
  });

  test.each([
    '<html lang="en" translate="no"><body>',
    '<html lang="en"><title>Tea</title><body class="notranslate">',
    '<html translate="no">',
  ])('a page that is switched off by %s stays English', async (start) => {
    const output = await html(`<!doctype html>${start}<p>Hot tea all day</p>`, 'ar');
    expect(tagOf(output, 'html')).toMatch(/^(?!.*dir=).*lang="en"/);
  });

  test.each(['build dist --auto --locales de', 'extract dist --auto --locales de'])(
    '%s says when all pages are off',
    (command) => {
      const off = '<!doctype html><html translate="no"><p>Tea</p>';
      const { run, write } = project({ 'dist/a.html': off, 'dist/b.html': off });
      expect(run(command).stderr).toMatch(/a\.html: warning switched-off/);
      write({ 'dist/b.html': `${off}<main translate>Hot tea</main>` });
      expect(run(command).stderr).toBe('');
    },
  );
});

test.each([
  ['http-equiv="Content-Language" content="en"', 'de'],
  ['name="docsearch:language" content="en"', 'de'],
  ['name="DC.Language" content="en-US"', 'de'],
  ['name="language" content="English"', 'German'],
  ['name="docusaurus_locale" content="en_US"', 'de_DE'],
  ['itemprop="inLanguage" content="en"', 'de'],
  ['property="og:locale:alternate" content="de_DE"', 'en_US'],
  ['name="code:language" content="python"', 'python'],
])('<meta %s> has %s on a German page', async (attributes, content) => {
  const source = page('', `<meta ${attributes}>`);
  expect(tagOf((await html(source, 'de')).replace('<meta charset="utf-8">', ''), 'meta')).toContain(
    `content="${content}"`,
  );
  expect(await html(source, 'en')).toContain(attributes);
});

test.each([
  ['fr', 'nplurals=2; plural=(n > 1);', { 0.5: 0, 1.5: 0, 2.5: 1 }],
  ['de', 'nplurals=2; plural=(n != 1);', { 0.5: 1, 1.5: 1 }],
  ['da', 'nplurals=2; plural=(n != 1);', { 0.5: 0, 2.5: 1 }],
  [
    'ru',
    'nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2);',
    { 1.5: 1, 5.5: 1 },
  ],
  ['cs', 'nplurals=4; plural=(n==1) ? 0 : (n>=2 && n<=4) ? 1 : 3;', { 1.5: 2, 5: 3 }],
  [
    'ar',
    'nplurals=6; plural=(n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5);',
    { 3.5: 5 },
  ],
])('a fractional count takes the form that %s uses', async (locale, rule, forms) => {
  const texts = Array.from({ length: Number(rule[9]) }, (_, form) => `form ${form}`);
  const catalog = po(locale, entry('hour', texts, { plural: 'hours' })).replace(/nplurals.*;/, rule);
  const localizer = await createLocalizer({ config: false, catalogs: { [locale]: catalog } });
  for (const [count, form] of Object.entries(forms)) {
    const { html } = localizer
      .parse(`<p translate translate-n="${count}" translate-plural="hours">hour</p>`)
      .render(locale);
    expect(html, count).toBe(`<p>form ${form}</p>`);
  }
});
