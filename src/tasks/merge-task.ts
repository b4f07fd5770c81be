import { type Catalog, emptyCatalog, entryKey } from '../catalog/catalog.js';
import { messageOfEntry } from '../catalog/entry-message.js';
import { readCatalog } from '../catalog/folder.js';
import { completeHeader, hasUnreadableField, pluralRuleOf } from '../catalog/header.js';
import { differsInMeaning, mergeCatalog, type TemplateEntries } from '../catalog/merge/merge.js';
import { readReplaceableTemplate } from '../catalog/po/template-file.js';
import { formatPo } from '../catalog/po/write.js';
import { Translator } from '../catalog/translator.js';
import { catchDiagnostics, type Diagnostic, isError } from '../diagnostics/diagnostics.js';
import { displayPath } from '../files/access.js';
import { type Draft, draftOf, readOutputFile } from '../files/save.js';
import { loadReadOnlyCatalogs, readWritableCatalog, startCatalog } from '../project/catalog-edits.js';
import { loadCatalogs } from '../project/catalogs.js';
import type { Project } from '../project/project.js';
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

export interface MergedCatalog {
  /** It has a content only if the file would change in meaning, or its header needs repair. */
  draft: Draft;
  summary: ExtractedLocale;
  /** How many translations `prune` deletes. */
  pruned: number;
}

export interface MergeReport {
  diagnostics: Diagnostic[];
  /** It is missing if a catalog cannot be read. */
  merged?: MergedCatalog;
}

/** Reads, merges and formats one locale's catalog. It writes nothing. */
export const mergeTask: Task<MergePlan, string, MergeReport> = {
  module: import.meta.url,
  name: 'mergeTask',
  prepare: (plan) => (locale) => {
    const diagnostics: Diagnostic[] = [];
    const merged = catchDiagnostics(diagnostics, (): MergedCatalog => {
      const { file, bytes, next, pruned, isChanged, readOnlyCatalogs } = mergeLocale(plan, locale, diagnostics);
      const obsolete = next.entries.filter((entry) => entry.obsolete).length;
      const summary = { ...coverageAfterMerge(plan, locale, [next, ...readOnlyCatalogs]), obsolete };
      return { draft: draftOf(file, bytes, isChanged ? formatPo(next) : undefined), summary, pruned };
    });
    return diagnostics.some(isError) ? { diagnostics } : { diagnostics, merged };
  },
};

/** The template as it should be. It has a content only if it would change in meaning, or its header needs repair. */
export function draftTemplate({ project, entries, partial, prune }: MergePlan, file: string): Draft {
  const bytes = readOutputFile(file);
  const old = bytes && readReplaceableTemplate(bytes, displayPath(file));
  const start = old ?? emptyCatalog(displayPath(file));
  const options = { ...project.settings, locale: 'en', partial, prune, readOnlyCatalogs: [] };
  const all = partial ? mergeCatalog(entries, start, options).catalog.entries : entries.map(({ blank }) => blank);
  const next = { ...start, header: completeHeader(start, undefined), entries: all };
  return draftOf(file, bytes, needsWriting(old, next) ? formatPo(next, false) : undefined);
}

function needsWriting(old: Catalog | undefined, next: Catalog): boolean {
  return !old || hasUnreadableField(old) || differsInMeaning(old, next);
}

interface MergedLocale {
  file: string;
  /** What the file held. The catalog that was read from it is not kept, so that its memory is freed. */
  bytes: Buffer | undefined;
  next: Catalog;
  pruned: number;
  isChanged: boolean;
  readOnlyCatalogs: Catalog[];
}

function mergeLocale(
  { project, entries, partial, prune }: MergePlan,
  locale: string,
  diagnostics: Diagnostic[],
): MergedLocale {
  const readOnlyCatalogs = loadReadOnlyCatalogs(project, locale, diagnostics);
  const { file, bytes } = readWritableCatalog(project, locale);
  const old = bytes && readCatalog(bytes, displayPath(file), project.settings, diagnostics);
  // Called for its warning about a broken Plural-Forms header.
  if (old) pluralRuleOf(old, locale, diagnostics);
  const options = { ...project.settings, locale, partial, prune, readOnlyCatalogs };
  const { catalog: next, pruned } = mergeCatalog(entries, old ?? startCatalog(file, readOnlyCatalogs), options);
  return { file, bytes, next, pruned, isChanged: needsWriting(old, next), readOnlyCatalogs };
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
  const counter = new CoverageCounter([locale]);
  for (const { source, blank } of entries) {
    if (source.shownIn?.includes(locale) === false) continue;
    counter.add(
      source.variants.map((variant): MessageStatus => {
        // A message with `hints` was sent without its elements. Reading them from its id is slow, so it is done only
        // where there is a translation to check.
        const message = variant.hints && translator.hasTextFor(variant) ? messageOfEntry(blank) : variant;
        return { key: entryKey(blank), statuses: [translator.statusOf(message, [])] };
      }),
    );
  }
  return counter.coverageOf(locale);
}

/** Another thread may be the one to merge a fallback locale, so it is merged again here. */
function catalogsAfterMerge(plan: MergePlan, locale: string): Catalog[] {
  if (!plan.locales.includes(locale)) return loadCatalogs(plan.project, [], { locales: [locale] }).get(locale) ?? [];
  // If it cannot be read, its own merge reports that.
  const merged = catchDiagnostics([], () => mergeLocale(plan, locale, []));
  return merged ? [merged.next, ...merged.readOnlyCatalogs] : [];
}
