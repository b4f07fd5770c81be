// Reads a run of inline nodes as a sentence, in a form that can be compared with another.
import { sourceChildren } from './masks.js';
import { numbersIn, withoutNumbers } from './numbers.js';
import { isElement, isText } from './real-dom.js';

export interface Sentence {
  /** Its tags and text, with every number as 0. */
  shape: string;
  numbers: string[];
  /** In document order, without what is inside those whose content is no part of the sentence. */
  elements: Element[];
}

export const tidy = (text: string): string => text.replace(/\s+/g, ' ').trim();
export const hasWords = (text: string): boolean => /\p{L}/u.test(text);

/** What `textContent` gives for a parent of these nodes. */
export const textOf = (nodes: readonly Node[]): string =>
  nodes.map((node) => (isText(node) || isElement(node) ? node.textContent : '')).join('');

/** The text outside the elements. It finds the translations that may fit, before it is known which elements count. */
export const keyOf = (run: Node[]): string => withoutNumbers(textOf(run.filter(isText))).replace(/\s/g, '');

/** `isPair` says whether an element's content is part of the sentence. `index` is its place in `elements`. */
export function readSentence(run: Node[], isPair: (element: Element, index: number) => unknown): Sentence {
  const elements: Element[] = [];
  // Frameworks split a text into several nodes, with comments between. Here they are joined again.
  const write = (nodes: Node[]): string =>
    nodes
      .map((node) => {
        if (!isElement(node)) return textOf([node]);
        return `\0${node.localName}\0${isPair(node, elements.push(node) - 1) ? write(sourceChildren(node)) : ''}\0`;
      })
      .join('');
  const text = write(run);
  return { shape: withoutNumbers(text).split('\0').map(tidy).join('\0'), numbers: numbersIn(text), elements };
}

/** Cuts a run into what leads, its core, and what trails. The ends hold space, comments, icons, permalinks and controls. */
export function cutEnds(run: Node[]): [before: Node[], core: Node[], after: Node[]] {
  // The preview finds a message by the comments around it, such as <!--/l10n-->, so those stay with their text.
  const counts = (node: Node): boolean =>
    isElement(node)
      ? !node.matches('svg,button,select,textarea') && /[\p{L}\d]/u.test(textOf([node]))
      : (isText(node) ? /\S/ : /^\/?l10n/).test(node.nodeValue ?? '');
  const [start, end] = [run.findIndex(counts), run.findLastIndex(counts) + 1];
  return [run.slice(0, start), run.slice(start, end), run.slice(end)];
}
