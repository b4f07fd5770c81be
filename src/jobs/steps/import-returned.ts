import { isFuzzy } from '../../catalog/catalog.js';
import { groupBy } from '../../catalog/group-by.js';
import type { Settings } from '../../config/settings.js';
import { type Diagnostic, L10nError, throwIfErrors, usageError } from '../../diagnostics/diagnostics.js';
import { mergeReturned, type Outcome } from '../../exchange/agency/merge-returned.js';
import { readReturned } from '../../exchange/agency/read-returned.js';
import type { ReturnedPart, ReturnedUnit } from '../../exchange/agency/returned.js';
import { localeOfPart } from '../../exchange/agency/returned-locale.js';
import { CatalogUnits, loadKeyTexts } from '../../exchange/agency/units.js';
import { displayPath, readBytes } from '../../files/access.js';
import { type Draft, saveFiles } from '../../files/save.js';
import { draftCatalog } from '../../project/catalog-edits.js';
import { catalogFile, openProject, targetLocales } from '../../project/project.js';
import type { ImportedLocale, ImportOptions, ImportResult } from '../import.js';

/** Reads all files, so that one run lists the faults of each. */
async function readUnits(
  files: readonly string[],
  localeOf: (part: ReturnedPart) => string,
  diagnostics: Diagnostic[],
): Promise<Map<string, ReturnedUnit[]>> {
  const parts: { locale: string; units: ReturnedUnit[] }[] = [];
  for (const file of files) {
    try {
      for (const part of await readReturned(readBytes(file), displayPath(file), localeOf, diagnostics))
        parts.push({ locale: localeOf(part), units: part.units });
    } catch (failure) {
      if (!(failure instanceof L10nError)) throw failure;
      diagnostics.push(...failure.diagnostics);
    }
  }
  throwIfErrors(diagnostics);
  const byLocale = groupBy(parts, ({ locale }) => locale);
  return new Map(Array.from(byLocale, ([locale, group]) => [locale, group.flatMap(({ units }) => units)]));
}

function summaryOf(locale: string, outcomes: readonly Outcome[]): ImportedLocale {
  const counts = { added: 0, updated: 0, kept: 0, refused: 0, conflicts: 0, outdated: 0 };
  for (const { kind } of outcomes) if (kind !== 'suggested') counts[kind]++;
  const fuzzy = outcomes.filter(({ change }) => change && !change.obsolete && isFuzzy(change)).length;
  return { locale, ...counts, fuzzy };
}

/** Imports XLIFF files and sheets. */
export async function importReturned(
  { files, overwrite = false, locales: chosen }: ImportOptions,
  settings: Settings,
): Promise<ImportResult> {
  const diagnostics: Diagnostic[] = [];
  const project = openProject(settings, diagnostics);
  const locales = targetLocales(project).filter((locale) => project.files.has(locale));
  if (locales.length === 0)
    throw usageError('missing-catalog', 'There is no catalog to import into. Run "html-l10n extract" first.');
  const byLocale = await readUnits(files, (part) => localeOfPart(part, locales, !!chosen), diagnostics);
  const keyTexts = loadKeyTexts(project);

  const outcomes = new Map<string, Outcome[]>();
  const draft = (locale: string): Draft =>
    draftCatalog(project, locale, (catalog) => {
      const view = new CatalogUnits(catalog, locale, keyTexts, settings);
      const merged = mergeReturned(byLocale.get(locale) ?? [], view, overwrite);
      outcomes.set(locale, merged);
      return merged.flatMap(({ change }) => change ?? []);
    });
  const check = (): Diagnostic[] =>
    throwIfErrors(
      [...diagnostics, ...[...outcomes.values()].flat().flatMap(({ warning }) => warning ?? [])],
      settings.strict,
    );
  const drafts = [...byLocale.keys()].map(draft);
  check();
  const written = saveFiles(drafts, (file) => draft(locales.find((each) => catalogFile(project, each) === file) ?? ''));
  return {
    strings: project.strings.texts.size,
    locales: Array.from(outcomes, ([locale, merged]) => summaryOf(locale, merged)),
    written,
    diagnostics: check(),
  };
}
