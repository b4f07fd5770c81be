import { type Catalog, emptyCatalog } from '../catalog/catalog.js';
import { messageOfEntry } from '../catalog/entry-message.js';
import { readCatalogFile } from '../catalog/folder.js';
import { completeHeader, pluralRuleOf } from '../catalog/header.js';
import { differsInMeaning, mergeCatalog, type TemplateEntries } from '../catalog/merge.js';
import { formatPo } from '../catalog/write.js';
import { collecting, type Diagnostic } from '../diagnostics.js';
import { shown, statOf } from '../files/access.js';
import type { Task } from '../threads/task.js';
import { type Coverage, coverageOf } from './coverage.js';
import { catalogFile, createTranslators, type Project } from './project.js';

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
      ...collecting(diagnostics, () => updateCatalog(plan, locale, diagnostics)),
    };
  },
};

/** The template's file and text, if it would change in meaning. */
export function updateTemplate(
  { project, entries, partial, prune }: MergePlan,
  templateFile: string,
): [string, string][] {
  // A template holds nobody's work, so one that cannot be read, as after a merge conflict, is just replaced.
  const old = statOf(templateFile) && collecting([], () => readCatalogFile(templateFile, project.settings, []));
  const start = old ?? emptyCatalog(shown(templateFile));
  const blanks = entries.map(({ blank }) => blank);
  const all = partial
    ? mergeCatalog(entries, start, { ...project.settings, locale: 'en', partial, prune, lenders: [] }).entries
    : blanks;
  const next = { ...start, header: completeHeader(start, undefined), entries: all };
  return old && !differsInMeaning(old, next) ? [] : [[templateFile, formatPo(next, false)]];
}

/** A locale's catalog that takes changes, if it exists, and its others. */
function readOwnCatalogs(
  project: Project,
  locale: string,
  diagnostics: Diagnostic[],
): { file: string; old?: Catalog; lenders: Catalog[] } {
  const file = catalogFile(project, locale);
  const all = (project.files.get(locale)?.read ?? []).map((each) =>
    readCatalogFile(each, project.settings, diagnostics),
  );
  const old = all.find((catalog) => catalog.file === shown(file));
  if (old) pluralRuleOf(old, locale, diagnostics);
  return { file, old, lenders: all.filter((catalog) => catalog !== old) };
}

/** A new catalog. One that takes over from a `.mo` keeps its header, and its entries if there is just that one. */
export function startCatalog(file: string, lenders: readonly Catalog[]): Catalog {
  const [first] = lenders;
  return {
    ...emptyCatalog(shown(file)),
    header: first?.header,
    entries: first && lenders.length === 1 ? first.entries : [],
  };
}

function updateCatalog(
  { project, entries, partial, prune }: MergePlan,
  locale: string,
  diagnostics: Diagnostic[],
): Omit<MergeReport, 'diagnostics'> {
  const { file, old, lenders } = readOwnCatalogs(project, locale, diagnostics);
  const start = old ?? startCatalog(file, lenders);
  const next = mergeCatalog(entries, start, { ...project.settings, locale, partial, prune, lenders });
  const translator = createTranslators(
    { ...project, chains: new Map([[locale, [locale]]]) },
    new Map([[locale, [next]]]),
  ).get(locale);
  const statuses = entries.map(({ source: { message }, blank }) => {
    // The pages have the source locale's text, for all but keys.
    if (locale === project.settings.sourceLocale && message.syntax !== 'key') return 'translated';
    const isTranslated = translator?.chain.some((catalog) => translator.match(catalog, message));
    return isTranslated
      ? (translator?.judge(message.hints ? messageOfEntry(blank) : message, []) ?? 'missing')
      : 'missing';
  });
  const live = (catalog: Catalog): number => catalog.entries.filter((entry) => !entry.obsolete).length;
  const summary = { ...coverageOf(locale, statuses), obsolete: next.entries.length - live(next) };
  return old && !differsInMeaning(old, next) ? { summary } : { summary, update: [file, formatPo(next)] };
}
