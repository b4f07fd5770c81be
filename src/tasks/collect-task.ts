import { MessageCollection } from '../catalog/message-collection.js';
import type { Translator } from '../catalog/translator.js';
import type { Options } from '../config/options.js';
import { catchDiagnostics, type Diagnostic } from '../diagnostics/diagnostics.js';
import type { Message } from '../message/message.js';
import { withoutElements } from '../message/notes.js';
import { loadCatalogs } from '../project/catalogs.js';
import { atTemplates, type Input } from '../project/input.js';
import type { Project } from '../project/project.js';
import { anyCatalogHas, createTranslators } from '../project/translators.js';
import { scanSitePage } from '../site/site-page.js';
import { groupPages, localesOfPage } from '../site/urls/page-groups.js';
import { pathOccurrences } from '../site/urls/translated-paths.js';
import { detached } from '../text/detached.js';
import type { WorkerPool } from '../workers/pool.js';
import type { Task } from '../workers/task.js';
import { addSightings, createSightingPacker, type Sighting } from './sightings.js';

interface CollectPlan {
  project: Project;
  input: Input;
}

interface PageMessages {
  sightings: Sighting[];
  diagnostics: Diagnostic[];
}

/** Finds the messages of one page. Unlike `siteTask`, it checks no translations. */
export const collectTask: Task<CollectPlan, string, PageMessages> = {
  module: import.meta.url,
  name: 'collectTask',
  prepare({ project, input }) {
    const pack = createSightingPacker((message) => withoutElements(message, project.settings.basePath));
    // Only a translated URL under a base path asks this, so most sites never load their catalogs here.
    let translators: Map<string, Translator> | undefined;
    const hasEntry = (message: Message): boolean =>
      anyCatalogHas((translators ??= createTranslators(project, loadCatalogs(project, []))), message);
    return (file) => {
      const diagnostics: Diagnostic[] = [];
      const page = catchDiagnostics(diagnostics, () => scanSitePage({ project, input, hasEntry }, file));
      return { sightings: pack(page?.occurrences() ?? []), diagnostics: detached(page?.diagnostics ?? diagnostics) };
    };
  },
};

/** Finds the messages of all pages and of their paths, in all threads. */
export async function collectMessages(
  plan: CollectPlan,
  pool: WorkerPool,
  diagnostics: Diagnostic[],
  { onProgress }: Pick<Options, 'onProgress'>,
): Promise<MessageCollection> {
  const { project, input } = plan;
  const collection = new MessageCollection(project.settings);
  const groups = groupPages(input.pages, project);
  const found: Diagnostic[] = [];
  await pool.run(collectTask, plan, input.pages, (result, page, index) => {
    const locales = localesOfPage(groups, page, project);
    addSightings(
      collection,
      input,
      page,
      result.sightings,
      locales.length < project.locales.length ? locales : undefined,
    );
    for (const diagnostic of result.diagnostics) found.push(diagnostic);
    onProgress?.({ label: 'pages', done: index + 1, total: input.pages.length });
  });
  for (const occurrence of pathOccurrences(groups, project)) collection.add(occurrence);
  for (const diagnostic of atTemplates(input, found)) diagnostics.push(diagnostic);
  return collection;
}
