import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { entry } from '../support/fixtures.js';
import { failureOf } from '../support/site.js';
import { siteWith } from './support.js';

/** A site whose one message was translated as `before`, and now reads `after`. */
async function edited(before, after, translation = 'Übersetzt') {
  const site = siteWith(`<p translate>${after}</p>`, { [before]: translation });
  await site.extract();
  return site;
}

describe('extract keeps a translation live', () => {
  test.each([
    [`It's "hot"...`, 'It’s “hot”…'],
    ['Tea - or not -- now', 'Tea—or not – now'],
    ['Open 9-5 for 10 km', 'Open 9–5 for 10&nbsp;km'],
    ['Say "tea"', 'Say «&#8239;tea&#8239;»'],
  ])('from %s to %s', async (before, after) => {
    const site = await edited(before, after);
    expect(await site.german()).toBe('<p>Übersetzt</p>');
    expect(site.catalog()).not.toMatch(/fuzzy|#~/);
  });

  test('when tags are renamed', async () => {
    const site = await edited(
      '<i id="1">Hot</i> and <i id="2">sweet</i> <tt>tea</tt>',
      '<em>Hot</em> and <b>sweet</b> <code>tea</code>',
      '<tt>tea</tt>: <i id="2">süß</i>, <i id="1">heiß</i>',
    );
    expect(await site.german()).toBe('<p><code>tea</code>: <b>süß</b>, <em>heiß</em></p>');
  });

  test.each([
    ['Run <code>a -- "b"</code>', 'Run <code>a – “b”</code>'],
    ['Use --all here', 'Use -all here'],
    ['It is 10 - 5', 'It is 10 -5'],
    ['It is 10<sup>2</sup> wide', 'It is 10<sub>2</sub> wide'],
    ['It is <b>free</b> now', 'It is <del>free</del> now'],
    ['Then <i>make</i> it', 'Then <code>make</code> it'],
    ['A <b>hot</b> tea', '<b>A hot</b> tea'],
    [`It is 5' tall`, 'It is 5" tall'],
  ])('but not from %s to %s', async (before, after) => {
    expect((await (await edited(before, after)).status()).locales).toMatchObject([{ translated: 0 }]);
  });
});

describe('accept', () => {
  test.each([
    ['Stir then wait a while', 'Stir, then wait a while.', 1],
    ['Our Opening Hours', 'Our opening hours:', 1],
    ['お茶は熱いですか', 'お茶は、熱いですか。', 1],
    ['The pot holds 15 litres.', 'The pot holds 1.5 litres.', 0],
    ['It is 5 degrees today', 'It is -5 degrees today', 0],
    ['It takes 5 mW of power', 'It takes 5 MW of power', 0],
    ['It has 5 Mbps at most', 'It has 5 MBps at most', 0],
    ['The total is -$5 today', 'The total is $5 today', 0],
    ['Outside — 5 degrees today', 'Outside −5 degrees today', 0],
    ['It holds if a != b here', 'It holds if a = b here', 0],
    ['See https://a.test/Tea now', 'See https://a.test/tea now', 0],
    ['Now see https://a.test/tea', 'Now, see https://a.test/tea.', 1],
    ['It costs $5 for a cup', 'It costs €5 for a cup', 0],
    ['Now well go and see', "Now we'll go and see", 0],
    ['Run <code>ls -a</code> first', 'Run <code>ls -A</code> first', 0],
  ])('--minor from %s to %s accepts %i', async (before, after, accepted) => {
    const site = await edited(before, after);
    expect((await site.accept({ minor: true })).locales).toEqual([
      { locale: 'de', accepted, refused: 0, left: 1 - accepted },
    ]);
    expect((await site.german()).includes('Übersetzt')).toBe(accepted === 1);
  });

  test('--minor does not approve what nobody had reviewed', async () => {
    const site = siteWith('<p>Stir, then wait</p>', entry('Stir then wait', 'Rühren', { flags: 'fuzzy' }));
    await site.extract();
    expect((await site.accept({ minor: true })).locales).toMatchObject([{ accepted: 0, left: 1 }]);
    await site.accept({ all: true });
    expect(
      site
        .catalog()
        .split('#~')[0]
        .replace(/#, fuzzy\n$/, ''),
    ).not.toMatch(/#,|#\|/);
  });

  test("--machine takes an engine's entries, which stay marked until a person edits them", async () => {
    const site = siteWith('<p>One</p><p>Two</p><p>Three</p>', entry('Three', 'Drei', { flags: 'fuzzy' }));
    await site.extract();
    await site.fill({ translate: (texts) => texts.map((text) => `de ${text}`) });
    site.write({ 'l10n/de.po': site.read('l10n/de.po').replace('de Two', 'Zwei?') });
    expect((await site.accept({ machine: true })).locales).toMatchObject([{ accepted: 1, left: 2 }]);
    expect(site.catalog()).toMatch(/# Machine translation.*\n#: index.html\nmsgid "One"/);
  });

  test.each([
    ['<p>See <a href="/">it</a></p>', entry('See <a>it</a>', 'Siehe', { flags: 'fuzzy' })],
    ['<p>You have <b id="n">0</b></p>', entry('You have <b>0</b>', 'Keine', { flags: 'fuzzy' })],
    ['<l10n:t a="b">Hi %a%</l10n:t>', entry('Hi %a%', 'Hallo', { flags: 'fuzzy' })],
    ['<a href="/a.pdf" translate-attrs="href"></a>', entry('/a.pdf', 'javascript:x()', { flags: 'fuzzy' })],
    [
      '<p translate translate-n="2" translate-plural="Cups">Cup</p>',
      entry('Cup', ['Tasse', ''], { plural: 'Cups', flags: 'fuzzy' }),
    ],
  ])('--all refuses an invalid translation for %s', async (html, fuzzy) => {
    const site = siteWith(html, fuzzy);
    await site.extract();
    expect(await site.accept({ all: true })).toMatchObject({
      locales: [{ accepted: 0, refused: 1 }],
      written: [],
      diagnostics: [{ code: 'refused-translation', line: expect.any(Number) }],
    });
  });

  test('the command narrows by locale and page, and a dry run writes nothing', async () => {
    const fuzzy = ['Menu', 'News', 'Tea'].map((id) => entry(id, `de ${id}`, { flags: 'fuzzy' }));
    const site = siteWith('<p>Tea</p>', ...fuzzy);
    site.write({
      'l10n/fr.po': site.read('l10n/de.po').replace('Language: de', 'Language: fr'),
      'site/z/news.html': '<p>Menu</p><p>News</p>',
    });
    for (const name of 'abcdef') site.write({ [`site/${name}.html`]: '<p>Menu</p>' });
    await site.extract();
    const before = site.tree('l10n');
    const command = 'accept site --auto --all --locales de --page z';
    expect(site.run(`${command} --dry-run`).stdout).toMatch(/de +2 +0 +1/);
    expect(site.tree('l10n')).toEqual(before);
    site.run(command);
    expect(site.tree('l10n')).toEqual({
      ...before,
      'de.po': before['de.po'].replace(/#, fuzzy\n(?=msgid "[MN])/g, ''),
    });
    expect(site.run('accept site --auto --all --page nowhere', 2).stderr).toContain('No page matches');
    expect((await failureOf(site.accept())).message).toContain('--minor');
  });
});

describe('includeStale', () => {
  const LONG = 'We brew every pot by hand and bring it to <b>your table</b> within 5 minutes.';

  test.each([
    [LONG.replace('every', 'each'), true],
    [LONG.replace('every pot', 'each fresh pot').replace('.', '!'), true],
    [LONG.replace('every pot by', 'each cup with'), false],
    [LONG.replace('5', '6'), false],
    [LONG.replace('every', 'one'), false],
    [LONG.replace('hand', '<a href="/">hand</a>'), false],
  ])('shows the old translation for %s: %s', async (after, isShown) => {
    const site = await edited(LONG, after);
    expect((await site.german({ includeStale: true })).includes('Übersetzt')).toBe(isShown);
    expect(await site.german()).not.toContain('Übersetzt');
    const [{ fuzzy, stale = 0, translated }] = (await site.status({ includeStale: true })).locales;
    expect([fuzzy, stale, translated]).toEqual([1, Number(isShown), 0]);
  });

  test('not for a short message, an invalid translation or that of an engine', async () => {
    const after = LONG.replace('every', 'each');
    const machine = siteWith(`<p translate>${LONG}</p>`);
    await machine.extract();
    await machine.fill({ translate: () => ['Übersetzt'] });
    await machine.accept({ machine: true });
    machine.write({ 'site/index.html': `<p translate>${after}</p>` });
    await machine.extract();
    for (const site of [
      await edited('We open late', 'We open later'),
      await edited(LONG, after, '<a>Übersetzt</a>'),
      machine,
    ]) {
      expect(await site.build({ includeStale: true })).toMatchObject({ diagnostics: [], locales: [{}, { fuzzy: 1 }] });
      expect(site.read('site-l10n/de/index.html')).not.toContain('Übersetzt');
    }
  });

  test('status says how many are shown', async () => {
    const site = await edited(LONG, LONG.replace('every', 'each'));
    expect(site.run('status site --include-stale').stdout).toMatch(/stale.*: 1 in de/);
  });
});

test('no edit that changes a word or a number is carried over, or accepted as minor', async () => {
  const WORDS = ['tea', 'teas', 'not', 'no', 'resign', 'well', "we'll", 'its', "it's", 'café', 'cafe', '茶', '水'];
  const NUMBERS = [
    '5',
    '15',
    '1.5',
    '1,5',
    '-5',
    '+5',
    '.5',
    '5%',
    '$5',
    '€5',
    '1/5',
    '1:5',
    '1 500',
    '1500',
    '5²',
    '½',
    '５',
  ];
  const token = fc.constantFrom(...WORDS, ...NUMBERS);
  const gap = fc.constantFrom(' ', '\u00a0', ', ', '; ', '… ', '... ', ' “', '” ', ' (', ') ', '! ');
  const gaps = fc.array(gap, { minLength: 8, maxLength: 8 });
  const edit = fc
    .tuple(
      fc.array(token, { minLength: 3, maxLength: 7 }),
      fc.nat(),
      fc.constantFrom(0, 1),
      fc.array(token, { maxLength: 1 }),
      gaps,
      fc.option(gaps),
    )
    .map(([tokens, at, removed, added, oldGaps, newGaps]) => [
      tokens,
      tokens.toSpliced(at % tokens.length, removed, ...added),
      oldGaps,
      newGaps ?? oldGaps,
    ])
    .filter(([before, after]) => before.join() !== after.join());
  const pairs = fc.sample(edit, { seed: 15, numRuns: 1500 }).map(([before, after, ...spacing], index) =>
    // The name keeps each message from being taken for another's earlier wording.
    [before, after].map(
      (tokens, side) =>
        `Case${index.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit])} ${tokens.map((text, at) => `${text} x${spacing[side][at]}`).join('')}end`,
    ),
  );
  const site = siteWith(
    pairs.map(([, after]) => `<p translate>${after}</p>`).join(''),
    Object.fromEntries(pairs.map(([before]) => [before, 'Alt'])),
  );
  const [extracted] = (await site.extract()).locales;
  expect(extracted).toMatchObject({ messages: 1500, translated: 0 });
  expect(extracted.fuzzy).toBeGreaterThan(1200);
  expect((await site.accept({ minor: true })).locales).toMatchObject([{ accepted: 0, refused: 0 }]);
});
