import { setTimeout as sleep } from 'node:timers/promises';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { fill } from 'html-l10n';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { codesOf, faultsOf, pageOf, workspace } from '../catalog/workspace.js';
import { entry, po } from '../support/fixtures.js';
import { BIN } from '../support/project.js';
import { completion, deepl, KEY, libreTranslate, openAi, questionOf } from './services.js';

const many = (count, text = 'Text') =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${text} ${index}`, '']));
const catalogOf = (entries, locale = 'de') => workspace({ [`l10n/${locale}.po`]: po(locale, entries) });
const textsIn = (site, locale) => Object.values(site.entries(locale)).map(({ forms }) => forms[0]);
const messageOf = ({ diagnostics }) => diagnostics.map(({ message }) => message).join('\n');
const NOW = { 'Retry-After': '0' };

const ENGINES = [
  ['deepl', deepl, 'DEEPL_API_KEY'],
  ['openai', openAi, 'OPENAI_API_KEY'],
  ['libretranslate', libreTranslate, 'LIBRETRANSLATE_API_KEY'],
];
const run = (site, engine, { url }, more) => fill({ ...site.options, engine, url, model: 'small', ...more });

beforeEach(() => ENGINES.forEach(([, , variable]) => vi.stubEnv(variable, KEY)));
afterEach(() => vi.unstubAllEnvs());

describe.each(ENGINES)('%s', (engine, start, variable) => {
  test('it translates the prose, and nothing else', async () => {
    const site = workspace({
      'site/index.html': pageOf(
        'Run <code>apt-get</code> &amp; see <a href="/">the <b>log</b></a>, <^name^>.',
        'Is 1 &lt; 2, and is &lt;b&gt; a tag?<br>Ask at https://example.org/help.',
      ),
    });
    await site.extract({ locales: ['de'], variables: { name: 'you' } });
    const service = await start({ key: KEY });
    expect(await run(site, engine, service)).toMatchObject({ ok: true, diagnostics: [] });
    expect(textsIn(site)).toEqual([
      'RUN <code>apt-get</code> & SEE <a>THE <b>LOG</b></a>, %name%.',
      'IS 1 &lt; 2, AND IS &lt;b> A TAG?<br/>ASK AT https://example.org/help.',
    ]);
  });

  test('a large catalog goes in batches that fit, a few at a time', async () => {
    const site = catalogOf({ ...many(130), ...many(30, 'Länge '.repeat(700)) });
    const service = await start({ trouble: () => sleep(30) });
    expect((await run(site, engine, service, { batchSize: 500 })).locales[0]).toMatchObject({ filled: 160, left: 0 });
    expect(service.requests.filter(({ status }) => status !== 200)).toEqual([]);
    expect(service.mostAtOnce).toBeLessThanOrEqual(3);
    expect(site.entries()['Text 129'].forms).toEqual(['TEXT 129']);
  });

  test('a busy service is asked again', async () => {
    const troubles = [
      [429, {}, NOW],
      [529, '', NOW],
      [503, 'Down', { 'Retry-After': new Date(0).toUTCString() }],
    ];
    const service = await start({ trouble: (number) => troubles[number - 1] });
    expect(await run(catalogOf(many(2)), engine, service)).toMatchObject({ ok: true, locales: [{ filled: 2 }] });
    expect(service.requests).toHaveLength(4);
  });

  test('a wrong key stops it at once, and is in no message or file', async () => {
    vi.stubEnv(variable, 'wrong-9876543210');
    const [site, service] = [catalogOf(many(200)), await start({ key: KEY })];
    const result = await run(site, engine, service);
    expect(result.ok).toBe(false);
    expect(messageOf(result)).toContain(`Set ${variable}`);
    expect(service.requests).toHaveLength(1);
    expect(JSON.stringify([result, site.tree('.')])).not.toContain('wrong-');
  });

  test('a key that an error repeats is left out', async () => {
    const service = await start({ trouble: () => [400, { error: `Bad request with ${KEY}` }] });
    const result = await run(catalogOf(many(1)), engine, service);
    expect(messageOf(result)).toContain('Bad request with [key]');
  });

  test('a redirect is not followed', async () => {
    const other = await start();
    const service = await start({ trouble: (_, { path }) => [307, '', { Location: other.url + path }] });
    expect(messageOf(await run(catalogOf(many(1)), engine, service))).toContain('Check --url');
    expect(other.requests).toEqual([]);
  });
});

describe('any service', () => {
  test('a broken connection is tried again', async () => {
    const service = await deepl({ trouble: (number) => (number === 1 ? ['hang up'] : undefined) });
    expect((await run(catalogOf(many(1)), 'deepl', service)).locales[0].filled).toBe(1);
  });

  test('one that stays busy ends the run, and so does a wait of hours', async () => {
    const busy = await deepl({ trouble: () => [429, {}, NOW] });
    expect(codesOf(await run(catalogOf(many(1)), 'deepl', busy))).toEqual(['engine-failed']);
    expect(busy.requests).toHaveLength(6);
    const closed = await deepl({ trouble: () => [429, {}, { 'Retry-After': '7200' }] });
    expect(messageOf(await run(catalogOf(many(1)), 'deepl', closed))).toContain('a wait of 120 minutes');
  });

  test('the command takes the engine from the config', async () => {
    const { url } = await openAi({ key: KEY });
    const site = catalogOf(many(1)).write({
      'html-l10n.config.json': JSON.stringify({ engine: 'openai', url, model: 'small' }),
    });
    await promisify(execFile)(process.execPath, [BIN, 'fill'], { cwd: site.dir });
    expect(textsIn(site)).toEqual(['TEXT 0']);
  });

  test('a key alone names no engine', async () => {
    expect(await faultsOf(fill(catalogOf(many(1)).options))).toMatchObject([{ code: 'no-engine' }]);
  });

  test.each([
    [{ engine: 'deepl' }, 'DEEPL_API_KEY'],
    [{ engine: 'openai' }, '--model'],
    [{ engine: 'libretranslate', url: 'localhost:1' }, 'http://'],
  ])('%o lacks something', async (options, remedy) => {
    vi.stubEnv('DEEPL_API_KEY', '');
    const service = await deepl();
    const [fault] = await faultsOf(fill({ ...catalogOf(many(1)).options, url: service.url, ...options }));
    expect(fault.message).toContain(remedy);
  });
});

describe('DeepL', () => {
  test('a spent quota stops it, and the next run goes on', async () => {
    const site = catalogOf(many(30));
    const first = await run(site, 'deepl', await deepl({ characters: 100 }), { batchSize: 10 });
    expect(first).toMatchObject({ ok: false, locales: [{ filled: 10, left: 20 }] });
    expect(messageOf(first)).toContain('quota is spent');
    const service = await deepl();
    expect(await run(site, 'deepl', service)).toMatchObject({ ok: true, locales: [{ filled: 20, left: 0 }] });
    expect(service.requests[0].body.text).toHaveLength(20);
  });

  test.each([
    ['pt-BR', 'PT-BR'],
    ['de-AT', 'DE'],
    ['zh-TW', 'ZH-HANT'],
    ['no', 'NB'],
  ])('%s is asked for as %s', async (locale, code) => {
    const service = await deepl();
    expect((await run(catalogOf(many(1), locale), 'deepl', service)).ok).toBe(true);
    expect(service.requests[0].body.target_lang).toBe(code);
  });

  test('a language that it lacks is named as the cause', async () => {
    expect(messageOf(await run(catalogOf(many(1), 'tlh'), 'deepl', await deepl()))).toContain('has this language');
  });

  test('each form of a plural is asked with a number that takes it', async () => {
    const site = catalogOf(entry('%num% file', ['', '', ''], { plural: '%num% files' }), 'pl');
    const service = await deepl();
    await run(site, 'deepl', service);
    expect(service.requests[0].body.text).toEqual(['<x1>1</x1> file', '<x1>2</x1> files', '<x1>5</x1> files']);
    expect(site.entries('pl')['%num% file'].forms).toEqual(['%num% FILE', '%num% FILES', '%num% FILES']);
  });
});

describe('a chat model', () => {
  const json = (items) => JSON.stringify({ translations: items });

  test.each([
    ['in another order', (items) => json(items.reverse())],
    ['in prose and a code fence', (items) => `Sure {here}:\n\`\`\`json\n${json(items)}\n\`\`\`\nEnjoy {it}!`],
    ['after its reasoning', (items) => `<think>{"translations":[]}</think>${json(items)}`],
    ['as a bare list', (items) => JSON.stringify(items)],
    ['short, for more than two texts', (items) => json(items.slice(0, 2))],
  ])('it may answer %s', async (_, write) => {
    const site = catalogOf(many(5));
    await run(site, 'openai', await openAi({ write }));
    expect(textsIn(site)).toEqual(Object.keys(many(5, 'TEXT')));
  });

  test('a local server needs no key and no schemas', async () => {
    vi.stubEnv('OPENAI_API_KEY', '');
    const service = await openAi({ hasSchemas: false });
    await run(catalogOf(many(2)), 'openai', { url: `${service.url}/v1/` }, { batchSize: 1 });
    expect(service.requests.map(({ status }) => status)).toEqual([400, 200, 200]);
    expect(service.requests[1].headers).not.toHaveProperty('authorization');
  });

  test('an answer that is cut off is asked again in halves', async () => {
    const trouble = (number) => (number === 1 ? completion('{"transl', { finish_reason: 'length' }) : undefined);
    const service = await openAi({ trouble });
    expect((await run(catalogOf(many(4)), 'openai', service)).locales[0].filled).toBe(4);
    expect(service.requests.map((request) => questionOf(request).messages.length)).toEqual([4, 2, 2]);
  });

  test('a text that it refuses costs no other', async () => {
    const refusal = completion(null, { message: { content: null, refusal: 'No.' } });
    const trouble = (_, request) =>
      questionOf(request).messages.some(({ text }) => text === 'Text 2') ? refusal : undefined;
    const result = await run(catalogOf(many(4)), 'openai', await openAi({ trouble }));
    expect(result).toMatchObject({ ok: true, locales: [{ filled: 3, refused: 1 }] });
    expect(messageOf(result)).toContain('the model refused');
  });

  test('a spent quota is not taken for a busy service', async () => {
    const service = await openAi({ trouble: () => [429, { error: { message: '', code: 'insufficient_quota' } }, NOW] });
    expect(messageOf(await run(catalogOf(many(50)), 'openai', service))).toContain('quota is spent');
    expect(service.requests).toHaveLength(1);
  });

  test('it sees the terms of the glossary, and they are hidden if it ignores them', async () => {
    const site = catalogOf({ 'Your basket': '' }).write({ 'l10n/glossary.json': '{"de":{"basket":"Warenkorb"}}' });
    const service = await openAi();
    await run(site, 'openai', service);
    expect(service.requests.map(questionOf)).toMatchObject([
      { glossary: { basket: 'Warenkorb' }, messages: [{ text: 'Your basket' }] },
      { messages: [{ text: 'Your <x1/>' }] },
    ]);
    expect(textsIn(site)).toEqual(['YOUR Warenkorb']);
  });
});

describe('LibreTranslate', () => {
  test("batches shrink to the server's limits, and a text over them is named", async () => {
    const site = catalogOf({ ...many(9), ['Long '.repeat(20).trim()]: '' });
    const result = await run(site, 'libretranslate', await libreTranslate({ batchLimit: 3, characterLimit: 50 }));
    expect(result.locales[0]).toMatchObject({ filled: 9, refused: 1 });
    expect(messageOf(result)).toContain('exceeds text limit (50)');
  });

  test('a server that wants a key says which variable holds it', async () => {
    vi.stubEnv('LIBRETRANSLATE_API_KEY', '');
    const result = await run(catalogOf(many(1)), 'libretranslate', await libreTranslate({ key: KEY }));
    expect(messageOf(result)).toContain('Set LIBRETRANSLATE_API_KEY');
  });
});
