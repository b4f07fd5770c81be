import { groupBy } from '../../catalog/group-by.js';

/**
 * Pairs the items of two lists. Each item has a list of keys, the most telling first. Items whose first keys are equal
 * pair in their order, the rest try their second keys, and so on. A key that is `undefined` matches nothing.
 */
export function matchByKeys<Item>(
  left: readonly Item[],
  right: readonly Item[],
  keysOfLeft: (item: Item) => (string | undefined)[],
  keysOfRight: (item: Item) => (string | undefined)[],
): Map<Item, Item> {
  const matches = new Map<Item, Item>();
  const taken = new Set<Item>();
  const wanted = left.map((item) => ({ item, keys: keysOfLeft(item) }));
  const offered = right.map((item) => ({ item, keys: keysOfRight(item) })).reverse();
  for (let round = 0; round < (wanted[0]?.keys.length ?? 0) && matches.size < left.length; round++) {
    const free = offered.filter(({ item, keys }) => !taken.has(item) && keys[round] !== undefined);
    const stacks = groupBy(free, ({ keys }) => keys[round] ?? '');
    for (const { item, keys } of wanted) {
      const key = keys[round];
      const other = key === undefined || matches.has(item) ? undefined : stacks.get(key)?.pop();
      if (!other) continue;
      matches.set(item, other.item);
      taken.add(other.item);
    }
  }
  return matches;
}
