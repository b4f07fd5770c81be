import { loadL10n } from 'html-l10n/runtime/lazy';
import { expect, test } from 'vitest';

const tableOf = (locale) => ({
  version: 1,
  source: 'en',
  locales: { [locale]: { rules: [], messages: { A: locale } } },
});

test.each([
  ['de', {}, ['de']],
  ['de-AT', {}, ['de-AT', 'de']],
  ['pt_br', {}, ['pt-BR']],
  ['pt-PT', { map: { pt: 'pt_BR' } }, ['pt-PT', 'pt-BR']],
  ['ko', {}, ['ko', 'en']],
  ['zh-TW', {}, ['zh-TW', 'en']],
  ['../secret', {}, ['en']],
])('%s with %j asks for %j', async (locale, options, expected) => {
  const asked = [];
  const loader = (tag) => {
    asked.push(tag);
    if (!['en', 'de', 'pt-BR', 'zh'].includes(tag)) throw new Error('Not found');
    return Promise.resolve({ default: tableOf(tag) });
  };
  const l10n = await loadL10n(loader, { locale, default: 'en', ...options });
  expect(asked).toEqual(expected);
  expect([l10n.getLocale(), l10n.t('A')]).toEqual([expected.at(-1), expected.at(-1)]);
});

test('a failed load says why, and the locale stays', async () => {
  const cause = new Error('Offline');
  const l10n = await loadL10n(async (tag) => (tag === 'de' ? tableOf(tag) : Promise.reject(cause)), { locale: 'de' });
  await expect(l10n.loadLocale('fr')).rejects.toMatchObject({ message: 'There is no table for fr.', cause });
  expect(l10n.t('A')).toBe('de');
});

test('of loads that overlap, the last one wins, and earlier tables stay', async () => {
  let release;
  const slow = new Promise((resolve) => (release = resolve));
  const l10n = await loadL10n(async (tag) => (tag === 'fr' ? slow : tableOf(tag)), { locale: 'en' });
  const first = l10n.loadLocale('fr');
  await l10n.loadLocale('de');
  release(tableOf('fr'));
  await first;
  expect([l10n.t('A'), l10n.tl('A', 'en')]).toEqual(['de', 'en']);
});
