// Lines up the blocks of a page with those of its translation.
import type { Block } from './blocks.js';
import { isNamedAnchor, type LinkKeys } from './links.js';
import { lengthOf, lengthRatio, numbersIn } from './wording.js';

/** Two blocks that stand for each other, or one that has no counterpart. */
export interface BlockPair {
  source?: Block;
  translated?: Block;
  /** They share something that no other block of either page has, such as an anchor. */
  isPinned?: boolean;
  /** They belong together, but stand in different places. */
  isMoved?: boolean;
}

interface Profile {
  block: Block;
  index: number;
  /** What a translation leaves as it is: anchors, link targets and code. */
  clues: Set<string>;
  numbers: Set<string>;
  length: number;
}

type Match = readonly [source: Profile, translated: Profile];

/** How far from the diagonal the search goes between two pins. It keeps time and memory linear. */
const BAND = 60;
/** Comparing two blocks looks at this many of their clues at most. */
const MOST_CLUES = 20;

export function pairBlocks(source: readonly Block[], translated: readonly Block[], keys: LinkKeys): BlockPair[] {
  const left = source.map((block, index) => profileOf(block, index, keys.ofSource));
  const right = translated.map((block, index) => profileOf(block, index, keys.ofTranslation));
  const matches = matchByUniqueClues(left, right);
  const pins = longestInOrder(matches);
  const pinned = new Set(pins);
  const moved = new Map(matches.filter((match) => !pinned.has(match)).map(([a, b]) => [a.block, b.block]));
  const movedThere = new Set(moved.values());

  const pairs: BlockPair[] = [];
  let [leftStart, rightStart] = [0, 0];
  for (const pin of [...pins, undefined]) {
    for (const pair of pairInOrder(left.slice(leftStart, pin?.[0].index), right.slice(rightStart, pin?.[1].index))) {
      const elsewhere = pair.source && moved.get(pair.source);
      if (elsewhere) pairs.push({ source: pair.source, translated: elsewhere, isMoved: true });
      else if (pair.translated && movedThere.has(pair.translated)) {
        if (pair.source) pairs.push({ source: pair.source, isMoved: true });
        pairs.push({ translated: pair.translated, isMoved: true });
      } else pairs.push(pair);
    }
    if (!pin) break;
    pairs.push({ source: pin[0].block, translated: pin[1].block, isPinned: true });
    [leftStart, rightStart] = [pin[0].index + 1, pin[1].index + 1];
  }
  return pairs;
}

function profileOf(block: Block, index: number, keyOf: (link: string) => string): Profile {
  const { anchors, links, codes, text } = block;
  const clues = new Set([
    ...anchors.filter(isNamedAnchor).map((anchor) => `anchor ${anchor}`),
    ...links.map((link) => `link ${keyOf(link)}`).filter((clue) => clue !== 'link #'),
    ...codes.map((code) => `code ${code}`),
  ]);
  return { block, index, clues, numbers: new Set(numbersIn(text)), length: lengthOf(text) };
}

/** Each clue with its block's chain, and the block that has it, or `undefined` if several do. */
function ownersOf(profiles: readonly Profile[]): Map<string, Profile | undefined> {
  const owners = new Map<string, Profile | undefined>();
  for (const profile of profiles) {
    const { chain, text } = profile.block;
    // A text that was left untranslated is a clue too, but a row's number says nothing about which row it is.
    for (const clue of /\p{L}/u.test(text) ? [...profile.clues, `text ${text}`] : profile.clues) {
      const key = `${chain}\n${clue}`;
      owners.set(key, owners.has(key) ? undefined : profile);
    }
  }
  return owners;
}

/** The blocks that share a clue with each other and with no other, in the source's order. */
function matchByUniqueClues(left: readonly Profile[], right: readonly Profile[]): Match[] {
  const rightOwners = ownersOf(right);
  // A block whose clues lead to two others was split or joined, and gets no partner here.
  const partners = new Map<Profile, Profile | undefined>();
  const link = (from: Profile, to: Profile): unknown =>
    partners.set(from, partners.has(from) && partners.get(from) !== to ? undefined : to);
  for (const [key, a] of ownersOf(left)) {
    const b = rightOwners.get(key);
    if (!a || !b) continue;
    link(a, b);
    link(b, a);
  }
  return left.flatMap((a): Match[] => {
    const b = partners.get(a);
    return b && partners.get(b) === a ? [[a, b]] : [];
  });
}

/** The most matches that are in the same order on both pages: a longest increasing subsequence. */
function longestInOrder(matches: readonly Match[]): Match[] {
  interface Step {
    match: Match;
    previous: Step | undefined;
  }
  const ends: Step[] = [];
  for (const match of matches) {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((ends[middle]?.match[1].index ?? 0) < match[1].index) low = middle + 1;
      else high = middle;
    }
    ends[low] = { match, previous: ends[low - 1] };
  }
  const longest: Match[] = [];
  for (let step = ends.at(-1); step; step = step.previous) longest.push(step.match);
  return longest.reverse();
}

/** From -1 if two sets have nothing in common to 1 if they are equal. It is 0 if both are empty. */
function agreement(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  if (a.size === 0 || b.size === 0) return a.size === b.size ? 0 : -0.5;
  let [seen, shared] = [0, 0];
  for (const item of a) {
    if (b.has(item)) shared++;
    if (++seen === MOST_CLUES) break;
  }
  return (4 * shared) / (seen + Math.min(b.size, MOST_CLUES)) - 1;
}

/** Any two blocks with the same chain score above 0, so they pair unless a better partner is near. */
function scoreOf(a: Profile, b: Profile): number {
  if (a.block.chain !== b.block.chain) return -1;
  const sameClass = a.block.className === b.block.className ? 0.5 : 0;
  const clues = 1.5 * agreement(a.clues, b.clues) + 0.5 * agreement(a.numbers, b.numbers);
  const sameText = a.block.text === b.block.text ? 1 : 0;
  return 2.1 + sameClass + sameText + clues + 2 / lengthRatio(a.length, b.length) ** 2;
}

const [PAIR, SKIP_LEFT, SKIP_RIGHT] = [1, 2, 3];

/** The pairing with the best total score (Needleman-Wunsch), searched in a band along the diagonal. */
function pairInOrder(left: readonly Profile[], right: readonly Profile[]): BlockPair[] {
  const slope = right.length / Math.max(left.length, 1);
  const rows: { first: number; moves: Uint8Array }[] = [];
  let above = { first: 0, totals: new Float64Array(0) };
  for (let row = 0; row <= left.length; row++) {
    const first = Math.max(0, Math.floor((row - 1) * slope) - BAND);
    const last = Math.min(right.length, Math.ceil((row + 1) * slope) + BAND);
    const totals = new Float64Array(last - first + 1);
    const moves = new Uint8Array(totals.length);
    const a = left[row - 1];
    for (let column = first; column <= last; column++) {
      if (row === 0 && column === 0) continue;
      const b = right[column - 1];
      const paired = a && b ? (above.totals[column - 1 - above.first] ?? -Infinity) + scoreOf(a, b) : -Infinity;
      const withoutLeft = above.totals[column - above.first] ?? -Infinity;
      const best = Math.max(paired, withoutLeft, totals[column - first - 1] ?? -Infinity);
      totals[column - first] = best;
      moves[column - first] = best === paired ? PAIR : best === withoutLeft ? SKIP_LEFT : SKIP_RIGHT;
    }
    rows.push({ first, moves });
    above = { first, totals };
  }

  const pairs: BlockPair[] = [];
  for (let row = left.length, column = right.length; row > 0 || column > 0;) {
    const move = rows[row]?.moves[column - (rows[row]?.first ?? 0)];
    pairs.push({
      source: move === SKIP_RIGHT ? undefined : left[--row]?.block,
      translated: move === SKIP_LEFT ? undefined : right[--column]?.block,
    });
  }
  return pairs.reverse();
}
