import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { codesOf } from '../catalog/workspace.js';
import { page } from '../support/fixtures.js';
import { plural } from '../support/messages.js';
import { built, hrefs, ORIGIN } from '../support/site.js';

describe('a page that is left out', () => {
  const excluded = (html, options) =>
    built({ 'index.html': page('Hi'), 'a.html': html }, { exclude: ['a.html'], ...options });

  test.each([
    [
      page(`<a href="index.html"><^lang^></a>${plural(2)}`, '<title><l10n:t>Terms</l10n:t></title>'),
      page('<a href="index.html">en</a>2 seats', '<title>Terms</title>'),
    ],
    ['<p translate translate-n="2" translate-plural="%#num% seats">Seat</p>', '<p>2 seats</p>'],
    ["&lt;l10n:t&gt;Hello&lt;/l10n:t&gt; {{ 'Hello' | translate }}", "Hello {{ 'Hello' | translate }}"],
    ['<p translate>Hello</p><translate>Hello</translate>', undefined],
  ])('shows no raw mark, and keeps all else (%#)', async (html, expected) => {
    const site = await excluded(html, { layout: 'separate' });
    for (const locale of ['en', 'de']) expect(site.read(`out/${locale}/a.html`)).toBe(expected ?? html);
    expect(site.diagnostics).toEqual([]);
  });

  test('has a switcher that leads to the home pages', async () => {
    expect(hrefs((await excluded('<l10n:switcher></l10n:switcher>')).read('out/a.html'))).toEqual([
      '/',
      '/de/',
      '/fr/',
    ]);
  });

  test('is copied with a warning if a mark is broken', async () => {
    const site = await excluded('<l10n:t>Hello');
    expect(site.diagnostics).toMatchObject([{ severity: 'warning', code: 'unclosed-mark' }]);
    expect(site.read('out/a.html')).toBe('<l10n:t>Hello');
  });
});

describe('the script that saves a choice of language', () => {
  const SWITCHER = '<l10n:switcher></l10n:switcher>';
  const under = (policy) => ({
    'index.html': page(SWITCHER, `<meta http-equiv="Content-Security-Policy" content="${policy}">`),
  });
  const header = (path, policy) => ({
    'index.html': page(SWITCHER),
    _headers: `${path}\n  Content-Security-Policy: ${policy}\n`,
  });

  test.each([
    [under("default-src 'none'; script-src 'self'"), true, true],
    [under("style-src 'none'"), true, true],
    [under('script-src https://example.org'), true, true],
    [under("default-src 'none'"), false, false],
    [under('script-src https://example.org/js/'), false, true],
    [under("script-src 'nonce-abc' https://example.com"), false, true],
    [under("script-src 'self' 'strict-dynamic'"), false, true],
    [{ 'index.html': page(SWITCHER).replace('<html', '<html ⚡') }, false, false],
    [header('/', "script-src 'none'"), false, false],
    [header('/*', 'sandbox allow-forms'), false, false],
    [header('/shop/*', "script-src 'none'"), true, true],
  ])('goes only where it may run (%#)', async (files, inPage, inPicker) => {
    const site = await built(files, { layout: 'prefixed', baseUrl: ORIGIN });
    expect(['de/index.html', 'index.html'].map((file) => site.read(`out/${file}`).includes('<script'))).toEqual([
      inPage,
      inPicker,
    ]);
    expect(hrefs(site.read('out/index.html'))).toHaveLength(3);
  });
});

describe('a hash that the build makes stale', () => {
  const MD5 = '0cc175b9c0f1b6a831c399e269772661';

  test.each([
    ['sw.js', `precacheAndRoute([{url:"a.css",revision:"${MD5}"},{url:"index.html",revision:"1f"}])`, true],
    ['app/service-worker.js', `[{"revision":"${MD5}","url":"/blog/"}]`, true],
    ['ngsw.json', `{"hashTable":{"/index.html":"${MD5}01234567"}}`, true],
    ['SHA256SUMS', `${MD5}${MD5}  ./blog/index.html\r\n`, true],
    ['sw.js', `precacheAndRoute([{url:"a.css",revision:"${MD5}"},{url:"index.html",revision:null}])`, false],
    ['sums.sha256', `SHA256 (index.html) = ${MD5}${MD5}`, true],
    ['search.json', `[{"id":"${MD5}","url":"/blog/"},{"blog":"${MD5}"}]`, false],
  ])('in %s is warned of (%#)', async (file, text, isStale) => {
    const site = await built({ 'index.html': page('Hi'), 'blog/index.html': page('Hi'), 'a.css': '', [file]: text });
    expect(codesOf(site)).toEqual(isStale ? ['stale-hash'] : []);
    expect(site.read(`out/${file}`)).toBe(text);
  });

  test.each([
    ['a.png', ['stale-hash']],
    ['/a.png', []],
  ])('in a Content-Security-Policy is warned of, with url(%s)', async (url, codes) => {
    const css = `p { background: url(${url}) }`;
    const policy = `style-src 'sha256-${createHash('sha256').update(css).digest('base64')}'`;
    const head = `<meta http-equiv="content-security-policy" content="${policy}"><style>${css}</style>`;
    expect(codesOf(await built({ 'index.html': page('Hi', head), 'a.png': '' }))).toEqual(codes);
  });
});
