import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { FEED_CATALOGS, FEED_SITE } from '../support/feeds.js';
import { built, ORIGIN } from '../support/site.js';

const READER = `
import feedparser, json, sys
feed = feedparser.parse(open(sys.argv[1], 'rb'))
print(json.dumps({
    'fault': str(feed.get('bozo_exception', '')), 'title': feed.feed.title, 'language': feed.feed.language,
    'entries': [{'id': e.id, 'link': e.link, 'title': e.title, 'summary': e.summary} for e in feed.entries],
}))`;

function parseFeed(file) {
  const run = spawnSync('/usr/bin/python3', ['-c', READER, file], { encoding: 'utf8' });
  expect(run.status, run.error?.message ?? run.stderr).toBe(0);
  return JSON.parse(run.stdout);
}

test.each(['rss.xml', 'atom.xml'])("Python's feedparser reads %s in each locale", async (file) => {
  const { at } = await built(FEED_SITE, {
    catalogs: FEED_CATALOGS,
    locales: ['de', 'ar'],
    auto: true,
    baseUrl: ORIGIN,
    labelFallbacks: true,
  });
  const [english, german, arabic] = ['', 'de/', 'ar/'].map((folder) => parseFeed(at(`out/${folder}${file}`)));
  expect(english).toMatchObject({
    fault: '',
    title: 'News',
    entries: [{ link: `${ORIGIN}/moved/`, title: 'We moved' }],
  });
  expect(german).toMatchObject({
    fault: '',
    title: 'Neues',
    language: 'de',
    entries: [{ link: `${ORIGIN}/de/moved/` }],
  });
  expect(german.entries[0].title).toMatch(/^Umzug &(?:amp;)? "mehr" \]\](?:>|&gt;)$/);
  expect(german.entries[0].summary).toContain(`Zur <a href="${ORIGIN}/de/">Karte</a> &lt;b&gt;`);
  expect(arabic).toMatchObject({ fault: '', title: 'News', entries: [{ link: `${ORIGIN}/ar/moved/` }] });
  expect(new Set([english, german, arabic].map(({ entries }) => entries[0].id)).size).toBe(3);
});
