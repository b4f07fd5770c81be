import type { Catalog } from '../catalog/catalog.js';
import { pack, type PackedCatalog, unpack } from '../catalog/packed.js';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import { type Catalogs, loadCatalogs, localesInChains } from '../project/catalogs.js';
import type { Project } from '../project/project.js';
import type { WorkerPool } from '../workers/pool.js';
import type { Task } from '../workers/task.js';

/** Catalogs that can be sent to a worker. They are packed only if there is a worker to send them to. */
export type PortableCatalogs = Map<string, (Catalog | PackedCatalog)[]>;

interface LoadPlan {
  project: Project;
  packs: boolean;
}

interface LoadResult {
  catalogs: (Catalog | PackedCatalog)[];
  diagnostics: Diagnostic[];
}

/** Reads one locale's catalogs. */
export const loadTask: Task<LoadPlan, string, LoadResult> = {
  module: import.meta.url,
  name: 'loadTask',
  prepare:
    ({ project, packs }) =>
    (locale) => {
      const diagnostics: Diagnostic[] = [];
      const catalogs = loadCatalogs(project, diagnostics, { locales: [locale] }).get(locale) ?? [];
      return { catalogs: packs ? catalogs.map(pack) : catalogs, diagnostics };
    },
};

/** Does what `loadCatalogs` does, with the locales shared among the threads. */
export async function loadCatalogsInPool(
  project: Project,
  pool: WorkerPool,
  diagnostics: Diagnostic[],
): Promise<PortableCatalogs> {
  const locales = localesInChains(project);
  const catalogs: PortableCatalogs = new Map();
  await pool.run(loadTask, { project, packs: pool.hasWorkers }, locales, (result, locale) => {
    diagnostics.push(...result.diagnostics);
    if (result.catalogs.length > 0) catalogs.set(locale, result.catalogs);
  });
  return catalogs;
}

/** For workers that were started only after the catalogs had been read. */
export function packCatalogs(portable: PortableCatalogs): void {
  for (const [locale, catalogs] of portable)
    portable.set(
      locale,
      catalogs.map((catalog) => ('pieces' in catalog ? catalog : pack(catalog))),
    );
}

export function unpackCatalogs(portable: PortableCatalogs): Catalogs {
  const unpacked = (catalog: Catalog | PackedCatalog): Catalog => ('pieces' in catalog ? unpack(catalog) : catalog);
  return new Map(Array.from(portable, ([locale, catalogs]) => [locale, catalogs.map(unpacked)]));
}
