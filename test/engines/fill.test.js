import { accept, check, fill } from 'html-l10n';
import { describe, expect, test, vi } from 'vitest';
import { codesOf, faultsOf, pageOf, SAVINGS, workspace } from '../catalog/workspace.js';
import { po } from '../support/fixtures.js';
import { capitals } from './services.js';

const shout = (texts) => texts.map(capitals);

async function extracted(...texts) {
  const site = workspace({ 'site/index.html': pageOf(...texts) });
  await site.extract({ locales: ['de'] });
  return site;
}

const textsIn = (site) => Object.values(site.entries()).flatMap(({ forms, obsolete }) => (obsolete ? [] : forms[0]));
const translateByHand = (site, text) =>
  site.write({ 'l10n/de.po': site.read('l10n/de.po').replace(/msgstr ""\n(?!")/, `msgstr "${text}"\n`) });

describe('what an engine is kept from', () => {
  test('a command that changes every letter leaves code and tags whole', async () => {
    const site = await extracted(
      'Run <code>apt-get</code> with <kbd>Ctrl</kbd>, or <a href="/">ask</a> me@example.org',
    );
    site.run(['fill', '--command', 'tr a-z A-Z']);
    expect(textsIn(site)).toEqual(['RUN <code>apt-get</code> WITH <kbd>Ctrl</kbd>, OR <a>ASK</a> me@example.org']);
  });

  test.each([
    ['loses the code', 'Starte es'],
    ['repeats the code', '<x1/> <x1/>'],
    ['invents a tag', '<x1/> <x7/>'],
    ['adds a script', '<x1/><script>alert(1)</script>'],
  ])('an answer that %s is not kept', async (_, answer) => {
    const site = await extracted('Run <code>ls</code>');
    expect(codesOf(await fill({ ...site.options, translate: () => [answer] }))).toEqual(['refused-translation']);
    expect(textsIn(site)).toEqual(['']);
  });
});

test('the function is told where each text stands', async () => {
  const site = workspace({
    'site/index.html': '<title>The shop</title><h1>Prices</h1><button>Buy <b>now</b></button><p>Thanks</p>',
  });
  await site.extract({ locales: ['de'], auto: true });
  const translate = vi.fn(shout);
  await fill({ ...site.options, translate });
  const [texts, { messages }] = translate.mock.calls[0];
  expect(messages[texts.indexOf('Buy <x1>now</x1>')]).toMatchObject({
    id: 'Buy <b>now</b>',
    tags: { x1: '<b>' },
    pageTitle: 'The shop',
    notes: [expect.stringMatching(/button/i)],
    before: 'Prices',
    after: 'Thanks',
  });
});

describe('the glossary', () => {
  const GLOSSARY = '{\n"keep": ["Zorbo"],\n"de": { "basket": "Körbchen" }\n}\n';

  test.each([['as it is', (text) => text], ...SAVINGS])('engines follow it, saved %s', async (_, save) => {
    const site = workspace({
      'l10n/de.po': po('de', { 'Basket by Zorbo, not basketball': '' }),
      'l10n/glossary.json': save(GLOSSARY),
    });
    await fill({ ...site.options, translate: shout });
    expect(textsIn(site)).toEqual(['Körbchen BY Zorbo, NOT BASKETBALL']);
  });

  test('check warns of a translation that does not follow it, and allows a compound', async () => {
    const site = workspace({
      'site/index.html': pageOf('Your basket', 'The basket icon', 'Try Zorbo', 'Run <code>basket</code>'),
      'l10n/glossary.json': GLOSSARY,
      'l10n/de.po': po('de', {
        'Your basket': 'Ihr Korb',
        'The basket icon': 'Das Einkaufskörbchensymbol',
        'Try Zorbo': 'Probiere Sorbo',
        'Run <code>basket</code>': 'Starte <code>basket</code>',
      }),
    });
    const { diagnostics } = await check(site.options);
    expect(diagnostics.filter(({ code }) => code === 'glossary-mismatch')).toMatchObject([
      { severity: 'warning', line: expect.any(Number), message: expect.stringContaining('"Körbchen"') },
      { message: expect.stringContaining('keeps "Zorbo"') },
    ]);
  });

  test.each(['[]', '{"keep":"Zorbo"}', '{"German terms":{}}', '{"de":{"a":1}}'])('%s is refused', async (text) => {
    const site = workspace({ 'l10n/de.po': po('de', { a: '' }), 'l10n/glossary.json': text });
    const [fault] = await faultsOf(fill({ ...site.options, translate: shout }));
    expect(fault).toMatchObject({ code: 'bad-glossary', file: expect.stringContaining('glossary.json') });
  });
});

describe('stale', () => {
  const [OLD, NEW] = ['We open the shop at seven each day', 'We open the shop at eight each day'];
  const reword = (site) => site.show(NEW).extract();

  test("it keeps a machine's translations current, also after they were accepted", async () => {
    const site = await extracted(OLD);
    await fill({ ...site.options, translate: shout });
    await accept({ ...site.options, machine: true });
    await reword(site);
    expect((await fill({ ...site.options, translate: shout })).locales[0]).toMatchObject({ filled: 0, reworded: 1 });
    await fill({ ...site.options, translate: shout, stale: true });
    await accept({ ...site.options, machine: true });
    expect(site.entries()[NEW]).toMatchObject({ forms: [NEW.toUpperCase()], fuzzy: false });
  });

  test("a person's translation of the earlier wording goes to the engine, and stays in a comment", async () => {
    const site = translateByHand(await extracted(OLD), 'Wir öffnen um sieben');
    await reword(site);
    const translate = vi.fn(shout);
    await fill({ ...site.options, translate, stale: true });
    expect(translate.mock.calls[0][1].messages[0].earlier).toEqual({
      source: OLD,
      translation: 'Wir öffnen um sieben',
    });
    expect(site.entries()[NEW]).toMatchObject({ fuzzy: true, translator: expect.stringContaining('um sieben') });
  });

  test("a person's live translation is never sent", async () => {
    const site = translateByHand(await extracted(OLD), 'Wir öffnen um sieben');
    const translate = vi.fn(shout);
    await fill({ ...site.options, translate, stale: true });
    expect(translate).not.toHaveBeenCalled();
  });
});

test('a dry run counts what a real one sends, and changes nothing', async () => {
  const site = await extracted('Run <code>a very long command</code>', 'Grüße');
  const [before, translate] = [site.read('l10n/de.po'), vi.fn(shout)];
  const { locales } = await fill({ ...site.options, translate, dryRun: true });
  expect([site.read('l10n/de.po'), translate.mock.calls]).toEqual([before, []]);
  await fill({ ...site.options, translate });
  expect(locales[0].characters).toBe(translate.mock.calls[0][0].join('').length);
});
