import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { project, ROOT } from '../support/project.js';

const SMALL_HEAP = { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=48' } };
const TEA = page('<p translate>Tea</p>');
const SITE = { 'dist/a.html': TEA, 'dist/z.html': TEA, 'l10n/de.po': po('de', { Tea: 'Tee' }) };
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const densePage = () => page(lines(400_000, (index) => `<p translate>a <b>${index}</b></p>`));

describe('a full heap ends in an error that names the file', () => {
  test.each(['build dist --jobs 2', 'check dist', 'status dist'])('for a page, in %s', (command) => {
    const site = project({ ...SITE, 'dist/dense.html': densePage() });
    const { stderr } = site.run(command, 1, SMALL_HEAP);
    expect(stderr).toMatch(/^dist\/dense\.html: error out-of-memory: .*--max-old-space-size=\d+/);
    expect(site.exists('dist-l10n')).toBe(false);
  });

  test('for the page at fault, which need not be the largest', () => {
    const site = project({ ...SITE, 'dist/dense.html': densePage(), 'dist/zz.html': ' '.repeat(20_000_000) });
    expect(site.run('build dist --jobs 1', 1, SMALL_HEAP).stderr).toMatch(/^dist\/dense\.html: error out-of-memory/);
  });

  test('for a catalog, and the output stays as it was', () => {
    const site = project(SITE);
    site.run('build dist');
    const before = site.tree('dist-l10n');
    site.write({
      'l10n/de.po': `${po('de')}\n${lines(600_000, (index) => `msgid "a${index}"\nmsgstr "b${index}"\n`)}`,
    });
    for (const command of ['build dist', 'extract dist', 'compile', 'fill --command cat'])
      expect(site.run(command, 1, SMALL_HEAP).stderr).toMatch(/^l10n\/de\.po: error out-of-memory/);
    expect(site.tree('dist-l10n')).toEqual(before);
  });

  test('in the API, whose caller lives on', () => {
    const site = project({ ...SITE, 'dist/dense.html': densePage() });
    const script = `import { build, L10nError } from '${pathToFileURL(ROOT)}dist/src/index.js';
      const failure = await build({ input: 'dist' }).catch((failure) => failure);
      console.log(failure instanceof L10nError, failure.diagnostics[0].code, failure.diagnostics[0].file);`;
    const args = ['--max-old-space-size=48', '--input-type=module', '-e', script];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: site.dir, encoding: 'utf8' });
    expect(stdout, stderr).toBe('true out-of-memory dist/dense.html\n');
  });
});

test('a rebuild needs no more heap than a clean build, after an edit to a large catalog and after it has shrunk', () => {
  const heap = { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=128' } };
  const others = lines(
    150_000,
    (index) => `msgid "This is sentence ${index} of the site"\nmsgstr "Это предложение номер ${index} сайта"\n`,
  );
  const site = project(SITE);
  for (const [tea, rest] of [
    ['Tee', others],
    ['Chai', others],
    ['Mate', ''],
  ]) {
    site.write({ 'l10n/de.po': po('de', { Tea: tea }, rest) });
    site.run('build dist', 0, heap);
    expect(site.read('dist-l10n/de/a.html')).toContain(tea);
  }
});

describe('a site whose text is larger than the heap', () => {
  // Each page has a message of its own, which must not keep the page's text in memory.
  const largePage = (index) =>
    page(
      `<p translate>Tea</p><p translate>A text that only page ${index} has</p>€${'<!-- A comment of some length, which fills the page -->'.repeat(10_000)}`,
    );
  const pages = Array.from({ length: 60 }, (_, index) => [`dist/${index}.html`, largePage(index)]);

  test('can be extracted, built and counted', () => {
    const site = project({ ...SITE, ...Object.fromEntries(pages) });
    site.run('extract dist --jobs 1', 0, SMALL_HEAP);
    site.run('build dist --jobs 1', 0, SMALL_HEAP);
    expect(site.read('dist-l10n/de/59.html')).toContain('<p>Tee</p>');
    const { stdout } = site.run('status dist --jobs 1 --format json', 0, SMALL_HEAP);
    expect(JSON.parse(stdout).locales).toMatchObject([{ locale: 'de', messages: 61, translated: 1 }]);
  });
});

test.each([
  ['a result with warnings', {}, 0],
  ['an error', { 'dist/bad.html': page('<l10n:t>Unclosed') }, 1],
])('a job in a process of its own gives %s as any other does', (_, files, status) => {
  const site = project({
    ...SITE,
    ...files,
    'dist/large.html': page(' '.repeat(500_000)),
    'l10n/de.po': po('de', { Tea: '<script>Tee</script>' }),
  });
  const { stdout } = site.run('build dist --format json', status, SMALL_HEAP);
  expect(stdout).toContain('invalid-translation');
  if (status === 0) site.remove('dist-l10n');
  expect(site.run('build dist --format json', status).stdout).toBe(stdout);
});
