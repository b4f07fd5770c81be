import { statOf } from '../files/access.js';
import type { Input } from '../project/input.js';
import type { Project } from '../project/project.js';
import type { WorkerPool } from '../workers/pool.js';

/** Starts as many workers as the size of a site's pages and catalogs pays for. */
export function startWorkers(pool: WorkerPool, { settings, files }: Project, { pages, pageBytes }: Input): void {
  const catalogs = [...files.values()].flatMap(({ read }) => read);
  const catalogBytes = catalogs.reduce((sum, file) => sum + (statOf(file)?.size ?? 0), 0);
  pool.start(settings.jobs, pageBytes + catalogBytes, Math.max(pages.length, files.size));
}
