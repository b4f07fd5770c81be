import { build, check } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { faultsOf, workspace } from './workspace.js';

describe('replacements', () => {
  const replacements = { '': { Basket: 'Cart' }, verb: { Book: 'Reserve' } };
  const body = '<l10n:t>Basket</l10n:t>|<l10n:x #context=verb>Book</l10n:x>|<l10n:t>Book</l10n:t>';
  const shop = (json = replacements) =>
    workspace({
      'site/index.html': page(body),
      'l10n/de.po': po('de', { Basket: 'Korb', Cart: 'Wagen', Book: 'Buch' }),
      'renames.json': JSON.stringify(json),
    });

  test('extract lists both texts, and says what the new one replaces', () => {
    const site = shop();
    site.run('extract site --replacements renames.json');
    expect(site.entries()).toMatchObject({
      Basket: { obsolete: false },
      Cart: { obsolete: false, extracted: 'Replaces "Basket"' },
      'verb|Book': { obsolete: false },
      'verb|Reserve': { extracted: 'Replaces "Book"' },
    });
    expect(site.entries()).not.toHaveProperty('Reserve');
  });

  test('build uses the new text, and check accepts both', async () => {
    const site = shop();
    const options = { ...site.options, replacements };
    await site.extract(options);
    await build({ ...options, out: site.at('out') });
    expect(site.read('out/index.html')).toContain('Cart|Reserve|Book');
    expect(site.read('out/de/index.html')).toContain('Wagen|Reserve|Buch');
    expect(await check(options)).toMatchObject({ ok: true, locales: [{ messages: 3, translated: 2 }] });
  });

  test.each([[{ Basket: 'Cart' }], [{ '': { Basket: '' } }], [[]]])('%j is refused', async (json) => {
    const site = shop(json);
    const faults = await faultsOf(site.extract({ replacements: site.at('renames.json') }));
    expect(faults).toMatchObject([{ code: 'bad-replacements' }]);
  });
});

test('ignoreMessages keeps a text out of the catalogs and as it is in the page', async () => {
  const site = workspace({ 'l10n/de.po': po('de', { Zorbo: 'Falsch', Open: 'Offen' }) }).show('Zorbo', 'Open');
  const options = { ...site.options, ignoreMessages: ['Zorbo'] };
  await build({ ...options, out: site.at('out') });
  expect(site.read('out/de/index.html')).toContain('<p>Zorbo</p>\n<p>Offen</p>');
  await site.extract(options);
  expect(site.read('l10n/messages.pot')).not.toContain('Zorbo');
  expect(site.entries().Zorbo).toMatchObject({ forms: ['Falsch'], obsolete: true });
  expect((await check(options)).ok).toBe(true);
});

test.each([
  ['with a combining accent', 'Cafe\u0301'],
  ['with spaces around it', ' Café '],
])('a text in ignoreMessages %s still names its message', async (_, text) => {
  const site = workspace().show('Café', 'Open');
  await site.extract({ locales: ['de'], ignoreMessages: [text] });
  expect(Object.keys(site.entries())).toEqual(['Open']);
});
