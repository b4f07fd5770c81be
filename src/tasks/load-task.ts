import { pack, type PackedCatalog, unpack } from '../catalog/packed.js';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import { type Catalogs, loadCatalogs, localesInChains } from '../project/catalogs.js';
import type { Project } from '../project/project.js';
import type { WorkerPool } from '../workers/pool.js';
import type { Task } from '../workers/task.js';

/** Each locale's catalogs, in the form that can be sent to a worker. */
export type PackedCatalogs = Map<string, PackedCatalog[]>;

interface LoadPlan {
  project: Project;
  known: ReadonlyMap<string, PackedCatalog> | undefined;
}

interface LoadResult {
  catalogs: PackedCatalog[];
  diagnostics: Diagnostic[];
}

/** Reads one locale's catalogs. */
export const loadTask: Task<LoadPlan, string, LoadResult> = {
  module: import.meta.url,
  name: 'loadTask',
  prepare:
    ({ project, known }) =>
    (locale) => {
      const diagnostics: Diagnostic[] = [];
      const catalogs = loadCatalogs(project, diagnostics, { locales: [locale], known }).get(locale) ?? [];
      return { catalogs: catalogs.map(pack), diagnostics };
    },
};

/** Reads and packs the catalogs, with the locales shared among the threads. */
export async function loadCatalogsInPool(
  project: Project,
  pool: WorkerPool,
  diagnostics: Diagnostic[],
  known?: LoadPlan['known'],
): Promise<PackedCatalogs> {
  const catalogs: PackedCatalogs = new Map();
  await pool.run(loadTask, { project, known }, localesInChains(project), (result, locale) => {
    diagnostics.push(...result.diagnostics);
    if (result.catalogs.length > 0) catalogs.set(locale, result.catalogs);
  });
  return catalogs;
}

export function unpackCatalogs(packed: PackedCatalogs): Catalogs {
  return new Map(Array.from(packed, ([locale, catalogs]) => [locale, catalogs.map(unpack)]));
}
