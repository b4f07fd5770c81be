import { build, fill } from 'html-l10n';
import { describe, expect, test, vi } from 'vitest';
import { codesOf, faultsOf, PO_SAVINGS, workspace } from '../catalog/workspace.js';
import { entry, page, po } from '../support/fixtures.js';

const EMPTY = { a: '', b: '', c: '' };
const german = (...parts) => workspace({ 'l10n/de.po': po('de', ...parts) });
const shout = (texts) => texts.map((text) => `${text}!`);
const textsIn = (site) => Object.values(site.entries()).map(({ forms }) => forms[0]);

describe('with a function', () => {
  test('only empty entries are filled, as fuzzy, and the other lines stay', async () => {
    const others = [
      'msgid   "x"\nmsgstr ""\n"X"\n',
      entry('y', 'Y', { flags: 'fuzzy' }),
      '#~ msgid "z"\n#~ msgstr ""\n',
    ];
    const site = german(`# Note\n${entry('a', '', { flags: 'no-wrap' })}`, ...others);
    const result = await fill({ ...site.options, translate: shout });
    expect(result).toMatchObject({ ok: true, locales: [{ locale: 'de', filled: 1, refused: 0, left: 0 }] });
    expect(site.read('l10n/de.po')).toBe(
      po(
        'de',
        `# Note\n# Machine translation, checksum 242ed538\n${entry('a', 'a!', { flags: 'fuzzy, no-wrap' })}`,
        ...others,
      ),
    );
  });

  test('it works in batches, with progress', async () => {
    const [translate, onProgress] = [vi.fn(shout), vi.fn()];
    await fill({ ...german(EMPTY).options, translate, onProgress, batchSize: 2 });
    const request = { locale: 'de', sourceLocale: 'en' };
    expect(translate.mock.calls).toMatchObject([
      [['a', 'b'], request],
      [['c'], request],
    ]);
    expect(onProgress.mock.calls.map(([{ done, total }]) => `${done}/${total}`)).toEqual(['2/3', '3/3']);
  });

  test('a build shows the results only with includeFuzzy', async () => {
    const site = german({ Open: '' }).show('Open');
    await fill({ ...site.options, translate: shout });
    for (const includeFuzzy of [false, true]) {
      await build({ ...site.options, out: site.at('out'), includeFuzzy });
      expect(site.read('out/de/index.html').includes('Open!')).toBe(includeFuzzy);
    }
  });

  test.each([
    ['pl', ['seat!', 'seats!', 'seats!']],
    ['ja', ['seats!']],
  ])('%s gets each of its plural forms', async (locale, forms) => {
    const site = workspace({ [`l10n/${locale}.po`]: po(locale, entry('seat', [''], { plural: 'seats' })) });
    await fill({ ...site.options, translate: shout });
    expect(site.entries(locale).seat.forms).toEqual(forms);
  });

  test('a key is filled from its source text, and formats and paths are left to people', async () => {
    const site = workspace({
      'site/about.html': page('<^title^> <^textless^> <l10n:date value="2026-04-23" format="j F"></l10n:date>'),
      'l10n/en.po': po('en', { title: 'Welcome' }),
    });
    await site.extract({ locales: ['de'], translatePaths: true });
    const translate = vi.fn(shout);
    await fill({ ...site.options, translate });
    expect(translate.mock.calls.map(([texts]) => texts)).toEqual([['Welcome']]);
    expect(site.entries().title.forms).toEqual(['Welcome!']);
  });

  test.each([
    ['See <a>it</a>', 'Siehe es'],
    ['See it', '<script>x</script>'],
    ['Hi %name%', 'Hallo %Vorname%'],
    ['Hi %name%', 'Hallo'],
    ['Hi', ' '],
    ['Hi', '\0'],
  ])('for %j, %j is refused', async (id, answer) => {
    const site = german({ [id]: '' });
    const result = await fill({ ...site.options, translate: () => [answer] });
    expect(result).toMatchObject({
      locales: [{ refused: 1, left: 1 }],
      diagnostics: [{ code: 'refused-translation' }],
    });
    expect(textsIn(site)).toEqual(['']);
  });

  test.each([
    ['throws', () => Promise.reject(new Error('Over quota')), 'Over quota'],
    ['hangs', () => new Promise(() => undefined), 'did not answer'],
    ['answers short', () => [], '0 answers'],
    ['answers long', () => ['x', 'y'], '2 answers'],
    ['answers with no texts', () => [null], 'list of texts'],
  ])('one that %s loses nothing, and a rerun resumes', async (_, fail, reason) => {
    const site = german(EMPTY);
    const translate = (texts) => (texts[0] === 'b' ? fail() : shout(texts));
    expect(await fill({ ...site.options, translate, batchSize: 1, timeout: 0.05 })).toMatchObject({
      ok: false,
      locales: [{ filled: 1, left: 2 }],
      diagnostics: [{ code: 'engine-failed', message: expect.stringContaining(reason) }],
    });
    await fill({ ...site.options, translate: (texts) => texts.map((text) => `${text}?`) });
    expect(textsIn(site)).toEqual(['a!', 'b?', 'c?']);
  });

  test('what a translator saves meanwhile stays', async () => {
    const site = german(EMPTY);
    const translate = (texts) => {
      site.write({ 'l10n/de.po': po('de', { ...EMPTY, b: 'Mine' }) });
      return shout(texts);
    };
    await fill({ ...site.options, translate });
    expect(textsIn(site)).toEqual(['a!', 'Mine', 'c!']);
  });

  test.each(PO_SAVINGS)('a catalog saved %s is filled', async (_, save) => {
    const site = workspace({ 'l10n/de.po': save(po('de', { Size: 'Größe €', Café: '' })) });
    await fill({ ...site.options, translate: shout });
    expect(site.read('l10n/de.po')).toMatch(/^msgid ""/);
    expect(textsIn(site)).toEqual(['Größe €', 'Café!']);
  });

  test.each([
    [{}, 'no-engine'],
    [{ translate: shout, batchSize: 0 }, 'bad-option'],
    [{ translate: shout, locales: ['fr'] }, 'missing-catalog'],
  ])('%j is refused', async (options, code) => {
    expect(await faultsOf(fill({ ...german(EMPTY).options, ...options }))).toMatchObject([{ code }]);
  });
});

describe('with a command', () => {
  function engine(site, code) {
    site.write({ 'engine.cjs': `const fs = require('fs'), input = fs.readFileSync(0, 'utf8');\n${code}` });
    return `"${process.execPath}" "${site.at('engine.cjs')}" {locale}`;
  }

  test('texts go a line at a time, and never through the shell', () => {
    const ids = ['$(echo a) `echo b`; "é" $HOME', 'one\ntwo'];
    const site = german(Object.fromEntries(ids.map((id) => [id, ''])));
    const command = engine(site, "process.stdout.write(input.replace(/(.+)\\n/g, process.argv[2] + ' $1\\r\\n'))");
    expect(site.run(['fill', '--command', command]).stdout).toMatch(/^de +2 +0 +0$/m);
    expect(textsIn(site)).toEqual([`de ${ids[0]}`, 'de one\nde two']);
  });

  test.skipIf(process.platform === 'win32')('it may open its standard streams by name', async () => {
    const site = german(EMPTY);
    await fill({ ...site.options, command: 'echo ready >/dev/stderr && tr a-c A-C </dev/stdin >/dev/stdout # shout' });
    expect(textsIn(site)).toEqual(['A', 'B', 'C']);
  });

  test.each([
    ['fails', "console.log(input); console.error('Over quota'); process.exitCode = 3", 'exit code 3 (Over quota)'],
    ['only complains', "console.error('No such pair')", 'No such pair'],
    ['answers short', "console.log('A')", '1 answers for 3'],
    ['answers in Latin-1', "process.stdout.write(Buffer.from('é\\né\\né\\n', 'latin1'))", 'not UTF-8'],
  ])('one that %s changes nothing', async (_, code, reason) => {
    const site = german(EMPTY);
    const result = await fill({ ...site.options, command: engine(site, code) });
    expect(codesOf(result)).toEqual(['engine-failed']);
    expect(result.diagnostics[0].message).toContain(reason);
    expect(site.read('l10n/de.po')).toBe(po('de', EMPTY));
  });

  test('one that hangs is stopped, and the command exits 1', () => {
    const site = german(EMPTY);
    const command = engine(site, 'setInterval(() => {}, 1000)');
    expect(site.run(['fill', '--command', command, '--timeout', '0.3'], 1).stderr).toContain('did not answer');
    expect(site.read('l10n/de.po')).toBe(po('de', EMPTY));
  });
});

test("the command ends although the config's function hangs with work pending", () => {
  const site = german(EMPTY).write({
    'html-l10n.config.mjs': 'export default { translate: () => new Promise(() => setInterval(() => {}, 1000)) };',
  });
  expect(site.run('fill --timeout 0.1', 1, { timeout: 20_000 }).stderr).toContain('did not answer');
});
