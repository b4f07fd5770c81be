import { MessageCollection } from '../catalog/message-collection.js';
import type { Translator } from '../catalog/translator.js';
import type { Options } from '../config/options.js';
import { catchDiagnostics, type Diagnostic } from '../diagnostics/diagnostics.js';
import type { Message } from '../message/message.js';
import { withoutElements } from '../message/notes.js';
import { isHtmlFile } from '../page/parse/file-types.js';
import { loadCatalogs } from '../project/catalogs.js';
import { atTemplates, contentOf, displayNameOf, type Input, isReadForMarks } from '../project/input.js';
import type { Project } from '../project/project.js';
import { anyCatalogHas, createTranslators } from '../project/translators.js';
import { scanSitePage } from '../site/site-page.js';
import { checkSwitchedOff } from '../site/switched-off.js';
import { groupPages, localesOfPage } from '../site/urls/page-groups.js';
import { type TranslatedAsset, TranslatedAssets } from '../site/urls/translated-assets.js';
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
  isSwitchedOff: boolean;
}

/** Finds the messages of one page or asset. Unlike `siteTask`, it checks no translations. */
export const collectTask: Task<CollectPlan, string, PageMessages> = {
  module: import.meta.url,
  name: 'collectTask',
  prepare({ project, input }) {
    const pack = createSightingPacker((message) => withoutElements(message, project.settings.basePath));
    // Only a translated URL under a base path asks this, so most sites never load their catalogs here.
    let translators: Map<string, Translator> | undefined;
    const hasEntry = (message: Message): boolean =>
      anyCatalogHas((translators ??= createTranslators(project, loadCatalogs(project, []))), message);
    const assets = new TranslatedAssets(project, () => undefined);
    const scanAsset = (file: string): TranslatedAsset | undefined =>
      assets.isData(file) || input.rendered.has(file) || isReadForMarks(input, file, project.settings)
        ? assets.scan(file, contentOf(input, file, project.settings), displayNameOf(input, file))
        : undefined;
    return (file) => {
      const diagnostics: Diagnostic[] = [];
      const page = isHtmlFile(file)
        ? catchDiagnostics(diagnostics, () => scanSitePage({ project, input, hasEntry }, file))
        : undefined;
      const asset = isHtmlFile(file) ? undefined : catchDiagnostics(diagnostics, () => scanAsset(file));
      return {
        sightings: pack(page?.occurrences() ?? asset?.occurrences ?? []),
        diagnostics: detached((page ?? asset)?.diagnostics ?? diagnostics),
        isSwitchedOff: page?.isSwitchedOff ?? false,
      };
    };
  },
};

/** Finds the messages of all pages, of their paths and of the translated assets, in all threads. */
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
  const assets = new TranslatedAssets(project, () => undefined);
  const files = [...input.pages, ...input.assets.filter((asset) => assets.isCandidate(asset))];
  const isPageOff: boolean[] = [];
  await pool.run(collectTask, plan, files, (result, page, index) => {
    const isPage = index < input.pages.length;
    const locales = isPage ? localesOfPage(groups, page, project) : project.locales;
    if (isPage) isPageOff.push(result.isSwitchedOff);
    addSightings(
      collection,
      input,
      page,
      result.sightings,
      locales.length < project.locales.length ? locales : undefined,
    );
    for (const diagnostic of result.diagnostics) found.push(diagnostic);
    if (isPage) onProgress?.({ label: 'pages', done: index + 1, total: input.pages.length });
  });
  for (const occurrence of pathOccurrences(groups, project)) collection.add(occurrence);
  found.push(...checkSwitchedOff(input, isPageOff), ...assets.checkDataGlobs(input.assets));
  for (const diagnostic of atTemplates(input, found)) diagnostics.push(diagnostic);
  return collection;
}
