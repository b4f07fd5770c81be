import { getHeapStatistics } from 'node:v8';

/** The size that each thread's heap may reach, in bytes. */
export function heapLimit(): number {
  return getHeapStatistics().heap_size_limit;
}

export function freeHeap(): number {
  return getHeapStatistics().total_available_size;
}

/** The end of a sentence that tells a user how to get a heap of at least twice the size. */
export function largerHeapAdvice(): string {
  const megabytes = 2 ** Math.ceil(Math.log2(heapLimit() / 2 ** 20) + 0.5);
  return `give Node more, as with NODE_OPTIONS=--max-old-space-size=${megabytes}`;
}
