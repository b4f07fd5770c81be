import { closest, distance } from 'fastest-levenshtein';

/** " Did you mean …?" for the candidate nearest to a misspelt word, or an empty string if none is near. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  if (candidates.length === 0) return '';
  const byLowerCase = new Map(candidates.map((candidate) => [candidate.toLowerCase(), candidate]));
  const typed = word.toLowerCase();
  const nearest = closest(typed, [...byLowerCase.keys()]);
  const isNear = distance(typed, nearest) <= Math.max(1, Math.ceil(typed.length / 3));
  return isNear ? ` Did you mean "${byLowerCase.get(nearest)}"?` : '';
}
