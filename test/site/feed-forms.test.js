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
