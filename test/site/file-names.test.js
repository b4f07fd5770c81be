import { describe, expect, test } from 'vitest';
import { page } from '../support/fixtures.js';
import { previewed } from '../preview/support.js';
import { built, elements, locations, ORIGIN } from '../support/site.js';

test.each([
  'google0123456789abcdef.html',
  'yandex_0a1b2c3d4e5f6a7b.html',
  'baidu_verify_codeva-AbC123.html',
  'naver0123456789abcdef0123456789abcdef.html',
  'pinterest-3fa9c.html',
  'k3v9x0q7m2w8z5c1b6n4j0h7g2f9d3.html',
  'zohoverify/verifyforzoho.html',
])('the ownership file %s stays as it is', async (file) => {
  const text = '<html><body>Verification: 0a1b</body></html>';
  const site = await built(
    { 'index.html': page('Hi'), [file]: text },
    { layout: 'prefixed', auto: true, assets: 'copy', baseUrl: ORIGIN },
  );
  expect(site.paths().filter((path) => path.endsWith(file))).toEqual([file]);
  expect(site.read(`out/${file}`)).toBe(text);
  expect(locations(site.read('out/sitemap.xml')).join()).not.toContain(file);
});

test.each([
  'google-analytics.html',
  'googled.html',
  'introduction2programming4kids1.html',
  'pinterest-faced.html',
  'blog/google0123456789abcdef.html',
])('%s is a page', async (file) => {
  expect((await built({ [file]: page('Hi') })).paths()).toContain(`de/${file}`);
});

describe.each([
  ['decomposed', 'NFD', 'NFC'],
  ['composed', 'NFC', 'NFD'],
])('a file whose name is %s matches the other form', (_, form, otherForm) => {
  const [onDisk, typed] = [form, otherForm].map((each) => (text) => text.normalize(each));

  test('in a link to an asset, and in the name of its German version', async () => {
    const files = {
      'index.html': page(typed('<img src="/café.png">')),
      [onDisk('café.png')]: '',
      [typed('café.de.png')]: '',
    };
    const site = await built(files);
    const sourceIn = (locale) => decodeURI(elements(site.read(`out/${locale}/index.html`), 'img')[0].src);
    expect(['de', 'fr'].map(sourceIn)).toEqual([typed('/café.de.png'), onDisk('/café.png')]);
  });

  test('in a hand-written version', async () => {
    const site = await built({ [onDisk('café.html')]: page('Source'), [typed('de/café.html')]: page('Von Hand') });
    expect(site.paths()).toEqual(['café.html', 'de/café.html', 'fr/café.html'].map(onDisk));
    expect(site.read(onDisk('out/de/café.html'))).toContain('Von Hand');
  });

  test('in a glob, and in a host’s rule', async () => {
    const files = {
      [onDisk('café/a.html')]: page(''),
      [onDisk('été/b.html')]: page(''),
      'robots.txt': typed('User-agent: *\nDisallow: /été/'),
    };
    const site = await built(files, { exclude: [typed('café')], baseUrl: ORIGIN });
    expect(site.paths().filter((path) => path.startsWith('de/'))).toEqual([onDisk('de/été/b.html')]);
    expect(locations(site.read('out/sitemap.xml'))).toEqual([]);
  });

  test('in the preview', async () => {
    const site = await previewed({ [onDisk('dist/café.html')]: page('<p translate>Hello</p>') });
    expect((await site.get(encodeURI(typed('/de/café.html')))).text).toContain('Hallo');
  });
});

test('two pages whose names differ only in their normal form are both built', async () => {
  const site = await built({ ['é.html'.normalize('NFC')]: 'A', ['é.html'.normalize('NFD')]: 'B' });
  expect(Object.values(site.tree('out/de')).sort()).toEqual(['A', 'B']);
});
