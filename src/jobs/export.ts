import path from 'node:path';
import { entryKey } from '../catalog/catalog.js';
import type { Options } from '../config/options.js';
import { resolveSettings, type Settings } from '../config/settings.js';
import { type Diagnostic, error, L10nError, throwIfErrors, usageError } from '../diagnostics/diagnostics.js';
import { mergeReturned } from '../exchange/agency/merge-returned.js';
import { readReturned } from '../exchange/agency/read-returned.js';
import { tableOf } from '../exchange/agency/table.js';
import { CatalogUnits, loadKeyTexts, type UnitFile } from '../exchange/agency/units.js';
import { formatXliff } from '../exchange/agency/xliff-write.js';
import { displayPath } from '../files/access.js';
import { type Draft, draftOf, readOutputFile, saveFiles } from '../files/save.js';
import { keepsChanging } from '../files/settled.js';
import { plainMessage } from '../message/message.js';
import { countWords } from '../message/word-count.js';
import { loadCatalogs } from '../project/catalogs.js';
import { openProject, requireLocales, targetLocales } from '../project/project.js';
import { findPageKeys } from './steps/page-keys.js';

export interface ExportOptions extends Options {
  /** The file to write. With `{locale}` in it, one file for each locale. */
  output: string;
  /** Default: by the ending of `output`, where `.xlf` and `.xliff` are `xliff-1.2`. */
  to?: 'xliff-1.2' | 'xliff-2.0' | 'xlsx' | 'csv';
  /** Exports only the messages whose translation is missing, fuzzy or invalid. */
  unfinished?: boolean;
  /** Exports only messages of these pages, as globs or folders within the input. */
  pages?: string[];
}

export interface ExportResult {
  /** `words` counts the source text. A locale with no message to export gets no `file`. */
  locales: { locale: string; file: string | undefined; messages: number; words: number }[];
  /** The files that changed. */
  written: string[];
  diagnostics: Diagnostic[];
}

type Format = NonNullable<ExportOptions['to']>;

const FORMATS: readonly Format[] = ['xliff-1.2', 'xliff-2.0', 'xlsx', 'csv'];

/**
 * Writes messages and their translations as XLIFF or as a sheet, which `importTranslations` takes back.
 *
 * @example
 * await exportTranslations({ output: 'agency/{locale}.xlf', unfinished: true });
 */
export async function exportTranslations({
  output,
  to,
  unfinished,
  pages = [],
  ...options
}: ExportOptions): Promise<ExportResult> {
  const format = formatOf(output, to);
  const settings = await resolveSettings(options);
  const diagnostics: Diagnostic[] = [];
  const project = openProject(settings, diagnostics);
  requireLocales(project);
  const locales = targetLocales(project);
  if (locales.length === 0)
    throw usageError('no-locales', 'There is no locale to translate into. Name one with --locales.');
  if (locales.length > 1 && !output.includes('{locale}'))
    throw usageError('bad-option', 'A file holds one locale. Name one with --locales, or put {locale} in --output.');
  const pageKeys = pages.length > 0 ? await findPageKeys(project, pages, diagnostics) : undefined;
  const keyTexts = loadKeyTexts(project);

  const drafts: Draft[] = [];
  const summaries: ExportResult['locales'] = [];
  for (const locale of locales) {
    const [catalog] = loadCatalogs(project, diagnostics, { locales: [locale], detail: 'all' }).get(locale) ?? [];
    if (!catalog) {
      if (!project.files.has(locale))
        diagnostics.push(error('missing-catalog', `There is no catalog for ${locale}. Run "html-l10n extract" first.`));
      continue;
    }
    const view = new CatalogUnits(catalog, locale, keyTexts, settings);
    const messages = catalog.entries
      .filter((entry) => !entry.obsolete && (pageKeys?.has(entryKey(entry)) ?? true))
      .map((entry) => view.unitsOf(entry))
      .filter((forms) => !unfinished || forms.some(({ state }) => state !== 'translated'));
    const units = messages.flat();
    const file = path.resolve(output.replaceAll('{locale}', locale));
    const words = units.reduce((sum, { source }) => sum + countWords(plainMessage({ id: source })), 0);
    summaries.push({
      locale,
      file: units.length > 0 ? displayPath(file) : undefined,
      messages: messages.length,
      words,
    });
    if (units.length === 0) continue;
    const old = readOutputFile(file);
    if (old?.length && !(await isSpent(old, view, locale))) {
      const message =
        'This file is no export, or has translations that are not in the catalog. Import it, move it away, or name another file.';
      diagnostics.push(error('would-overwrite', message, { file: displayPath(file) }));
    }
    const content = await formatUnits({ sourceLocale: settings.sourceLocale, locale, units }, format, file, settings);
    drafts.push(draftOf(file, old, content));
  }
  const warnings = throwIfErrors(diagnostics, settings.strict);
  const written = saveFiles(drafts, (file) => {
    throw keepsChanging(file);
  });
  return { locales: summaries, written, diagnostics: warnings };
}

function formatOf(output: unknown, to: Format | undefined): Format {
  if (typeof output !== 'string' || !output)
    throw usageError('bad-option', 'Name the file to write, as in --output de.xlf.');
  const ending = path
    .extname(output)
    .slice(1)
    .toLowerCase()
    .replace(/^xl(?:f|iff)$/, 'xliff-1.2');
  const [named, format] = [ending, to ?? ending].map((name) => FORMATS.find((each) => each === name));
  if (!format)
    throw usageError('bad-option', `End --output in .xlf, .xlsx or .csv, or give --to one of ${FORMATS.join(', ')}.`);
  if (named && named !== format && !(named === 'xliff-1.2' && format === 'xliff-2.0'))
    throw usageError('bad-option', `--to ${format} does not fit the name ${output}. Change one of them.`);
  return format;
}

/** Whether a file is an earlier export that holds nobody's work, or none that the catalog lacks. */
async function isSpent(bytes: Buffer, view: CatalogUnits, locale: string): Promise<boolean> {
  try {
    const units = (await readReturned(bytes, '', () => locale, [])).flatMap((part) => part.units);
    return units.some(({ id }) => id) && mergeReturned(units, view, false).every(({ kind }) => kind === 'kept');
  } catch (failure) {
    if (failure instanceof L10nError) return false;
    throw failure;
  }
}

async function formatUnits(
  units: UnitFile,
  format: Format,
  file: string,
  settings: Settings,
): Promise<string | Buffer> {
  if (format === 'csv') return (await import('../exchange/agency/csv.js')).formatCsv(tableOf(units));
  if (format === 'xlsx')
    return (await import('../exchange/agency/xlsx-write.js')).formatXlsx(tableOf(units), displayPath(file));
  return formatXliff(units, format === 'xliff-2.0' ? '2.0' : '1.2', settings.expressionDelimiters);
}
