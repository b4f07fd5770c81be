import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { project, ROOT } from '../support/project.js';

const SITE = {
  'dist/index.html': page('<p translate>Hi</p><p translate>Bye</p>'),
  'l10n/de.po': po('de', { Hi: 'Hallo' }),
};
const WARNED = { ...SITE, 'l10n/de.po': po('de', { Hi: '<b>Hallo' }) };
const BROKEN = { ...SITE, 'dist/a.html': '\n <l10n:t>Hi' };

test('extract, translate, build', () => {
  const site = project({ 'dist/index.html': SITE['dist/index.html'], 'dist/app.css': 'p{}' });
  expect(site.run('extract dist --locales de,fr').stdout).toMatch(/Next: .*build/);
  expect(Object.keys(site.tree('l10n'))).toEqual(['de.po', 'fr.po', 'messages.pot']);
  site.write({ 'l10n/de.po': site.read('l10n/de.po').replace('"Hi"\nmsgstr ""', '"Hi"\nmsgstr "Hallo"') });
  const { stdout, stderr } = site.run('build dist');
  expect(stdout).toMatch(/^\W*de +1 .*50%/m);
  expect(stdout).toMatch(/Next: /);
  expect(stderr).toBe('');
  expect(site.tree('dist-l10n')).toMatchObject({
    'app.css': 'p{}',
    'index.html': expect.stringContaining('<p>Hi</p><p>Bye</p>'),
    'de/index.html': expect.stringContaining('<p>Hallo</p><p>Bye</p>'),
    'fr/index.html': expect.stringContaining('<p>Hi</p><p>Bye</p>'),
  });
});

describe('init', () => {
  test('writes a config and the first catalogs, after which no argument is needed', () => {
    const site = project({ 'www/index.html': page('<p>Hi</p>') });
    expect(site.run('init www --locales de,pt_BR --auto').stdout).toMatch(/Next: .*html-l10n build/);
    expect(JSON.parse(site.read('html-l10n.config.json'))).toMatchObject({ input: 'www', locales: ['de', 'pt-BR'] });
    expect(site.read('l10n/de.po')).toContain('msgid "Hi"');
    site.run('build');
    expect(site.exists('www-l10n/pt-BR/index.html')).toBe(true);
  });

  test('writes paths that count from the folder of its config', () => {
    const site = project({ 'www/index.html': '<p translate>Basket</p>', 'new.json': '{"":{"Basket":"Cart"}}' });
    site.run('init www --locales de --catalogs texts --replacements new.json --config conf/site/l10n.json');
    site.run('check --config site/l10n.json', 0, { cwd: site.at('conf') });
    site.run('build --config conf/site/l10n.json');
    expect(site.read('www-l10n/index.html')).toBe('<p>Cart</p>');
  });

  test('from the API, also the output folder, the sources and the targets', () => {
    const site = project({ 'www/index.html': '<p translate>Hi</p>', 'js/app.js': "l10n.t('Bye')", 'js/skip.js': '(' });
    const options = {
      config: 'conf/l10n.json',
      input: 'www',
      out: 'public',
      locales: ['de'],
      sources: ['js/*.js', '!js/skip.js'],
      targets: { 'tables/{locale}.json': ['js/app.js'] },
    };
    const script = `import { init } from '${pathToFileURL(ROOT)}dist/src/index.js'; await init(${JSON.stringify(options)});`;
    expect(spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd: site.dir }).status).toBe(0);
    for (const command of ['check', 'build', 'compile']) site.run(`${command} --config conf/l10n.json`);
    expect(['public/de/index.html', 'tables/de.json'].map(site.exists)).toEqual([true, true]);
    expect(fs.readdirSync(site.at('conf'))).toEqual(['l10n.json']);
  });

  test('names the schema where the package is installed', () => {
    const site = project(SITE);
    fs.mkdirSync(site.at('node_modules'));
    fs.symlinkSync(ROOT, site.at('node_modules/html-l10n'), 'junction');
    site.run('init dist --locales de --config conf/l10n.json');
    const { $schema } = JSON.parse(site.read('conf/l10n.json'));
    expect(JSON.parse(site.read(`conf/${$schema}`)).properties).toHaveProperty('locales');
    site.run('build --config conf/l10n.json');
  });

  test('leaves an existing config alone', () => {
    const site = project({ ...SITE, 'html-l10n.config.json': '{}' });
    site.run('init dist --locales fr', 2);
    expect(site.read('html-l10n.config.json')).toBe('{}');
    expect(site.exists('l10n/fr.po')).toBe(false);
  });

  test('writes no config when a page is malformed', () => {
    const site = project(BROKEN);
    site.run('init dist --locales fr', 1);
    expect(site.exists('html-l10n.config.json')).toBe(false);
  });
});

test.each(['--help', 'init --help', 'extract --help', 'build --help'])('%s has examples', (args) => {
  expect(project().run(args).stdout).toMatch(/Examples:\n +html-l10n /);
});

test('--version', () => {
  const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  expect(project().run('--version').stdout).toBe(`${version}\n`);
});

test.each([
  ['biuld dist', /build/],
  ['build dist --locale de', /--locales/],
  ['build', /folder|input/],
  ['build dist --format xml', /json/],
  ['build dist --jobs 0', /jobs/],
  ['build dist --locales german', /"de"/],
  ['build dist --only fr', /fr/],
])('"%s" is wrong usage', (args, hint) => {
  const site = project(SITE);
  expect(site.run(args, 2)).toMatchObject({ stdout: '', stderr: expect.stringMatching(hint) });
  expect(site.exists('dist-l10n')).toBe(false);
});

test.each(['build', 'extract'])('%s lists every error in one run, and writes nothing', (command) => {
  const site = project({
    ...BROKEN,
    'dist/b.html': '<l10n:no></l10n:no>\n<l10n:n>x</l10n:n>',
    'l10n/fr.po': po('fr', 'msgid "a\n'),
  });
  const before = site.tree('.');
  const { stdout, stderr } = site.run(`${command} dist`, 1);
  for (const place of ['dist/a.html:2:2', 'dist/b.html:1:1', 'dist/b.html:2:1', 'l10n/fr.po:7(:\\d+)?'])
    expect(stderr).toMatch(new RegExp(`^${place}: error [a-z-]+: .+`, 'm'));
  expect(stdout).toBe('');
  expect(site.tree('.')).toEqual(before);
  expect(fs.readdirSync(site.dir).sort()).toEqual(['dist', 'l10n']);
});

test('a warning exits 0; under --strict it exits 1, and nothing is written', () => {
  const site = project(WARNED);
  site.run('build dist --strict', 1);
  expect(site.exists('dist-l10n')).toBe(false);
  expect(site.run('build dist').stderr).toMatch(/^l10n\/de\.po:[78](:\d+)?: warning [a-z-]+: /);
  expect(site.read('dist-l10n/de/index.html')).toContain('<p>Hi</p>');
});

test('a missing translation passes --strict', () => {
  expect(project(SITE).run('build dist --strict').stderr).toBe('');
});

test('--quiet prints only what is wrong', () => {
  expect(project(WARNED).run('build dist --quiet')).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining('warning'),
  });
});

test.each([
  ['a warning', WARNED, 'build dist', 0, { severity: 'warning', file: 'l10n/de.po' }],
  ['bad input', BROKEN, 'extract dist', 1, { severity: 'error', file: 'dist/a.html', line: 2, column: 2 }],
  ['a wrong option', SITE, 'build dist --locales german', 2, { severity: 'error' }],
])('--format json reports %s', (_, files, args, status, diagnostic) => {
  const { stdout } = project(files).run(`${args} --format json`, status);
  expect(JSON.parse(stdout).diagnostics).toMatchObject([diagnostic]);
});

test('--format github prints annotations', () => {
  const { stdout } = project(BROKEN).run('build dist --format github', 1);
  expect(stdout).toMatch(/^::error file=dist\/a\.html,line=2,col=2,title=[a-z-]+::.+/m);
});

test.each([
  [{}, false],
  [{ FORCE_COLOR: '1' }, true],
  [{ FORCE_COLOR: '1', NO_COLOR: '1' }, false],
])('colour in a pipe with %j: %s', (variables, hasColour) => {
  const env = { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, ...variables };
  const { stdout, stderr } = project(WARNED).run('build dist', 0, { env });
  expect([stdout.includes('\x1b'), stderr.includes('\x1b')]).toEqual([hasColour, hasColour]);
});
