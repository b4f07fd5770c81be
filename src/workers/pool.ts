import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { error, L10nError } from '../diagnostics/diagnostics.js';
import { workOn } from './current-item.js';
import { largerHeapAdvice } from './heap.js';
import type { Assignment, Reply, Task } from './task.js';

/** Starting a thread is slow, so there is one only for each so many bytes of input. */
const BYTES_PER_THREAD = 4_000_000;
/** How long the main thread works before it pauses to receive the workers' results. */
const TURN_MILLISECONDS = 15;

/** The main thread and its workers. All of them work through one shared list of items. */
export class WorkerPool {
  private readonly workers: Worker[] = [];
  private failure: L10nError | undefined;
  private wake: (() => void) | undefined;
  private assignments = 0;

  /** Starts workers until there are `jobs` threads in all. Without `jobs`, the size of the input decides. */
  start(jobs: number | undefined, bytes: number, items: number): void {
    const threads = jobs ?? Math.min(availableParallelism(), Math.floor(bytes / BYTES_PER_THREAD));
    // A worker would inherit --input-type, with which Node refuses to run a file.
    const execArgv = process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined;
    while (this.workers.length + 1 < Math.min(threads, items)) {
      const worker = new Worker(new URL('../../worker.cjs', import.meta.url), { execArgv });
      worker.on('error', (reason: NodeJS.ErrnoException) => this.fail(reason.message, reason.code));
      worker.on('messageerror', (reason) => this.fail(reason.message));
      worker.on('exit', (code) => this.fail(`it ended with code ${code}`));
      this.workers.push(worker);
    }
  }

  /** Does `task` for each item, and gives `receive` the results in the order of the items. */
  async run<Shared, Item, Result>(
    task: Task<Shared, Item, Result>,
    shared: Shared,
    items: readonly Item[],
    receive: (result: Result, item: Item, index: number) => void,
  ): Promise<void> {
    const id = ++this.assignments;
    const next = new Int32Array(new SharedArrayBuffer(4));
    // Results wait here until all earlier ones have come.
    const early = new Map<number, Reply<Result>>();
    const listen = (reply: Reply<Result>): void => {
      if (reply.id === id) early.set(reply.index, reply);
      this.wake?.();
    };
    const assignment: Assignment<Shared, Item> = { id, module: task.module, name: task.name, shared, items, next };
    const takingPart = this.workers.slice(0, Math.max(items.length - 1, 0));
    for (const worker of takingPart) worker.on('message', listen).postMessage(assignment);

    let process: ((item: Item) => Result) | undefined;
    let turnStart = performance.now();
    for (let received = 0; received < items.length;) {
      if (this.failure) throw this.failure;
      const index = Atomics.add(next, 0, 1);
      const item = items[index];
      if (item !== undefined) early.set(index, { id, index, result: workOn(item, (process ??= task.prepare(shared))) });
      for (let reply = early.get(received); reply; reply = early.get(received)) {
        early.delete(received);
        const done = items[received];
        if (done !== undefined) receive(reply.result, done, received);
        received++;
      }
      if (item === undefined && received < items.length) await new Promise<void>((resolve) => (this.wake = resolve));
      else if (performance.now() - turnStart > TURN_MILLISECONDS) {
        await setImmediate();
        turnStart = performance.now();
      }
    }
    for (const worker of takingPart) worker.off('message', listen);
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.terminate()));
  }

  private fail(reason: string, code?: string): void {
    this.failure ??= new L10nError([
      code === 'ERR_WORKER_OUT_OF_MEMORY'
        ? error('out-of-memory', `A worker thread ran out of memory. Make the input smaller, or ${largerHeapAdvice()}.`)
        : error('worker-failed', `A worker thread failed: ${reason}. Run again with --jobs 1, or with more memory.`),
    ]);
    this.wake?.();
  }
}

export async function withWorkerPool<Result>(job: (pool: WorkerPool) => Promise<Result>): Promise<Result> {
  const pool = new WorkerPool();
  try {
    return await job(pool);
  } finally {
    await pool.close();
  }
}
