import { type Catalog, emptyCatalog, entryKey } from '../catalog/catalog.js';
import { messageOfEntry } from '../catalog/entry-message.js';
import { readCatalogFile } from '../catalog/folder.js';
import { completeHeader } from '../catalog/header.js';
import { differsInMeaning, mergeCatalog, type TemplateEntries } from '../catalog/merge/merge.js';
import { formatPo } from '../catalog/po/write.js';
import { Translator } from '../catalog/translator.js';
import { catchDiagnostics, type Diagnostic, isError } from '../diagnostics/diagnostics.js';
import { displayPath, statOf } from '../files/access.js';
import { startCatalog } from '../project/catalog-edits.js';
import { loadCatalogs } from '../project/catalogs.js';
import { catalogFile, type Project } from '../project/project.js';
import { indexCatalogs } from '../project/translators.js';
import { type Coverage, CoverageCounter, type ExtractedLocale, type MessageStatus } from '../site/coverage.js';
import type { Task } from '../workers/task.js';

export interface MergePlan {
  project: Project;
  /** The locales whose catalogs are merged. */
  locales: readonly string[];
  entries: TemplateEntries;
  partial: boolean;
  prune: boolean;
}

export interface MergeReport {
  diagnostics: Diagnostic[];
  /** Only if the file would change in meaning. */
  update?: [file: string, text: string];
  summary?: ExtractedLocale;
}

/** Reads, merges and formats one locale's catalog. It writes nothing. */
export const mergeTask: Task<MergePlan, string, MergeReport> = {
  module: import.meta.url,
  name: 'mergeTask',
  prepare: (plan) => (locale) => {
    const diagnostics: Diagnostic[] = [];
    const { old, next, readOnlyCatalogs } = mergeLocale(plan, locale, diagnostics);
    if (diagnostics.some(isError)) return { diagnostics };
    const obsolete = next.entries.filter((entry) => entry.obsolete).length;
    const summary = { ...coverageAfterMerge(plan, locale, [next, ...readOnlyCatalogs]), obsolete };
    if (old && !differsInMeaning(old, next)) return { diagnostics, summary };
    return { diagnostics, summary, update: [catalogFile(plan.project, locale), formatPo(next)] };
  },
};

/** The template's file and text, if it would change in meaning. */
export function updateTemplate(
  { project, entries, partial, prune }: MergePlan,
  templateFile: string,
): [string, string][] {
  // A template has no translations to lose, so one that cannot be read, as after a merge conflict, is replaced.
  const old = statOf(templateFile) && catchDiagnostics([], () => readCatalogFile(templateFile, project.settings, []));
  const start = old ?? emptyCatalog(displayPath(templateFile));
  const blanks = entries.map(({ blank }) => blank);
  const all = partial
    ? mergeCatalog(entries, start, { ...project.settings, locale: 'en', partial, prune, readOnlyCatalogs: [] }).entries
    : blanks;
  const next = { ...start, header: completeHeader(start, undefined), entries: all };
  return old && !differsInMeaning(old, next) ? [] : [[templateFile, formatPo(next, false)]];
}

function mergeLocale(
  { project, entries, partial, prune }: MergePlan,
  locale: string,
  diagnostics: Diagnostic[],
): { old: Catalog | undefined; next: Catalog; readOnlyCatalogs: Catalog[] } {
  const file = catalogFile(project, locale);
  const all = loadCatalogs(project, diagnostics, { locales: [locale], detail: 'all' }).get(locale) ?? [];
  const old = all.find((catalog) => catalog.file === displayPath(file));
  const readOnlyCatalogs = all.filter((catalog) => catalog !== old);
  const options = { ...project.settings, locale, partial, prune, readOnlyCatalogs };
  return { old, next: mergeCatalog(entries, old ?? startCatalog(file, readOnlyCatalogs), options), readOnlyCatalogs };
}

/** The coverage that `status` will show once the merged catalogs are saved. `own` are this locale's. */
function coverageAfterMerge(plan: MergePlan, locale: string, own: Catalog[]): Coverage {
  const { project, entries } = plan;
  const chain = project.chains.get(locale) ?? [];
  const fallbacks = chain.filter((link) => link !== locale && link !== project.settings.sourceLocale);
  const catalogs = new Map([
    [locale, own],
    ...fallbacks.map((link) => [link, catalogsAfterMerge(plan, link)] as const),
  ]);
  const translator = new Translator(
    locale,
    [...catalogs].flatMap(([link, all]) => indexCatalogs(link, all)),
    project.settings,
  );
  const statuses = entries
    .filter(({ source }) => source.shownIn?.includes(locale) ?? true)
    .flatMap(({ source, blank }) =>
      source.variants.map((variant): MessageStatus => {
        // A stripped message gets its elements back from its id. That is slow, and only a translation needs them.
        const message = variant.hints && translator.hasTextFor(variant) ? messageOfEntry(blank) : variant;
        return { key: entryKey(blank), statuses: [translator.statusOf(message, [])] };
      }),
    );
  return new CoverageCounter([locale]).add(statuses).coverageOf(locale);
}

/** Another thread may be the one to merge a fallback locale, so it is merged again here. */
function catalogsAfterMerge(plan: MergePlan, locale: string): Catalog[] {
  if (!plan.locales.includes(locale)) return loadCatalogs(plan.project, [], { locales: [locale] }).get(locale) ?? [];
  const { next, readOnlyCatalogs } = mergeLocale(plan, locale, []);
  return [next, ...readOnlyCatalogs];
}
