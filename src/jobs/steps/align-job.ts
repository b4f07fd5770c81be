import { templateEntries } from '../../catalog/merge/merge.js';
import type { Options, Progress } from '../../config/options.js';
import { catchDiagnostics, type Diagnostic, error, isError, throwIfErrors } from '../../diagnostics/diagnostics.js';
import { alignFiles, type Sites } from '../../exchange/align/align-files.js';
import { fillCatalog } from '../../exchange/align/fill-catalog.js';
import type { PagePair } from '../../exchange/align/page-pairs.js';
import { Votes } from '../../exchange/align/votes.js';
import { displayPath } from '../../files/access.js';
import { type Draft, saveFiles } from '../../files/save.js';
import { draftCatalog, loadReadOnlyCatalogs } from '../../project/catalog-edits.js';
import { catalogFile } from '../../project/project.js';
import { collectMessages } from '../../tasks/collect-task.js';
import { startWorkers } from '../../tasks/start-workers.js';
import type { Job } from '../../workers/job.js';
import { withWorkerPool } from '../../workers/pool.js';
import type { AlignResult } from '../align.js';

interface AlignPlan extends Sites {
  /** The pages that have a translation, by locale. */
  pairs: ReadonlyMap<string, readonly PagePair[]>;
  /** What was found while the files were listed. */
  diagnostics: Diagnostic[];
}

export const alignJob: Job<AlignPlan, Progress, AlignResult> = {
  module: import.meta.url,
  name: 'alignJob',
  run: alignSites,
};

async function alignSites(plan: AlignPlan, onProgress: Options['onProgress']): Promise<AlignResult> {
  const { project, input, pairs, diagnostics } = plan;
  const { settings } = project;
  const collection = await withWorkerPool((pool) => {
    startWorkers(pool, project, input);
    return collectMessages({ project, input }, pool, diagnostics, { onProgress });
  });
  const template = templateEntries(collection);
  if (template.length === 0) {
    const message = 'These pages have no messages. If they have no marks, pass --auto.';
    diagnostics.push(error('no-messages', message, { file: displayPath(input.folder) }));
  }
  throwIfErrors(diagnostics);

  const summaries = new Map<string, AlignResult['locales'][number]>();
  const aligned = new Map(Array.from(pairs.keys(), (locale) => [locale, alignLocale(plan, locale, onProgress)]));
  const draft = (locale: string): Draft => {
    const votes = aligned.get(locale) ?? new Votes();
    const readOnlyCatalogs = loadReadOnlyCatalogs(project, locale, diagnostics);
    return draftCatalog(project, locale, (catalog) => {
      const { changes, counts } = fillCatalog(catalog, template, votes, { ...settings, locale, readOnlyCatalogs });
      summaries.set(locale, { locale, pages: votes.pages, ...counts });
      return changes;
    });
  };
  const locales = [...aligned].filter(([, { pages }]) => pages > 0).map(([locale]) => locale);
  if (locales.length === 0 && !diagnostics.some(isError)) {
    const message = `No page here is in ${[...pairs.keys()].join(' or ')}. Name the pages' language in --locales.`;
    diagnostics.push(error('no-translated-pages', message, { file: displayPath(plan.translated.folder) }));
  }
  const drafts = locales.map(draft);
  const warnings = throwIfErrors([...diagnostics, ...collection.diagnostics], settings.strict);
  const written = saveFiles(drafts, (file) => draft(locales.find((each) => catalogFile(project, each) === file) ?? ''));
  return {
    pages: input.pages.length,
    messages: template.length,
    locales: [...summaries.values()],
    written,
    diagnostics: warnings,
  };
}

function alignLocale(plan: AlignPlan, locale: string, onProgress: Options['onProgress']): Votes {
  const pairs = plan.pairs.get(locale) ?? [];
  const votes = new Votes();
  pairs.forEach((pair, index) => {
    const page = catchDiagnostics(plan.diagnostics, () => alignFiles(plan, pair, locale, plan.diagnostics));
    if (page) votes.addPage(page, pair.translated);
    onProgress?.({ label: `pages in ${locale}`, done: index + 1, total: pairs.length });
  });
  return votes;
}
