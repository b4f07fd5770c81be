import path from 'node:path';
import { loadConfig } from '../config/config-file.js';
import type { Options } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import { usageError } from '../diagnostics/diagnostics.js';
import { displayPath, statOf, writeFiles } from '../files/access.js';
import { openProject } from '../project/project.js';
import { extract, type ExtractResult } from './extract.js';

const USUAL_FOLDERS = ['dist', '_site', 'public', 'build', 'out', 'site'];

/** Writes `html-l10n.config.json` in the working folder, and the first catalogs if the site is there. */
export async function init({ config, onProgress, ...given }: Options = {}): Promise<ExtractResult & { input: string }> {
  const file = path.resolve(config || 'html-l10n.config.json');
  const existing = statOf(file) ? file : (await loadConfig(undefined))?.file;
  if (existing)
    throw usageError('config-exists', 'There is a config already. Edit it, and run "html-l10n extract".', {
      file: displayPath(existing),
    });
  if (!/\.json$/i.test(file))
    throw usageError('bad-option', 'init writes JSON. Give the config a name that ends in .json.');
  const input = given.input ?? USUAL_FOLDERS.find((folder) => statOf(folder)?.isDirectory()) ?? 'dist';
  const options = { ...given, input, config: false as const, onProgress };
  const settings = await resolveSettings(options);
  const locales = openProject(settings, []).locales.slice(1);
  if (locales.length === 0)
    throw usageError('no-locales', 'No locales are named. Name them, as in "html-l10n init dist --locales de,fr".');

  const result = statOf(input)
    ? await extract(options)
    : { files: 0, messages: 0, locales: [], written: [], diagnostics: [] };
  const fromConfig = (target: string): string =>
    path.relative(path.dirname(file), target).replaceAll(path.sep, '/') || '.';
  const catalogs = typeof settings.catalogs === 'string' ? fromConfig(settings.catalogs) : undefined;
  const content = { ...given, input: fromConfig(input), catalogs, sourceLocale: settings.sourceLocale, locales };
  return {
    ...result,
    input,
    written: [...writeFiles([[file, `${JSON.stringify(content, null, 2)}\n`]]), ...result.written],
  };
}
