import { page, po } from './fixtures.js';

const URL = 'https://example.org';

/** A site with one post, and a feed of it in each format. */
export const FEED_SITE = {
  'index.html': page(
    '<a href="/rss.xml">News</a>',
    '<link rel="alternate" type="application/atom+xml" href="atom.xml">',
  ),
  'moved/index.html': page('<h1>We moved</h1><p>See <a href="/">the map</a>.</p>'),
  'moved/map.png': 'map',
  'rss.xml': `<?xml version="1.0" encoding="UTF-8"?>
<?xml-stylesheet href="feed.xsl" type="text/xsl"?>
<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom"><channel>
  <title>News</title><link>${URL}/</link><description>News</description><language>en-us</language>
  <atom:link href="${URL}/rss.xml" rel="self"/>
  <item>
    <title><![CDATA[We moved]]></title><link>${URL}/moved/</link><guid>${URL}/moved/</guid><author>Jo</author>
    <description>&lt;p class=&#34;a&#34;&gt;See &lt;a href=&#34;${URL}/&#34;&gt;the map&lt;/a&gt;.&lt;/p&gt;</description>
  </item>
</channel></rss>`,
  'atom.xml': `<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="en">
  <title>News</title><link href="${URL}/"/><link href="${URL}/atom.xml" rel="self"/><id>tag:example.org,2026:news</id>
  <entry>
    <title type="html">We moved</title><link href="${URL}/moved/"/><id>tag:example.org,2026:1</id>
    <content type="xhtml" xml:base="${URL}/moved/"><div xmlns="http://www.w3.org/1999/xhtml"><p>See <a href="../">the map</a>.</p><img src="map.png"/></div></content>
  </entry>
</feed>`,
  'feed.json': JSON.stringify({
    version: 'https://jsonfeed.org/version/1.1',
    title: 'News',
    language: 'en',
    feed_url: `${URL}/feed.json`,
    items: [
      { id: '1', url: `${URL}/moved/`, title: 'We moved', content_html: `<p>See <a href="${URL}/">the map</a>.</p>` },
    ],
  }),
};

export const FEED_CATALOGS = {
  de: po('de', { News: 'Neues', 'We moved': 'Umzug & "mehr" ]]>', 'See <a>the map</a>.': 'Zur <a>Karte</a> &lt;b>' }),
};
