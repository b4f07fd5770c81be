import { type Catalog, emptyCatalog } from '../catalog/catalog.js';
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
  templateFile: string;
}

export interface MergeReport {
  diagnostics: Diagnostic[];
  /** Only if the file would change in meaning. */
  update?: [file: string, text: string];
  summary?: Coverage & { obsolete: number };
}

/** The item that stands for the template among the locales. */
export const TEMPLATE = '';

/** Reads, merges and formats one locale's catalog, or the template. It writes nothing. */
export const mergeTask: Task<MergePlan, string, MergeReport> = {
  module: import.meta.url,
  name: 'mergeTask',
  prepare: (plan) => (locale) => {
    const diagnostics: Diagnostic[] = [];
    return {
      diagnostics,
      ...collecting(diagnostics, () =>
        locale === TEMPLATE ? updateTemplate(plan) : updateCatalog(plan, locale, diagnostics),
      ),
    };
  },
};

function updateTemplate({ project, entries, partial, templateFile }: MergePlan): Omit<MergeReport, 'diagnostics'> {
  // A template holds nobody's work, so one that cannot be read, as after a merge conflict, is just replaced.
  const old = statOf(templateFile) && collecting([], () => readCatalogFile(templateFile, project.settings, []));
  const start = old ?? emptyCatalog(shown(templateFile));
  const blanks = entries.map(({ blank }) => blank);
  const all = partial
    ? mergeCatalog(entries, start, { ...project.settings, locale: 'en', partial, lenders: [] }).entries
    : blanks;
  const next = { ...start, header: completeHeader(start, undefined), entries: all };
  return old && !differsInMeaning(old, next) ? {} : { update: [templateFile, formatPo(next)] };
}

/** A locale's catalog that takes changes, if it exists, and its others. */
export function readOwnCatalogs(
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
  { project, entries, partial }: MergePlan,
  locale: string,
  diagnostics: Diagnostic[],
): Omit<MergeReport, 'diagnostics'> {
  const { file, old, lenders } = readOwnCatalogs(project, locale, diagnostics);
  const start = old ?? startCatalog(file, lenders);
  const next = mergeCatalog(entries, start, { ...project.settings, locale, partial, lenders });
  const translator = createTranslators(
    { ...project, chains: new Map([[locale, [locale]]]) },
    new Map([[locale, [next]]]),
  ).get(locale);
  const statuses = entries.map(({ source }) => translator?.judge(source.message, []) ?? 'missing');
  const live = (catalog: Catalog): number => catalog.entries.filter((entry) => !entry.obsolete).length;
  const summary = { ...coverageOf(locale, statuses), obsolete: next.entries.length - live(next) };
  return old && !differsInMeaning(old, next) ? { summary } : { summary, update: [file, formatPo(next)] };
}
