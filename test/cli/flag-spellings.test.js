import { describe, expect, test } from 'vitest';
import { idsOf } from '../sources/extracting.js';
import { project } from '../support/project.js';

function extractedIds(html, flags, config = {}) {
  const site = project({ 'a.html': html, 'html-l10n.config.json': JSON.stringify(config) });
  site.run(['extract', '--raw', '--output', 'out.pot', ...flags, 'a.html']);
  return idsOf(site.read('out.pot'));
}

describe.each([
  ['--filter-prefix', '--filterPrefix', ['~'], `{{ ~'A' | translate }}`, 'A'],
  ['--start-delimiter', '--startDelimiter', ['[#'], `[# 'A' | translate }}`, 'A'],
  ['--end-delimiter', '--endDelimiter', ['#]'], `{{ 'A' | translate #]`, 'A'],
  ['--remove-html-whitespaces', '--removeHTMLWhitespaces', [], '<p translate>A\n  b</p>', 'A b'],
])('%s and %s', (kebabCase, camelCase, values, html, id) => {
  test('have the same effect', () => {
    expect(extractedIds(html, [])).not.toContain(id);
    expect(extractedIds(html, [kebabCase, ...values])).toEqual([id]);
    expect(extractedIds(html, [camelCase, ...values])).toEqual([id]);
  });

  test('leave the config key in force when neither is given', () => {
    expect(extractedIds(html, [], { [camelCase.slice(2)]: values[0] ?? true })).toEqual([id]);
  });
});

test('the help of every command shows flags in kebab case only', () => {
  const site = project();
  const commands = site.run('--help').stdout.match(/(?<=^ {2})[a-z]+(?= \[options\])/gm);
  const help = commands.map((command) => site.run(`${command} --help`).stdout).join('');
  expect(help).toContain('--remove-html-whitespaces');
  expect(help).not.toMatch(/--[a-z-]+[A-Z]/);
});

test.each(['accept', 'export', 'align'])('%s, which can read pages on several threads, takes --jobs', (command) => {
  expect(project({}).run(`${command} --help`).stdout).toContain('--jobs <count>');
});

test('accept repeats its folder and flags in the command that it suggests', () => {
  const site = project({ 'site/index.html': '<p>Hello</p>', 'po/de.po': '#, fuzzy\nmsgid "Hello"\nmsgstr "Hallo"\n' });
  const { stdout } = site.run('accept site --all --page index.html --auto --catalogs po --jobs 1');
  expect(stdout).toContain('Next: run "html-l10n build site --auto --catalogs po".');
});
