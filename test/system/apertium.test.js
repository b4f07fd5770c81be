import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { pageOf, workspace } from '../catalog/workspace.js';
import { project, ROOT } from '../support/project.js';

test('Apertium translates the prose, and leaves code, variables and neighbours alone', async () => {
  const site = workspace({
    'site/index.html': pageOf(
      'Red',
      'House',
      'Run <code>apt-get install</code> &amp; <a href="/">read</a> it, <^name^>.',
    ),
    'html-l10n.config.json': '{ "variables": { "name": "you" } }',
  });
  site.run('extract site --locales es');
  site.run('fill --engine apertium');
  const [red, house, sentence] = Object.values(site.entries('es')).map(({ forms }) => forms[0]);
  expect([red, house]).toEqual(['Rojo', 'Casa']);
  expect(sentence).toMatch(/^\w+ <code>apt-get install<\/code> & .*<a>.+<\/a>.* %name%\.$/);
});

test('a pair that is not installed is named', async () => {
  const site = workspace({ 'site/index.html': pageOf('Red') });
  site.run('extract site --locales ja');
  expect(site.run('fill --engine apertium', 2).stderr).toContain('a pair from en to ja');
});

test("the tutorial's four commands make a Spanish site", () => {
  const tutorial = fs.readFileSync(path.join(ROOT, 'docs/tutorial.md'), 'utf8');
  const files = [...tutorial.matchAll(/^`(dist.+)`:\n\n```\w+\n([^`]*)```$/gm)];
  const site = project(Object.fromEntries(files.map(([, file, content]) => [file, content])));
  const section = tutorial.split(/^## /m).find((text) => text.startsWith('With a machine'));
  const commands = section.match(/(?<=^npx html-l10n ).*/gm);
  expect(commands).toHaveLength(4);
  for (const command of commands) site.run(command);
  expect(site.read('dist-l10n/es/index.html')).toMatch(/<h1>Pan fresco/);
});
