import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { project, ROOT } from '../support/project.js';

const PROGRAM = `
import { build, check, compile, createLocalizer, defineConfig, extract, fill, formatDiagnostic } from 'html-l10n';
import { importTranslations, init, serve, status } from 'html-l10n';
import type * as L10n from 'html-l10n';
import plugin, { type PluginOptions } from 'html-l10n/eleventy';
import Runtime from 'html-l10n/runtime';

const config: L10n.Config = defineConfig({ locales: ['de'], limits: { nesting: 9 } satisfies L10n.Limits });
const results: [
  L10n.BuildResult, L10n.CheckResult, L10n.CompileResult, L10n.ExtractResult, L10n.FillResult,
  L10n.ImportResult, L10n.InitResult, L10n.Preview, L10n.StatusResult, L10n.Localizer,
] = await Promise.all([
  build(), check(), compile(), extract(), fill(), importTranslations({ files: [] }), init(), serve(), status(), createLocalizer(),
]);
const localizer = results[9];
const page: L10n.Page = localizer.parse(new Uint8Array());
const parts: [L10n.PageMessage[], L10n.RenderResult, L10n.OutputFile[], L10n.BuiltLocale[], L10n.ExtractedLocale[]] = [
  page.messages, page.render('de'), localizer.siteFiles(), localizer.coverage(), results[3].locales,
];
const code: L10n.DiagnosticCode = 'path-clash';
const line: string = formatDiagnostic({ severity: 'error', code: 'my-own-code', message: '' });
const options: PluginOptions = { extract: true };
export { code, config, line, options, parts, plugin, Runtime };

// @ts-expect-error There is no such layout.
defineConfig({ layout: 'flat' });
// @ts-expect-error There is no such code.
export const wrong: L10n.DiagnosticCode = 'path-crash';
`;

test('a program can name every result type, with no other package installed', () => {
  const user = project({ 'package.json': '{ "type": "module" }', 'use.ts': PROGRAM });
  // A copy, since through a link the compiler would find this project's own node_modules.
  for (const name of ['dist', 'package.json'])
    fs.cpSync(path.join(ROOT, name), user.at(`node_modules/html-l10n/${name}`), { recursive: true });
  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022', '--lib', 'es2022'];
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags, 'use.ts'], {
    cwd: user.dir,
    encoding: 'utf8',
  });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
