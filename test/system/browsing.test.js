import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchBrowser, serveFolder } from '../support/browser.js';
import { page, po } from '../support/fixtures.js';
import { CATALOGS, site } from '../support/site.js';

const svg = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="9"><g id="i"/></svg>`;
const sitePage = (up, next) =>
  page(
    `<h1><span translate>Hello</span></h1><l10n:switcher></l10n:switcher>${next}
    <img id="logo" src="${up}img/logo.svg"><img srcset="${up}img/a.svg 1x"><svg><use href="${up}img/b.svg#i"/></svg>
    <p style="background: url(${up}img/c.svg)">x</p><script src="${up}app.js"></script>`,
    `<link rel="icon" href="${up}img/a.svg"><style>@import "${up}css/site.css";</style>`,
  );
const FILES = {
  'index.html': sitePage('', '<a id="next" href="/about/">x</a>'),
  'about/index.html': sitePage('../', '<a id="next" href="../blog/caf%C3%A9.html">x</a>'),
  'blog/café.html': sitePage('../', '<form action="/old.html"><button id="next">x</button></form>'),
  'old.html': page('', '<link rel="icon" href="img/a.svg"><meta http-equiv="refresh" content="0; url=/">'),
  'css/site.css': 'h1 { background: url(../img/d.svg) }',
  'app.js': 'document.body.dataset.ran = "yes";',
  'img/logo.de.svg': svg(20),
  ...Object.fromEntries(['logo', 'a', 'b', 'c', 'd'].map((name) => [`img/${name}.svg`, svg(10)])),
};
const catalogs = {
  ...CATALOGS,
  ar: po('ar', { Hello: 'مرحبا' }),
  'pt-BR': po('pt-BR'),
  'zh-Hans': po('zh'),
  'zh-Hant': po('zh'),
};

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** Builds and serves the site, and opens a tab that notes every failure. */
async function visit(options, { languages, headers, root = 'out', ...contextOptions } = {}) {
  const { at, build } = site(FILES, { catalogs });
  await build(options);
  const origin = await serveFolder(at(root), headers);
  const context = await browser.newContext({ baseURL: origin, ...contextOptions });
  onTestFinished(() => context.close());
  context.setDefaultTimeout(20_000);
  if (languages) {
    await context.addInitScript((list) => {
      Object.defineProperties(navigator, { languages: { value: list }, language: { value: list[0] } });
    }, languages);
  }
  const tab = await context.newPage();
  const failures = [];
  tab.on('response', (response) => response.status() >= 400 && failures.push(response.url()));
  tab.on(
    'requestfailed',
    (request) => request.failure().errorText !== 'net::ERR_ABORTED' && failures.push(request.url()),
  );
  tab.on('pageerror', (failure) => failures.push(failure.message));
  /** Where the tab is, once it shows a page of the site. */
  const arrival = async () => {
    await tab.waitForSelector('h1');
    return tab.url().replace(origin, '');
  };
  return { tab, failures, arrival };
}

test.each([
  ['root', {}, '/de/'],
  ['prefixed', { layout: 'prefixed' }, '/de/'],
  ['copied assets', { assets: 'copy' }, '/de/'],
  ['separate', { layout: 'separate', baseUrl: 'https://{locale}.example.org/' }, '/'],
])('a visitor stays in German with no failed request: %s', async (name, options, home) => {
  const { tab, failures } = await visit(options, { root: name === 'separate' ? 'out/de' : 'out' });
  await tab.goto(home);
  for (const next of ['about/', 'blog/caf%C3%A9.html', '']) {
    await tab.click('#next');
    await tab.waitForURL(home + next);
    expect(await tab.textContent('h1')).toBe('Hallo');
    expect(await tab.getAttribute('body', 'data-ran')).toBe('yes');
    expect(await tab.$eval('#logo', (image) => image.naturalWidth)).toBe(20);
  }
  expect(failures).toEqual([]);
});

test('the switcher leads to the same page without JavaScript', async () => {
  const { tab } = await visit({}, { javaScriptEnabled: false });
  await tab.goto('/de/about/');
  await tab.getByRole('listitem').getByRole('link', { name: 'français' }).click();
  await tab.waitForURL('/fr/about/');
  expect(await tab.textContent('h1')).toBe('Bonjour');
  expect(await tab.getAttribute('[aria-current]', 'hreflang')).toBe('fr');
});

test('Arabic runs from the right', async () => {
  const { tab } = await visit({});
  const startOf = async (url) => {
    await tab.goto(url);
    return (await tab.locator('h1 span').boundingBox()).x / tab.viewportSize().width;
  };
  expect(await startOf('/de/')).toBeLessThan(0.5);
  expect(await startOf('/ar/')).toBeGreaterThan(0.5);
  expect(await tab.textContent('h1')).toBe('مرحبا');
});

describe('picking a language', () => {
  const layout = 'prefixed';

  test.each([
    [['es', 'fr', 'de'], 'fr'],
    [['de-AT', 'en'], 'de'],
    [['pt-PT'], 'pt-BR'],
    [['zh-TW'], 'zh-Hant'],
    [['ja'], 'en'],
  ])("the browser's list %j gives %s", async (languages, locale) => {
    const { tab, arrival } = await visit({ layout }, { languages });
    await tab.goto('/about/?a=1#b');
    expect(await arrival()).toBe(`/${locale}/about/?a=1#b`);
  });

  test("a choice in the switcher is saved, and beats the browser's list", async () => {
    const headers = { 'Content-Security-Policy': "script-src 'self'" };
    const { tab, arrival } = await visit({ layout }, { locale: 'de-DE', headers });
    await tab.goto('/');
    await tab.waitForURL('/de/');
    await tab.click('a[hreflang="fr"]');
    await tab.waitForURL('/fr/');
    await tab.goto('/de/about/');
    expect(await arrival()).toBe('/de/about/');
    await tab.goto('/about/');
    expect(await arrival()).toBe('/fr/about/');
  });

  test('works with storage blocked', async () => {
    const { tab, arrival } = await visit({ layout }, { locale: 'de-DE' });
    await tab.addInitScript(() => {
      Object.defineProperty(window, 'localStorage', {
        get() {
          throw new DOMException('Denied', 'SecurityError');
        },
      });
    });
    await tab.goto('/about/');
    expect(await arrival()).toBe('/de/about/');
  });

  test('the back button skips the picker', async () => {
    const { tab, arrival } = await visit({ layout }, { locale: 'de-DE' });
    await tab.goto('/fr/');
    await tab.goto('/about/');
    await tab.waitForURL('/de/about/');
    await tab.goBack();
    expect(await arrival()).toBe('/fr/');
  });

  test('is by plain links without JavaScript', async () => {
    const { tab, arrival } = await visit({ layout }, { javaScriptEnabled: false });
    await tab.goto('/about/');
    await tab.getByRole('link', { name: 'Deutsch' }).click();
    expect(await arrival()).toBe('/de/about/');
  });
});
