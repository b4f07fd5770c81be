import { templateEntries } from '../../catalog/merge/merge.js';
import type { Options, Progress } from '../../config/options.js';
import { type Diagnostic, error, throwIfErrors } from '../../diagnostics/diagnostics.js';
import { saveFiles } from '../../files/save.js';
import { type Project, targetLocales, withCatalogsFor } from '../../project/project.js';
import { collectMessages } from '../../tasks/collect-task.js';
import { draftTemplate, type MergedCatalog, type MergeReport, mergeTask } from '../../tasks/merge-task.js';
import { startWorkers } from '../../tasks/start-workers.js';
import type { Job } from '../../workers/job.js';
import { withWorkerPool } from '../../workers/pool.js';
import type { MessageSources } from './message-sources.js';
import type { ExtractResult } from '../extract.js';

interface ExtractPlan extends MessageSources {
  project: Project;
  /** What was found while the files were listed. */
  diagnostics: Diagnostic[];
  templateFile: string;
  isTemplateOnly: boolean;
  partial: boolean;
  prune: boolean;
}

export const extractJob: Job<ExtractPlan, Progress, ExtractResult> = {
  module: import.meta.url,
  name: 'extractJob',
  run: updateCatalogs,
};

function updateCatalogs(
  { project, input, scriptMessages, files, diagnostics, templateFile, isTemplateOnly, partial, prune }: ExtractPlan,
  onProgress: Options['onProgress'],
): Promise<ExtractResult> {
  const { settings } = project;
  return withWorkerPool(async (pool) => {
    startWorkers(pool, project, input);
    const collection = await collectMessages({ project, input }, pool, diagnostics, { onProgress });
    for (const occurrence of scriptMessages) collection.add(occurrence);
    const entries = templateEntries(collection);
    // The source locale needs a catalog only for keys, whose text is not in the pages.
    const needsSource =
      project.files.has(settings.sourceLocale) || entries.some(({ source }) => source.message.syntax === 'key');
    const locales = isTemplateOnly ? [] : [...(needsSource ? [settings.sourceLocale] : []), ...targetLocales(project)];

    const plan = { project: withCatalogsFor(project, locales), locales, entries, partial, prune };
    const template = draftTemplate(plan, templateFile);
    const merges = new Map<string, MergedCatalog>();
    const receive = (report: MergeReport): void => {
      diagnostics.push(...report.diagnostics);
      if (report.merged) merges.set(report.merged.draft.file, report.merged);
    };
    await pool.run(mergeTask, plan, locales, (report, _, index) => {
      receive(report);
      onProgress?.({ label: 'catalogs', done: index + 1, total: locales.length });
    });
    if (entries.length === 0 && prune) {
      const message =
        'These pages have no messages, so --prune would delete every translation. Check the folder and --auto.';
      diagnostics.push(error('no-messages', message));
    }
    const check = (): Diagnostic[] => throwIfErrors([...diagnostics, ...collection.diagnostics], settings.strict);
    check();
    const written = saveFiles([template, ...Array.from(merges.values(), ({ draft }) => draft)], (file) => {
      const locale = merges.get(file)?.summary.locale;
      if (locale) receive(mergeTask.prepare(plan)(locale));
      check();
      return merges.get(file)?.draft ?? draftTemplate(plan, file);
    });
    return {
      files,
      messages: entries.length,
      locales: Array.from(merges.values(), ({ summary }) => summary),
      pruned: [...merges.values()].reduce((sum, { pruned }) => sum + pruned, 0),
      written,
      diagnostics: check(),
    };
  });
}
