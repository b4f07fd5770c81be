import { status } from 'html-l10n';
import { expect, test } from 'vitest';
import { pageOf, workspace } from '../catalog/workspace.js';
import { entry, po } from '../support/fixtures.js';

const halfDone = () =>
  workspace({
    'site/done.html': pageOf('Open'),
    'site/half.html': pageOf('Open', 'Shut now', 'Shut now'),
    'site/none.html': pageOf('See <a href="/">the map</a>', 'Come back soon, please'),
    'l10n/de.po': po(
      'de',
      { Open: 'Offen', 'See <a>the map</a>': 'Karte' },
      entry('Shut now', 'Zu', { flags: 'fuzzy' }),
    ),
  });
const GERMAN = {
  locale: 'de',
  messages: 4,
  translated: 1,
  fuzzy: 1,
  missing: 1,
  invalid: 1,
  percent: 25,
  wordsLeft: 9,
};

test('status counts each kind of message, and lists the least translated pages first', async () => {
  const { locales, pages } = await status({ ...halfDone().options, pages: true });
  expect(locales).toEqual([GERMAN]);
  expect(pages.map(({ page, percent }) => `${page} ${percent}`)).toEqual([
    'none.html 0',
    'half.html 50',
    'done.html 100',
  ]);
});

test.each([
  ["It's <b>half-past</b> nine – now", 4],
  ['<l10n:t who=Al>Hello %who%</l10n:t>', 1],
  ['東京と大阪', 3],
])('%s has %i words', async (text, wordsLeft) => {
  const { locales } = await status({ ...workspace().show(text).options, locales: ['de'] });
  expect(locales).toMatchObject([{ wordsLeft }]);
});

test('the command shows bars, or JSON', () => {
  const site = halfDone();
  const { stdout } = site.run('status site --pages');
  expect(stdout).toMatch(/^de +9 +1 +1 +1 +1 +█{5}░{15} +25%$[^]*none\.html[^]*half\.html/m);
  expect(stdout).not.toContain('done.html');
  expect(JSON.parse(site.run('status site --format json').stdout).locales).toEqual([GERMAN]);
});
