import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { page, po } from './fixtures.js';
import { project, ROOT } from './project.js';

export const PAGEFIND = path.join(ROOT, 'node_modules/pagefind/lib/runner/bin.cjs');

export const GERMAN = { Welcome: 'Willkommen', 'We polish the mirror.': 'Wir polieren den Spiegel.' };

/** Runs the real Pagefind on a project's `dist`. */
export function runPagefind(site, ...flags) {
  const args = [PAGEFIND, ...(flags.includes('--site') ? [] : ['--site', 'dist']), ...flags];
  const result = spawnSync(process.execPath, args, { cwd: site.dir, encoding: 'utf8' });
  expect(result.status, result.stderr).toBe(0);
}

/** A project with two pages in `dist`, which Pagefind has indexed. */
export function indexedProject(files = {}, ...flags) {
  const site = project({
    'dist/index.html': page('<h1 translate>Welcome</h1>'),
    'dist/guide/index.html': page('<p translate>We polish the mirror.</p>'),
    'l10n/de.po': po('de', GERMAN),
    ...files,
  });
  runPagefind(site, ...flags);
  return site;
}

/** The text of every page in a Pagefind bundle's files, by its address. None may stand twice. */
export function indexedTexts(folder) {
  const pages = fs.readdirSync(path.join(folder, 'fragment')).map((name) => {
    const text = gunzipSync(fs.readFileSync(path.join(folder, 'fragment', name))).toString();
    return JSON.parse(text.slice(text.indexOf('{')));
  });
  const texts = Object.fromEntries(pages.map(({ url, content }) => [url, content]));
  expect(Object.keys(texts)).toHaveLength(pages.length);
  return texts;
}

export const indexedUrls = (folder) => Object.keys(indexedTexts(folder)).sort();
