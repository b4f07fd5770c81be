import {
  type Catalog,
  type Entry,
  entryKey,
  hasTranslation,
  isFuzzy,
  UNREVIEWED,
  withFuzzy,
} from '../catalog/catalog.js';
import { entryKindsOf } from '../catalog/entry-kind.js';
import { faultInEntry } from '../catalog/entry-faults.js';
import { pluralRuleOf } from '../catalog/header.js';
import { isMachineTranslation } from '../catalog/machine-mark.js';
import { hasMinorEdit } from '../catalog/previous.js';
import type { Options } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import { type Diagnostic, quote, throwIfErrors, usageError, warning } from '../diagnostics/diagnostics.js';
import { saveFiles } from '../files/save.js';
import { draftCatalog } from '../project/catalog-edits.js';
import { catalogFile, openProject, requireLocales, targetLocales } from '../project/project.js';
import { findPageKeys } from './steps/page-keys.js';

export interface AcceptOptions extends Options {
  /** Accepts the translations whose source changed only in punctuation or letter case. */
  minor?: boolean;
  /** Accepts what an engine wrote. */
  machine?: boolean;
  /** Accepts every fuzzy translation. */
  all?: boolean;
  /** Accepts only messages of these pages, as globs or folders within the input. */
  pages?: string[];
  /** Counts, and writes nothing. */
  dryRun?: boolean;
}

export interface AcceptResult {
  /** `refused` translations were chosen but are invalid. `left` ones are still fuzzy, those included. */
  locales: { locale: string; accepted: number; refused: number; left: number }[];
  /** The catalogs that changed. */
  written: string[];
  diagnostics: Diagnostic[];
}

/**
 * Clears the fuzzy flag of many translations at once. An invalid translation stays fuzzy, with a warning.
 *
 * @example
 * const { locales } = await accept({ minor: true, locales: ['de'] });
 */
export async function accept({
  minor,
  machine,
  all,
  pages = [],
  dryRun,
  ...options
}: AcceptOptions = {}): Promise<AcceptResult> {
  if (!minor && !machine && !all) throw usageError('bad-option', 'Say what to accept: --minor, --machine or --all.');
  const settings = await resolveSettings(options);
  const diagnostics: Diagnostic[] = [];
  const project = openProject(settings, diagnostics);
  requireLocales(project);
  const pageKeys = pages.length > 0 ? await findPageKeys(project, pages, diagnostics) : undefined;
  // An engine's translation of an earlier wording is not what it would write now.
  const isFreshFromEngine = (entry: Entry): boolean =>
    isMachineTranslation(entry) && !entry.previous && !entry.flags.includes(UNREVIEWED);
  const isChosen = (entry: Entry): boolean =>
    !!(all || (minor && hasMinorEdit(entry)) || (machine && isFreshFromEngine(entry))) &&
    (pageKeys?.has(entryKey(entry)) ?? true);

  const outcomes = new Map<string, { summary: AcceptResult['locales'][number]; warnings: Diagnostic[] }>();
  const review = (locale: string, catalog: Catalog): Entry[] => {
    const [rule, kindOf] = [pluralRuleOf(catalog, locale), entryKindsOf(catalog)];
    const fuzzy = catalog.entries.filter((entry) => !entry.obsolete && isFuzzy(entry) && hasTranslation(entry));
    const warnings: Diagnostic[] = [];
    const accepted = fuzzy.filter(isChosen).flatMap((entry) => {
      const fault = faultInEntry(entry, kindOf(entry), rule, settings);
      if (!fault) return { ...entry, flags: withFuzzy(entry.flags, false), previous: '' };
      const message = `The translation of ${quote(entry.id)} stays fuzzy: ${fault}. Correct it.`;
      warnings.push(warning('refused-translation', message, { file: catalog.file, line: entry.line || undefined }));
      return [];
    });
    const summary = {
      locale,
      accepted: accepted.length,
      refused: warnings.length,
      left: fuzzy.length - accepted.length,
    };
    outcomes.set(locale, { summary, warnings });
    return accepted;
  };

  const locales = targetLocales(project).filter((locale) => project.files.has(locale));
  if (locales.length === 0)
    throw usageError('missing-catalog', 'None of these locales has a catalog. Run "html-l10n extract" first.');
  const draft = (locale: string): ReturnType<typeof draftCatalog> =>
    draftCatalog(project, locale, (catalog) => review(locale, catalog));
  const drafts = locales.map(draft);
  const check = (): Diagnostic[] =>
    throwIfErrors([...diagnostics, ...[...outcomes.values()].flatMap(({ warnings }) => warnings)], settings.strict);
  check();
  const redraft = (file: string): ReturnType<typeof draftCatalog> =>
    draft(locales.find((locale) => catalogFile(project, locale) === file) ?? '');
  const written = dryRun ? [] : saveFiles(drafts, redraft);
  return { locales: Array.from(outcomes.values(), ({ summary }) => summary), written, diagnostics: check() };
}
