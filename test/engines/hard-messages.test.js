import { fill } from 'html-l10n';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { codesOf, workspace } from '../catalog/workspace.js';
import { entry, po } from '../support/fixtures.js';
import { deepl, KEY, libreTranslate, openAi } from './services.js';

const catalogOf = (entries, locale = 'de') => workspace({ [`l10n/${locale}.po`]: po(locale, entries) });
const formsIn = (site, locale) => Object.values(site.entries(locale)).flatMap(({ forms }) => forms);
const run = (site, engine, { url }, more) => fill({ ...site.options, engine, url, model: 'small', ...more });
const VARIABLES = ['DEEPL_API_KEY', 'OPENAI_API_KEY', 'LIBRETRANSLATE_API_KEY'];

beforeEach(() => VARIABLES.forEach((variable) => vi.stubEnv(variable, KEY)));
afterEach(() => vi.unstubAllEnvs());

test.each([
  '<kbd id="1"><kbd id="2">Ctrl</kbd> plus <kbd id="3">Home</kbd> key</kbd>',
  `<code>${'long '.repeat(1200)}</code>`,
  '`apt-get install`',
  '%.2f',
  '%5d',
  '%größe%',
  '__größe__',
  '{price, number, currency}',
  '$t(menu.home)',
  '&lt;title>',
  '&amp;copy;',
  '/etc/apt/sources.list',
  '~/.profile',
  '--force-yes',
  'www.example.org',
])('an engine does not see piece %#', async (piece) => {
  const site = catalogOf({ [`Use ${piece}.`]: '' });
  const translate = vi.fn((texts) => texts.map((text) => text.toUpperCase()));
  await fill({ ...site.options, translate });
  expect(translate.mock.calls[0][0]).toEqual(['Use <x1/>.']);
  expect(formsIn(site)).toEqual([`USE ${piece}.`]);
});

test.each(['Tea and/or coffee, 24/7', '50% sure, 20% in stock', "A `quote' and a `second'", 'Wait -- then go'])(
  'an engine sees all of "%s"',
  async (id) => {
    const translate = vi.fn((texts) => texts);
    await fill({ ...catalogOf({ [id]: '' }).options, translate });
    expect(translate.mock.calls[0][0]).toEqual([id]);
  },
);

test.each([
  ['deepl', deepl],
  ['libretranslate', libreTranslate],
])("%s leaves a script's brackets unescaped", async (engine, start) => {
  const site = catalogOf({ 'If a < b & c > d, <0>go</0> to <x1>': '' });
  await run(site, engine, await start());
  expect(formsIn(site)).toEqual(['IF A < B & C > D, <0>GO</0> TO <x1>']);
});

test.each([
  ['%s of %s', ['refused-translation'], ''],
  ['%1$s of %2$s', [], '%2$s の %1$s'],
])('an engine swaps the placeholders of "%s"', async (id, codes, saved) => {
  const site = catalogOf({ [id]: '' });
  expect(codesOf(await fill({ ...site.options, translate: () => ['<x2/> の <x1/>'] }))).toEqual(codes);
  expect(formsIn(site)).toEqual([saved]);
});

describe("a plural's sample number", () => {
  const polish = (id, plural) => catalogOf(entry(id, ['', '', ''], { plural }), 'pl');

  test.each([
    ['One file', '%s files', ['One file', '<x1>2</x1> files', '<x1>5</x1> files']],
    ['One by %s', '%d by %s', ['One by <x1/>', '<x1>2</x1> by <x2/>', '<x1>5</x1> by <x2/>']],
    ['{count} file', '{count} files', ['<x1>1</x1> file', '<x1>2</x1> files', '<x1>5</x1> files']],
    ['Row 1 has %num%', 'Row 2 has %num%', ['Row 1 has <x1/>', 'Row 2 has <x1>3</x1>', 'Row 2 has <x1>5</x1>']],
    ['Last one', '%num% of %num%', ['Last one', '<x1>2</x1> of <x2/>', '<x1>5</x1> of <x2/>']],
  ])('stands for the count of "%s", and for nothing else', async (id, plural, sent) => {
    const [site, service] = [polish(id, plural), await deepl()];
    await run(site, 'deepl', service);
    expect(service.requests[0].body.text).toEqual(sent);
    const lower = (texts) => texts.map((text) => text.toLowerCase());
    expect(lower(formsIn(site, 'pl'))).toEqual(lower([id, plural, plural]));
  });

  test.each([
    ['<x1>٢</x1> pliki', '%num% pliki'],
    ['2 razy <x1>po 2</x1>', '2 razy po %num%'],
    ['<x1>pliki</x1> 2', 'pliki %num%'],
  ])('is found again in %s', async (answer, saved) => {
    const translations = ['plik', answer, '<x1>5</x1> plików'].map((text) => ({ text }));
    const site = polish('One file', '%num% files');
    await run(site, 'deepl', await deepl({ trouble: () => [200, { translations }] }));
    expect(formsIn(site, 'pl')[1]).toBe(saved);
  });

  test('is counted by a dry run, which needs no key', async () => {
    const [site, service] = [polish('One file & more', '%num% files & more'), await deepl()];
    vi.stubEnv('DEEPL_API_KEY', '');
    const { locales } = await run(site, 'deepl', service, { dryRun: true });
    vi.stubEnv('DEEPL_API_KEY', KEY);
    await run(site, 'deepl', service);
    expect(locales[0].characters).toBe(service.requests[0].body.text.join('').length);
  });
});

test.each([
  ['deepl', deepl, [400, { message: 'Tag handling parsing failed, please check input.' }]],
  ['openai', openAi, [400, { error: { message: 'The response was filtered', code: 'content_filter' } }]],
  ['libretranslate', libreTranslate, [500, { error: 'Cannot translate text: list index out of range' }]],
])('one text that %s fails on holds up no other', async (engine, start, failure) => {
  const hasIt = ({ body }) => /"Poison"|"text\\":\\"Poison/.test(JSON.stringify(body.text ?? body.q ?? body.messages));
  const service = await start({ trouble: (_, request) => (hasIt(request) ? failure : undefined) });
  const { locales } = await run(catalogOf({ Poison: '', Tea: '', Milk: '' }), engine, service);
  expect(locales).toMatchObject([{ filled: 2, refused: 1 }]);
});

describe('a key', () => {
  test('that is a plain word is not blanked out of a translation', async () => {
    vi.stubEnv('OPENAI_API_KEY', 'ANYTHING');
    const site = catalogOf({ 'Ask anything': '' });
    await run(site, 'openai', await openAi());
    expect(formsIn(site)).toEqual(['ASK ANYTHING']);
  });

  test.each(['abc/def/0123456789', 'sesame'])('such as %s is left out of an error', async (key) => {
    vi.stubEnv('LIBRETRANSLATE_API_KEY', key);
    const body = JSON.stringify({ error: `Bad ${key}` }).replaceAll('/', '\\/');
    const service = await libreTranslate({ trouble: () => [400, body] });
    const { diagnostics } = await run(catalogOf({ Tea: '' }), 'libretranslate', service);
    expect(diagnostics[0].message).toContain('Bad [key]');
  });
});
