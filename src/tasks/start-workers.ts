import { statOf } from '../files/access.js';
import type { Input } from '../project/input.js';
import type { Project } from '../project/project.js';
import { heapLimit } from '../workers/heap.js';
import type { WorkerPool } from '../workers/pool.js';

/** To send a catalog to a worker, a thread holds it both as entries and packed. That takes about this much heap. */
const HEAP_PER_SENT_BYTE = 8;

/** Starts as many workers as the size of a site's pages and catalogs pays for. `share` is how much of the site is left to do. */
export function startWorkers(
  pool: WorkerPool,
  { settings, files }: Project,
  { pages, pageBytes }: Input,
  share = 1,
): void {
  const catalogs = [...files.values()].flatMap(({ read }) => read);
  const catalogBytes = catalogs.reduce((sum, file) => sum + (statOf(file)?.size ?? 0), 0);
  const hasRoomToSend = catalogBytes * HEAP_PER_SENT_BYTE < heapLimit();
  pool.start(
    settings.jobs ?? (hasRoomToSend ? undefined : 1),
    (pageBytes + catalogBytes) * share,
    Math.max(pages.length, files.size),
  );
}
