import { describe, expect, test } from 'vitest';
import { po } from '../support/fixtures.js';
import { plural, render } from '../support/messages.js';

// Each catalog translates the listed messages as the name of its locale.
test.each([
  ['de-AT', { 'de-AT': 'A', de: 'AB' }, 'de-AT de C'],
  ['de-AT', { de: 'AB', 'de-DE': 'A' }, 'de de C'],
  ['de-AT', { 'de-DE': 'A' }, 'de-DE B C'],
  ['de', { 'de-DE': 'A' }, 'de-DE B C'],
  ['de-AT', { 'de-AT': 'A', 'de-DE': 'AB' }, 'de-AT B C'],
  ['de', { de: 'A', 'de-AT': 'AB' }, 'de B C'],
  ['zh-TW', { 'zh-CN': 'A' }, 'A B C'],
  ['zh-TW', { zh: 'A' }, 'A B C'],
  ['zh-HK', { 'zh-CN': 'AB', 'zh-TW': 'A' }, 'zh-TW B C'],
  ['zh-TW', { 'zh-Hant': 'A' }, 'zh-Hant B C'],
  ['sr-Latn', { sr: 'A' }, 'A B C'],
  ['en', { 'en-GB': 'A' }, 'A B C'],
  ['ca', { ca: 'A', es: 'AB', fr: 'ABC' }, 'ca es fr', { ca: ['es', 'fr'] }],
  ['de-AT', { 'de-AT': 'A', de: 'AB' }, 'de-AT B C', { 'de-AT': [] }],
  ['ca', { ca: 'A', es: 'B' }, 'ca es C', { ca: ['es'], es: ['ca'] }],
])('%s with the catalogs %j shows %j', async (locale, translated, html, fallbacks = undefined) => {
  const catalogs = Object.fromEntries(
    Object.entries(translated).map(([name, ids]) => [name, po(name, ...[...ids].map((id) => ({ [id]: name })))]),
  );
  const source = '<l10n:t>A</l10n:t> <l10n:t>B</l10n:t> <l10n:t>C</l10n:t>';
  expect((await render(source, locale, { catalogs, fallbacks, locales: [locale] })).html).toBe(html);
});

describe('pseudo-locales', () => {
  const pseudo = async (html, locale) => (await render(html, locale, { catalogs: {}, locales: [locale] })).html;

  test('en-XA is accented, a third longer and in brackets', async () => {
    const text = 'The quick brown fox jumps over the lazy dog and runs far away';
    const html = await pseudo(`<l10n:t>${text}</l10n:t>`, 'en-XA');
    expect(html).toMatch(/^\[.+\]$/);
    expect(html).not.toMatch(/quick|brown|lazy/);
    expect([...html].length / text.length).toBeCloseTo(4 / 3, 0.6);
  });

  test('ar-XB is right to left', async () => {
    expect(await pseudo('<^dir^> <l10n:t>Hi</l10n:t>', 'ar-XB')).toMatch(/^rtl .*[\u202e\u202b\u2067]/);
  });

  test.each(['en-XA', 'ar-XB'])('%s leaves all but the words alone', async (locale) => {
    const kept = ['<a href="/map">', '<code>npm ci</code>', '{{ user }}', '&amp;', '<b translate="no">Zorbo</b>'];
    const source = `<l10n:t who=Ann>Hi %who% ${kept[0]}go</a> ${kept.slice(1).join(' or ')} ok</l10n:t> ${plural(42)}`;
    const html = await pseudo(`${source}<a translate-attrs=href href="/help">?</a>`, locale);
    for (const part of [...kept, 'Ann', '42', 'href="/help"']) expect(html).toContain(part);
  });
});
