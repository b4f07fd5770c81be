// A message's id leaves out HTML comments, so a translation cannot say where they go. Frameworks and server-side
// includes give them meaning, so each stays at the tag that it touches in the source.
import type { PhraseElement, Range } from '../../message/message.js';
import type { Part } from '../../message/parts.js';
import { type Node, spaceAfter } from '../parse/nodes.js';
import type { Scan } from './scan.js';

/** A place in a sentence: just before or after an element, or first or last in its content. */
interface Anchor {
  element: PhraseElement;
  side: 'before' | 'first' | 'last' | 'after';
}

export interface PhraseComment extends Range {
  /** Without an anchor, it goes to the end of the sentence. */
  anchor: Anchor | undefined;
  /** It has words on both sides, so no place in a translation is sure to be the right one. */
  isAmidWords: boolean;
  /** For a comment that ends a block, such as `<!--]-->`: the index of the one that began it. */
  opener: number | undefined;
}

/** Matches `<!--]-->`, `<!--/ko-->`, `<!--#endif-->`, `<!--<![endif]-->`, `<!-- end x -->` and `<!--x:end-->`. */
const CLOSER = /^<!--\s*(?:[\]/]|(?:#|<?!?\[)?end|[\w-]+[:-]end\b)/i;
/** Matches the comments that begin no block: empty ones, Vue's `<!--v-if-->`, and every directive but `#if`. */
const STANDS_ALONE = /^<!--\s*(?:-->|v-if|#(?!\s*if\b))/i;

/** Works out where each comment of a sentence belongs. Both lists are in source order. */
export function anchorComments(
  source: string,
  ranges: readonly Range[],
  elements: readonly PhraseElement[],
): PhraseComment[] {
  const comments = ranges.map(({ start, end }): PhraseComment => {
    return { start, end, anchor: undefined, isAmidWords: false, opener: undefined };
  });
  // The parser also counts a stray end tag as a comment. Moved beside an element, it might close something.
  const real = comments.filter(({ start }) => source.startsWith('<!--', start));
  const places = placesOf(elements);
  let next = 0;
  const gaps = new Map<number, PhraseComment[]>();
  for (const comment of real) {
    while ((places[next]?.offset ?? Infinity) <= comment.start) next++;
    const gap = gaps.get(next) ?? [];
    gaps.set(next, gap);
    gap.push(comment);
  }
  pairUp(source, comments);
  for (const [index, gap] of gaps) anchorGap(source, gap, comments, places[index - 1], places[index]);
  return comments;
}

/** An anchor, with its offset in the source and the element whose content it is in. */
interface Place extends Anchor {
  offset: number;
  parent: PhraseElement | undefined;
}

/** The two sides of every tag, in source order. */
function placesOf(elements: readonly PhraseElement[]): Place[] {
  const places: Place[] = [];
  const open: PhraseElement[] = [];
  const closeUpTo = (offset: number): void => {
    for (let element = open.at(-1); element && element.end <= offset; element = open.at(-1)) {
      open.pop();
      if (element.kind === 'pair') places.push({ element, side: 'last', offset: element.contentEnd, parent: element });
      places.push({ element, side: 'after', offset: element.end, parent: open.at(-1) });
    }
  };
  for (const element of elements) {
    closeUpTo(element.start);
    places.push({ element, side: 'before', offset: element.start, parent: open.at(-1) });
    if (element.kind === 'pair') places.push({ element, side: 'first', offset: element.contentStart, parent: element });
    open.push(element);
  }
  closeUpTo(Infinity);
  return places;
}

function pairUp(source: string, comments: readonly PhraseComment[]): void {
  const open: number[] = [];
  comments.forEach((comment, index) => {
    const text = source.slice(comment.start, comment.end);
    if (CLOSER.test(text)) comment.opener = open.pop();
    else if (text.startsWith('<!--') && !STANDS_ALONE.test(text)) open.push(index);
  });
}

/** Anchors the comments that stand between two tags. `left` or `right` is missing at an end of the sentence. */
function anchorGap(
  source: string,
  gap: readonly PhraseComment[],
  all: readonly PhraseComment[],
  left: Place | undefined,
  right: Place | undefined,
): void {
  const touches = (end: number | undefined, start: number | undefined): boolean =>
    end !== undefined && start !== undefined && spaceAfter(source, end, start) === start;
  const isCloser = ({ start, end }: Range): boolean => CLOSER.test(source.slice(start, end));
  // The comments before `leftEnd` have no word between them and the left tag, and those from `rightStart` on likewise.
  let leftEnd = 0;
  while (touches(gap[leftEnd - 1]?.end ?? left?.offset, gap[leftEnd]?.start)) leftEnd++;
  let rightStart = gap.length;
  while (touches(gap[rightStart - 1]?.end, gap[rightStart]?.start ?? right?.offset)) rightStart--;
  // Where only comments part two tags, those that end a block go with the first, and the rest with the second.
  if (leftEnd > rightStart) leftEnd = rightStart = gap.findLastIndex(isCloser) + 1;
  const parent = (left ?? right)?.parent;
  const parentEnd: Anchor | undefined = parent && { element: parent, side: 'last' };
  gap.forEach((comment, index) => {
    comment.isAmidWords = index >= leftEnd && index < rightStart;
    const opener = all[comment.opener ?? -1];
    if (index < leftEnd) comment.anchor = left;
    else if (index >= rightStart) comment.anchor = right;
    else comment.anchor = opener ? opener.anchor : parentEnd;
  });
}

/**
 * Widens a sentence's range by the comments that enclose its first or last element. The outer comment of such a pair
 * lies beyond the sentence's nodes, yet it has to move with the element.
 */
export function enclosingComments(first: Node, last: Node): { before: Node[]; after: Node[] } {
  const around = (node: Node, outward: 1 | -1): Node[] => {
    const siblings = (node.kind === 'element' && first !== last && node.parent?.children) || [];
    const index = siblings.indexOf(node);
    const found: Node[] = [];
    for (let step = outward; siblings[index - step]?.kind === 'comment'; step += outward) {
      const outer = siblings[index + step];
      if (outer?.kind !== 'comment') break;
      found.push(outer);
    }
    return found;
  };
  return { before: around(first, -1).reverse(), after: around(last, 1) };
}

/** Warns of a server-side include that stands amid words, since what it prints will be in the wrong place. */
export function checkIncludes(scan: Scan, comments: readonly PhraseComment[]): void {
  const include = comments.find(
    ({ start, end, isAmidWords }) =>
      isAmidWords && /^<!--#\s*(?:echo|include|exec|flastmod|fsize|if|elif)\s/.test(scan.source.slice(start, end)),
  );
  if (!include) return;
  const message =
    'A translation cannot say where this server-side include belongs, so it moves to the end of the sentence. Put it in an element, such as <span translate="no">.';
  scan.warn('moved-comment', message, include.start);
}

/** Writes a translation with its comments. `render` writes some of its parts, and `padding` follows the last. */
export function renderWithComments(
  parts: readonly Part[],
  comments: readonly PhraseComment[],
  source: string,
  padding: string,
  render: (parts: readonly Part[]) => string,
): string {
  const end = parts.length;
  const indexes = partIndexes(parts);
  const placeOf = (anchor: Anchor | undefined): number => {
    const index = anchor && indexes.get(anchor.element)?.[anchor.side];
    if (index === undefined) return end + 1;
    // Between two parts, what trails the first comes before what leads the second.
    return anchor?.side === 'before' || anchor?.side === 'last' ? index + 0.5 : index;
  };
  const placed = comments.map((comment) => ({ comment, at: placeOf(comment.anchor) }));
  for (const closer of placed) {
    const opener = placed[closer.comment.opener ?? -1];
    if (!opener) continue;
    // A block goes around all the elements that it holds in the source, in whatever order they now stand.
    const held = [...indexes.keys()].filter(
      ({ start, end }) => start >= opener.comment.end && end <= closer.comment.start,
    );
    const [first] = held;
    if (first) {
      opener.at = placeOf({ element: first, side: 'before' });
      closer.at = held.reduce((last, element) => Math.max(last, placeOf({ element, side: 'after' })), 0);
    } else if (opener.at > closer.at) opener.at = closer.at;
  }
  let html = '';
  let position = 0;
  let trailing = '';
  for (const { comment, at } of placed.sort((a, b) => a.at - b.at)) {
    const text = source.slice(comment.start, comment.end);
    if (at >= end + 1) trailing += text;
    else html += render(parts.slice(position, (position = Math.floor(at)))) + text;
  }
  return html + render(parts.slice(position)) + padding + trailing;
}

/** For each element of a translation, the index of the part that follows each of its anchors. */
function partIndexes(parts: readonly Part[]): Map<PhraseElement, Partial<Record<Anchor['side'], number>>> {
  const indexes = new Map<PhraseElement, Partial<Record<Anchor['side'], number>>>();
  parts.forEach((part, index) => {
    if (typeof part === 'string' || !('element' in part)) return;
    const sides = indexes.get(part.element) ?? {};
    indexes.set(part.element, sides);
    if (part.kind !== 'close') sides.before ??= index;
    if (part.kind === 'open') sides.first ??= index + 1;
    if (part.kind === 'close') sides.last ??= index;
    if (part.kind !== 'open') sides.after ??= index + 1;
  });
  return indexes;
}
