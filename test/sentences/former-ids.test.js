import { expect, test } from 'vitest';
import { entry } from '../support/fixtures.js';
import { siteWith } from './support.js';

test.each([
  [
    '<h1><span>Often asked</span> <span>questions</span></h1>',
    { 'Often asked': 'Häufige', questions: 'Fragen' },
    '<h1><span>Häufige</span> <span>Fragen</span></h1>',
  ],
  [
    '<p><b><img src="/a"> Very <i>hot</i></b>: <em><i>See</i> it <i>now</i></em>.</p>',
    {
      'Very <i>hot</i>': '<i>Heiß</i> &amp;amp; gut',
      '<i id="1">See</i> it <i id="2">now</i>': '<i id="2">Jetzt</i> <i id="1">sehen</i>',
    },
    '<p><b><img src="/a"> <i>Heiß</i> &amp;amp; gut</b>: <em><i>Jetzt</i> <i>sehen</i></em>.</p>',
  ],
  [
    '<p><b translate-context="noun">Order</b>!</p>',
    entry('Order', 'Bestellung', { context: 'noun' }),
    '<p><b>Bestellung</b>!</p>',
  ],
  [
    '<h2>2.3. Brewing</h2><h2>4.1. Brewing</h2>',
    { '2.3. Brewing': '2.3. Brühen', '4.1. Brewing': '4.1\u00a0Brühen' },
    '<h2>2.3. Brühen</h2><h2>4.1. Brühen</h2>',
  ],
  [
    '<a href="/x"><b>1.2.</b> Hot <b>tea</b></a>',
    { '<b id="1">1.2.</b> Hot <b id="2">tea</b>': '<b id="1">1.2.</b> Heißer <b id="2">Tee</b>' },
    '<a href="/x"><b>1.2.</b> Heißer <b>Tee</b></a>',
  ],
  [
    '<h2>See <a href="#t">tea</a><a href="#s">\u200b</a></h2>',
    { 'See <a id="1">tea</a><a id="2">\u200b</a>': '<a id="1">Tee</a> sehen<a id="2">\u200b</a>' },
    '<h2><a href="#t">Tee</a> sehen<a href="#s">\u200b</a></h2>',
  ],
  ['<h2>2.3.\u00a0Tea</h2>', { '2.3.\u00a0Tea': '2.3.\u00a0Tee' }, '<h2>2.3.\u00a0Tee</h2>'],
  ['<p>\u00a02.3. Tea</p>', { '\u00a02.3. Tea': '\u00a02.3. Tee' }, '<p>\u00a02.3. Tee</p>'],
  ['<h2>2. Tea for two</h2>', { '2. Tea for two': '2. Tee für 2' }, '<h2>2. Tee für 2</h2>'],
  ['<h2>2.3. <b>Hot</b> <i>tea</i></h2>', { Hot: 'Heißer', tea: 'Tee' }, '<h2>2.3. <b>Heißer</b> <i>Tee</i></h2>'],
  ['<p translate>お茶は\n熱い</p>', { 'お茶は 熱い': 'Heißer Tee' }, '<p>Heißer Tee</p>'],
  [
    '<p translate translate-n="2" translate-plural="お茶\n二杯">お茶</p>',
    entry('お茶', ['Tee', 'Tees'], { plural: 'お茶 二杯' }),
    '<p>Tees</p>',
  ],
])('%s shows the same before and after extract', async (html, former, expected) => {
  const site = siteWith(html, former);
  for (let round = 0; round < 2; round++) {
    expect(await site.check({ minCoverage: 100 })).toMatchObject({ ok: true, diagnostics: [] });
    expect(await site.german()).toBe(expected);
    await site.extract();
    expect(site.catalog()).not.toMatch(/fuzzy|#~/);
  }
  expect((await site.extract()).written).toEqual([]);
});

test.each([
  ['<a href="#x"><b>Next</b>2.3. Hot <b>tea</b></a>', '<b id="1">Next</b>2.3. Hot <b id="2">tea</b>'],
  ['<h2>A.1. <b>Hot <i>tea</i></b></h2>', 'A.1. <b>Hot <i>tea</i></b>'],
])('%s takes its part of the former entry, which is kept', async (html, id) => {
  const inGerman = (text) => text.replace('Next', 'Weiter').replace('Hot', 'Heißer').replace('tea', 'Tee');
  const site = siteWith(html, { [id]: inGerman(id) });
  for (let round = 0; round < 2; round++) {
    expect(await site.check({ minCoverage: 100 })).toMatchObject({ ok: true, diagnostics: [] });
    expect(await site.german()).toBe(inGerman(html));
    await site.extract();
    expect(site.catalog()).not.toContain('fuzzy');
    expect(site.catalog().match(/#~ msgstr/g)).toHaveLength(1);
  }
});

test.each(['1,5 Tassen', 'Tassen (1.5)', '1.10 Tassen'])('the number is not shown twice for %s', async (german) => {
  const site = siteWith('<h2>1.5 Cups</h2>', { '1.5 Cups': german });
  expect(await site.german()).toBe('<h2>1.5 Cups</h2>');
  expect((await site.extract()).locales).toMatchObject([{ fuzzy: 1 }]);
});

test('of many sections with one title, any may have the translation', async () => {
  const html = Array.from({ length: 20 }, (_, index) => `<h2>${index + 1}.1. Examples</h2>`).join('');
  const site = siteWith(html, { '20.1. Examples': '20.1. Beispiele' });
  await site.extract();
  expect(await site.german()).toBe(html.replaceAll('Examples', 'Beispiele'));
});

test('titles that were renumbered or reworded before the move are found too', async () => {
  const site = siteWith('<h2>2.4. Cold tea</h2><h2>2.5. It’s hot</h2><h2>2.6. Pots, and cups</h2>', {
    '2.3. Cold tea': '2.3. Kalter Tee',
    "2.4. It's hot": '2.4. Heiß',
    '2.5. Pots and cups': '2.5. Geschirr',
  });
  expect((await site.extract()).locales).toMatchObject([{ translated: 2, fuzzy: 1 }]);
  await site.accept({ minor: true });
  expect(await site.german()).toBe('<h2>2.4. Kalter Tee</h2><h2>2.5. Heiß</h2><h2>2.6. Geschirr</h2>');
});

test('a translation that spells out its date goes to review, and is no error', async () => {
  const site = siteWith('<p>On <time datetime="2026-03-04">March 4</time></p>', {
    'On <time>March 4</time>': 'Am 4. März',
  });
  expect((await site.check()).locales).toMatchObject([{ fuzzy: 1, invalid: 0 }]);
  expect((await site.extract()).locales).toMatchObject([{ fuzzy: 1, invalid: 0 }]);
});

test('the entries of dates and diagrams do not fail the check, and are kept', async () => {
  const html =
    '<p>On <time datetime="2026-03-04">March 4, 2026</time></p><time datetime="2026-05-06">May 6</time><div class="mermaid">graph A</div>';
  const site = siteWith(html, {
    'On <time>March 4, 2026</time>': 'Am <time>vierten März</time>',
    'May 6': '6. Mai',
    'graph A': 'Graph A',
  });
  expect((await site.check({ minCoverage: 100 })).diagnostics).toEqual([]);
  const german = await site.german();
  expect(german).toMatch(/Am <time[^>]*>4\. März 2026<.*>graph A</);
  await site.extract();
  expect(await site.german()).toBe(german);
  expect(site.catalog().match(/#~ msgstr/g)).toHaveLength(3);
});

test('uses that had different translations keep them until extract, which loses none', async () => {
  const site = siteWith('<h2>2.3. Order</h2><p>Order</p>', { '2.3. Order': '2.3. Reihenfolge', Order: 'Bestellung' });
  expect(await site.german()).toBe('<h2>2.3. Reihenfolge</h2><p>Bestellung</p>');
  await site.extract();
  expect(site.catalog()).toMatch(/msgid "Order"\nmsgstr "Bestellung".*#~ msgstr "2.3. Reihenfolge"/s);
});

test('a half-translated sentence shows as it did, does not count, and goes to review', async () => {
  const site = siteWith('<h1><b>Hot</b> <i>tea</i></h1>', { Hot: 'Heißer', tea: '' });
  expect(await site.german()).toBe('<h1><b>Heißer</b> <i>tea</i></h1>');
  expect((await site.check()).locales).toMatchObject([{ translated: 0, missing: 1 }]);
  await site.extract();
  expect(site.catalog()).toMatch(/#, fuzzy.*\nmsgid .*\nmsgstr "<b>Heißer<\/b> <i>tea<\/i>"/);
});

test('a fuzzy or an invalid translation stays so, with its comment', async () => {
  const site = siteWith(
    '<h2>1.1. Tea</h2><h2>1.2. Cups</h2>',
    `# Ask Kim\n${entry('1.1. Tea', '1.1. Tee', { flags: 'fuzzy' })}`,
    { '1.2. Cups': '1.2. <a>Tassen</a>' },
  );
  for (let round = 0; round < 2; round++) {
    expect((await site.check()).locales).toMatchObject([{ fuzzy: 1, invalid: 1 }]);
    await site.extract();
  }
  expect(site.catalog()).toMatch(/# Ask Kim\n(?:#.*\n)+msgid "Tea"\nmsgstr "Tee"/);
});

test('a translation that was cleared after the move stays cleared', async () => {
  const site = siteWith('<p><b>Tea</b>!</p><p>Tea</p>', { Tea: 'Tee', '<b>Tea</b>!': '' });
  await site.extract();
  expect(await site.german()).toBe('<p><b>Tea</b>!</p><p>Tee</p>');
});

test('inserting a section makes no other heading fuzzy', async () => {
  const book = (...titles) => titles.map((title, index) => `<h2>1.${index + 1}.\u00a0${title}</h2>`).join('');
  const site = siteWith(book('Tea', 'Cups'), { Tea: 'Tee', Cups: 'Tassen' });
  site.write({ 'site/index.html': book('Water', 'Tea', 'Cups') });
  expect((await site.extract()).locales).toMatchObject([{ translated: 2, fuzzy: 0, missing: 1 }]);
  expect(await site.german()).toBe(book('Water', 'Tee', 'Tassen'));
});
