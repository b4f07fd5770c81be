import path from 'node:path';
import type { Options, Progress } from '../config/options.js';
import { error, L10nError } from '../diagnostics/diagnostics.js';
import { displayPath, statOf } from '../files/access.js';
import type { Input } from '../project/input.js';
import type { Project } from '../project/project.js';
import { freeHeap, heapLimit, largerHeapAdvice } from '../workers/heap.js';
import type { Job } from '../workers/job.js';
import type { MemoryFailure } from '../workers/own-process.js';

// The most heap that input takes, in bytes, measured on files such as `<p>a<p>b<p>c`. Ordinary files take far less.
// A figure that is too high refuses nothing: it only costs the start of a process.
/** For each byte of the file that is being parsed. */
const HEAP_PER_PARSED_BYTE = 600;
/** For each byte of all pages, whose messages and diagnostics stay in memory. */
const HEAP_PER_PAGE_BYTE = 100;
const HEAP_PER_CATALOG_BYTE = 40;
/** For a catalog that is kept packed, and a copy of it for the cache. */
const HEAP_PER_PACKED_BYTE = 16;
/** For the path and the records of one file in one locale. */
const HEAP_PER_OUTPUT = 2000;
const MOST_SUSPECTS = 8;
const HUGE_SITE_BYTES = 200e6;

interface Workload {
  project: Project;
  input: Input;
}

/** A file, and the most heap that it may take. */
interface Load {
  file: string;
  heap: number;
}

/**
 * Does a job so that a lack of memory ends in a diagnostic. A full heap aborts its process, and nothing can catch that,
 * so a job whose input could fill the heap gets a process of its own. A small site is spared the time that this takes.
 */
export async function runWithMemoryGuard<Plan extends Workload, Result>(
  job: Job<Plan, Progress, Result>,
  plan: Plan,
  onProgress: Options['onProgress'],
  { keepsCatalogsPacked = false } = {},
): Promise<Result> {
  // A quarter is left as a margin, and for the part of the heap that holds only new objects.
  if (mostHeapFor(plan, keepsCatalogsPacked) < freeHeap() * 0.75) return job.run(plan, onProgress);
  const { runInOwnProcess } = await import('../workers/own-process.js');
  // V8 lets a heap grow to four times what is in use before it collects garbage, which on a huge site is a gigabyte.
  // Collecting sooner takes longer, so other sites are spared it.
  const flags = plan.input.pageBytes > HUGE_SITE_BYTES ? ['--heap-growing-percent=20'] : [];
  return runInOwnProcess(job, plan, onProgress, (failure) => outOfMemory(plan, failure), flags);
}

function mostHeapFor({ project, input }: Workload, keepsCatalogsPacked: boolean): number {
  const outputs = (input.pages.length + input.assets.length) * project.locales.length;
  const loads = catalogLoads(project);
  const bytes = loads.reduce((sum, load) => sum + load.bytes, 0);
  // A catalog has to be parsed before it can be packed.
  const catalogs = keepsCatalogsPacked
    ? bytes * HEAP_PER_PACKED_BYTE + Math.max(0, ...loads.map(({ heap }) => heap))
    : bytes * HEAP_PER_CATALOG_BYTE;
  const pages = input.largestParsedBytes * HEAP_PER_PARSED_BYTE + input.pageBytes * HEAP_PER_PAGE_BYTE;
  return pages + outputs * HEAP_PER_OUTPUT + catalogs;
}

function catalogLoads({ settings: { catalogs }, files }: Project): (Load & { bytes: number })[] {
  const sizes =
    typeof catalogs === 'string'
      ? [...files.values()].flatMap(({ read }) => read.map((file) => [file, statOf(file)?.size ?? 0] as const))
      : Object.entries(catalogs).map(([locale, text]) => [`${locale}.po`, text.length] as const);
  return sizes.map(([file, bytes]) => ({ file, bytes, heap: bytes * HEAP_PER_CATALOG_BYTE }));
}

/** An item that is no input file, such as a locale, weighs nothing here. */
function inputLoad({ folder, rendered }: Input, item: string): Load {
  const file = path.join(folder, item);
  const inMemory = rendered.get(item);
  const bytes = inMemory?.content.length ?? statOf(file)?.size ?? 0;
  return { file: inMemory?.source ?? file, heap: bytes * HEAP_PER_PARSED_BYTE };
}

/** Names the heaviest file that was in memory, or the input folder if no file is large enough to be the cause. */
function outOfMemory({ project, input }: Workload, { items, wasKilled }: MemoryFailure): L10nError {
  const [heaviest, ...others] = [...items.map((item) => inputLoad(input, item)), ...catalogLoads(project)]
    .filter(({ heap }) => heap > heapLimit() / 2)
    .sort((a, b) => b.heap - a.heap);
  const subject = heaviest ? 'this file' : 'this site as a whole';
  const shrink = heaviest ? 'Make the file smaller' : 'Take fewer pages or locales at a time';
  const message = wasKilled
    ? `The work on ${subject} was killed, most likely because the machine ran out of memory. ${shrink}, lower --jobs, or free some memory.`
    : `There is not enough memory for ${subject}. ${shrink}, or ${largerHeapAdvice()}.`;
  // We cannot tell which thread failed, so a smaller file may be the cause.
  const suspects = others.slice(0, MOST_SUSPECTS).map(({ file }) => displayPath(file));
  const note = suspects.length > 0 ? ` Other large files in use at the time: ${suspects.join(', ')}.` : '';
  return new L10nError([error('out-of-memory', message + note, { file: displayPath(heaviest?.file ?? input.folder) })]);
}
