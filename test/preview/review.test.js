import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import { previewed, request } from './support.js';

const fuzzy = (previous, id, text) => `#, fuzzy\n#| msgid ${JSON.stringify(previous)}\n${entry(id, text)}`;

async function ask(site, route, body) {
  const { token } = await site.open('/de/about/', 'Hello');
  const headers = { 'x-l10n-token': token };
  return request(site.origin, `/__l10n/${route}`, { method: 'POST', headers, body: JSON.stringify(body) });
}

describe('the changes in a source', () => {
  const siteWith = (previous, source) => ({
    'dist/index.html': page(`<p translate>${source}</p>`),
    'l10n/de.po': po('de', fuzzy(previous, source, 'Alt')),
  });

  test.each([
    ['Come at dusk', 'Come at night', 'Come at [dusk|night]'],
    ['Come and see', 'Come, and see', 'Come[|,] and see'],
    ['Open on cold days only', 'Open on clear nights only', 'Open on [cold days|clear nights] only'],
    ['See the map now', 'See this old map now', 'See [the|this old] map now'],
    ['See <b>it</b>', 'See <em>it</em>', 'See [<b>|<em>]it[</b>|</em>]'],
    ['Since 3.11 only', 'Since 3.12 only', 'Since [3.11|3.12] only'],
    ['今日は晴れです', '明日は晴れです', '[今日|明日]は晴れです'],
  ])('from %s to %s', async (previous, source, expected) => {
    const { message } = await (await previewed(siteWith(previous, source))).open('/de/', source);
    const spell = (part) => (typeof part === 'string' ? part : `[${part.removed}|${part.added}]`);
    expect(message.changes.map(spell).join('')).toBe(expected);
  });

  test('always add up to the old and the new source', async () => {
    const site = await previewed();
    const word = fc.constantFrom('sky', 'dome', 'a,', '星', '4.5', '(b)');
    const text = fc.array(word, { minLength: 1, maxLength: 900, size: 'max' }).map((words) => `Go ${words.join(' ')}`);
    const addsUp = fc.asyncProperty(text, text, async (previous, source) => {
      site.write(siteWith(previous, source));
      const { changes } = (await site.open('/de/', source)).message;
      const side = (name) => changes.map((part) => part[name] ?? part).join('');
      expect([side('removed'), side('added')]).toEqual([previous, source]);
    });
    await fc.assert(addsUp, { numRuns: 25 });
  });
});

test('similar translations are reviewed ones, also obsolete, the nearest first and three at most', async () => {
  const key = 'The dome opens at nine';
  const site = await previewed({
    'dist/index.html': page(`<p translate>${key}</p>`),
    'l10n/de.po': po(
      'de',
      { [key]: 'own', 'The dome opens at ten': 'third', 'The dome opens at nine.': 'first', Tickets: 'far' },
      { 'The dome opens at nine?': 'first', 'The dome opens at nine;': '', 'The big dome opens at noon': 'fourth' },
      fuzzy('x', 'The dome opens at nine!', 'unreviewed'),
      '#~ msgid "The domes open at nine"\n#~ msgstr "second"\n',
    ),
  });
  const similar = JSON.parse((await ask(site, 'similar', { file: 'index.html', locale: 'de', key })).text);
  expect(similar.map(({ forms }) => forms[0])).toEqual(['first', 'second', 'third']);
});

test('the queue has fuzzy and invalid messages once each, with addresses under the base path', async () => {
  const about = page('<h1 translate>Hello</h1><p translate>Come at night</p>');
  const site = await previewed({ 'dist/about/index.html': about }, { baseUrl: 'https://example.org/docs/' });
  const { token } = await site.open('/docs/de/', 'Hello');
  const options = { method: 'POST', headers: { 'x-l10n-token': token }, body: '{"locale":"de"}' };
  const queue = JSON.parse((await request(site.origin, '/__l10n/queue', options)).text);
  expect(queue.map(({ key, status, url }) => [key, status, url])).toEqual([
    ['Come at night', 'fuzzy', '/docs/de/about/'],
    ['See <a>the map</a>.', 'invalid', '/docs/de/'],
  ]);
});

test.each(['similar', 'queue'])(
  '%s needs the token and a proper request, and has nothing for no locale',
  async (route) => {
    const site = await previewed();
    const unsigned = await request(site.origin, `/__l10n/${route}`, { method: 'POST', body: '{}' });
    const [malformed, unknown] = [
      await ask(site, route, {}),
      await ask(site, route, { file: 'index.html', locale: 'xx', key: 'Hello' }),
    ];
    expect([unsigned.status, malformed.status, unknown.text]).toEqual([403, 400, '[]']);
  },
);

test('a stale translation, which the page still shows, is in the queue as fuzzy', async () => {
  const source = 'Every clear Saturday we open the old dome to anyone who is curious about the stars';
  const files = {
    'dist/index.html': page(`<p translate>${source}</p>`),
    'l10n/de.po': po('de', fuzzy(source.replace('old ', ''), source, 'Samstags offen')),
  };
  const site = await previewed(files, { includeStale: true });
  expect((await site.get('/de/')).text).toContain('-->Samstags offen<!--');
  expect(JSON.parse((await ask(site, 'queue', { locale: 'de' })).text)).toMatchObject([{ status: 'fuzzy' }]);
});
