// Notes which entries are looked up while a page is processed, so that a later build knows which changes concern it.
// A lookup is the short digest of a key. Two keys that share one only cause a page to be built without need.
import { shortDigestOf } from '../text/digest.js';

let current: Set<string | number> | undefined;

/** Takes a key, or a lookup that `withLookups` gave earlier. */
export function noteLookup(key: string | number): void {
  current?.add(key);
}

/** Runs `work`, and also returns what it looked up, found or not. Whoever remembers its result must note those at each use. */
export function withLookups<Result>(work: () => Result): [result: Result, lookups: number[]] {
  const outer = current;
  const keys = (current = new Set());
  try {
    const result = work();
    const lookups = new Set<number>();
    for (const key of keys) lookups.add(typeof key === 'string' ? shortDigestOf(key) : key);
    return [result, [...lookups]];
  } finally {
    current = outer;
  }
}
