// Inputs that the fuzzer found, and others of their kinds.
import fs from 'node:fs';
import { mo } from 'gettext-parser';
import { compile } from 'html-l10n';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { po } from '../support/fixtures.js';
import { german, ids, localizer } from '../support/messages.js';

async function xhtml(source, entries = {}) {
  const reader = await localizer({ auto: true, catalogs: { de: po('de', entries) } });
  const page = reader.parse(source, { path: 'index.xhtml' });
  return { ids: page.messages.map(({ id }) => id), html: page.render('de').html };
}
const inXhtml = (body) => `<html xmlns="http://www.w3.org/1999/xhtml" lang="de"><body>${body}</body></html>`;

test.each([
  '<?note a > some words?>',
  '<?note?>',
  '<![CDATA[a > some words]]>',
  '<![CDATA[]]>',
  '<script><![CDATA[ write("</script> some words") ]]></script>',
  '<style><!-- </style> some words --></style>',
  '<xmp><xmp></xmp>some words</xmp>',
])('in XHTML, no part of %s is a message', async (markup) => {
  expect(await xhtml(`<div>${markup}</div><p>Tea</p>`, { Tea: 'Tee' })).toEqual({
    ids: ['Tea'],
    html: `<div>${markup}</div><p>Tee</p>`,
  });
});

test("the declarations in an XHTML page's doctype are no message", async () => {
  const doctype = '<!DOCTYPE html [<!ENTITY a "b"><!ENTITY c "<b>some words</b>">]>';
  expect((await xhtml(doctype + inXhtml('<p>Tea</p>'))).ids).toEqual(['Tea']);
});

test.each(['<?note>', '<script><![CDATA[</script>'])(
  'an XHTML page with an unfinished %s is read as HTML',
  async (markup) => {
    expect((await xhtml(`${markup}<p>Tea</p>`)).ids).toEqual(['Tea']);
  },
);

test.each([
  [
    '<p>A <b>cup <img></img></b> of tea</p>',
    { 'A <b>cup <img/></b> of tea': '<img/> <b>Tee</b>' },
    '<p><img></img> <b>Tee</b></p>',
  ],
  ['<p>Tea<br></br>time</p>', { Tea: 'Tee', time: 'Zeit' }, '<p>Tee<br></br>Zeit</p>'],
  ['<title><l10n-t>Tea<wbr></wbr>pot</l10n-t></title>', {}, '<title>Teapot</title>'],
])('in XHTML, the end tag of a void element stays with it: %s', async (source, entries, html) => {
  expect((await xhtml(source, entries)).html).toBe(html);
});

test('in XHTML, a translation cannot end an attribute inside <noframes>', async () => {
  const { html } = await xhtml(inXhtml('<noframes><a title="{^tip^}"/></noframes>'), { tip: '" onclick="go()' });
  expect(html).toContain('<a title="&quot; onclick=&quot;go()"/>');
});

const withPlural = (value) => `<p translate="" translate-n="2" translate-plural="${value}">One</p>`;

test.each([
  ['a &lt; b', 'a &lt; b'],
  ['a ]]> b', 'a ]]&gt; b'],
  ['a&lt;br>b', 'a<br />b'],
  ['&lt;b>a&lt;/b> &lt;/;', '<b>a</b> '],
])('in XHTML, translate-plural="%s" gives well-formed content', async (value, content) => {
  expect((await xhtml(inXhtml(withPlural(value)))).html).toContain(`<p>${content}</p>`);
});

test.each([
  ['a < b', 'a < b', 'a &lt; b'],
  ['a <b', 'a &lt;b', 'a &lt;b'],
  ['a<!-- b', 'a', 'a'],
  ['a<!-- b -->', 'a<!-- b -->', 'a'],
])('translate-plural="%s" does not run on into the page', async (value, content, id) => {
  expect((await german(withPlural(value))).html).toBe(`<p>${content}</p>`);
  expect(await ids(withPlural(value))).toEqual([`One // ${id}`]);
});

test.each([
  '<svg><script><l10n:t>go()</l10n:t></script></svg>',
  '<svg><style><l10n-t>go()</l10n-t></style></svg>',
  '<math><script><translate>go()</translate></script></math>',
])('a translation does not become code in %s', async (source) => {
  expect((await german(source, { 'go()': 'stop()' })).html).toBe(source);
});

test('a URL in nested SVG styles is rewritten once', async () => {
  const reader = await localizer({ files: ['index.html', 'a.png'] });
  const styles = (url) => `<svg>${`<style>a{fill:url(${url})}`.repeat(3)}</svg>`;
  expect(reader.parse(styles('a.png')).render('de').html).toBe(styles('../a.png'));
});

test.each(['\0', '\\0', '\x04', '\\x04'])(
  '%j in a translation shifts no form of a compiled plural',
  async (separator) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'html-l10n-'));
    onTestFinished(() => fs.rmSync(folder, { recursive: true }));
    const plural = `msgid "a"\nmsgid_plural "b"\nmsgstr[0] "Ein${separator}s"\nmsgstr[1] "Zwei"\n`;
    fs.writeFileSync(path.join(folder, 'de.po'), po('de', plural));
    await compile({ config: false, catalogs: folder, to: 'mo' });
    expect(mo.parse(fs.readFileSync(path.join(folder, 'de.mo'))).translations[''].a.msgstr).toEqual(['Eins', 'Zwei']);
  },
);
