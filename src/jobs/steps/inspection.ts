import { MessageCollection } from '../../catalog/message-collection.js';
import type { Options } from '../../config/options.js';
import type { Settings } from '../../config/settings.js';
import { type Diagnostic, isError, throwIfErrors } from '../../diagnostics/diagnostics.js';
import { formerKeysOf } from '../../message/former.js';
import { type PlainFields, plainMessage } from '../../message/message.js';
import { openProject, type Project, requireLocales } from '../../project/project.js';
import type { FormerIds } from '../../site/freshness.js';
import type { SiteReport } from '../../site/site-report.js';
import { pathOccurrences } from '../../site/urls/translated-paths.js';
import { loadCatalogsInPool } from '../../tasks/load-task.js';
import { type FileResult, processSite, type SitePlan } from '../../tasks/site-task.js';
import { startWorkers } from '../../tasks/start-workers.js';
import { withWorkerPool } from '../../workers/pool.js';
import { type MessageSources, openMessageSources } from './message-sources.js';

/** What a build would find, without writing anything. */
export interface Inspection {
  report: SiteReport;
  /** Of a page's message it has the ids and the first use, but neither the elements nor every other use. */
  collection: MessageCollection;
  formerIds: FormerIds;
  /** The warnings about the catalogs, the input folder and the scripts. The report has all others. */
  diagnostics: Diagnostic[];
}

export interface InspectOptions extends Pick<SitePlan, 'unmarked' | 'countsPages'>, Pick<Options, 'onProgress'> {
  target: 'discard' | 'skip';
}

/** The project and the files that an inspection goes through. It is plain data, so it can be sent to another process. */
export interface InspectionPlan extends MessageSources {
  project: Project;
  /** What was found while they were listed. */
  diagnostics: Diagnostic[];
}

export async function planInspection(settings: Settings): Promise<InspectionPlan> {
  const diagnostics: Diagnostic[] = [];
  const project = openProject(settings, diagnostics);
  const sources = await openMessageSources(project, diagnostics);
  requireLocales(project);
  return { ...sources, project, diagnostics };
}

/** Goes through a site as a build does. Throws if a page, a script or a catalog cannot be read. */
export async function inspect(
  { project, input, scriptMessages, diagnostics }: InspectionPlan,
  { onProgress, ...how }: InspectOptions,
): Promise<Inspection> {
  // The collection takes several times the memory of this list, so it is made once no page is in memory any more.
  const uses: (PlainFields & { file: string; line: number })[] = [];
  const pages = new Set(input.pages);
  const formerIds: FormerIds = { keys: new Set(), byMessage: new Map() };
  let hasBrokenPage = false;

  const report = await withWorkerPool(async (pool) => {
    startWorkers(pool, project, input);
    const catalogs = await loadCatalogsInPool(project, pool, diagnostics);
    const plan = { ...how, project, catalogs, input, locales: project.locales, collectsMessages: true };
    const onFile = ({ file, sightings, formerKeys, diagnostics: found }: FileResult): void => {
      hasBrokenPage ||= pages.has(file) && found.some(isError);
      for (const key of formerKeys) formerIds.keys.add(key);
      for (const { key, message } of sightings)
        if (message?.former) formerIds.byMessage.set(key, formerKeysOf(message));
      for (const { message, line } of sightings)
        if (message)
          uses.push({ context: message.context, id: message.singular.id, plural: message.plural?.id, file, line });
    };
    return processSite(plan, pool, { scriptMessages, onFile, onProgress });
  });
  if (hasBrokenPage || diagnostics.some(isError)) throwIfErrors([...diagnostics, ...report.diagnostics()]);
  const collection = new MessageCollection(project.settings);
  for (const { file, line, ...ids } of uses) collection.add({ message: plainMessage(ids), file, line });
  for (const occurrence of [...pathOccurrences(report.site.map.groups, project), ...scriptMessages])
    collection.add(occurrence);
  return { report, collection, formerIds, diagnostics: [...diagnostics, ...report.scriptDiagnostics] };
}
