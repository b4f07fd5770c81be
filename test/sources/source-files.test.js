import { extract } from 'html-l10n';
import { expect, test } from 'vitest';
import { project } from '../support/project.js';
import { configured, idsOf } from './extracting.js';

const FILES = {
  'src/a.js': `l10n.t('A')`,
  'src/a.css': 'p {}',
  'src/deep/b.ts': `l10n.t('B')`,
  'src/node_modules/c/c.js': `l10n.t('C')`,
};

test.each([
  [['src'], ['A', 'B']],
  [['src/*', 'l10n:date:months'], ['A']],
  [['src/**', '!src/deep/**'], ['A']],
  [['|deep/.*|'], ['B']],
  [['#\\.js$#'], ['A']],
])('the sources %j', async (sources, ids) => {
  const { site, options } = configured({ sources }, FILES);
  await extract(options);
  expect(idsOf(site.read('l10n/messages.pot'))).toEqual(ids);
});

test.each([
  ['scr/*.js', 'no-sources'],
  ['|scr/.*|', 'no-sources'],
  ['|(|', 'bad-option'],
  ['src/a.css', 'bad-source'],
])('the source %s is refused', async (source, code) => {
  const { options } = configured({ sources: ['src/a.js', source] }, FILES);
  await expect(extract(options)).rejects.toMatchObject({ diagnostics: [{ code }] });
});

test('a glob works in a folder with brackets in its name, and the next step is compile', () => {
  const site = project({ 'app (old) [1]/a.js': `l10n.t('A')` });
  const { stdout } = site.run('extract *.js --locales de', 0, { cwd: site.at('app (old) [1]') });
  expect(idsOf(site.read('app (old) [1]/l10n/de.po'))).toEqual(['A']);
  expect(stdout).toContain('html-l10n compile');
});
