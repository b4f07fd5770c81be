// The rules that make whole sentences of text which only inherits its mark. They decide ids, which catalogs store.
import { attributeValue } from '../../message/message.js';
import { setOf } from '../../text/patterns.js';
import { HEADINGS } from '../parse/element-kinds.js';
import type { Element, Node } from '../parse/nodes.js';
import { holdsFunctional, isFunctional } from './functional-elements.js';
import { hasOwnWords, ownTextOf, roleOf, type SentenceContext, visibleTextOf } from './sentence.js';

/** The nearest element around some text that is more than inline styling. */
export function textBlockOf(parent: Element): Element {
  let element = parent;
  for (let steps = 0; steps < 10 && element.parent && (element.mark || STYLING.has(element.name)); steps++)
    element = element.parent;
  return element;
}

const EMPHASIS = setOf('b strong i em mark u s q cite abbr dfn');
const STYLING = setOf('span font small big b strong i em mark u s');
/** The elements that hold one piece of text. In a `<div>` or an `<li>`, two `<span>`s are as often two separate labels. */
const HOLDS_ONE_TEXT = setOf('p button label legend caption figcaption summary dt th blockquote');
/** Punctuation that belongs to a sentence, unlike the bars, dots and dashes that part the items of a row. */
const SENTENCE_PUNCTUATION = /[.,:;!?…¡¿"“”„«()。、，：；！？（）「」؟،]/;

/** Whether inline nodes that have no words outside their elements are one sentence, as `<b>Still thirsty</b>?` is. */
export function isSentenceOfElements(run: readonly Node[], parent: Element, context: SentenceContext): boolean {
  const ownText = ownTextOf(run, context);
  // A number or a name beside an element, as in `<a>News</a> (3)`, would give each use an id of its own.
  if (/[\p{L}\p{N}]/u.test(ownText)) return false;
  const elements = run.filter((node) => node.kind === 'element');
  const hasPunctuation = SENTENCE_PUNCTUATION.test(ownText);
  if (elements.length < (hasPunctuation ? 1 : 2) || run.some(isOrHoldsMark)) return false;
  const isSpaced = /^\s+$/.test(ownText);
  const { nesting } = context.scan.settings;
  if (!(hasPunctuation || isSpaced) || elements.some(({ height }) => height > Math.min(nesting, 10))) return false;
  if (elements.reduce((count, element) => count + countLinks(element), 0) > 1) return false;
  const worded = elements.filter((element) => holdsWords(element, context));
  if (hasPunctuation) return worded.length > 0;
  return worded.length > 1 && areStyledWords(worded, run, textBlockOf(parent), context);
}

function areStyledWords(
  worded: readonly Element[],
  run: readonly Node[],
  block: Element,
  { states, scan }: SentenceContext,
): boolean {
  // With nothing between them, it is the style sheet that sets the elements apart.
  const between = run.slice(run.indexOf(worded[0] ?? block), run.indexOf(worded.at(-1) ?? block));
  const isParted = between.some((node) => node.kind === 'text' || (node.kind === 'element' && node.name === 'br'));
  const hasInnerSpace = worded.some(({ contentStart, contentEnd }) =>
    /\s/.test(scan.source.charAt(contentStart) + scan.source.charAt(contentEnd - 1)),
  );
  if (!isParted && !hasInnerSpace) return false;
  if (HEADINGS.has(block.name) || worded.every(({ name }) => EMPHASIS.has(name))) return true;
  // Three or more of one class are a list, such as the tags of a post.
  const isList = worded.length > 2 && new Set(worded.map((element) => attributeValue(element, 'class'))).size === 1;
  const doesSomething = (element: Element): boolean =>
    isFunctional(element, states) || holdsFunctional(element, states);
  return HOLDS_ONE_TEXT.has(block.name) && !isList && !worded.some(doesSomething);
}

function isOrHoldsMark(node: Node): boolean {
  return node.kind === 'element'
    ? node.holdsMark || node.mark !== undefined
    : node.kind === 'marker' || node.kind === 'filter';
}

function countLinks({ name, children }: Element): number {
  return children.reduce(
    (count, node) => count + (node.kind === 'element' ? countLinks(node) : 0),
    Number(name === 'a'),
  );
}

/** Whether an element would give a message if it stood alone. */
export function holdsWords(element: Element, context: SentenceContext): boolean {
  if (!context.states[element.index]?.scope.isMarked || roleOf(element, context) !== 'pair') return false;
  return (
    hasOwnWords(element.children, context) ||
    element.children.some((node) => node.kind === 'element' && holdsWords(node, context))
  );
}

/** Whether a link is a heading's permalink that shows nothing, or only what a style sheet draws in it. */
export function isInvisiblePermalink(element: Element, context: SentenceContext): boolean {
  return (
    element.name === 'a' &&
    !element.holdsMark &&
    /^\s*[\u200b-\u200d\u2060\ufeff][\s\u200b-\u200d\u2060\ufeff]*$/.test(visibleTextOf([element], context, 20))
  );
}
