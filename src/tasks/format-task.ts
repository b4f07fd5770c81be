import type { Catalog, Entry } from '../catalog/catalog.js';
import { formatEntries, formatPoAround } from '../catalog/po/write.js';
import type { WorkerPool } from '../workers/pool.js';
import type { Task } from '../workers/task.js';

const ENTRIES_PER_ITEM = 500;
/** Each worker gets a copy of all items, so a large catalog is sent in rounds. */
const ENTRIES_PER_ROUND = 20_000;

export const formatTask: Task<undefined, Entry[], Uint8Array> = {
  module: import.meta.url,
  name: 'formatTask',
  prepare: () => formatEntries,
};

/** Does what `formatPo` does, with the slow wrapping of lines shared among the threads. */
export async function formatPoInPool(catalog: Catalog, pool: WorkerPool): Promise<Buffer> {
  const entries = catalog.entries.toSorted((a, b) => Number(a.obsolete) - Number(b.obsolete));
  const pieces: Uint8Array[] = [];
  for (const round of chunksOf(entries, ENTRIES_PER_ROUND))
    await pool.run(formatTask, undefined, chunksOf(round, ENTRIES_PER_ITEM), (piece) => pieces.push(piece));
  return formatPoAround(catalog, pieces);
}

function chunksOf(entries: readonly Entry[], size: number): Entry[][] {
  return Array.from({ length: Math.ceil(entries.length / size) }, (_, index) =>
    entries.slice(index * size, (index + 1) * size),
  );
}
