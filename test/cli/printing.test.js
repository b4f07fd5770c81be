import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { po } from '../support/fixtures.js';
import { BIN, project } from '../support/project.js';

const PAGE = '<p translate>Tea</p>';
const NAME = 'a\n::error::b\r\x1b[31m\x9b\u202e\u2028##[error]c';

function expectOnlyText({ stdout, stderr }) {
  const output = stdout + stderr;
  expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e\u2028]|##\[/u);
  expect(output).not.toMatch(/^\s*::(?!(?:error|warning) (?:file|title)=)/m);
}

// Windows allows none of these characters in a file's name, and has no sh.
describe.skipIf(process.platform === 'win32')('names with special characters', () => {
  test.each(['text', 'github', 'json'])('stay text in the format %s', (format) => {
    const site = project({ [`${NAME}/${NAME}.html`]: PAGE, [`::${NAME}/a.html`]: '<l10n:t>Open' });
    const flags = ['--catalogs', `${NAME}-po`, '--locales', 'de', '--format', format];
    for (const command of [['extract'], ['status', '--pages'], ['build']])
      expectOnlyText(site.run([...command, NAME, ...flags]));
    expectOnlyText(site.run(['build', `::${NAME}`, ...flags], 1));
  });

  test('keep their value in JSON', () => {
    const site = project({ [`site/${NAME}.html`]: PAGE, 'l10n/de.po': po('de') });
    expect(JSON.parse(site.run('status site --pages --format json').stdout).pages[0].page).toBe(`${NAME}.html`);
  });

  test('are escaped in a table that has colours, and its columns still line up', () => {
    const site = project({ 'site/\x1b[5m.html': PAGE, 'site/b.html': PAGE, 'l10n/de.po': po('de') });
    const { stdout } = site.run('status site --pages', 0, { env: { ...process.env, FORCE_COLOR: '1', NO_COLOR: '' } });
    expect(stdout).toContain('\x1b[1m');
    expect(stdout).toContain('de      \\u001b[5m.html  ');
    expect(new Set(stdout.match(/^de .*\.html.*/gm).map((row) => row.length)).size).toBe(1);
  });

  test.each([['my site'], ["it's"], ['"$HOME" `id` $(id) \\n %s !*;&'], ['-site'], ['~'], [`${NAME}é%s\n`]])(
    'the suggested command runs in sh for the folder %j',
    (folder) => {
      const site = project({ [`${folder}/index.html`]: PAGE });
      const catalogs = `${folder}-po`;
      site.write({ [`${catalogs}/de.po`]: po('de', { Tea: 'Tee' }) });
      const { stdout } = site.run(['extract', '--catalogs', catalogs, '--', folder]);
      const [, args] = /run "html-l10n (.*)"\.$/m.exec(stdout);
      const shell = spawnSync('sh', ['-c', `"$0" "$1" ${args}`, process.execPath, BIN], { cwd: site.dir });
      expect(shell.status, String(shell.stderr)).toBe(0);
      expect(site.read(`${folder}-l10n/de/index.html`)).toBe('<p>Tee</p>');
    },
  );
});

test('init quotes the config in the command that it suggests', () => {
  const { stdout } = project().run(['init', 'site', '--locales', 'de', '--config', "Jo's $A.json"]);
  expect(stdout).toContain(String.raw`"html-l10n extract --config 'Jo'\''s $A.json'"`);
});

test.each([[[NAME]], [['build', `--${NAME}`]], [['build', '--layout', NAME]], [['build', '--source-locale', NAME]]])(
  'the wrong arguments %j stay text',
  (args) => expectOnlyText(project().run(args, 2)),
);

test('the suggestion for a misspelt flag keeps its own line', () => {
  expect(project().run('build --aut', 2).stderr).toMatch(/'--aut'\n\(Did you mean .*--auto.*\?\)\n/);
});
