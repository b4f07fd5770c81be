// Learns translations from sentences that the build translated, and applies them to those that a script writes.
import { withNumbers } from './numbers.js';
import { type ChildLists, isElement, isText, realChildren } from './real-dom.js';
import { cutEnds, keyOf, readSentence, textOf, tidy } from './sentence.js';

/** Text, or an element with what it holds: one of the source by its number, or else one to copy, such as a `<br>`. */
type Piece = string | [node: number | Node, inner?: Piece[]];

export interface Entry {
  shape: string;
  numbers: string[];
  /** For each element of the sentence: whether its content is part of the sentence. */
  pairs: boolean[];
  /** All its text, that of elements such as `<code>` included. */
  fullText: string;
  translation: Piece[];
}

/** By `keyOf` their sentence, the newest first. */
const dictionary = new Map<string, Entry[]>();

/** Learns one run of inline nodes. The keys of `pairs` are the elements whose content is part of the sentence. */
export function learn(source: Node[], shown: Node[], pairs: ChildLists): Entry {
  const [[, sourceCore], [, shownCore]] = [cutEnds(source), cutEnds(shown)];
  // The ends are left out, so that the text is known without its icon too, unless the translation has moved that inside.
  if (
    source.every(
      (node) => sourceCore.includes(node) === shownCore.includes(node) || !shown.includes(node) || !isElement(node),
    )
  )
    [source, shown] = [sourceCore, shownCore];
  const { shape, numbers, elements } = readSentence(source, (element) => pairs.has(element));
  const piecesOf = (nodes: Node[]): Piece[] => {
    const pieces: Piece[] = [];
    for (const node of nodes) {
      const [number, last] = [elements.findIndex((element) => element === node), pieces.at(-1)];
      // React parts the values in a text by blank comments, as in `2<!-- -->.3`. The number must be found whole.
      if (isText(node) && typeof last === 'string') pieces[pieces.length - 1] = last + node.data;
      else if (isText(node)) pieces.push(node.data);
      else if (node.nodeValue === ' ') continue;
      else if (number < 0) pieces.push([document.importNode(node), piecesOf(realChildren(node))]);
      else pieces.push(isElement(node) && pairs.has(node) ? [number, piecesOf(realChildren(node))] : [number]);
    }
    return pieces;
  };
  const fullText = tidy(textOf(source));
  const entry = {
    shape,
    numbers,
    pairs: elements.map((each) => pairs.has(each)),
    fullText,
    translation: piecesOf(shown),
  };
  const key = keyOf(source);
  const others = dictionary.get(key)?.filter((other) => other.fullText !== fullText || other.shape !== shape);
  dictionary.set(key, [entry, ...(others ?? [])]);
  return entry;
}

const textsIn = (pieces: Piece[]): string[] =>
  pieces.flatMap((piece) => (typeof piece === 'string' ? piece : textsIn(piece[1] ?? [])));

/**
 * The nodes to show for a run of inline nodes, or `undefined` if it has no translation. They are new text, and the run's
 * own elements. What those elements are to show is added to `shown`.
 */
export function translateRun(run: Node[], shown: ChildLists, own: Entry[] = []): Node[] | undefined {
  const known = dictionary.get(keyOf(run));
  if (!known) return undefined;
  const cuts: ReturnType<typeof cutEnds>[] = [[[], run, []], cutEnds(run)];
  for (const [before, core, after] of cuts) {
    const text = textOf(core);
    // The very same text is best. A text with two equal numbers is worst, since it is unclear which went where.
    const rank = ({ fullText, numbers }: Entry): number =>
      fullText === tidy(text) ? -1 : numbers.length - new Set(numbers).size;
    for (const entry of [...own, ...known].sort((a, b) => rank(a) - rank(b))) {
      const { shape, numbers, elements } = readSentence(core, (_, index) => entry.pairs[index]);
      const texts = shape === entry.shape && withNumbers(textsIn(entry.translation), entry.numbers, numbers);
      if (!texts) continue;
      elements.forEach((element, index) => entry.pairs[index] && shown.set(element, []));
      const build = (pieces: Piece[]): Node[] =>
        pieces.flatMap((piece) => {
          if (typeof piece === 'string') return new Text(texts.shift());
          const [which, inner] = piece;
          const node = typeof which === 'number' ? elements[which] : which.cloneNode();
          if (node && inner && isElement(node)) shown.set(node, build(inner));
          return node ?? [];
        });
      return [...before, ...withSpaceOf(text, build(entry.translation)), ...after];
    }
  }
  return undefined;
}

/** The space around a sentence belongs to the place where it stands, and not to its translation. */
function withSpaceOf(source: string, nodes: Node[]): Node[] {
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (first && isText(first)) first.data = first.data.trimStart();
  if (last && isText(last)) last.data = last.data.trimEnd();
  const [lead, trail] = [source.slice(0, source.search(/\S/)), source.slice(source.trimEnd().length)];
  return [lead, ...nodes, trail].flatMap((node) => (typeof node === 'object' ? node : node ? new Text(node) : []));
}
