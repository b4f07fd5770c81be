import fs from 'node:fs';
import { createLocalizer } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import { built, CATALOGS, failureOf, MANIFEST, ORIGIN, site } from '../support/site.js';

const HELLO = page('<p translate>Hello</p>');
const FILES = { 'index.html': HELLO, 'about/index.html': HELLO, 'a.png': 'a' };
const RICH = {
  ...FILES,
  'about/index.html': page('<l10n:switcher></l10n:switcher><a href="/faq/" translate>Hello</a><img src="../a.png">'),
  'faq/index.html': HELLO,
  'de/faq/index.html': page('Fragen'),
  '404.html': HELLO,
  'part.html': '<p translate>Hello</p>',
  'a.de.png': 'de',
  'robots.txt': 'User-agent: *',
  'feed.xml': '<rss><title><l10n:t>Hello</l10n:t></title></rss>',
  'icon.svg': '<svg><title><l10n:t>Hello</l10n:t></title></svg>',
  'icon.de.svg': '<svg><title><l10n:t>Hi</l10n:t></title></svg>',
  'sitemap.xml': `<urlset><url><loc>${ORIGIN}/app</loc></url></urlset>`,
};
const SETUPS = [
  ['root', {}],
  ['copied assets', { assets: 'copy', baseUrl: ORIGIN }],
  ['prefixed', { layout: 'prefixed', baseUrl: `${ORIGIN}/wiki/` }],
  ['separate', { layout: 'separate', baseUrl: 'https://{locale}.example.org/' }],
  [
    'translated URLs',
    {
      baseUrl: ORIGIN,
      translatePaths: true,
      catalogs: { ...CATALOGS, fr: po('fr', entry('about', 'nous', { context: 'url' })) },
    },
  ],
];
const withoutManifest = (tree) => Object.fromEntries(Object.entries(tree).filter(([file]) => file !== MANIFEST));

describe('refusals', () => {
  test.each([
    ['the input', 'dist'],
    ['the input, spelt another way', './mine/../dist/'],
    ['inside the input', 'dist/new/out'],
    ['around the input', '.'],
    ['a link to the input', 'link'],
    ['inside a link to the input', 'link/out'],
    ["someone's folder", 'mine'],
    ['a folder with only a dotfile', 'hidden'],
    ['a file', 'mine/notes.txt'],
  ])('%s', (_, out) => {
    const { at, run, tree } = site(FILES).write({ 'mine/notes.txt': 'mine', 'hidden/.keep': '' });
    fs.symlinkSync(at('dist'), at('link'), 'junction');
    const before = tree('.');
    expect(run(`build dist --locales en-XA --out ${out}`, 2).stderr).toContain('--out');
    expect(tree('.')).toEqual(before);
  });

  test('an empty folder, and one whose name starts like the input, are fine', () => {
    const { at, run, exists } = site(FILES);
    fs.mkdirSync(at('dist-l10n'));
    run('build dist --locales en-XA');
    expect(exists('dist-l10n/en-XA/index.html')).toBe(true);
  });
});

describe('building again', () => {
  test('leaves the input and unchanged files untouched', async () => {
    const { at, build, tree, write } = await built(FILES, { baseUrl: ORIGIN });
    const input = tree('dist');
    const files = Object.keys(tree('out'));
    for (const file of files) fs.utimesSync(at(`out/${file}`), 1000, 1000);
    const touched = () => files.filter((file) => fs.statSync(at(`out/${file}`)).mtimeMs !== 1_000_000);
    expect(await build()).toMatchObject({ written: 0, removed: 0 });
    expect(touched()).toEqual([]);
    expect(tree('dist')).toEqual(input);
    write({ 'dist/a.png': 'b' });
    await build({ catalogs: { ...CATALOGS, de: po('de', { Hello: 'Huhu!' }) } });
    expect(touched()).toEqual(['a.png', 'de/about/index.html', 'de/index.html']);
  });

  test('removes its stale files and nothing else', async () => {
    const { build, paths, remove, write, exists } = await built(FILES);
    write({ 'out/de/about/mine.txt': '', 'out/.git/HEAD': '' });
    remove('dist/about');
    remove('dist/a.png');
    await build({ locales: ['de'] });
    expect(paths()).toEqual(['.git/HEAD', 'de/about/mine.txt', 'de/index.html', 'index.html']);
    expect(exists('out/fr')).toBe(false);
  });

  test('mends output that was changed or deleted', async () => {
    const { build, tree, remove, write } = await built(FILES);
    const clean = tree('out');
    write({ 'out/a.png': 'z', 'out/index.html': '' });
    remove('out/de');
    await build();
    expect(tree('out')).toEqual(clean);
  });

  test('equals a clean build after each change of layout', async () => {
    const { build, tree } = site(RICH);
    for (const [index, [, options]] of SETUPS.entries()) {
      await build(options);
      await build({ ...options, out: `clean${index}` });
      expect(tree('out')).toEqual(tree(`clean${index}`));
    }
  });

  test('copes with a file that becomes a folder, and back', async () => {
    const { build, read, remove, write } = await built({ ...FILES, data: 'file' });
    for (const file of ['data/inner.txt', 'data']) {
      remove('dist/data');
      write({ [`dist/${file}`]: file });
      await build();
      expect(read(`out/${file}`)).toBe(file);
    }
  });

  test('replaces files whatever their paths look like', async () => {
    const long = `${'l'.repeat(100)}/${'ü'.repeat(100)}/${'n'.repeat(100)}`;
    const names = ['a/b/c', 'a%2Fb/c', 'a/b%2Fc', 'a%2Fb%2Fc', '100%/%25', 'é/日本', long];
    const edition = (text) => names.flatMap((name) => ['html', 'txt'].map((type) => [`${name}.${type}`, text + name]));
    const { at, build, tree, write } = await built(Object.fromEntries(edition('old')));
    write(Object.fromEntries(edition('newer').map(([file, text]) => [`dist/${file}`, text])));
    expect(await build()).toMatchObject({ written: names.length * 4, removed: 0 });
    await build({ out: 'clean' });
    expect(tree('out')).toEqual(tree('clean'));
    expect(fs.readdirSync(at('out'))).toEqual(fs.readdirSync(at('clean')));
  });

  test('replaces no file through a link in the output', async () => {
    const { at, build, tree, write } = await built(FILES);
    fs.renameSync(at('out/de'), at('mine'));
    fs.symlinkSync(at('mine'), at('out/de'), 'junction');
    const before = tree('mine');
    write({ 'dist/about/index.html': page('new') });
    expect((await failureOf(build())).diagnostics).toMatchObject([{ code: 'cannot-write' }]);
    expect(tree('mine')).toEqual(before);
  });

  test('a build that cannot put a file in place leaves the output as it was', async () => {
    const { build, remove, tree, write } = await built(FILES);
    write({ 'out/notes/mine.txt': 'mine', 'dist/notes': 'a file', 'dist/index.html': page('new') });
    remove('dist/about');
    const before = tree('out');
    await failureOf(build());
    expect(tree('out')).toEqual(before);
  });

  test('a failed build leaves the output as it was', async () => {
    const { build, tree, write } = await built(FILES);
    const before = tree('out');
    write({ 'dist/a.png': 'new', 'dist/z.html': page('<l10n:t>Unclosed') });
    await failureOf(build());
    expect(tree('out')).toEqual(before);
  });

  test("a manifest in the input does not replace the output's own", async () => {
    const { build, remove, exists } = await built({ ...FILES, [MANIFEST]: '{"version":1,"files":{}}' });
    remove('dist/a.png');
    await build();
    expect(exists('out/a.png')).toBe(false);
  });
});

describe('the manifest', () => {
  const VERSION_1 =
    '{\n "version": 1,\n "files": {\n  "*": [\n   "a.png"\n  ],\n  "de": [\n   "de/old.html"\n  ],\n  "en": [\n   "old.html"\n  ]\n }\n}\n';

  const VERSION_2 = `{
 "version": 2,
 "salt": "5479c0623b2a8fc9fb2770f039809a3d",
 "files": {
  "*": [
   "4cfe7ebabb7ac7206f60603f267b3e7b"
  ],
  "de": [
   "297885c69d0497a278772a94a924b16b"
  ],
  "en": [
   "03ac3305c7fc3213d14213bbec587066"
  ]
 }
}
`;
  const VERSIONS = [
    [1, VERSION_1],
    [2, VERSION_2],
  ];
  const OLD_OUTPUT = { 'out/a.png': '', 'out/old.html': '', 'out/de/old.html': '', 'out/mine': '' };

  test('is written in version 2, which names no file', async () => {
    const { read } = await built({ 'old.html': HELLO, 'a.png': '' }, { locales: ['de'] });
    expect(read(`out/${MANIFEST}`)).toBe(VERSION_2);
  });

  test('has other hashes for the same paths in another site', async () => {
    const { read } = await built({ 'old.html': HELLO, 'a.png': '', 'b.png': '' }, { locales: ['de'] });
    for (const hash of VERSION_2.match(/[\da-f]{32}/g)) expect(read(`out/${MANIFEST}`)).not.toContain(hash);
  });

  test.each(VERSIONS)('version %i is read', async (_, text) => {
    const { build, paths, write } = site({ 'new.html': HELLO }, { locales: ['de'] });
    write({ [`out/${MANIFEST}`]: text, ...OLD_OUTPUT });
    expect((await build()).removed).toBe(3);
    expect(paths()).toEqual(['de/new.html', 'mine', 'new.html']);
  });

  test.each(VERSIONS)('a build of one locale remembers the other locales of version %i', async (_, text) => {
    const { build, paths, read, write } = site({ 'new.html': HELLO }, { locales: ['de'] });
    write({ [`out/${MANIFEST}`]: text, ...OLD_OUTPUT });
    await build({ only: ['en'] });
    expect(paths()).toEqual(['de/old.html', 'mine', 'new.html']);
    expect(read(`out/${MANIFEST}`)).not.toContain('old');
    await build();
    expect(paths()).toEqual(['de/new.html', 'mine', 'new.html']);
  });

  test('knows a stale file that was edited, in a folder that was moved', async () => {
    const { at, build, paths, remove, write } = await built(FILES, { locales: ['de'] });
    fs.renameSync(at('out'), at('moved'));
    write({ 'moved/de/about/index.html': 'Minified' });
    remove('dist/about');
    await build({ out: 'moved' });
    expect(paths('moved')).toEqual(['a.png', 'de/index.html', 'index.html']);
  });

  test.runIf(process.platform === 'linux')("does not take another spelling of our file's name for ours", async () => {
    const { build, paths, remove, write } = await built({ 'index.html': HELLO, 'é.txt': '' }, { locales: ['de'] });
    write({ 'out/É.txt': '', 'out/e\u0301.txt': '' });
    remove('dist/é.txt');
    await build();
    expect(paths()).toEqual(['de/index.html', 'e\u0301.txt', 'index.html', 'É.txt']);
  });

  test.each(['{', 'null', '{"version":2,"files":{}}', '{"version":3,"salt":"","files":{}}'])(
    '%s is refused',
    async (text) => {
      const { build, tree, write } = site(FILES);
      write({ [`out/${MANIFEST}`]: text });
      expect((await failureOf(build())).message).toContain(MANIFEST);
      expect(tree('out')).toEqual({ [MANIFEST]: text });
    },
  );

  test('cannot have files outside the output removed', async () => {
    const { at, build, paths, write } = site(FILES);
    const files = { '*': ['../mine/a', at('mine/b'), 'link/c', '', '.'] };
    write({ [`out/${MANIFEST}`]: JSON.stringify({ version: 1, files }), 'mine/a': '', 'mine/b': '', 'mine/c': '' });
    fs.symlinkSync(at('mine'), at('out/link'), 'junction');
    await build();
    expect(paths('mine')).toEqual(['a', 'b', 'c']);
  });
});

describe.skipIf(process.platform === 'win32')('symbolic links', () => {
  test('within the input are followed', async () => {
    const { at, build, read } = site(FILES);
    fs.symlinkSync('about', at('dist/team'));
    fs.symlinkSync(at('dist/a.png'), at('dist/b.png'));
    expect((await build()).diagnostics).toEqual([]);
    expect(read('out/de/team/index.html')).toContain('Hallo');
    expect(fs.lstatSync(at('out/b.png')).isFile()).toBe(true);
  });

  test.each([
    ['dangles', 'nothing'],
    ['names itself', 'link'],
    ['loops', '..'],
    ['leads to a file outside', '../../dist-private/note.txt'],
    ['leads to a folder outside', '../../dist-private'],
  ])('one that %s is skipped with a warning', async (_, target) => {
    const { at, build, paths, write } = site(FILES);
    write({ 'dist-private/note.txt': '' });
    await build({ out: 'clean' });
    fs.symlinkSync(target, at('dist/about/link'));
    expect((await build()).diagnostics).toMatchObject([{ severity: 'warning', file: expect.stringContaining('link') }]);
    expect(paths()).toEqual(paths('clean'));
  });

  test('the input may be one', async () => {
    const { at, build, read } = site(FILES);
    fs.symlinkSync('dist', at('current'));
    expect((await build({ input: at('current') })).diagnostics).toEqual([]);
    expect(read('out/de/index.html')).toContain('Hallo');
  });

  test.each([
    ['out/de', '../dist'],
    ['out/index.html', '../dist/index.html'],
  ])('%s is not written through', async (link, target) => {
    const { at, build, remove, tree } = await built(FILES);
    const input = tree('dist');
    remove(link);
    fs.symlinkSync(target, at(link));
    await build().catch((failure) => expect(failure.name).toBe('L10nError'));
    expect(tree('dist')).toEqual(input);
  });
});

describe.each(SETUPS)('the same bytes with %s', (_, options) => {
  test('for any number of jobs', async () => {
    const { build, tree } = site(RICH, options);
    const one = await build({ jobs: 1, out: 'one' });
    const three = await build({ jobs: 3, out: 'three' });
    expect(tree('three')).toEqual(tree('one'));
    expect({ ...three, out: '' }).toEqual({ ...one, out: '' });
  });

  test('when each locale is built alone', async () => {
    const { build, tree } = await built(RICH, options);
    const full = withoutManifest(tree('out'));
    const merged = {};
    for (const locale of ['en', 'de', 'fr']) {
      await build({ only: [locale], out: locale });
      const part = withoutManifest(tree(locale));
      expect(full).toMatchObject(part);
      expect('de/index.html' in part).toBe(locale === 'de');
      Object.assign(merged, part);
    }
    expect(merged).toEqual(full);
  });

  test('when one locale is built again over a full build', async () => {
    const { build, tree } = await built(RICH, options);
    const full = tree('out');
    await build({ only: ['de'] });
    expect(tree('out')).toEqual(full);
  });

  test('from the API in memory', async () => {
    const files = Object.keys(RICH);
    const localizer = await createLocalizer({ config: false, catalogs: CATALOGS, files, ...options });
    const tree = {};
    for (const file of files) {
      if (file.endsWith('.html')) {
        const parsed = localizer.parse(RICH[file], { path: file });
        for (const { path, html } of parsed.locales.map((locale) => parsed.render(locale))) tree[path] = html;
      } else if (file !== 'sitemap.xml' || !options.baseUrl) {
        for (const { path, content } of localizer.asset(file, RICH[file])) tree[path] = content ?? RICH[file];
      }
    }
    for (const { path, content } of localizer.siteFiles({ sitemap: RICH['sitemap.xml'] })) tree[path] = content;
    expect(tree).toEqual(withoutManifest((await built(RICH, options)).tree('out')));
  });
});

describe('the command', () => {
  test('passes its flags on', async () => {
    const { build, run, tree, write } = site(RICH);
    write({ 'l10n/de.po': CATALOGS.de, 'l10n/fr.po': CATALOGS.fr });
    run(`build dist --out cli --layout prefixed --assets copy --base-url ${ORIGIN}/w/ --only de --jobs 2`);
    await build({ layout: 'prefixed', assets: 'copy', baseUrl: `${ORIGIN}/w/`, only: ['de'] });
    expect(tree('cli')).toEqual(tree('out'));
  });

  test.each(['--only es', '--layout flat', '--jobs 0', '--base-url example.org'])('%s is wrong usage', (flag) => {
    const { run, exists } = site(FILES);
    run(`build dist --locales en-XA ${flag}`, 2);
    expect(exists('dist-l10n')).toBe(false);
  });
});

describe('limits', () => {
  const nested = (depth) => page(`<p translate>${'a <b>'.repeat(depth)}x${'</b>'.repeat(depth)}</p>`);
  const formula = (terms) => po('de').replace('(n != 1)', `(n != 1${' && 1'.repeat(terms)})`);
  const plural = entry('One', ['Eins', 'Viele'], { plural: 'Many' });

  test.each([
    ['pageBytes', 300, 'big.html', { 'dist/big.html': page('é'.repeat(150)) }],
    ['catalogBytes', 300, 'de.po', { 'l10n/de.po': po('de', { Hello: 'x'.repeat(300) }) }],
    ['nesting', 7, 'deep.html', { 'dist/deep.html': nested(9) }],
    ['pluralFormula', 30, 'de.po', { 'l10n/de.po': `${formula(10)}\n${plural}` }],
  ])('%s can be set, and the error names the file and the limit', async (name, limit, file, files) => {
    const { at, build, exists, write } = site(FILES);
    write({ 'l10n/de.po': CATALOGS.de, ...files });
    const { kind, message } = await failureOf(build({ catalogs: at('l10n'), limits: { [name]: limit } }));
    expect(kind).toBe('input');
    for (const part of [file, name, String(limit)]) expect(message).toContain(part);
    expect(exists('out')).toBe(false);
    expect((await build({ catalogs: at('l10n') })).diagnostics).toEqual([]);
  });

  test.each([
    ['dist/big.html', 64],
    ['l10n/de.po', 256],
  ])('%s may have %i MiB', (file, size) => {
    const { at, run } = site(FILES).write({ 'l10n/de.po': CATALOGS.de, [file]: '' });
    fs.truncateSync(at(file), size * 2 ** 20 + 1);
    expect(run('build dist', 1).stderr).toMatch(new RegExp(`${file}.*(${size} MiB|${size * 2 ** 20})`));
  });

  test('a message may have 512 levels', async () => {
    expect((await built({ 'index.html': nested(512) })).diagnostics).toEqual([]);
    for (const depth of [513, 20_000]) {
      expect((await failureOf(site({ 'index.html': nested(depth) }).build())).message).toMatch(/index\.html.*512/);
    }
  });

  test('a plural formula may have 1,000 characters', async () => {
    const { build } = site(FILES);
    expect((await build({ catalogs: { de: formula(195) } })).diagnostics).toEqual([]);
    expect((await failureOf(build({ catalogs: { de: formula(200) } }))).message).toMatch(/1,?000/);
  });

  test('a page of exactly the limit passes, and an asset has none', async () => {
    const { read } = await built(
      { 'index.html': HELLO, 'a.bin': 'x'.repeat(999), 'a.json': ' '.repeat(999) },
      { limits: { pageBytes: HELLO.length } },
    );
    expect([read('out/a.bin').length, read('out/a.json').length]).toEqual([999, 999]);
  });

  test.each([
    ['text', 'é'.repeat(6)],
    ['bytes', Buffer.from('é'.repeat(6))],
  ])('hold for %s in memory too', async (_, html) => {
    const localizer = await createLocalizer({ config: false, catalogs: CATALOGS, limits: { pageBytes: 10 } });
    expect(() => localizer.parse(html, { path: 'big.html' })).toThrow(/big\.html.*pageBytes/);
  });
});
