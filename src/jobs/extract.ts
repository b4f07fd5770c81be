import path from 'node:path';
import { TEMPLATE_NAME } from '../catalog/folder.js';
import { templateEntries } from '../catalog/merge/merge.js';
import type { Options } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import { type Diagnostic, error, throwIfErrors } from '../diagnostics/diagnostics.js';
import { saveFiles } from '../files/save.js';
import { withPageLocales } from '../project/page-locales.js';
import { catalogFolder, openProject, targetLocales, withCatalogsFor } from '../project/project.js';
import type { LocaleCallback, RenderedFile } from '../project/rendered-file.js';
import type { ExtractedLocale } from '../site/coverage.js';
import { collectMessages } from '../tasks/collect-task.js';
import { draftTemplate, type MergedCatalog, type MergeReport, mergeTask } from '../tasks/merge-task.js';
import { startWorkers } from '../tasks/start-workers.js';
import { withWorkerPool } from '../workers/pool.js';
import { openMessageSources } from './message-sources.js';

export interface ExtractOptions extends Options {
  /** For a generator's plugin: the site's pages, with their marks, in place of those in `input`. */
  rendered?: RenderedFile[];
  /** Scripts and templates to read besides the config's `sources`, from the working folder. */
  files?: string[];
  /** Writes just a template, to this file, and touches no catalog. With `files`, only they are read. */
  output?: string;
  /** Deletes the entries of messages that have left the site. No config can set this. */
  prune?: boolean;
  /** The pages are only part of the site, so messages are added and none is made obsolete. */
  partial?: boolean;
}

export interface ExtractResult {
  /** How many files were read, and how many distinct messages they have. */
  files: number;
  messages: number;
  locales: ExtractedLocale[];
  /** How many translations `prune` deleted, in all locales. */
  pruned: number;
  /** The files that changed. */
  written: string[];
  diagnostics: Diagnostic[];
}

/**
 * Writes `messages.pot`, and merges the site's messages into each locale's catalog. No translation is lost. If any
 * page or catalog cannot be read, it writes nothing and throws an `L10nError`.
 *
 * @example
 * const { messages, written } = await extract({ input: 'dist', locales: ['de', 'fr'] });
 */
export function extract(options: ExtractOptions = {}): Promise<ExtractResult> {
  return extractSite(options);
}

/** Does what `extract` does. The Eleventy plugin passes `localeOf` for a site that has a page for each locale already. */
export async function extractSite(
  { rendered, files: named, output, partial = false, prune = false, ...options }: ExtractOptions,
  localeOf?: LocaleCallback,
): Promise<ExtractResult> {
  const resolved = await resolveSettings(options);
  const settings =
    output && named?.length ? { ...resolved, input: options.input && resolved.input, sources: [] } : resolved;
  const templateFile = output ? path.resolve(output) : path.join(catalogFolder(settings), TEMPLATE_NAME);
  const diagnostics: Diagnostic[] = [];
  const opened = openProject(settings, diagnostics);
  const { input, scriptMessages, files } = await openMessageSources(opened, diagnostics, { rendered, files: named });
  const project = localeOf ? withPageLocales(opened, input.pages, localeOf) : opened;

  return withWorkerPool(async (pool) => {
    startWorkers(pool, project, input);
    const collection = await collectMessages({ project, input }, pool, diagnostics, options);
    for (const occurrence of scriptMessages) collection.add(occurrence);
    const entries = templateEntries(collection);
    // The source locale needs a catalog only for keys, whose text is not in the pages.
    const needsSource =
      project.files.has(settings.sourceLocale) || entries.some(({ source }) => source.message.syntax === 'key');
    const locales = output ? [] : [...(needsSource ? [settings.sourceLocale] : []), ...targetLocales(project)];

    const plan = { project: withCatalogsFor(project, locales), locales, entries, partial, prune };
    const template = draftTemplate(plan, templateFile);
    const merges = new Map<string, MergedCatalog>();
    const receive = (report: MergeReport): void => {
      diagnostics.push(...report.diagnostics);
      if (report.merged) merges.set(report.merged.draft.file, report.merged);
    };
    await pool.run(mergeTask, plan, locales, (report, _, index) => {
      receive(report);
      options.onProgress?.({ label: 'catalogs', done: index + 1, total: locales.length });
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
