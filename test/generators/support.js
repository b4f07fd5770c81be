import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import gettextParser from 'gettext-parser';
import { po } from '../support/fixtures.js';

const NO_TELEMETRY = {
  ASTRO_TELEMETRY_DISABLED: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
  NO_UPDATE_NOTIFIER: '1',
  CI: '1',
};

/** Installs a site's locked packages if need be, and builds it. Returns the site's folder. */
export async function generate(name, { args = [], env = {} } = {}) {
  const cwd = path.join(import.meta.dirname, 'sites', name);
  // Vitest's own variables would make the generators build for a test, and not for production.
  const inherited = Object.entries(process.env).filter(
    ([key]) => !/^(?:NODE_ENV|TEST|VITEST.*|BASE_URL|MODE|DEV|PROD|SSR)$/.test(key),
  );
  const options = { cwd, env: { ...Object.fromEntries(inherited), ...NO_TELEMETRY, ...env }, maxBuffer: 2 ** 26 };
  const npm = (...words) => promisify(execFile)('npm', words, options);
  const changedAt = (file) => fs.statSync(path.join(cwd, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json'))
    await npm('ci', '--ignore-scripts', '--no-audit', '--no-fund');
  await npm('run', 'build', '--', ...args);
  return cwd;
}

/** Every translated word ends in this letter, so that a test can count them. */
const MARK = 'ü';
const REORDERED = {
  'You poured <b>2 cups</b> from <i>the blue pot</i> today.':
    'Aus <i>der blauen Kanne</i> kamen heute <b>2 Tassen</b>.',
};

export const marked = (text) =>
  text.replace(/<[^>]*>|&\w+;|\p{L}+/gu, (word) => (/^[<&]/.test(word) ? word : word + MARK));

/** A German catalog for every message of a template. */
export function catalogFor(template) {
  const ids = Object.keys(gettextParser.po.parse(template).translations['']).filter(Boolean);
  return po('de', Object.fromEntries(ids.map((id) => [id, marked(REORDERED[id] ?? id)])));
}

/** The visible words of a tab, and those of them that are not translated. */
export async function wordsOf(tab) {
  const all = (await tab.evaluate(() => window.visibleText())).match(/\p{L}+/gu);
  return { all, untranslated: all.filter((word) => !word.endsWith(MARK)) };
}
