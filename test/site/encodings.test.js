import { describe, expect, test } from 'vitest';
import { page } from '../support/fixtures.js';
import { built, elements, render } from '../support/site.js';

const bytes = (text) => Buffer.from(text, 'latin1');
const whole = (head, body) => `<!doctype html><html><head>${head}</head><body><p>${body}</p></body></html>`;
const httpEquiv = (label) => `<meta http-equiv="Content-Type" content="text/html; charset=${label}">`;
const declared = (html) =>
  Array.from(html.matchAll(/(?:charset|encoding)\s*=\s*["']?([\w-]+)/gi), ([, name]) => name.toLowerCase());

describe('reading', () => {
  const utf16 = Buffer.from(`\ufeff${whole('<meta charset="utf-16">', 'Žluť')}`, 'utf16le');
  test.each([
    ['a UTF-8 BOM, over a meta', Buffer.from(`\ufeff${whole('<meta charset="koi8-r">', 'Žluť')}`), 'Žluť'],
    ['a UTF-16LE BOM', utf16, 'Žluť'],
    ['a UTF-16BE BOM', Buffer.from(utf16).swap16(), 'Žluť'],
    ['meta charset', bytes(whole('<meta charset="iso-8859-2">', '\xa3\xf3d\xbc')), 'Łódź'],
    ['an unquoted label in capitals', bytes(whole('<META CHARSET=KOI8-R>', '\xc4\xc1')), 'да'],
    ['http-equiv', bytes(whole(httpEquiv('Shift_JIS'), '\x93\xfa\x96\x7b')), '日本'],
    ['ISO-2022-JP', bytes(whole(httpEquiv('iso-2022-jp'), '\x1b$BF|K\\\x1b(B')), '日本'],
    ['EUC-KR', bytes(whole(httpEquiv('euc-kr'), '\xc7\xd1')), '한'],
    ['latin1 as windows-1252', bytes(whole('<meta charset="latin1">', '\x80\x93')), '€“'],
    ['a meta, though the bytes are valid UTF-8', bytes(whole('<meta charset="latin1">', '\xc3\xa9')), 'Ã©'],
    ['a meta that says UTF-16 as UTF-8', Buffer.from(whole('<meta charset="utf-16">', 'é')), 'é'],
    ['an XML declaration', bytes(`<?xml version="1.0" encoding="ISO-8859-2"?>\n${whole('', '\xa3')}`), 'Ł'],
    ['two declarations', bytes(whole(`<meta charset="iso-8859-2">${httpEquiv('iso-8859-2')}`, '\xa3')), 'Ł'],
    ['a meta after a long comment', bytes(whole(`<!--${' '.repeat(2000)}--><meta charset="iso-8859-2">`, '\xa3')), 'Ł'],
    ['undeclared UTF-8', Buffer.from(whole('', 'Žluť')), 'Žluť'],
  ])('%s', async (_, input, text) => {
    const { html, diagnostics } = await render(input);
    expect(elements(html, 'p')[0].text).toBe(text);
    expect(new Set(declared(html))).toEqual(new Set(['utf-8']));
    expect(diagnostics).toEqual([]);
  });

  test('a meta in a comment declares nothing', async () => {
    const { html } = await render(Buffer.from(whole('<!-- <meta charset="koi8-r"> -->', 'é')));
    expect(html).toContain('<!-- <meta charset="koi8-r"> -->');
    expect(html).toContain('<p>é</p>');
  });

  test('a meta in an attribute value declares nothing', async () => {
    const head = `<meta name="description" content='On <meta charset="utf-8">'><meta charset="iso-8859-2">`;
    expect((await render(bytes(whole(head, '\xa3')))).html).toContain('<p>Ł</p>');
  });

  test('undeclared bytes that are not UTF-8 are windows-1252, with one warning', async () => {
    const { read, diagnostics } = await built({ 'old.html': bytes(whole('', 'caf\xe9 \x80')) });
    for (const file of ['out/old.html', 'out/de/old.html']) {
      expect(read(file)).toContain('<p>café €</p>');
      expect(declared(read(file))).toEqual(['utf-8']);
    }
    expect(diagnostics).toMatchObject([{ severity: 'warning', file: expect.stringContaining('old.html') }]);
  });

  test('bytes are not lost in silence when a page says UTF-8 and is not', async () => {
    const { diagnostics } = await render(bytes(whole('<meta charset="utf-8">', 'caf\xe9')));
    expect(diagnostics).toMatchObject([{ severity: 'warning' }]);
  });
});

describe('the declaration', () => {
  const catalogs = { de: 'msgid "Hello"\nmsgstr "Grüß dich"\n' };

  test.each([
    ['a head', `<!doctype html><html><head><title>${'x'.repeat(2000)}</title></head><body>`],
    ['no head tag', '<!doctype html><html><title>x</title>'],
    ['only a doctype', '<!doctype html>'],
  ])('comes early in a page with %s, when a translation needs it', async (_, start) => {
    const { html } = await render(`${start}<p translate>Hello</p>`, { catalogs });
    expect(html).toMatch(/^<!doctype html>/);
    expect(declared(html.slice(0, 1024))).toEqual(['utf-8']);
  });

  test("is added when only the switcher's names need it", async () => {
    expect(declared((await render(whole('', '<l10n:switcher></l10n:switcher>'))).html)).toEqual(['utf-8']);
  });

  test.each(['<meta charset="no-such">', '<meta charset="">', '<meta http-equiv="content-type" content="text/html">'])(
    'is usable in place of %s',
    async (meta) => {
      expect(declared((await render(Buffer.from(whole(meta, 'é')))).html)).toEqual(['utf-8']);
    },
  );

  test('is not added to a page in ASCII', async () => {
    expect(declared((await render(whole('', 'plain'))).html)).toEqual([]);
  });

  test('is not added to a fragment', async () => {
    expect((await render('<p translate>Hello</p>', { catalogs })).html).toBe('<p>Grüß dich</p>');
  });

  test('keeps its bytes when it is right', async () => {
    expect((await render(whole("<META  charset='UTF-8' />", 'é'))).html).toContain("<META  charset='UTF-8' />");
  });

  test('is corrected in a page that is given as text', async () => {
    expect(declared((await render(whole('<meta charset="latin1">', 'é'))).html)).toEqual(['utf-8']);
  });
});

describe('only intended edits differ', () => {
  test.each([
    ['quoting', `<P CLASS=a id='b' hidden data-x = "c"  >x</P >`],
    ['references', '<p title="&quot;&#x41;">&eacute; &#233; &amp &nosuch; &nbsp;</p>'],
    ['comments', '<!-- <a href="/about/"> --><!--[if IE]>x<![endif]--><!----><?php x ?>'],
    ['line ends', '<p>a\r\nb\rc\n</p>\r\n'],
    ['scripts', `<script>location = "/about/"; x = '<a href="/about/">' && a < b</script>`],
    ['tags left open or misnested', '<ul><li>a<li>b</ul><b><i>x</b></i></div><table><tr><td>c</table>'],
    ['text that only looks like markup', '<textarea><a href="/about/"></textarea><xmp><img src="photo.png"></xmp>'],
    ['unusual characters', '<p>e\u0301 😀 \0 \ufeff \u2028</p>'],
    ['a link that needs no change', `<a href = 'https://other.example/?a=1&amp;b=2&c'>x</a>`],
  ])('%s', async (_, markup) => {
    const { html } = await render(page(`${markup}<p translate>Hello</p>${markup}`));
    expect(html).toContain(`<body>${markup}<p>Hallo</p>${markup}</body></html>\n`);
  });

  test('an old doctype', async () => {
    const doctype =
      '<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01//EN"\r\n  "http://www.w3.org/TR/html4/strict.dtd">\r\n';
    expect((await render(`${doctype}<html><body>x`)).html.slice(0, doctype.length)).toBe(doctype);
  });

  test('untranslated text', async () => {
    const text = 'Caf&eacute;\r\n  <B class=x>open</B> &amp late';
    expect((await render(`<p translate>${text}</p>`)).html).toBe(`<p>${text}</p>`);
  });
});
