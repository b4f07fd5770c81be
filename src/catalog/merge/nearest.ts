import { distance } from 'fastest-levenshtein';
import type { Entry } from '../catalog.js';

const MIN_SIMILARITY = 0.6;
/**
 * Edit distance is slow, so it is computed only for this many entries: those that share the most features with an id.
 */
const SHORTLIST_LENGTH = 8;
/** How many index rows one search may visit, which keeps its time from growing with the catalog. */
const MAX_ROWS_VISITED = 4000;
/** Edit distance is quadratic, so longer texts are compared by their start and end. */
const MAX_COMPARED_LENGTH = 2000;

function comparable(id: string): string {
  const text = id
    .toLowerCase()
    .replace(/<[^<>]*>/g, '')
    .replace(/\s+/g, ' ');
  return text.length > MAX_COMPARED_LENGTH
    ? text.slice(0, MAX_COMPARED_LENGTH / 2) + text.slice(-MAX_COMPARED_LENGTH / 2)
    : text;
}

/**
 * What a text is indexed by: its words and word pairs. Short texts, and those with few spaces (as in Chinese), add
 * every run of three characters.
 */
function featuresOf(text: string): Set<string> {
  const words = text.match(/[\p{L}\p{N}]+/gu) ?? [];
  const features = new Set<string>(words);
  for (let index = 1; index < words.length; index++) features.add(`${words[index - 1]} ${words[index]}`);
  if (words.length < 4 || text.length > words.length * 12) {
    const padded = ` ${text} `;
    for (let index = 3; index <= padded.length; index++) features.add(`#${padded.slice(index - 3, index)}`);
  }
  return features;
}

/** The entries that have one feature: how many there are, and the positions of as many as a search may visit. */
interface Rows {
  count: number;
  positions: number[];
}

/**
 * Returns a search for the entry whose id is nearest to one of `ids`, which are reworded. Earlier entries win ties.
 * Only the features of `ids` are indexed, since all those of a large catalog would not fit in memory.
 */
export function nearestAmong(
  entries: readonly Entry[],
  ids: readonly string[],
): (id: string, context: string) => Entry | undefined {
  const index = new Map<string, Rows | undefined>();
  for (const id of ids) for (const feature of featuresOf(comparable(id))) index.set(feature, undefined);
  entries.forEach(({ id }, position) => {
    for (const feature of featuresOf(comparable(id))) {
      const rows = index.get(feature);
      if (rows) {
        if (rows.count++ < MAX_ROWS_VISITED) rows.positions.push(position);
      } else if (index.has(feature)) index.set(feature, { count: 1, positions: [position] });
    }
  });
  const scores = new Float32Array(entries.length);

  function shortlist(text: string): number[] {
    const rarestFirst = [...featuresOf(text)]
      .flatMap((feature) => index.get(feature) ?? [])
      .sort((a, b) => a.count - b.count);
    const touched: number[] = [];
    let budget = MAX_ROWS_VISITED;
    for (const rows of rarestFirst) {
      // The fewer entries have a feature, the more it says about them.
      const weight = 1 / Math.sqrt(rows.count);
      for (const position of rows.positions.slice(0, budget)) {
        if (scores[position] === 0) touched.push(position);
        scores[position] = (scores[position] ?? 0) + weight;
      }
      budget -= rows.count;
      if (budget <= 0) break;
    }
    const best: number[] = [];
    const scoreOf = (position = -1): number => scores[position] ?? 0;
    for (const position of touched) {
      if (scoreOf(position) <= scoreOf(best[SHORTLIST_LENGTH - 1])) continue;
      best.push(position);
      best.sort((a, b) => scoreOf(b) - scoreOf(a)).splice(SHORTLIST_LENGTH);
    }
    for (const position of touched) scores[position] = 0;
    return best.sort((a, b) => a - b);
  }

  return (id, context) => {
    const text = comparable(id);
    let nearest: Entry | undefined;
    let bestSimilarity = MIN_SIMILARITY;
    for (const position of shortlist(text)) {
      const other = comparable(entries[position]?.id ?? '');
      // Just enough to break a tie in favour of the same context.
      const bonus = entries[position]?.context === context ? 0.001 : 0;
      const similarity = 1 - distance(text, other) / Math.max(text.length, other.length) + bonus;
      if (similarity > bestSimilarity) [nearest, bestSimilarity] = [entries[position], similarity];
    }
    return nearest;
  };
}
