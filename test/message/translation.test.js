import { describe, expect, test } from 'vitest';
import { entry, po } from '../support/fixtures.js';
import { failure, german, ids, localizer, messages, render } from '../support/messages.js';

const LINK = 'See <a href="/m" class=x>it</a>.';
const LINKS = '<a href="/a">Buy</a> or <a href="/b">rent</a>';
const IMAGE = 'A <img src=i> b';
const CODE = 'Run <code class=c><span>npm ci</span></code> first';

/** Gives the one message of `content` the translation `text`. */
async function translated(content, text, attributes = '') {
  const html = `<l10n:t${attributes}>${content}</l10n:t>`;
  const [{ id }] = await messages(html);
  return german(html, { [id]: text });
}

describe('a valid translation', () => {
  test.each([
    ['Hi', 'A & B', 'A &amp; B'],
    ['Hi', 'A &amp; B', 'A &amp; B'],
    ['Hi', 'A &amp;amp; B', 'A &amp;amp; B'],
    ['Hi', 'Gr&uuml;&#223;e', 'Grüße'],
    ['Hi', 'A &copy B', 'A &amp;copy B'],
    ['Hi', '1 < 2 <3', '1 &lt; 2 &lt;3'],
    ['Hi', 'Ende <', 'Ende &lt;'],
    ['Hi', "$& $1 $'", "$&amp; $1 $'"],
    ['Hi', '5% bis 10% mehr', '5% bis 10% mehr'],
    ['\n  Hi ', 'Hallo', '\n  Hallo '],
    ['Hi {{ a }}', '{{ a }} hallo', '{{ a }} hallo'],
    ['Hi {{ a && b }}', 'Hallo {{ a && b }}', expect.stringMatching(/^Hallo {{ a (&&|&amp;&amp;) b }}$/)],
    [LINK, '<a>Es</a> ansehen.', '<a href="/m" class=x>Es</a> ansehen.'],
    [LINK, '<A>Es</A> ansehen.', '<a href="/m" class=x>Es</a> ansehen.'],
    [LINK, '<a href="/other" onclick="x()">Es</a>!', '<a href="/m" class=x>Es</a>!', [{ code: 'ignored-link' }]],
    [LINKS, '<a id="2">M</a> oder <a id="1">K</a>', '<a href="/b">M</a> oder <a href="/a">K</a>'],
    [LINKS, "<a id=2>M</a> oder <a id='1'>K</a>", '<a href="/b">M</a> oder <a href="/a">K</a>'],
    [LINKS, '<a href="/b">M</a> oder <a href="/a">K</a>', '<a href="/b">M</a> oder <a href="/a">K</a>'],
    [IMAGE, '<img/> c', '<img src=i> c'],
    [IMAGE, 'c <img src="other">', 'c <img src=i>'],
    [
      'A <picture><source srcset=a><img src=i></picture> b',
      'c <img/>',
      'c <picture><source srcset=a><img src=i></picture>',
    ],
    ['Try <b translate="no">Zorbo</b> now', '<b/> testen', '<b translate="no">Zorbo</b> testen'],
    [CODE, 'Erst <code>npm ci</code>', 'Erst <code class=c><span>npm ci</span></code>'],
    [CODE, 'Erst <code>npm i</code>', 'Erst <code class=c>npm i</code>'],
    ['<a href="/"><i class=icon></i> Home</a>', 'Start', '<a href="/"><i class=icon></i> Start</a>'],
    ['Very<b> bold </b>text', 'Sehr <b>fetter</b> Text', 'Sehr <b>fetter</b> Text'],
    ['Go <b>home </b>', 'Geh <b>heim</b>', expect.stringMatching(/^Geh <b>heim( <\/b>|<\/b> )$/)],
    ['<b> Go</b> home', '<b>Geh</b> heim', expect.stringMatching(/^(<b> | <b>)Geh<\/b> heim$/)],
    ['Hi', '%50 ve %20, 10%-20%, x%C3%A4y', '%50 ve %20, 10%-20%, x%C3%A4y'],
    ['One<br>two', 'Eins zwei', 'Eins zwei'],
    ['One<br>two', 'a<br/>b<br/>c', 'a<br>b<br>c'],
    ['Hi', '<b class="x" onclick="y()">Hallo</b> du', '<b>Hallo</b> du'],
  ])('of %j as %j', async (source, text, html, diagnostics = []) => {
    expect(await translated(source, text)).toMatchObject({ html, diagnostics });
  });

  test.each('b i em strong small sub sup u s mark q bdi ruby rt rp'.split(' '))(
    'may add or drop <%s>',
    async (name) => {
      const text = `a <${name}>b</${name}> c`;
      expect(await translated('Hi', text)).toMatchObject({ html: text, diagnostics: [] });
      expect(await translated(text, 'Hallo')).toMatchObject({ html: 'Hallo', diagnostics: [] });
    },
  );

  test.each(['<br>', '<br/>', '<br />', '<wbr>', '<wbr/>'])('may add %s', async (tag) => {
    expect(await translated('Hi', `a${tag}b`)).toMatchObject({
      html: expect.stringMatching(/^a<w?br ?\/?>b$/),
      diagnostics: [],
    });
  });

  test('that spells a tag with references shows it as text', async () => {
    expect((await translated('Hi', '&lt;script&gt;')).html).toMatch(/^&lt;script(>|&gt;)$/);
  });

  test('that drops a placeholder is used, with a warning', async () => {
    expect(await translated('Hi %who%', 'Hallo', ' who=Ann')).toMatchObject({
      html: 'Hallo',
      diagnostics: [{ severity: 'warning', message: expect.stringContaining('%who%') }],
    });
  });
});

describe('an invalid translation gives a warning at its line, and the source text', () => {
  test.each([
    ['a script', 'Hi', 'a <script>x()</script>', 'script'],
    ['a new link', 'Hi', '<a href="/x">Hallo</a>', '<a'],
    ['a new image', 'Hi', 'a <img src=x>', 'img'],
    ['a new span with an attribute', 'Hi', '<span class="a">Hallo</span>', 'span'],
    ['a mark', 'Hi', '<l10n:t>Hallo</l10n:t>', 't>'],
    ['an unclosed tag', 'Hi', '<b>Hallo', 'b>'],
    ['a stray end tag', 'Hi', 'Hallo</p>', 'p>'],
    ['crossed tags', 'Hi', '<b><i>Hallo</b></i>', '>'],
    ['a dropped link', LINK, 'Sieh es.', '<a'],
    ['a repeated link', LINK, '<a>a</a> <a>b</a>', '<a'],
    ['an emptied link', LINK, 'Sieh <a/>.', '<a'],
    ['a link with no text', LINK, 'Sieh <a></a>.', '<a'],
    ['one link twice', LINKS, '<a id="1">a</a> <a id="1">b</a>', '<a'],
    ['a link that is not there', LINKS, '<a id="1">a</a> <a id="3">b</a>', '<a'],
    ['a link in a link', LINKS, '<a id="1">a <a id="2">b</a></a>', '<a'],
    ['a dropped image', IMAGE, 'c', 'img'],
    ['a repeated image', IMAGE, '<img/> c <img/>', 'img'],
    ['a dropped switched-off element', 'Try <b translate="no">Zorbo</b> now', 'Testen', '<b'],
    ['a new placeholder', 'Hi', 'Hallo %who%', '%who%'],
    ['a new expression', 'Hi {{ a }}', 'Hallo {{ b() }}', '{{'],
    ['a new expression spelt with references', 'Hi', 'Hallo &#123;&#123; b() }}', '{{'],
  ])('%s', async (_, source, text, fault) => {
    const { html, diagnostics } = await translated(source, text);
    expect(html).toBe(source);
    expect(diagnostics).toMatchObject([
      { severity: 'warning', file: expect.stringMatching(/de\.po$/), message: expect.stringContaining(fault) },
    ]);
    expect([7, 8]).toContain(diagnostics[0].line);
  });

  test('the line is that of the entry at fault, and the next catalog in the chain is used', async () => {
    const catalogs = { 'de-AT': po('de-AT', { A: 'a', B: 'b', Hi: '<p>Servus' }), de: po('de', { Hi: 'Hallo' }) };
    const { html, diagnostics } = await render('<l10n:t>Hi</l10n:t>', 'de-AT', { catalogs });
    expect(html).toBe('Hallo');
    expect(diagnostics).toMatchObject([{ file: expect.stringMatching(/de-AT\.po$/) }]);
    expect([13, 14]).toContain(diagnostics[0].line);
  });
});

describe('a translated URL', () => {
  const link = (url) => german('<a translate-attrs="href" href="/help">?</a>', { '/help': url });

  test.each(['/hilfe', 'hilfe/a:b', '#x', 'http://a.test/', 'HTTPS://a.test/', 'mailto:a@a.test', 'tel:+1'])(
    'may be %s',
    async (url) => expect(await link(url)).toMatchObject({ html: `<a href="${url}">?</a>`, diagnostics: [] }),
  );

  test.each([
    'javascript:x()',
    ' JavaScript:x()',
    'java\tscript:x()',
    'javascript&colon;x()',
    'java<b></b>script:x()',
    '&#1;javascript:x()',
    'data:text/html,x',
    'ftp://a.test/',
  ])('may not be %j', async (url) =>
    expect(await link(url)).toMatchObject({ html: '<a href="/help">?</a>', diagnostics: [{ severity: 'warning' }] }),
  );

  test('is checked when it comes from a tag in the attribute', async () => {
    const { html } = await german('<a href="<l10n:t>/help</l10n:t>">?</a>', { '/help': 'javascript:x()' });
    expect(html).toBe('<a href="/help">?</a>');
  });
});

test.each([
  '<a onclick="say(\'<l10n:t>Hi</l10n:t>\')">x</a>',
  '<a translate-attrs="onclick" onclick="say()">x</a>',
  '<iframe srcdoc="<l10n:t>Hi</l10n:t>"></iframe>',
])('catalog text in an attribute that runs code is an error: %s', async (html) => {
  expect((await failure(ids(html))).diagnostics).toMatchObject([{ severity: 'error', line: 1 }]);
});

test.each([
  ['an empty entry', entry('Hi', '')],
  ['a fuzzy entry', entry('Hi', 'Hallo', { flags: 'fuzzy' })],
  ['an obsolete entry', '#~ msgid "Hi"\n#~ msgstr "Hallo"\n'],
  ['an entry of another context', entry('Hi', 'Hallo', { context: 'c' })],
])('%s is not used, and gives no warning', async (_, catalog) => {
  expect(await german('<l10n:t>Hi</l10n:t>', catalog)).toMatchObject({ html: 'Hi', diagnostics: [] });
});

test.each([
  ['<', 'img src=x ', /^&lt;img src=x/],
  ['&', 'copy;', /^&amp;copy;$/],
])('a translation does not join a bare %s before its mark', async (before, text, html) => {
  expect((await german(`${before}<l10n:t>Hi</l10n:t>`, { Hi: text })).html).toMatch(html);
});

test.each(['constructor', '__proto__', 'toString'])('%s is an id like any other', async (id) => {
  expect((await german(`<l10n:t>${id}</l10n:t>`)).html).toBe(id);
  expect((await german(`<l10n:t>${id}</l10n:t>`, entry(id, 'Wort'))).html).toBe('Wort');
});

test('an entry that stands twice with different translations is an error that names both lines', async () => {
  const { message } = await failure(localizer({ catalogs: { de: po('de', { Hi: 'Hallo' }, { Hi: 'Tag' }) } }));
  expect(message).toMatch(/\b[78]\b/);
  expect(message).toMatch(/\b1[01]\b/);
});

test.each([
  ['Kauf <x-café>Tee</x-café>', 'Kauf <x-café class="a">Tee</x-café>'],
  ['<b>Kauf</b> <x-café>Tee</x-café> zu 100%', '<b>Kauf</b> <x-café class="a">Tee</x-café> zu 100%'],
  ['<Größe> <x-café>Tee</x-café>', '&lt;Größe&gt; <x-café class="a">Tee</x-café>'],
])('an element whose name is not ASCII can be used in %s', async (translation, expected) => {
  const source = '<p translate>Buy <x-café class="a">tea</x-café></p>';
  const { html, diagnostics } = await german(source, { 'Buy <x-café>tea</x-café>': translation });
  expect(html).toBe(`<p>${expected}</p>`);
  expect(diagnostics).toEqual([]);
});
