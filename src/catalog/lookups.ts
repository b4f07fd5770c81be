// Notes which entries are looked up while a page is processed, so that a later build knows which changes concern it.
// A lookup is the short digest of a key. Two keys that share one only cause a page to be built without need.
import { shortDigestOf } from '../text/digest.js';

let current: { byKey: Map<string, number>; lookups: number[] } | undefined;

/** Notes that a key is looked up, and returns its lookup. Every locale asks for the same keys, so each is digested once. */
export function noteKey(key: string): number {
  let lookup = current?.byKey.get(key);
  if (lookup === undefined) {
    lookup = shortDigestOf(key);
    current?.byKey.set(key, lookup);
    current?.lookups.push(lookup);
  }
  return lookup;
}

/** Takes lookups that `withLookups` gave earlier. */
export function noteLookups(lookups: readonly number[]): void {
  for (const lookup of lookups) current?.lookups.push(lookup);
}

/** Runs `work`, and also returns what it looked up, found or not. Whoever remembers its result must note those at each use. */
export function withLookups<Result>(work: () => Result): [result: Result, lookups: number[]] {
  const outer = current;
  const { lookups } = (current = { byKey: new Map(), lookups: [] });
  try {
    return [work(), lookups];
  } finally {
    current = outer;
  }
}
