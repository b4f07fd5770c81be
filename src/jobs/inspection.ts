import type { MessageCollection } from '../catalog/message-collection.js';
import type { Status, Translator } from '../catalog/translator.js';
import type { Options } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import { type Diagnostic, throwIfErrors } from '../diagnostics/diagnostics.js';
import type { Catalogs } from '../project/catalogs.js';
import { openProject, type Project, requireLocales } from '../project/project.js';
import { createTranslators } from '../project/translators.js';
import { collectMessages, type CollectOptions } from '../tasks/collect-task.js';
import { loadCatalogsInPool, unpackCatalogs } from '../tasks/load-task.js';
import { withWorkerPool } from '../workers/pool.js';

/** The site's messages beside its catalogs. */
export interface Inspection {
  project: Project;
  template: MessageCollection;
  catalogs: Catalogs;
  translators: Map<string, Translator>;
  diagnostics: Diagnostic[];
}

/** Reads the site and its catalogs. Throws if any of it cannot be read. */
export async function inspect(options: Options, extras: CollectOptions): Promise<Inspection> {
  const diagnostics: Diagnostic[] = [];
  const project = openProject(await resolveSettings(options), diagnostics);
  return withWorkerPool(async (pool) => {
    const { template } = await collectMessages(project, pool, diagnostics, {
      ...extras,
      onProgress: options.onProgress,
    });
    requireLocales(project);
    const catalogs = unpackCatalogs(await loadCatalogsInPool(project, pool, diagnostics));
    return {
      project,
      template,
      catalogs,
      translators: createTranslators(project, catalogs),
      diagnostics: throwIfErrors(diagnostics),
    };
  });
}

/** The status of each message that a build would show, by its key. */
export function statusesIn(
  { template, translators }: Inspection,
  locale: string,
  diagnostics: Diagnostic[],
): Map<string, Status> {
  const statuses = new Map<string, Status>();
  const translator = translators.get(locale);
  for (const [key, { message, variants, isOnlyNewWording }] of template.messages) {
    if (!translator || isOnlyNewWording) continue;
    const judged = [message, ...variants.slice(1)].map((variant) => translator.statusOf(variant, diagnostics));
    statuses.set(key, judged.find((status) => status !== 'translated') ?? 'translated');
  }
  return statuses;
}
