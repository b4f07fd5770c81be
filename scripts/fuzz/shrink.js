const MAX_MS = 2000;

/**
 * Cuts ever shorter stretches out of the input's texts under `keys`, and keeps each cut after which it still fails.
 * fast-check's own shrinking undoes the steps of generation, which leaves far more of a damaged text.
 */
export async function shrink(input, keys, stillFails) {
  const deadline = performance.now() + MAX_MS;
  let best = input;
  let before;
  while (best !== before) {
    before = best;
    for (const key of keys) {
      for (let size = best[key].length; size > 0; size = size > 12 ? size >> 1 : size - 1) {
        for (let start = 0; start < best[key].length;) {
          if (performance.now() > deadline) return;
          const candidate = { ...best, [key]: [...best[key]].toSpliced(start, size).join('') };
          if (candidate[key] !== best[key] && (await stillFails(candidate))) best = candidate;
          else start += best[key].length > 300 ? size : 1;
        }
      }
    }
  }
}
