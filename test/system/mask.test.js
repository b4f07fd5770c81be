// The mask, in a page whose "framework" is the test itself. test/generators has the real frameworks.
import { once } from 'node:events';
import http from 'node:http';
import { serve } from 'html-l10n';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchBrowser, serveFolder } from '../support/browser.js';
import { entry, page, po } from '../support/fixtures.js';
import { project } from '../support/project.js';
import { built } from '../support/site.js';
import { watchedPage } from '../support/watched-page.js';

let browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser.close());

const app = (body) =>
  page(
    `${body}<script id="__NEXT_DATA__" type="application/json">{}</script>`,
    '<title>Tea</title><link rel="icon" href="data:,">',
  );
const POT = 'The pot is <!--[--><b id="b">full</b><!--]--> of <i>tea</i>.';
const GERMAN = {
  Tea: 'Tee',
  Milk: 'Milch',
  'The pot is <b>full</b> of <i>tea</i>.': 'Mit <i>Tee</i> ist die Kanne <b>voll</b>.',
  'The pot is <b>half full</b> of <i>tea</i>.': '<b>Halb voll</b> <i>Tee</i>.',
};

/** Builds a site, and opens its home page in a locale. No test may leave a fault in the console. */
async function open(body, { texts = {}, more = '', files, locale = 'de', headers, sourceWords, ...options } = {}) {
  const catalogs = { de: po('de', { ...GERMAN, ...texts }, more), ar: po('ar', { Tea: 'شاي' }) };
  const self = await built(
    { 'index.html': app(body), ...files },
    { auto: true, keepTranslated: true, catalogs, ...options },
  );
  const origin = await serveFolder(self.at('out'), headers);
  const { tab, faults } = await watchedPage(browser, sourceWords);
  await tab.goto(`${origin}/${locale}/`);
  onTestFinished(() => expect(faults).toEqual([]));
  // Playwright's own reads run apart from the page's scripts, so they give what the visitor sees.
  const shown = async (selector = '#p') => (await tab.innerHTML(selector)).replace(/<!--.*?-->/g, '');
  return { tab, origin, faults, shown };
}

describe('what scripts see', () => {
  test('is the source, by every way to walk the tree, while the visitor sees the translation', async () => {
    const { tab, shown } = await open(`<p id="p">${POT}</p>`);
    const seen = await tab.evaluate(() => {
      const p = document.getElementById('p');
      const [forward, backward] = [[], []];
      for (let node = p.firstChild; node; node = node.nextSibling) forward.push(node);
      for (let node = p.lastChild; node; node = node.previousSibling) backward.unshift(node);
      const isConsistent = forward.every((node, index) =>
        [
          node === backward[index],
          node === p.childNodes.item(index),
          node.parentNode === p,
          node.parentElement === p,
        ].every(Boolean),
      );
      return [[...p.childNodes].map((node) => node.textContent), p.textContent, p.getAttributeNames(), isConsistent];
    });
    expect(seen).toEqual([
      ['The pot is ', '[', 'full', ']', ' of ', 'tea', '.'],
      'The pot is full of tea.',
      ['id'],
      true,
    ]);
    expect(await shown()).toBe('Mit <i>Tee</i> ist die Kanne <b id="b">voll</b>.');
  });

  test('is the source already while the page is parsed', async () => {
    const { tab, shown } = await open(
      '<p id="p">2 cups</p><script>seen = p.firstChild.data; p.firstChild.data = "3 cups"</script>',
      {
        texts: { '2 cups': '2 Tassen' },
      },
    );
    expect([await tab.evaluate('seen'), await shown()]).toEqual(['2 cups', '3 Tassen']);
  });

  test('is the source for each finished element of a page that arrives slowly', async () => {
    const self = await built(
      { 'index.html': app(`<div><p id="p">${POT}</p><!--end--></div>`) },
      { auto: true, keepTranslated: true, catalogs: { de: po('de', GERMAN) } },
    );
    const [first, second, rest] = self.read('out/de/index.html').split(/(?<=ist die|<!--end-->)/);
    let stream;
    const server = http.createServer(({ url }, response) => {
      if (url.endsWith('.js')) response.end(self.read(`out${url}`));
      else (stream = response.setHeader('content-type', 'text/html')).write(first);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close().closeAllConnections());
    const { tab } = await watchedPage(browser);
    await tab.goto(`http://127.0.0.1:${server.address().port}/de/`, { waitUntil: 'commit' });
    await tab.getByText('ist die').waitFor();
    await tab.evaluate('document.body.append(document.createElement("dialog"))');
    stream.write(second);
    await tab.getByText('voll').waitFor();
    await expect
      .poll(() => tab.evaluate('[p.textContent, document.readyState]'))
      .toEqual(['The pot is full of tea.', 'loading']);
    stream.end(rest);
    await tab.waitForLoadState();
    expect(await tab.innerText('#p')).toBe('Mit Tee ist die Kanne voll.');
  });

  test.each([
    ['drops', 'Voll <i>Tee</i>'],
    ['adds', '<em>Sehr</em> <b>voll</b><br><i>Tee</i>'],
    ['repeats', '<b>a</b> <i>b</i> <b>c</b>'],
    ['nests', '<i>Tee <b>voll</b></i>!'],
  ])('has every element, and the same is shown again, if the translation %s some', async (_, translation) => {
    const source = 'Very <b>full</b> of <i>tea</i>';
    const { tab, shown } = await open(`<p id="p">${source}</p><p id="q"></p>`, { texts: { [source]: translation } });
    await tab.evaluate((html) => (document.getElementById('q').innerHTML = html), source);
    expect([await shown(), await shown('#q')]).toEqual([translation, translation]);
    await tab.evaluate('p.append(" now")');
    expect(await shown()).toBe(`${source} now`);
  });
});

describe('a write', () => {
  test.each([
    'b.firstChild.data = "half full"',
    'b.firstChild.nodeValue = "half full"',
    'b.firstChild.textContent = "half full"',
    'b.firstChild.insertData(0, "half ")',
    'b.firstChild.splitText(0).before("half ")',
    'b.textContent = "half full"',
    'b.innerHTML = "half full"',
    'b.innerText = "half full"',
    'b.prepend("half ")',
    'b.insertBefore(new Text("half "), b.firstChild)',
    'b.replaceChild(new Text("half full"), b.firstChild)',
    'b.firstChild.replaceWith("half full")',
    'b.insertAdjacentText("afterbegin", "half ")',
    'b.outerHTML = "<b id=b>half full</b>"',
    '{ const list = b.childNodes; while (list.length) list[0].remove(); b.append("half full") }',
    '{ const end = b.nextSibling, old = b; p.removeChild(old); old.textContent = "half full"; end.before(old) }',
  ])('goes to the source, which is translated again: %s', async (code) => {
    const { tab, shown } = await open(`<p id="p">${POT}</p><p>The pot is <b>half full</b> of <i>tea</i>.</p>`);
    await tab.evaluate(code);
    expect(await shown()).toBe('<b id="b">Halb voll</b> <i>Tee</i>.');
  });

  test('that makes an unknown sentence shows the source, until the sentence is known again', async () => {
    const { tab, shown } = await open(`<p id="p">${POT}</p>`);
    await tab.evaluate('b.firstChild.data = "short"');
    expect(await shown()).toBe('The pot is <b id="b">short</b> of <i>tea</i>.');
    await tab.evaluate('b.firstChild.data = "full"');
    expect(await shown()).toBe('Mit <i>Tee</i> ist die Kanne <b id="b">voll</b>.');
  });

  test('that the mask does not intercept is kept', async () => {
    const { tab, shown } = await open('<p id="p">Tea</p><p>Milk</p>');
    await tab.evaluate(
      'document.title = "Milk"; { const r = new Range(); r.setStart(p, 1); r.insertNode(new Text("pot")) }',
    );
    expect([await tab.title(), await shown()]).toEqual(['Milch', 'Teapot']);
  });

  test('leaves the focus and the listeners of a moved element', async () => {
    const texts = { 'Take 2 cups <input/> from <b>it</b>': '<b>Daraus</b> <input/> 2 Tassen' };
    const { tab, shown } = await open('<p id="p">Take 2 cups <input id="field"> from <b>it</b></p>', { texts });
    await tab.evaluate('field.oninput = () => p.replaceChild(new Text(`Take ${field.value} cups `), p.firstChild), 0');
    await tab.locator('#field').pressSequentially('345');
    expect(await shown()).toBe('<b>Daraus</b> <input id="field"> 345 Tassen');
  });

  test('that undoes every translation does not freeze the page', async () => {
    const { tab } = await open('<p id="p">Tea</p>');
    await tab.evaluate(() => {
      const p = document.getElementById('p');
      new MutationObserver(() => p.innerText !== 'Tea' && (p.innerText = 'Tea')).observe(p, { childList: true });
      p.innerText = 'Tea';
    });
    expect(await tab.innerText('#p')).toMatch(/^Te[ae]$/);
  });
});

test.each([
  ['2 of 10 cups', 'Von 10 Tassen 2', '3 of 12 cups', 'Von 12 Tassen 3'],
  ['0 of 0 cups', '0 von 0 Tassen', '1 of 2 cups', '1 von 2 Tassen'],
  ['It is 0 degrees', 'Es sind 0 Grad', 'It is -1 degrees', 'Es sind -1 Grad'],
  ['Pay 4.50 now', '4,50 zahlen', 'Pay 1,204.75 now', '1.204,75 zahlen'],
  ['Only 0 left', 'Nichts mehr da', 'Only 5 left', 'Only 5 left'],
])('%s, which is %s, may become %s', async (source, translation, changed, expected) => {
  const { tab, shown } = await open(`<p id="p">${source}</p>`, { texts: { [source]: translation } });
  await tab.evaluate((text) => (document.getElementById('p').firstChild.data = text), changed);
  expect(await shown()).toBe(expected);
});

describe('new content', () => {
  const added = async (html, options, body = '<p><svg></svg> Milk</p>') => {
    const { tab, shown } = await open(`${body}<div id="p"></div>`, options);
    await tab.evaluate((markup) => (document.getElementById('p').innerHTML = markup), html);
    return shown();
  };

  test('is translated in text, beside an icon and in attributes, and its links stay in the locale', async () => {
    const links =
      '<a href="/x/"></a><a href="/x.pdf"></a><a href="/ar/"></a><a href="/" hreflang="en"></a><a href="/api"></a>';
    const html = `Tea<h2> Milk <i></i></h2><img alt="Milk"><p>${links}</p>`;
    expect(await added(html, {}, '<p><svg></svg> Milk</p><a href="/api"></a>')).toBe(
      html.replace('Tea', 'Tee').replaceAll('Milk', 'Milch').replace('/x/', '/de/x/'),
    );
  });

  test('is left alone where it is no prose, or a form sends it', async () => {
    const html =
      '<p translate="no" title="Tea"><b>Tea</b></p><pre><b>Tea</b></pre><p contenteditable="">Tea</p><p><textarea>Tea</textarea><select><option>Tea</option></select><input value="Tea"></p>';
    expect(await added(html)).toBe(html);
  });

  test('is translated beside a control that has words of its own', async () => {
    expect(await added('Milk <button>Tea</button>')).toBe('Milch <button>Tee</button>');
  });

  test('gets a translation only as text', async () => {
    const texts = { Milk: '&lt;img src=x onerror=alert(1)&gt; \'"&lt;/template&gt;' };
    expect(await added('Milk', { texts })).toBe('&lt;img src=x onerror=alert(1)&gt; \'"&lt;/template&gt;');
  });

  test('cannot teach the mask a translation of its own', async () => {
    const forged = `<b data-l10n-text='[0,"Milk"]'>Forged</b>`;
    const html = await added(`${forged}<p>Milk</p>`, {}, `<p>Milk</p><p translate="no">${forged}</p>`);
    expect(html).toMatch(/Forged<\/b><p>Milch<\/p>$/);
  });

  test('works in a pseudo-locale', async () => {
    expect(await added('3 cups', { locale: 'en-XA', locales: ['en-XA'] }, '<p>2 cups</p>')).toBe('[3 çúþš ~]');
  });

  test('that has no translation is labelled as the build labels it', async () => {
    expect(await added('Milk', { locale: 'ar' })).toBe('<bdi lang="en" dir="ltr">Milk</bdi>');
  });

  test('keeps code and values in their own direction, in a right-to-left locale only', async () => {
    const html = '<code>--all</code> <span translate="no">+1 555</span><pre><code>a</code></pre><kbd dir="rtl">b</kbd>';
    expect(await added(html, { locale: 'ar' })).toBe(
      '<code dir="auto">--all</code> <span translate="no" dir="auto">+1 555</span><pre dir="auto"><code>a</code></pre><kbd dir="rtl">b</kbd>',
    );
    expect(await added(html)).toBe(html);
  });

  test('may renumber a heading whose number React has split', async () => {
    expect(await added('<h2>2.4. Milk</h2>', {}, '<h2>2<!-- -->.<!-- -->3<!-- -->. Milk</h2>')).toBe(
      '<h2>2.4. Milch</h2>',
    );
  });
});

test('an element keeps the translation of its own context', async () => {
  const body = '<p id="p" translate-context="verb">Book</p><p id="q">Book</p>';
  const { tab, shown } = await open(body, {
    texts: { Book: 'Buch' },
    more: entry('Book', 'Buchen', { context: 'verb' }),
  });
  await tab.evaluate('p.textContent = q.textContent = "Book"');
  expect([await shown(), await shown('#q')]).toEqual(['Buchen', 'Buch']);
});

describe('a router', () => {
  const files = { 'more/index.html': app('<p>More milk</p>') };
  const texts = { 'More milk': 'Mehr Milch' };
  const NAVIGATE =
    'history.pushState(0, "", "/more/?a#b"); p.textContent = "More milk"; document.documentElement.lang = "en"';

  test('stays in the locale, and its new page is hidden until the translations come, under a strict policy', async () => {
    const headers = { 'content-security-policy': "default-src 'self' data:; require-trusted-types-for 'script'" };
    const { tab, origin, shown } = await open('<p id="p">Tea</p>', { files, texts, headers, sourceWords: /More/ });
    const held = new Promise((resolve) => void tab.route('**/de/more/', resolve));
    await tab.evaluate(NAVIGATE);
    expect(await tab.evaluate('visibleText()')).toBe('');
    await (await held).continue();
    await expect.poll(shown).toBe('Mehr Milch');
    const state = [await tab.evaluate('visibleText()'), await tab.getAttribute('html', 'lang'), tab.url()];
    expect(state).toEqual(['Mehr Milch', 'de', `${origin}/de/more/?a#b`]);
  });

  test('stays in the locale of a site under a base path', async () => {
    const options = { auto: true, keepTranslated: true, baseUrl: '/wiki/' };
    const self = await built({ 'index.html': app('<p>Hello</p>') }, options);
    await self.build({ out: 'host/wiki' });
    const origin = await serveFolder(self.at('host'));
    const { tab } = await watchedPage(browser);
    await tab.goto(`${origin}/wiki/de/`);
    await tab.evaluate('history.pushState(0, "", "/wiki?a")');
    expect(tab.url()).toBe(`${origin}/wiki/de/?a`);
  });

  test('shows the source if they do not come', async () => {
    const { tab } = await open('<p id="p">Tea</p>', { files, texts });
    await tab.route('**/de/more/', (route) => route.fulfill({ body: 'Try later' }));
    await tab.evaluate(NAVIGATE);
    await expect.poll(() => tab.evaluate('visibleText()')).toBe('More milk');
  });

  test("does not get the click on a switcher's link", async () => {
    const { tab, origin } = await open('<p id="p">Tea</p><l10n:switcher></l10n:switcher>');
    await tab.evaluate('addEventListener("click", (event) => event.preventDefault(), true)');
    await tab.click('a[hreflang=en]');
    await tab.waitForURL(`${origin}/`);
    expect(await tab.innerText('#p')).toBe('Tea');
  });
});

test('the preview lists what only scripts write, and one click makes it a message', async () => {
  const script = `<script>let n = 3; go.onclick = () => { p.firstChild.data = ++n + ' cups'; go.title = 'Milk'; out.innerHTML = 'Only <b class="x">' + n + '</b> left' }</script>`;
  const self = project({
    'dist/index.html': app(`<p id="p">2 cups</p><button id="go">Milk</button><p id="out"></p>${script}`),
    'l10n/de.po': po('de', GERMAN, { '2 cups': '2 Tassen' }),
  });
  const options = {
    config: false,
    input: self.at('dist'),
    catalogs: self.at('l10n'),
    auto: true,
    keepTranslated: true,
  };
  const preview = await serve({ ...options, port: 0 });
  onTestFinished(() => preview.close());
  const { tab, faults } = await watchedPage(browser);
  await tab.goto(`${preview.url}de/`);
  await tab.click('#go');
  await tab.getByRole('button', { name: 'Script texts (1)' }).click();
  await tab.click('#go');
  const panel = tab.getByRole('dialog', { name: 'Script texts' });
  expect(await panel.locator('.source').allInnerTexts()).toEqual(['Only <b>4</b> left']);
  await Promise.all([tab.waitForEvent('load'), panel.getByRole('button', { name: 'Add', exact: true }).click()]);
  expect(JSON.parse(self.read('l10n/script-texts.json'))).toEqual({ '*': ['Only <b>4</b> left'] });
  await tab.getByRole('button', { name: 'Script texts (0)' }).waitFor();

  await tab.getByRole('button', { name: 'Messages' }).click();
  await tab.getByRole('button', { name: /Only/ }).click();
  await tab.getByRole('textbox').fill('Noch <b>4</b>');
  await Promise.all([tab.waitForEvent('load'), tab.getByRole('button', { name: 'Save', exact: true }).click()]);
  await tab.click('#go', { clickCount: 2 });
  expect(await tab.innerHTML('#out')).toBe('Noch <b class="x">5</b>');

  // A sentence that the mask has laid out again can still be picked for editing.
  await tab.getByRole('button', { name: 'Edit', exact: true }).click();
  await tab.locator('#p').click({ position: { x: 5, y: 5 } });
  expect(await tab.getByRole('textbox').inputValue()).toBe('2 Tassen');
  self.run('extract dist --auto');
  expect(self.read('l10n/de.po')).toContain('#: script-texts.json\nmsgid "Only <b>4</b> left"\nmsgstr "Noch <b>4</b>"');
  expect(faults).toEqual([]);
});
