// The forms that feeds take beyond the plainest RSS and Atom.
import { describe, expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { built, ORIGIN } from '../support/site.js';

const FILES = { 'index.html': page(''), 'post/index.html': page(''), 'post/a.png': '' };
const catalogs = {
  de: po('de', { Tea: 'Tee', 'Tea and <b>cake</b>': 'Tee und <b>Kuchen</b>', Both: 'Tee & Kuchen &lt;b>' }),
};
const OPTIONS = { catalogs, auto: true, baseUrl: ORIGIN };
const german = async (feed, { file = 'news/feed.xml', ...options } = {}) =>
  (await built({ ...FILES, [file]: feed }, { ...OPTIONS, ...options })).read(`out/de/${file}`);
const countMessages = async (feed) =>
  (await built({ 'index.html': '<p></p>', 'feed.xml': feed }, OPTIONS)).locales[0].messages;
const rss = (item, title = 'Tea') => `<rss><channel><title>${title}</title><item>${item}</item></channel></rss>`;
const atom = (entry, attributes = '') => `<feed${attributes}><title>Tea</title><entry>${entry}</entry></feed>`;

describe('the text of an entry', () => {
  test.each([
    '<description><![CDATA[<script>if (a[b[0]]]]><![CDATA[> 1) go(home)</script>]]></description>',
    '<description><![CDATA[<p onclick="a[b[0]]]]><![CDATA[> 1 ? go(home) : stay()"></p>]]></description>',
    '<description>&lt;script><![CDATA[go(home)]]>&lt;/script></description>',
    '<description>&lt;script><!-- note -->go(home)&lt;/script></description>',
    '<content type="xhtml"><h:div><h:script>go(home)</h:script><h:style>a { color: red }</h:style></h:div></content>',
  ])('has no message in code: %s', async (item) => {
    expect(await countMessages(rss(item))).toBe(1);
    expect(await german(rss(item))).toBe(rss(item, 'Tee'));
  });

  test.each([
    [
      '<description> <![CDATA[<p>Tea</p><pre>]]]]><![CDATA[></pre>]]> </description>',
      '<description> <![CDATA[<p>Tee</p><pre>]]]]><![CDATA[></pre>]]> </description>',
    ],
    ['<title>T<![CDATA[ea]]></title>', '<title>Tee</title>'],
    ['<description>Tea and <b>cake</b></description>', '<description>Tee und <b>Kuchen</b></description>'],
    [
      '<itunes:summary><![CDATA[<p><a href="/post/">Tea</a></p>]]></itunes:summary>',
      '<itunes:summary><![CDATA[<p><a href="/de/post/">Tee</a></p>]]></itunes:summary>',
    ],
    ['<description>Both</description>', '<description>Tee &amp; Kuchen &amp;lt;b&amp;gt;</description>'],
  ])('is read as a whole: %s', async (item, expected) => {
    expect(await german(rss(item))).toBe(rss(expected, 'Tee'));
  });
});

describe('xml:base', () => {
  const CONTENT = '<![CDATA[<a href="./"></a><img src="a.png">]]>';

  test.each([
    [`${ORIGIN}/`, 'post/', `${ORIGIN}/de/post/`],
    [`${ORIGIN}/news/`, '/post/', `${ORIGIN}/de/post/`],
    ['', '/post/', '/de/post/'],
    ['', `${ORIGIN}/post/`, `${ORIGIN}/de/post/`],
    ['https://other.example/', '/post/', './'],
  ])('of "%s" on the feed and "%s" on an entry', async (outer, inner, expected) => {
    const entry = `<link href="./"/><logo>a.png</logo><content type="html">${CONTENT}</content>`;
    const feed = atom(entry, ` xml:base="${outer}"`).replace('<entry', `<entry xml:base="${inner}"`);
    expect(await german(feed)).toBe(feed.replace('Tea', 'Tee').replaceAll('"./"', `"${expected}"`));
  });
});

describe('fields', () => {
  test("a podcast's subscribers are not moved to the source feed, and directories can tell the two apart", async () => {
    const moved = (folder) => `<itunes:new-feed-url>${ORIGIN}/${folder}news/feed.xml</itunes:new-feed-url>`;
    const feed = rss(`${moved('')}<podcast:guid>917393e3-1b1e-5cef-ace4-edaa54e1f810</podcast:guid>`);
    expect(await german(feed)).toBe(rss(moved('de/'), 'Tee'));
  });

  test.each(['a', 'atom', 'ns0'])('Atom with the prefix %s is translated', async (prefix) => {
    const prefixed = (xml) => xml.replace(/<\/?/g, `$&${prefix}:`);
    const feed = atom('<id>x:1</id>');
    expect(await german(prefixed(feed))).toBe(prefixed(await german(feed)));
  });

  test('the ids of RSS 1.0 match its list of items, and ignore translated paths', async () => {
    const feed = (id, link, title) =>
      `<rdf:RDF xmlns="http://purl.org/rss/1.0/"><channel><items><rdf:Seq><rdf:li resource="${id}"/><rdf:li rdf:resource="${id}"/></rdf:Seq></items></channel><item rdf:about="${id}"><title>${title}</title><link>${link}</link></item></rdf:RDF>`;
    const de = `${catalogs.de}\nmsgctxt "url"\nmsgid "post"\nmsgstr "beitrag"\n`;
    expect(
      await german(feed(`${ORIGIN}/post/`, `${ORIGIN}/post/`, 'Tea'), { catalogs: { de }, translatePaths: true }),
    ).toBe(feed(`${ORIGIN}/de/post/`, `${ORIGIN}/de/beitrag/`, 'Tee'));
  });

  test('data that only has <feed> at its top is no feed', async () => {
    expect(await countMessages('<feed><product><id>12</id><title>Tea</title></product></feed>')).toBe(0);
  });

  test.each([
    [atom('<title xml:lang="fr">Thé</title>'), 1],
    [atom('<title>Thé</title>').replace('<entry', '<entry xml:lang="fr"'), 1],
    [atom('<title xml:lang="en">Cake</title>', ' xml:lang="fr"'), 1],
    [rss('<dc:language>fr</dc:language><title>Thé</title>'), 1],
    [rss('<title>Thé</title>').replace('<item', '<language><![CDATA[fr]]></language><item'), 0],
  ])('what is in another language is skipped: %s', async (feed, count) => {
    expect(await countMessages(feed)).toBe(count);
  });

  test('in JSON Feed too, and a title that mentions a tag is text', async () => {
    const items = [{ language: 'fr', title: 'Tea' }, { title: '<p>Tea</p>' }, { content_html: '<p>Tea</p>' }];
    const feed = JSON.stringify({ version: 'https://jsonfeed.org/version/1.1', items });
    expect(JSON.parse(await german(feed, { file: 'feed.json' })).items).toEqual([
      items[0],
      items[1],
      { content_html: '<p>Tee</p>' },
    ]);
  });
});

test.each([0, 100])(
  'a feed named like a page is read as a feed, under a minPageCoverage of %d',
  async (minPageCoverage) => {
    const item = `<link>${ORIGIN}/post/</link><guid>1</guid><description><![CDATA[<p>Tea</p> More]]></description>`;
    const feed = `<?xml version="1.0"?>\n${rss(item)}`;
    expect(await german(feed, { file: 'feed/index.html', minPageCoverage })).toBe(await german(feed));
  },
);

test("a link with the feed's own language follows the locale, unless it is one of several languages", async () => {
  const link = (url, language) => `<link href="${url}" rel="alternate" type="text/html" hreflang="${language}"/>`;
  const own = link(`${ORIGIN}/post/`, 'en-US');
  expect(await german(atom(own))).toContain(link(`${ORIGIN}/de/post/`, 'de'));
  for (const links of [own + link('https://example.fr/', 'fr'), link('https://other.example/', 'en')])
    expect(await german(atom(links))).toContain(links);
});

test.each(['math', 'svg'])('in XHTML content, an HTML tag does not end <%s> or a mark in it', async (name) => {
  const feed = (inner) => atom(`<content type="xhtml"><${name}>${inner}</${name}></content>`);
  expect(await german(feed('<l10n-t><b/></l10n-t>'))).toBe(feed('<b/>').replace('Tea', 'Tee'));
});
