import path from 'node:path';
import { loadConfig } from '../config/config-file.js';
import { relocateConfig } from '../config/config-paths.js';
import type { Config, Options } from '../config/options.js';
import { resolveOptions } from '../config/settings.js';
import { type L10nError, usageError } from '../diagnostics/diagnostics.js';
import { displayPath, statOf } from '../files/access.js';
import { draftOf, saveFiles } from '../files/save.js';
import { openProject } from '../project/project.js';
import { hasHydratingPage } from '../site/hydration/detect.js';
import { SENSIBLE_PAGE_COVERAGE } from '../site/file-processor.js';
import { extract, type ExtractResult } from './extract.js';

const USUAL_FOLDERS = ['dist', '_site', 'public', 'build', 'out', 'site'];
const SCHEMA = 'node_modules/html-l10n/dist/config.schema.json';

export interface InitResult extends ExtractResult {
  /** The folder that the config names for the pages. */
  input: string;
}

/** Writes `html-l10n.config.json`, or the file that `config` names, and the first catalogs if the site is there. */
export async function init({ config, onProgress, ...given }: Options = {}): Promise<InitResult> {
  const file = path.resolve(config || 'html-l10n.config.json');
  const existing = statOf(file) ? file : (await loadConfig(undefined))?.file;
  if (existing) throw configExists(existing);
  if (!/\.json$/i.test(file))
    throw usageError('bad-option', 'init writes JSON. Give the config a name that ends in .json.');
  const input = given.input ?? USUAL_FOLDERS.find((folder) => statOf(folder)?.isDirectory()) ?? 'dist';
  const options = { ...given, input, config: false as const, onProgress };
  const { settings, config: checked } = await resolveOptions(options);
  const locales = openProject(settings, []).locales.slice(1);
  if (locales.length === 0)
    throw usageError('no-locales', 'No locales are named. Name them, as in "html-l10n init dist --locales de,fr".');
  const content = {
    ...checked,
    limits: given.limits,
    sourceLocale: settings.sourceLocale,
    locales,
    minPageCoverage: checked.minPageCoverage ?? SENSIBLE_PAGE_COVERAGE,
    labelFallbacks: checked.labelFallbacks ?? true,
    keepTranslated: checked.keepTranslated ?? ((!!statOf(input) && hasHydratingPage(settings)) || undefined),
  };
  const text = formatConfig(content, path.dirname(file));

  const result = statOf(input)
    ? await extract(options)
    : { files: 0, messages: 0, locales: [], pruned: 0, written: [], diagnostics: [] };
  const written = saveFiles([draftOf(file, undefined, text)], () => {
    throw configExists(file);
  });
  return { ...result, input, written: [...written, ...result.written] };
}

function configExists(file: string): L10nError {
  return usageError('config-exists', 'There is a config already. Edit it, and run "html-l10n extract".', {
    file: displayPath(file),
  });
}

/** The text of a config file in `folder`. It names the schema if the package is installed, so that editors complete it. */
function formatConfig(config: Config, folder: string): string {
  const schema = path
    .relative(folder, SCHEMA)
    .replaceAll(path.sep, '/')
    .replace(/^(?!\.)/, './');
  return `${JSON.stringify({ $schema: statOf(SCHEMA) && schema, ...relocateConfig(config, folder) }, null, 2)}\n`;
}
