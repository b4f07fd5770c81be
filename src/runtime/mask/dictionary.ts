// Learns translations from sentences that the build translated, and applies them to those that a script writes.
import { sourceChildren } from './masks.js';
import { numbersIn, withNumbers, withoutNumbers } from './numbers.js';
import { type ChildLists, isElement, isText, realChildren } from './real-dom.js';

/** An element of a sentence. It has `inner` if its content is part of the sentence. */
interface Tag {
  name: string;
  inner?: Pattern;
}

/** A sentence in the source language. `texts` stand before, between and after the `tags`. */
interface Pattern {
  texts: string[];
  tags: Tag[];
}

/** Text, or an element with what it holds: one of the source by its number, or else one to copy, such as a `<br>`. */
type Piece = string | [node: number | Node, inner?: Piece[]];

export interface Entry {
  pattern: Pattern;
  /** All its text, that of elements such as `<code>` included. */
  text: string;
  numbers: string[];
  translation: Piece[];
}

/** By `keyOf` their sentence, the newest first. */
const entries = new Map<string, Entry[]>();

const tidy = (text: string): string => text.replace(/[\t\n\f\r ]+/g, ' ').trim();
const keyOf = (texts: string[]): string => withoutNumbers(tidy(texts.join(' ')));
export const hasWords = (text: string | null): boolean => /\p{L}/u.test(text ?? '');
const isContent = (node: Node): boolean =>
  node.nodeType !== Node.COMMENT_NODE && /[\p{L}\d]/u.test(node.textContent ?? '');

/** Cuts nodes at the elements. Frameworks split a text into several nodes, with comments between, and those are joined. */
function split(nodes: readonly Node[]): [texts: string[], elements: Element[]] {
  const texts = [''];
  const elements = [];
  for (const node of nodes) {
    if (isText(node)) texts[elements.length] += node.data;
    else if (isElement(node)) texts[elements.push(node)] = '';
  }
  return [texts, elements];
}

const allText = (nodes: readonly Node[]): string =>
  tidy(nodes.map((node) => (isText(node) || isElement(node) ? node.textContent : '')).join(''));
const isBlank = (node: Node): boolean => !isElement(node) && !(isText(node) && node.data.trim());

/** Learns one run of inline nodes. `pairs` has the source children of each element that is part of the sentence. */
export function learn(source: Node[], shown: Node[], pairs: ChildLists): Entry {
  // An icon or a permalink at either end is left out, so that the text is known without it too.
  for (const end of [0, -1]) {
    const outermost = (nodes: Node[]): Node | undefined => nodes.filter((node) => !isBlank(node)).at(end);
    for (let node; (node = outermost(source)) && node === outermost(shown) && !isContent(node);) {
      const dropped = node;
      [source, shown] = [source.filter((each) => each !== dropped), shown.filter((each) => each !== dropped)];
    }
  }
  const order: Node[] = [];
  const numbers: string[] = [];
  const patternOf = (nodes: Node[]): Pattern => {
    const [texts, elements] = split(nodes);
    numbers.push(...numbersIn(texts[0] ?? ''));
    const tags = elements.map((element, index) => {
      order.push(element);
      const children = pairs.get(element);
      const inner = children && patternOf(children);
      numbers.push(...numbersIn(texts[index + 1] ?? ''));
      return { name: element.localName, inner };
    });
    return { texts: texts.map((text) => keyOf([text])), tags };
  };
  const piecesOf = (nodes: Node[]): Piece[] =>
    nodes.map((node) => {
      if (isText(node)) return node.data;
      const number = order.indexOf(node);
      if (number < 0) return [document.importNode(node), piecesOf(realChildren(node))];
      return isElement(node) && pairs.has(node) ? [number, piecesOf(realChildren(node))] : [number];
    });
  const pattern = patternOf(source);
  return add({ pattern, text: allText(source), numbers, translation: trimmed(piecesOf(shown)) });
}

/** The space around a sentence belongs to the place where it stands, and not to its translation. */
function trimmed(pieces: Piece[]): Piece[] {
  const last = pieces.length - 1;
  return pieces.map((piece, index) => {
    if (typeof piece !== 'string') return piece;
    const text = index === 0 ? piece.trimStart() : piece;
    return index === last ? text.trimEnd() : text;
  });
}

function add(entry: Entry): Entry {
  const key = keyOf(entry.pattern.texts);
  const shape = JSON.stringify(entry.pattern);
  const others = entries
    .get(key)
    ?.filter(({ text, pattern }) => text !== entry.text || JSON.stringify(pattern) !== shape);
  entries.set(key, [entry, ...(others ?? [])]);
  return entry;
}

/** A sentence that fits a pattern: its elements in order, those whose content it covers, and its numbers. */
interface Match {
  elements: Element[];
  pairs: Element[];
  numbers: string[];
}

function fits({ texts, tags }: Pattern, nodes: Node[], match: Match): boolean {
  const [found, elements] = split(nodes);
  return (
    elements.length === tags.length &&
    found.every((text, index) => {
      match.numbers.push(...numbersIn(text));
      if (keyOf([text]) !== texts[index]) return false;
      const [element, tag] = [elements[index], tags[index]];
      if (!element || !tag) return true;
      match.elements.push(element);
      if (tag.inner) match.pairs.push(element);
      return element.localName === tag.name && (!tag.inner || fits(tag.inner, sourceChildren(element), match));
    })
  );
}

/** The part of a run that a pattern may cover: all but the icons and comments at its ends that the pattern lacks. */
function coreOf(run: Node[], { texts, tags }: Pattern): [start: number, end: number] {
  const [found, elements] = split(run);
  const firstText = (list: string[]): number => list.findIndex((text) => text.trim());
  const skipped = Math.max(firstText(found) - firstText(texts), 0);
  const [before, after] = [elements[skipped - 1], elements[skipped + tags.length]];
  return [before ? run.indexOf(before) + 1 : 0, after ? run.indexOf(after) : run.length];
}

const textsIn = (pieces: Piece[]): string[] =>
  pieces.flatMap((piece) => (typeof piece === 'string' ? piece : textsIn(piece[1] ?? [])));

/**
 * The nodes to show for a run of inline nodes, or `undefined` if it has no translation. They are new text, and the run's
 * own elements. What those elements are to show is added to `shown`.
 */
export function translateRun(run: Node[], shown: ChildLists, own: Entry[] = []): Node[] | undefined {
  const known = entries.get(keyOf(split(run)[0]));
  if (!known) return undefined;
  const text = allText(run);
  // The very same text is best. A text with two equal numbers is worst, since it is unclear which went where.
  const rank = (entry: Entry): number =>
    entry.text === text ? 0 : new Set(entry.numbers).size < entry.numbers.length ? 2 : 1;
  for (const { pattern, numbers, translation } of [...own, ...known].sort((a, b) => rank(a) - rank(b))) {
    const [start, end] = coreOf(run, pattern);
    const [before, core, after] = [run.slice(0, start), run.slice(start, end), run.slice(end)];
    const match: Match = { elements: [], pairs: [], numbers: [] };
    if ([...before, ...after].some(isContent) || !fits(pattern, core, match)) continue;
    const texts = withNumbers(textsIn(translation), numbers, match.numbers)?.reverse();
    if (!texts) continue;
    for (const pair of match.pairs) shown.set(pair, []);
    const build = (pieces: Piece[]): Node[] =>
      pieces.flatMap((piece) => {
        if (typeof piece === 'string') return new Text(texts.pop());
        const [which, inner] = piece;
        const node = typeof which === 'number' ? match.elements[which] : which.cloneNode();
        if (node && inner && isElement(node)) shown.set(node, build(inner));
        return node ?? [];
      });
    const [edges] = split(core);
    const space = (edge: string | undefined, where: RegExp): Node[] =>
      Array.from(edge?.match(where) ?? [], (text) => new Text(text));
    return [
      ...before,
      ...space(edges[0], /^\s+/),
      ...build(translation),
      ...space(edges.at(-1), /(?<!\s)\s+$/),
      ...after,
    ];
  }
  return undefined;
}

export function learnText(source: string, shown: string): void {
  learn([new Text(source)], [new Text(shown)], new Map());
}

export function translateText(source: string): string | undefined {
  const nodes = translateRun([new Text(source)], new Map());
  return nodes && allText(nodes);
}
