import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser, serveFolder } from '../support/browser.js';
import { page, po } from '../support/fixtures.js';
import { built } from '../support/site.js';

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function tabOn(files, options, context = {}) {
  const { at } = await built(files, options);
  const tab = await browser.newPage({ baseURL: await serveFolder(at('out')), ...context });
  onTestFinished(() => tab.close());
  return tab;
}

/** The characters of an element as they stand on the screen, from left to right. */
function visualOrder(tab, selector) {
  return tab.$eval(selector, (element) => {
    const characters = [];
    const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      [...texts.currentNode.data].forEach((character, offset) => {
        const range = new Range();
        range.setStart(texts.currentNode, offset);
        range.setEnd(texts.currentNode, offset + 1);
        characters.push({ character, left: range.getBoundingClientRect().left });
      });
    }
    return characters
      .sort((a, b) => a.left - b.left)
      .map(({ character }) => character)
      .join('');
  });
}

test('English text, values and code keep their order on an Arabic page', async () => {
  const body = `<p id="fallback">Closed today!</p><ul><li id="item">2 cups (hot)</ul><pre id="block">f(x);</pre>
    <p id="value"><l10n:t tel="+1 555 0100">Ring %tel%</l10n:t></p><p id="code">Run <code>--all</code></p>`;
  const ar = po('ar', { 'Ring %tel%': 'اتصل على %tel%', 'Run <code>--all</code>': 'شغل <code>--all</code>' });
  const tab = await tabOn({ 'index.html': page(body) }, { catalogs: { ar }, auto: true });
  await tab.goto('/ar/');
  const expected = {
    fallback: 'Closed today!',
    item: '2 cups (hot)',
    block: 'f(x);',
    value: '+1 555 0100',
    code: '--all',
  };
  for (const [id, text] of Object.entries(expected)) expect(await visualOrder(tab, `#${id}`)).toContain(text);
  expect(await tab.locator('#fallback:lang(en), #item :lang(en), #value:lang(ar)').count()).toBe(3);
});

test('an import map, a frame, data and a redirect work from the German folder', async () => {
  const head = `<script type="importmap">{"imports":{"menu":"./js/menu.js"}}</script><script type="module">import 'menu';</script>`;
  const files = {
    'index.html': page(`<iframe srcdoc="<p>Tea</p><img src='cup.svg'>"></iframe><output></output>`, head),
    'old.html': page('', '<script>location="/"</script><meta http-equiv="refresh" content="5; url=/">'),
    'js/menu.js': "document.querySelector('output').textContent = (await (await fetch('menu.json')).json())[0];",
    'menu.json': '["Tea"]',
    'cup.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  };
  const tab = await tabOn(files, {
    catalogs: { de: po('de', { Tea: 'Tee' }) },
    auto: true,
    data: { 'menu.json': ['*'] },
  });
  await tab.goto('/de/old.html', { waitUntil: 'commit' });
  await tab.waitForURL('/de/');
  expect(await tab.locator('output:not(:empty)').textContent()).toBe('Tee');
  const frame = tab.frameLocator('iframe');
  expect(await frame.locator('p').textContent()).toBe('Tee');
  expect(await frame.locator('img').evaluate((image) => image.naturalWidth)).toBe(7);
});

test.each([
  ['no', ['nb', 'sv'], 'nb'],
  ['nb-NO', ['no', 'nn'], 'no'],
  ['nn', ['nb'], 'nb'],
  ['es-MX', ['es', 'es-419'], 'es-419'],
  ['es-ES', ['es-419', 'es'], 'es'],
  ['es', ['es-419', 'es-ES'], 'es-ES'],
  ['pt-AO', ['pt-BR', 'pt-PT'], 'pt-PT'],
  ['de-CH', ['de-AT', 'de'], 'de'],
])('the picker sends a reader of %s, among %j, to %s', async (locale, locales, expected) => {
  const tab = await tabOn({ 'index.html': page('') }, { locales, layout: 'prefixed' }, { locale });
  await tab.goto('/', { waitUntil: 'commit' });
  await tab.waitForURL(({ pathname }) => pathname !== '/');
  expect(new URL(tab.url()).pathname).toBe(`/${expected}/`);
});
