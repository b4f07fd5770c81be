import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { project, ROOT } from '../support/project.js';

const { exports } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
const TABLE = fs.readFileSync(new URL('table-v1.json', import.meta.url), 'utf8');

async function bundle(name, options = { format: 'esm' }) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [exports[name].default],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    ...options,
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

test('the runtime is at most 1,024 bytes, minified and gzipped', async () => {
  expect(gzipSync((await bundle('./runtime')).code).length).toBeLessThanOrEqual(1024);
});

test.each(Object.keys(exports).filter((name) => name.startsWith('./runtime')))('%s stands alone', async (name) => {
  expect((await bundle(name)).inputs.filter((file) => !file.startsWith('dist/src/runtime/'))).toEqual([]);
});

test('plurals work where code cannot be made from strings', async () => {
  const { code } = await bundle('./runtime', { format: 'iife', globalName: 'runtime' });
  const context = vm.createContext({}, { codeGeneration: { strings: false, wasm: false } });
  expect(vm.runInContext(`${code}; new runtime.default(${TABLE}, 'pl').n('One file', '', 3)`, context)).toBe(
    '%s pliki',
  );
});

test('TypeScript takes an imported table with no cast', () => {
  const compilerOptions = { strict: true, noEmit: true, module: 'preserve', target: 'es2022', types: [] };
  const site = project({
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, skipLibCheck: true }, files: ['app.ts'] }),
    'table.json': TABLE,
    'app.ts': `
      import L10n from 'html-l10n/runtime';
      import { fillParts } from 'html-l10n/runtime/fill';
      import { loadL10n } from 'html-l10n/runtime/lazy';
      import table from './table.json';
      const l10n = new L10n(table, document.body.getAttribute('locale'));
      document.body.append(...fillParts(l10n.t('%a%'), { a: document.createElement('a') }));
      await (await loadL10n(() => import('./table.json'))).loadLocale('de');
      // @ts-expect-error
      new L10n({ locales: { de: 1 } });`,
  });
  fs.mkdirSync(site.at('node_modules'));
  fs.symlinkSync(ROOT, site.at('node_modules/html-l10n'), 'junction');
  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc], { cwd: site.dir, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
