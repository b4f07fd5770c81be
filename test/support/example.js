import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { project, ROOT } from './project.js';

/** Builds a copy of the example, since its build may write to its catalogs. */
export function buildExample() {
  const site = project();
  for (const name of ['eleventy.config.js', 'src', 'l10n'])
    fs.cpSync(path.join(ROOT, 'site-example', name), site.at(name), { recursive: true });
  site.write({ 'package.json': '{ "type": "module" }' });
  fs.mkdirSync(site.at('node_modules'));
  fs.symlinkSync(ROOT, site.at('node_modules/html-l10n'), 'junction');
  fs.symlinkSync(path.join(ROOT, 'node_modules/@11ty'), site.at('node_modules/@11ty'), 'junction');
  fs.symlinkSync(path.join(ROOT, 'node_modules/pagefind'), site.at('node_modules/pagefind'), 'junction');
  const catalogs = site.tree('l10n');
  const eleventy = site.at('node_modules/@11ty/eleventy/cmd.cjs');
  const result = spawnSync(process.execPath, [eleventy], { cwd: site.dir, encoding: 'utf8' });
  expect(result.status, result.stderr).toBe(0);
  return { site, catalogs, ...result };
}
