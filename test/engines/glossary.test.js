import { check, fill } from 'html-l10n';
import { expect, test } from 'vitest';
import { codesOf, pageOf, workspace } from '../catalog/workspace.js';
import { entry, po } from '../support/fixtures.js';
import { completion, openAi } from './services.js';

async function mismatches(locale, glossary, entries, more) {
  const site = workspace({
    'site/index.html': pageOf('Open the basket'),
    'l10n/glossary.json': JSON.stringify(glossary),
    [`l10n/${locale}.po`]: po(locale, entries),
    ...more,
  });
  return codesOf(await check(site.options)).filter((code) => code === 'glossary-mismatch').length;
}

test.each([
  ['ru', 'корзина', 'Откройте корзину', 'Откройте тележку'],
  ['ru', 'корзина покупок', 'Откройте корзину покупок', 'Откройте корзину'],
  ['pl', 'książka', 'O książce', 'O księdzu'],
  ['fi', 'kauppa', 'Avaa kaupan ovi', 'Avaa myymälä'],
  ['de', 'Warenkorb', 'Alle Warenkörbe', 'Alle Waren im Korb'],
  ['de', 'Open Source', 'Open-Source-Software', 'Freie Software'],
  ['es', 'cesta de la compra', 'Las cestas de la compra', 'El carrito de la compra'],
  ['fr', "panier d'achat", 'Les paniers d’achat', 'Le chariot'],
  ['tr', 'içerik', 'İçeriği aç', 'Sepeti aç'],
  ['ar', 'سلة تسوق', 'افتح سلة التسوق', 'افتح العربة'],
  ['ja', '保存する', '保存します', '保管します'],
  ['ja', 'ショッピング カート', 'ショッピングカートを開く', 'ショッピングカードを開く'],
  ['ko', '저장하다', '저장합니다', '보관합니다'],
  ['zh', '购物车', '打开购物车', '打开购物篮'],
])('in %s, "%s" may be inflected, but not replaced', async (locale, term, right, wrong) => {
  const count = (text) => mismatches(locale, { [locale]: { basket: term } }, { 'Open the basket': text });
  expect([await count(right), await count(wrong)]).toEqual([0, 1]);
});

test("a chat model's inflected term is kept", async () => {
  const site = workspace({
    'l10n/ru.po': po('ru', { 'Open the basket': '' }),
    'l10n/glossary.json': '{"ru":{"basket":"корзина"}}',
  });
  const { url } = await openAi({ trouble: () => completion('[{"id":1,"text":"Откройте корзину"}]') });
  await fill({ ...site.options, engine: 'openai', url, model: 'small' });
  expect(site.entries('ru')['Open the basket'].forms).toEqual(['Откройте корзину']);
});

test.each([
  ['zh', 0],
  ['zh-Hant', 1],
])('zh-TW has the terms of %s only if the script is the same', async (key, count) => {
  expect(await mismatches('zh-TW', { [key]: { basket: '购物车' } }, { 'Open the basket': '打開籃子' })).toBe(count);
});

test("check reads a plural's second text, and the text of a key", async () => {
  const glossary = { de: { baskets: 'Warenkörbe' } };
  expect(await mismatches('de', glossary, entry('One', ['Einer', 'Taschen'], { plural: 'Many baskets' }))).toBe(1);
  const keyed = (text) => `#, l10n-key\nmsgid "nav.all"\nmsgstr "${text}"\n`;
  const more = { 'site/index.html': '<p><^nav.all^></p>', 'l10n/en.po': po('en', keyed('All baskets')) };
  expect(await mismatches('de', glossary, keyed('Alle Taschen'), more)).toBe(1);
});

test('a path segment is no prose, although a catalog of version 1 says so only in a note', async () => {
  const segment = entry('basket', 'korb', { context: 'url' });
  const glossary = { de: { basket: 'Warenkorb' } };
  expect(await mismatches('de', glossary, segment)).toBe(1);
  expect(await mismatches('de', glossary, `#. A segment of a URL. Use no slash, and best no space.\n${segment}`)).toBe(
    0,
  );
});
