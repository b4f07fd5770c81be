import { createLocalizer } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { built, elements, FILES, hrefs, ORIGIN, render } from '../support/site.js';

const catalogs = {
  de: po('de', { Tea: 'Tee', Quote: 'Er sagt "&lt;/script>" & geht', 'See <a>tea</a>.': 'Siehe <a>Tee</a>.' }),
};
const german = async (markup, options) =>
  (await render(markup, { catalogs, baseUrl: ORIGIN, auto: true, ...options })).html;
const idsOf = async (markup, options) =>
  (await createLocalizer({ config: false, catalogs, files: FILES, auto: true, ...options }))
    .parse(markup)
    .messages.map(({ id }) => id);
const script = (type, data) => `<script type="${type}">${JSON.stringify(data)}</script>`;
const dataOf = async (type, data, options) =>
  JSON.parse(elements(await german(page(script(type, data)), options), 'script')[0].text);

describe('JSON-LD', () => {
  const LD = 'application/ld+json';

  test.each([
    [
      { '@id': `${ORIGIN}/about/#page`, url: ORIGIN },
      { '@id': `${ORIGIN}/de/about/#page`, url: `${ORIGIN}/de/` },
    ],
    [{ '@graph': [{ inLanguage: 'en-US', item: '/blog/' }] }, { '@graph': [{ inLanguage: 'de', item: '/de/blog/' }] }],
    [{ image: ['photo.png', '/img/logo.png'] }, { image: ['../../blog/photo.png', '/img/logo.de.png'] }],
    [{ inLanguage: { name: 'English', alternateName: 'en' } }, { inLanguage: { name: 'German', alternateName: 'de' } }],
    [
      { '@context': { '@language': 'en' }, name: 'Tea' },
      { '@context': { '@language': 'de' }, name: 'Tee' },
    ],
    [
      { headline: 'Quote', keywords: ['Tea'], sku: 'Tea' },
      { headline: 'Er sagt "</script>" & geht', keywords: ['Tee'], sku: 'Tea' },
    ],
    [{ text: '<p>See <a href="/about/">tea</a>.</p>' }, { text: '<p>Siehe <a href="/de/about/">Tee</a>.</p>' }],
  ])('%j follows the page', async (data, expected) => {
    expect(await dataOf(LD, data)).toEqual(expected);
    expect(await dataOf(LD, data, { locale: 'en' })).toEqual(data);
  });

  test.each([
    { '@context': 'https://schema.org', url: 'https://other.example/about/', sameAs: [`${ORIGIN}/about/`] },
    { author: { name: 'Tea' }, about: { '@type': ['Thing', 'Organization'], name: 'Tea' } },
    { '@graph': ['Dentist', 'CollegeOrUniversity', 'BarOrPub'].map((type) => ({ '@type': type, name: 'Tea' })) },
    { location: { name: 'Tea' }, worksFor: { name: 'Tea' } },
    { '@type': 'SoftwareSourceCode', text: 'Tea' },
    { '@type': 'Book', inLanguage: 'en' },
    { inLanguage: ['en', 'fr'] },
    { citation: { inLanguage: 'fr', name: 'Tea', url: `${ORIGIN}/about/` } },
    { translationOfWork: { '@id': `${ORIGIN}/about/`, inLanguage: 'en' } },
  ])('%j stays', async (data) => {
    expect(await dataOf(LD, data)).toEqual(data);
  });

  test('its prose needs auto mode or a mark around it, and its other bytes stay', async () => {
    const markup = `<script type="${LD}">{ "name" : "Tea", "n": 1.0, "url": "https:\\/\\/other.example\\/" }</script>`;
    expect(await german(markup, { auto: false })).toBe(markup);
    expect(await german(`<div translate>${markup}</div>`, { auto: false })).toBe(
      `<div>${markup.replace('Tea', 'Tee')}</div>`,
    );
  });
});

test.each(['sameAs', 'translationOfWork', 'workTranslation'])(
  'the address in microdata under %s stays',
  async (name) => {
    const markup = `<link itemprop="${name}" href="/about/"><meta itemprop="${name}" content="${ORIGIN}/about/">`;
    expect(await german(markup)).toBe(markup);
  },
);

test('microdata follows the page', async () => {
  const item = (name, url) =>
    `<div itemscope itemid="${url}#a"><meta itemprop="name" content="${name}"><meta itemprop="url" content="${url}"><p itemscope itemtype="https://schema.org/Person"><meta itemprop="name" content="Tea"></p></div>`;
  expect(await german(item('Tea', `${ORIGIN}/about/`))).toBe(item('Tee', `${ORIGIN}/de/about/`));
});

test.each([
  ['<table><tr><th abbr="Cost"><td abbr="No"></table>', ['Cost']],
  ['<a download="Price list"></a><a download="prices.pdf"></a><area download="Map">', ['Price list', 'Map']],
  [
    '<meta name="keywords" content="tea, cups"><meta name="application-name" content="Timer"><meta name="author" content="Jo">',
    ['tea, cups', 'Timer'],
  ],
  ['<iframe srcdoc="<p title=&quot;Tip&quot;>A &amp;amp; B</p>"></iframe>', ['Tip', 'A & B']],
  ['<iframe translate="no" srcdoc="<p>No</p><p translate>Yes</p>"></iframe>', ['Yes']],
])('%s has messages', async (markup, ids) => {
  expect(await idsOf(markup)).toEqual(ids);
});

test.each([
  [
    `srcdoc="<p class=&#34;a&#34;>Quote</p><img src='photo.png'>"`,
    `<p class="a">Er sagt "&lt;/script&gt;" &amp; geht</p><img src='../../blog/photo.png'>`,
  ],
  [`srcdoc='<a href="/about/">Tea</a>'`, '<a href="/de/about/">Tee</a>'],
  ['srcdoc=&lt;p&gt;Tea', '<p>Tee'],
  [
    `srcdoc="<base href='https://other.example/'><img src='photo.png'>"`,
    `<base href='https://other.example/'><img src='photo.png'>`,
  ],
])('the document in %s', async (attribute, expected) => {
  expect(elements(await german(`<iframe ${attribute}></iframe>`), 'iframe')[0].srcdoc).toBe(expected);
});

test('the escapes of a srcdoc keep their spelling', async () => {
  const frame = (text) => `<iframe srcdoc="&#60;p class=&#x22;a&#x22;>${text}</p>&nbsp;"></iframe>`;
  expect(await german(frame('Tea'))).toBe(frame('Tee'));
});

test('an import map still resolves, and keeps its bare names', async () => {
  const map = (up) => ({
    imports: { a: `${up}a.js`, 'lib/': up, [`${up}old.js`]: '/new.js', cdn: 'https://other.example/a.js' },
    scopes: { [`${up}vendor/`]: { a: `${up}b.js` } },
    integrity: { [`${up}a.js`]: '/abc' },
  });
  expect(await dataOf('importmap', map('./'))).toEqual(map('../../blog/'));
});

test.each([
  ['<a ping="a.cgi /b"></a>', '<a ping="../../blog/a.cgi /b"></a>'],
  [
    '<svg><path fill="url(photo.png#a)" stroke="url(#b)"/></svg>',
    '<svg><path fill="url(../../blog/photo.png#a)" stroke="url(#b)"/></svg>',
  ],
  [
    script('speculationrules', { prefetch: [{ urls: ['/about/'] }] }),
    script('speculationrules', { prefetch: [{ urls: ['/de/about/'] }] }),
  ],
  [`<input type="hidden" value="${ORIGIN}/about/?ok">`, `<input type="hidden" value="${ORIGIN}/de/about/?ok">`],
  ['<input type="HIDDEN" value="/about">', '<input type="HIDDEN" value="/de/about">'],
  ['<input type="hidden" value="post"><input type="hidden" value="/guide.pdf"><input value="/about/">'],
  ['<a href="/img/logo.png" hreflang="en"></a><track src="/img/logo.png" srclang="en">'],
])('the addresses in %s', async (markup, expected = markup) => {
  expect(await german(markup)).toBe(expected);
});

describe('a page that redirects', () => {
  test.each([
    ['Jekyll', (url) => `<script>location="${url}"</script><meta http-equiv="refresh" content="0; url=${url}">`],
    [
      'MkDocs',
      (url) =>
        `<script>var a=location.hash.substr(1);location.href="${url}"+(a?"#"+a:"")</script><meta http-equiv="refresh" content="0; url=${url}">`,
    ],
    [
      'rustdoc',
      (url) =>
        `<meta http-equiv="refresh" content="0;URL=${url}"><script>location.replace("${url}" + location.search + location.hash);</script>`,
    ],
    [
      'Sphinx',
      (url) =>
        `<noscript><meta http-equiv="refresh" content="0; url=${url}"></noscript><script>var target = '${url}';\nlocation.replace(target)</script>`,
    ],
    ['Gatsby', (url) => `<script>window.location.href="${url}"</script>`],
  ])('as %s writes it leads to the German page', async (_, redirect) => {
    expect(await german(redirect(`${ORIGIN}/about/`))).toBe(redirect(`${ORIGIN}/de/about/`));
  });

  test('to a language of its choice stays', async () => {
    const markup = '<script>location.href = "/" + navigator.language</script>';
    expect(await german(markup)).toBe(markup);
  });

  test('by a rule of the host is reached through the rule of its locale', async () => {
    const links = ['/store/', '/old/tea/', '/away', '/api/a', '/gone/'].map((url) => `<a href="${url}"></a>`).join('');
    const _redirects =
      '/store/ /shop/\n/old/* /shop/:splat 301\n/away https://other.example/ 302\n/api/* /shop/ 200\n/* /404.html 404\n';
    const files = {
      'index.html': page(links),
      'shop/index.html': page(''),
      'shop/tea/index.html': page(''),
      '404.html': page(''),
      _redirects,
    };
    const { read } = await built(files, { catalogs });
    expect(hrefs(read('out/de/index.html'))).toEqual(['/de/store/', '/de/old/tea/', '/away', '/api/a', '/gone/']);
    expect(read('out/_redirects')).toContain('/de/store/ /de/shop/\n');
  });
});

test.each([
  ['"Price list.pdf"', 'Preise.pdf', 'Preise.pdf'],
  ['"Price list.pdf"', 'Preise', 'Preise.pdf'],
  ['"Price list.pdf"', 'Preise.exe', 'Preise.exe.pdf'],
  ['Prices', 'Preise.bat.', 'Preise bat.'],
  ['Prices', 'Preise Nr. 1.5', 'Preise Nr. 1.5'],
])('download=%s keeps its file type when it is translated as %s', async (value, translation, expected) => {
  const de = po('de', { [value.replaceAll('"', '')]: translation });
  expect(elements(await german(`<a download=${value}></a>`, { catalogs: { de } }), 'a')[0].download).toBe(expected);
});
