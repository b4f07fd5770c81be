import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser, serveFolder } from '../support/browser.js';
import { entry, page, po } from '../support/fixtures.js';
import { project } from '../support/project.js';

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

async function openTab() {
  const tab = await browser.newPage();
  onTestFinished(() => tab.close());
  return tab;
}

test('a form sends the same in every locale', async () => {
  const form = `<form>
    <select name="a"><option>Red</option></select>
    <select name="b"><option>Red<option selected>\n Salt  &amp;&nbsp;"pepper" </select>
    <select name="c"><option><l10n:t>Red</l10n:t> 2</option></select>
    <select name="d"><option><^red^></option></select>
    <textarea name="e">Red</textarea> <input name="f" value="Red">
    <input id="input" type="submit" name="g" value="Red"> <button id="button" name="h" value="Red">Red</button>
  </form>`;
  const { run, at } = project({
    'site/index.html': page(form),
    'l10n/strings.json': '{"red": "Red"}',
    'l10n/de.po': po('de', { Red: 'Rot', 'Salt &\u00a0"pepper"': 'Salz' }, entry('Red', 'Rot', { context: 'red' })),
  });
  run('build site --auto --locales de,en-XA');
  const [origin, tab] = [await serveFolder(at('site-l10n')), await openTab()];

  for (const [button, pressed] of [
    ['#input', 'g'],
    ['#button', 'h'],
  ]) {
    for (const folder of ['', 'en-XA/', 'de/']) {
      await tab.goto(`${origin}/${folder}`);
      await Promise.all([tab.waitForURL(/\?/), tab.click(button)]);
      const sent = Object.fromEntries(new URL(tab.url()).searchParams);
      expect(sent).toEqual({
        a: 'Red',
        b: 'Salt &\u00a0"pepper"',
        c: 'Red 2',
        d: 'Red',
        e: 'Red',
        f: 'Red',
        [pressed]: 'Red',
      });
    }
  }
  expect(await tab.$$eval('option:checked', (options) => options.map(({ text }) => text))).toEqual([
    'Rot',
    'Salz',
    'Rot 2',
    'Rot',
  ]);
});

test('a variable stays text in a handler, a script URL and a style', async () => {
  const text = `It's "a" \\ %27 &amp; ); \n end`;
  const { run, at } = project({
    'site/index.html': page(`<p id="handler" onclick="this.title = '<^v^>'" style="font-family: '<^v^>'; top: 1px">x</p>
      <a href="javascript:void (document.body.dataset.said = '<^v^>')">x</a>`),
    'html-l10n.config.mjs': `export default ${JSON.stringify({ variables: { v: text } })};`,
  });
  run('build site --locales de');
  const tab = await openTab();
  await tab.goto(`${await serveFolder(at('site-l10n'))}/de/`);
  await tab.click('#handler');
  await tab.click('a');
  expect(await tab.getAttribute('#handler', 'title')).toBe(text);
  expect(await tab.getAttribute('body[data-said]', 'data-said')).toBe(text);
  expect(await tab.$eval('#handler', ({ style }) => [...style])).toEqual(['font-family', 'top']);
});

test('XHTML, SVG and feeds stay well-formed', async () => {
  const bad = 'a\u0001\f\ufffe\uffff\ud800 & ]]> b';
  const typed = 'a\u0001\f\uffff&#1;&#12;&#xFFFE;&#xD800; & ]]> b';
  const marks = '<l10n-t>Hi</l10n-t> {^v^} {^key^} <l10n-date value="2026-04-23" format="j M"></l10n-date>';
  const files = {
    'page.xhtml': `<html xmlns="http://www.w3.org/1999/xhtml"><head><title>${marks}</title>
      <script type="application/ld+json">{"a": "{^v^} {^key^}"}</script></head>
      <body><p title="{^v^}" onclick="say('{^v^}')" style="content: '{^v^}'">${marks} {{ 'Hi' | translate }}</p>
      <p translate="yes" translate-n="2" translate-plural="Cups &amp; mugs">Cup</p>
      <p translate="yes" translate-n="2" translate-plural="Pots">Pot</p>
      <select><option>${marks}</option></select></body></html>`,
    'image.svg': `<svg xmlns="http://www.w3.org/2000/svg"><text>${marks}</text></svg>`,
    'feed.xml': `<rss><channel><title>${marks}</title><link><![CDATA[${marks}]]></link>
      <description>${marks.replaceAll('<', '&lt;')}</description><description><![CDATA[${marks}]]></description>
      </channel></rss>`,
  };
  const catalog = (locale) =>
    po(locale, { Hi: 'TYPED', 'j M': 'j TYPED' }, entry('Pot', ['a', 'b<br/>c'], { plural: 'Pots' })).replaceAll(
      'TYPED',
      typed,
    );
  const { run, tree } = project({
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`site/${name}`, text])),
    'html-l10n.config.mjs': `export default ${JSON.stringify({ variables: { v: bad } })};`,
    'l10n/strings.json': JSON.stringify({ key: bad + typed }),
    'l10n/en.po': catalog('en'),
    'l10n/de.po': catalog('de'),
  });
  run('build site --locales de,en-XA,ar-XB --layout separate');
  const outputs = Object.entries(tree('site-l10n')).filter(([name]) => /\.(?:xhtml|svg|xml)$/.test(name));
  expect(outputs).toHaveLength(12);
  const tab = await openTab();
  for (const [name, xml] of outputs) {
    const fault = await tab.evaluate(
      (text) => new globalThis.DOMParser().parseFromString(text, 'text/xml').querySelector('parsererror')?.textContent,
      xml,
    );
    expect(fault, name).toBeUndefined();
    expect(xml, name).not.toMatch(/l10n-t|\^v\^/);
  }
});
