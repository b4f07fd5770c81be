import { parentPort } from 'node:worker_threads';
import { workOn } from './current-item.js';
import { loadExport } from './load-export.js';
import type { Assignment, Reply, Task } from './task.js';

async function work({ id, module, name, shared, items, next }: Assignment<unknown, unknown>): Promise<void> {
  const task = await loadExport<Task<unknown, unknown, unknown>>(module, name);
  let process: ((item: unknown) => unknown) | undefined;
  for (let index = Atomics.add(next, 0, 1); index < items.length; index = Atomics.add(next, 0, 1)) {
    process ??= task.prepare(shared);
    parentPort?.postMessage({ id, index, result: workOn(items[index], process) } satisfies Reply<unknown>);
  }
}

parentPort?.on('message', (assignment: Assignment<unknown, unknown>) => {
  work(assignment).catch((failure: unknown) => {
    // Thrown outside the promise, so that it ends the thread whatever --unhandled-rejections says.
    queueMicrotask(() => {
      throw failure;
    });
  });
});
