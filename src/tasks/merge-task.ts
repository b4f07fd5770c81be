import { type Catalog, emptyCatalog } from '../catalog/catalog.js';
import { messageOfEntry } from '../catalog/entry-message.js';
import { readCatalogFile } from '../catalog/folder.js';
import { completeHeader } from '../catalog/header.js';
import { differsInMeaning, mergeCatalog, type TemplateEntries } from '../catalog/merge/merge.js';
import { formatPo } from '../catalog/po/write.js';
import { catchDiagnostics, type Diagnostic, isError } from '../diagnostics/diagnostics.js';
import { displayPath, statOf } from '../files/access.js';
import { startCatalog } from '../project/catalog-edits.js';
import { loadCatalogs } from '../project/catalogs.js';
import { catalogFile, type Project } from '../project/project.js';
import { createTranslators } from '../project/translators.js';
import { type Coverage, coverageOf } from '../site/coverage.js';
import type { Task } from '../workers/task.js';

export interface MergePlan {
  project: Project;
  entries: TemplateEntries;
  partial: boolean;
  prune: boolean;
}

export interface MergeReport {
  diagnostics: Diagnostic[];
  /** Only if the file would change in meaning. */
  update?: [file: string, text: string];
  summary?: Coverage & { obsolete: number };
}

/** Reads, merges and formats one locale's catalog. It writes nothing. */
export const mergeTask: Task<MergePlan, string, MergeReport> = {
  module: import.meta.url,
  name: 'mergeTask',
  prepare: (plan) => (locale) => {
    const diagnostics: Diagnostic[] = [];
    return {
      diagnostics,
      ...catchDiagnostics(diagnostics, () => updateCatalog(plan, locale, diagnostics)),
    };
  },
};

/** The template's file and text, if it would change in meaning. */
export function updateTemplate(
  { project, entries, partial, prune }: MergePlan,
  templateFile: string,
): [string, string][] {
  // A template holds nobody's work, so one that cannot be read, as after a merge conflict, is just replaced.
  const old = statOf(templateFile) && catchDiagnostics([], () => readCatalogFile(templateFile, project.settings, []));
  const start = old ?? emptyCatalog(displayPath(templateFile));
  const blanks = entries.map(({ blank }) => blank);
  const all = partial
    ? mergeCatalog(entries, start, { ...project.settings, locale: 'en', partial, prune, readOnlyCatalogs: [] }).entries
    : blanks;
  const next = { ...start, header: completeHeader(start, undefined), entries: all };
  return old && !differsInMeaning(old, next) ? [] : [[templateFile, formatPo(next, false)]];
}

function updateCatalog(
  { project, entries, partial, prune }: MergePlan,
  locale: string,
  diagnostics: Diagnostic[],
): Omit<MergeReport, 'diagnostics'> {
  const file = catalogFile(project, locale);
  const all = loadCatalogs(project, diagnostics, { locales: [locale], detail: 'all' }).get(locale) ?? [];
  if (diagnostics.some(isError)) return {};
  const old = all.find((catalog) => catalog.file === displayPath(file));
  const readOnlyCatalogs = all.filter((catalog) => catalog !== old);
  const start = old ?? startCatalog(file, readOnlyCatalogs);
  const next = mergeCatalog(entries, start, { ...project.settings, locale, partial, prune, readOnlyCatalogs });
  const translator = createTranslators(
    { ...project, chains: new Map([[locale, [locale]]]) },
    new Map([[locale, [next]]]),
  ).get(locale);
  const statuses = entries.map(({ source: { message }, blank }) => {
    // The pages have the source locale's text, for all but keys.
    if (locale === project.settings.sourceLocale && message.syntax !== 'key') return 'translated';
    const isTranslated = translator?.chain.some((catalog) => translator.match(catalog, message));
    return isTranslated
      ? (translator?.statusOf(message.hints ? messageOfEntry(blank) : message, []) ?? 'missing')
      : 'missing';
  });
  const live = (catalog: Catalog): number => catalog.entries.filter((entry) => !entry.obsolete).length;
  const summary = { ...coverageOf(locale, statuses), obsolete: next.entries.length - live(next) };
  return old && !differsInMeaning(old, next) ? { summary } : { summary, update: [file, formatPo(next)] };
}
