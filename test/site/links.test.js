import fc from 'fast-check';
import { createLocalizer } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { page } from '../support/fixtures.js';
import { CATALOGS, elements, FILES, hrefs, ORIGIN, render, resolve } from '../support/site.js';

const link = (href) => page(`<a href="${href}">x</a>`);
const follow = async (href, options) => hrefs((await render(link(href), options)).html)[0];

describe('a link to a page stays in the locale', () => {
  test.each([
    ['/', '/de/'],
    ['/index.html', '/de/index.html'],
    ['/about/', '/de/about/'],
    ['/about', '/de/about'],
    ['/about/index.html', '/de/about/index.html'],
    ['/blog/post', '/de/blog/post'],
    ['/about/?a=1&amp;b=2#top', '/de/about/?a=1&b=2#top'],
    ['/?next=/about/', '/de/?next=/about/'],
    ['/caf%C3%A9/', '/de/caf%C3%A9/'],
    ['/caf%c3%a9/', '/de/caf%c3%a9/'],
    ['/café/', '/de/caf%C3%A9/'],
    ['/my%20page.html', '/de/my%20page.html'],
    ['&#47;about&#x2F;', '/de/about/'],
    ['/caf&eacute;/', '/de/caf%C3%A9/'],
    ['/about/&#35;top', '/de/about/#top'],
    ['/about/&#x3F;a&#61;1', '/de/about/?a=1'],
    ['/ab\nout/', '/de/about/'],
    ['%2e%2e/about/', '/de/about/'],
    [' /about/\n', '/de/about/'],
    ['/blog/../about/', '/de/about/'],
    ['/../about/', '/de/about/'],
    ['\\about\\', '/de/about/'],
    ['../about/', '/de/about/'],
    ['../../about/', '/de/about/'],
    ['..', '/de/'],
    ['.', '/de/blog/'],
    [`${ORIGIN}/about/`, '/de/about/'],
    [ORIGIN, '/de/'],
    [`${ORIGIN}?a#b`, '/de/?a#b'],
    ['HTTPS://EXAMPLE.ORG:443/about/', '/de/about/'],
    ['//example.org/about/', '/de/about/'],
  ])('%j', async (href, target) => {
    expect(resolve(await follow(href, { baseUrl: ORIGIN }), '/de/blog/post.html')).toBe(target);
  });

  test.each([
    '<map><area href="URL"></map>',
    '<form action="URL"></form>',
    '<button formaction="URL">x</button>',
    '<iframe src="URL"></iframe>',
    '<meta http-equiv="refresh" content="0; url=URL">',
    `<meta http-equiv="Refresh" content="5;URL='URL'">`,
    '<meta http-equiv="refresh" content="0, URL">',
    '<link rel="next" href="URL">',
    '<svg><a href="URL"></a></svg>',
    '<svg><a xlink:href="URL"></a></svg>',
    '<noscript><a href="URL">x</a></noscript>',
    '<template><a href="URL">x</a></template>',
    "<A HREF='URL'>x</A>",
    '<a href=URL>x</a>',
    '<p translate="no"><a href="URL">x</a></p>',
  ])('in %s', async (markup) => {
    const withUrl = (url) => markup.replace(/URL(?!=)/, url);
    expect((await render(page(withUrl('/blog/post.html')))).html).toContain(withUrl('/de/blog/post.html'));
  });

  test.each([
    ['translated', 'msgid "See <a>us</a> <img/> now"\nmsgstr "<img/> Zu <a>uns</a>"\n'],
    ['untranslated', ''],
  ])('in a sentence that is %s', async (_, de) => {
    const source = '<p translate>See <a href="/about/">us</a> <img src="photo.png"> now</p>';
    const { html } = await render(page(source), { catalogs: { de } });
    expect(hrefs(html)).toEqual(['/de/about/']);
    expect(resolve(elements(html, 'img')[0].src, '/de/blog/')).toBe('/blog/photo.png');
  });

  test.each([
    [`${ORIGIN}/wiki/`, '/wiki/about/', '/wiki/de/about/'],
    [`${ORIGIN}/wiki`, `${ORIGIN}/wiki/about/`, `${ORIGIN}/wiki/de/about/`],
    ['/wiki/', '/wiki/', '/wiki/de/'],
    ['/wiki/', '/about/', '/about/'],
    ['/wiki/', '/wikipedia/about/', '/wikipedia/about/'],
    ['/my wiki/', '/my%20wiki/about/', '/my%20wiki/de/about/'],
  ])('under %s, %s is %s', async (baseUrl, href, target) => {
    expect(await follow(href, { baseUrl })).toBe(target);
  });

  test('the sub-path itself, with no slash', async () => {
    expect(await follow('/wiki', { baseUrl: '/wiki/' })).toMatch(/^\/wiki\/de\/?$/);
  });

  test.each(['/', '/blog/', '../', '/img/', `${ORIGIN}/`, '/about/index.html'])(
    'under <base href="%s">',
    async (base) => {
      const up = resolve(base, '/blog/post.html').split('/').length > 2 ? '../' : '';
      const body = `<a href="${up}about/">x</a><img src="${up}img/a.png">`;
      const { html } = await render(page(body, `<base href="${base}">`), { baseUrl: ORIGIN });
      const from = resolve(elements(html, 'base')[0].href, '/de/blog/post.html');
      expect(resolve(hrefs(html)[0], from)).toBe('/de/about/');
      expect(resolve(elements(html, 'img')[0].src, from)).toBe('/img/a.png');
    },
  );

  test('references within the page stay so under a <base>', async () => {
    const body = '<svg><use href="#i"/><path style="fill: url(#g)"/></svg><img usemap="#m" src="">';
    expect((await render(page(body, '<base href="/">'))).html).toContain(body);
  });

  test('a fragment link under a <base> that names the page', async () => {
    const { html } = await render(page('<a href="#top">x</a>', '<base href="/blog/post.html">'));
    const from = resolve(elements(html, 'base')[0].href, '/de/blog/post.html');
    expect(resolve(hrefs(html)[0], from)).toBe('/de/blog/post.html#top');
  });
});

describe('other links keep their target', () => {
  test.each([
    '',
    '#top',
    '?page=2',
    '/guide.pdf',
    '/api/login',
    '/de/about/',
    'mailto:a@example.org',
    'tel:+1555',
    'javascript:void(0)',
    'https://other.example/about/',
    '//other.example/about/',
    'https://example.org.other.example/about/',
    'https://example.org:8443/about/',
    'http://[broken',
    '/%E0%A4%A',
    '{{ url }}',
  ])('%j', async (href) => {
    expect(await follow(href, { baseUrl: ORIGIN })).toBe(href);
  });

  test('an absolute link, with no base URL to judge it by', async () => {
    expect(await follow(`${ORIGIN}/about/`)).toBe(`${ORIGIN}/about/`);
  });

  test.each(['/about/', '../about/'])('%s with hreflang', async (href) => {
    const { html } = await render(page(`<a href="${href}" hreflang="en">x</a>`));
    expect(resolve(hrefs(html)[0], '/de/blog/post.html')).toBe('/about/');
  });

  test('a relative link under a <base> on another site', async () => {
    const { html } = await render(
      page('<a href="/about/">x</a><img src="a.png">', '<base href="https://other.example/">'),
    );
    expect(html).toContain('<base href="https://other.example/">');
    expect(html).toContain('<a href="/about/">x</a><img src="a.png">');
  });

  test('a relative link out of the sub-path', async () => {
    expect(resolve(await follow('../../shop/', { baseUrl: '/wiki/' }), '/wiki/de/blog/post.html')).toBe('/shop/');
  });
});

describe('a relative asset URL resolves from the deeper folder', () => {
  test.each([
    '<img src="@">',
    '<script src="@"></script>',
    '<link rel="stylesheet" href="@?v=1">',
    '<a href="@" download>x</a>',
    '<img srcset="@">',
    '<img srcset="@ 1x,@ 2x">',
    '<img srcset="@, @ 2x">',
    '<img srcset="data:image/png;base64,AAAA 1x, @ 2x">',
    '<picture><source srcset="\n @ 480w,\n @ 800w"></picture>',
    '<link rel="preload" as="image" imagesrcset="@ 2x">',
    '<video poster="@"><source src="@"><track src="@"></video>',
    '<audio src="@"></audio><embed src="@"><input type="image" src="@">',
    '<object data="@"></object>',
    '<svg><use href="@#i"/><use xlink:href="@#i"/><image href="@"/><use href="#local"/></svg>',
    '<noscript><img src="@"></noscript>',
    '<p style="background: url(@)">x</p>',
    `<p style="background: URL( '@' )">x</p>`,
    '<p style="background: url(&quot;@&quot;)">x</p>',
    '<style>a { background: url("@"), url(@); fill: url(#g) }</style>',
    `<style>@import "@"; @import url(@) print; @import'@';</style>`,
    '<style>a { background: image-set("@" 1x, url(@) 2x) }</style>',
    '<style>/* url(photo.png) */ a { content: "url(photo.png)"; background: url(@) }</style>',
    '<svg><style>a { fill: url(@#g) }</style></svg>',
  ])('in %j', async (markup) => {
    const withUrl = (url) => markup.replace(/@(?!import)/g, url);
    expect((await render(page(withUrl('../img/a.png')))).html).toContain(withUrl('../../img/a.png'));
  });

  test.each([
    'a%2Fb.png',
    'a%3Fb%23.png',
    '100%.png',
    '100%25.png',
    'caf%E9.png',
    'a//b.png',
    './a:b.png',
    'a+b@2x;v=1.png',
    'a&amp;b.png',
    '$a.png',
    '[id].png',
    'a/.',
    '../../../a.png',
  ])('spelt %s', async (url) => {
    const source = page(`<img src="${url}">`);
    const target = (html, from) => resolve(elements(html, 'img')[0].src, from).replace(/%(?![\dA-F]{2})/g, '%25');
    expect(target((await render(source)).html, '/de/blog/')).toBe(target(source, '/blog/'));
  });

  test.each(['url(a\\(1\\).png)', 'url("a(1).png")', 'url(a\\28 1\\29 .png)'])('spelt %s in a style', async (value) => {
    const files = ['index.html', 'a(1).png'];
    const { html } = await render(page(`<style>a{background:${value}}</style>`), { files, path: 'index.html' });
    const url = /url\("?(.*?)"?\)\}/.exec(html)[1].replace(/\\(\d\d) |\\(.)/g, (_, hex, plain) => plain ?? `%${hex}`);
    expect(decodeURIComponent(resolve(url, '/de/'))).toBe('/a(1).png');
  });

  test('with a comma in a srcset URL', async () => {
    expect((await render(page('<img srcset="../img/a,b.png 2x">'))).html).toContain('"../../img/a,b.png 2x"');
  });

  test('from a folder whose name needs escaping', async () => {
    const files = ["a (b's) #1/index.html", "a (b's) #1/x.png"];
    const { html } = await render(page('<p style="background:url(x.png)"></p>'), { files, path: files[0] });
    const [, url] = /^background:url\(([^\s'"()]+)\)$/.exec(elements(html, 'p')[0].style);
    expect(decodeURIComponent(new URL(url, `${ORIGIN}/de/folder/`).pathname)).toBe(`/${files[1]}`);
  });
});

describe('whatever the spelling, a browser ends up at the right file', () => {
  const pages = FILES.filter((file) => file.endsWith('.html'));
  const targets = FILES.filter((file) => !/logo|robots/.test(file));
  const cases = fc.record({
    from: fc.constantFrom(...pages),
    to: fc.constantFrom(...targets),
    locale: fc.constantFrom('en', 'de'),
    form: fc.constantFrom('relative', 'dotted', 'root', 'absolute'),
    isShort: fc.boolean(),
    isEncoded: fc.boolean(),
    tail: fc.constantFrom('', '?q=/a/../b', '#x/y', '?a#b'),
  });
  const setups = ['root', 'prefixed', 'separate'].flatMap((layout) =>
    ['shared', 'copy'].flatMap((assets) => ['/', '/wiki/'].map((base) => [layout, assets, base])),
  );

  test.each(setups)('layout %s, assets %s, under %s', async (layout, assets, base) => {
    const isSeparate = layout === 'separate';
    const rootOf = (locale) => (isSeparate && locale !== 'en' ? `https://${locale}.example.org` : ORIGIN) + base;
    const treeOf = (locale) =>
      rootOf(locale) + (isSeparate || (layout === 'root' && locale === 'en') ? '' : `${locale}/`);
    const baseUrl = isSeparate ? { en: rootOf('en'), de: rootOf('de'), fr: rootOf('fr') } : rootOf('en');
    const localizer = await createLocalizer({
      config: false,
      catalogs: CATALOGS,
      files: FILES,
      layout,
      assets,
      baseUrl,
    });
    const property = fc.property(cases, ({ from, to, locale, form, isShort, isEncoded, tail }) => {
      const short = isShort ? to.replace(/index\.html$|\.html$/, '') : to;
      const path = isEncoded ? encodeURI(short) : short;
      const up = '../'.repeat(from.split('/').length - 1);
      const start = { relative: up || './', dotted: `./x/../${up}`, root: base, absolute: ORIGIN + base }[form];
      const [href] = hrefs(localizer.parse(link(start + path + tail), { path: from }).render(locale).html);
      const reached = new URL(href, treeOf(locale) + from).href;
      const at = (root) => new URL(root + path + tail).href;
      if (pages.includes(to)) expect(reached).toBe(at(treeOf(locale)));
      else if (isSeparate) expect([at(rootOf(locale)), at(rootOf('en'))]).toContain(reached);
      else if (assets === 'shared') expect(reached).toBe(at(rootOf(locale)));
      else {
        const copies = localizer.asset(to).map((copy) => new URL(rootOf(locale) + copy.path + tail).href);
        expect(copies).toContain(reached);
      }
    });
    fc.assert(property, { seed: 20, numRuns: 150 });
  });
});
