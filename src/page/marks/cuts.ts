// The rules that make whole sentences of text which only inherits its mark. They decide ids, which catalogs store.
import { languageOf } from '../../locale/tag.js';
import { attributeValue } from '../../message/message.js';
import { setOf } from '../../text/patterns.js';
import { HEADINGS } from '../parse/element-kinds.js';
import { type Element, type Node, spaceAfter } from '../parse/nodes.js';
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
function holdsWords(element: Element, context: SentenceContext): boolean {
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

/** `2.3.` and `A.1.` are section numbers anywhere. */
const DOTTED_NUMBER = /^(?:\d{1,3}|[A-Z])(?:\.\d{1,3}){1,8}\.(?=\s|$)/;
/** `2.` and `2.3` are section numbers only in a title, and `2.3` only before a capital: "1.5 litres" is a quantity. */
const NUMBER_IN_TITLE = /^(?:\d{1,3}\.(?=\s|$)|(?:\d{1,3}|[A-Z])(?:\.\d{1,3}){1,8}(?=\s+\p{Lu}|$))/u;
/** These languages write "1st of May" as `1. Mai`. */
const HAS_ORDINAL_DOT = setOf('bs cs da de et eu fi fo hr hu is lb lv nb nn no pl sk sl sr tr');

/** The section number that a text starts with, as it is written. */
function sectionNumberIn(text: string, parent: Element | undefined, { scan }: SentenceContext): string | undefined {
  if (!/^(?:\d|[A-Z]\.\d)/.test(text)) return undefined;
  const name = parent ? textBlockOf(parent).name : '';
  const isHeading = HEADINGS.has(name);
  const isTitle = isHeading || name === 'title' || name === 'a';
  const hasOrdinals = HAS_ORDINAL_DOT.has(languageOf(scan.settings.sourceLocale));
  const dotted = isTitle || !hasOrdinals ? DOTTED_NUMBER.exec(text)?.[0] : undefined;
  const plain = isTitle ? NUMBER_IN_TITLE.exec(text)?.[0] : undefined;
  return dotted ?? (hasOrdinals && /^\d+\.$/.test(plain ?? '') ? undefined : plain);
}

/** White space, however it is written. Books put a no-break or an en space after a section's number. */
const SPACE = /(?:\s|&(?:nbsp|[en][mn]sp|thinsp|#160|#x0*a0|#819[45]|#x200[23]);){1,100}/iy;

/** Cuts a section number off the start of a sentence, so that renumbering changes no id. */
export function withoutSectionNumber(
  nodes: readonly Node[],
  parent: Element | undefined,
  context: SentenceContext,
): { nodes: readonly Node[]; number: string } | undefined {
  const { source } = context.scan;
  const [first, ...rest] = nodes;
  if (first?.kind === 'element') {
    const isPlain = roleOf(first, context) === 'pair' && first.name !== 'a' && first.height === 1 && rest.length > 0;
    const text = isPlain && first.contentEnd - first.contentStart < 40 ? visibleTextOf([first], context).trim() : '';
    return text && sectionNumberIn(text, parent, context) === text ? { nodes: rest, number: '' } : undefined;
  }
  if (first?.kind !== 'text') return undefined;
  const start = spaceAfter(source, first.start, first.end);
  if (!/[\dA-Z]/.test(source.charAt(start)) || !/[\d.]/.test(source.charAt(start + 1))) return undefined;
  const number = sectionNumberIn(
    context.scope.escaping.decode(source.slice(start, Math.min(start + 80, first.end))),
    parent,
    context,
  );
  if (!number || !source.startsWith(number, start)) return undefined;
  SPACE.lastIndex = start + number.length;
  if (!SPACE.test(source) || SPACE.lastIndex > first.end) return undefined;
  return { nodes: [{ kind: 'text', start: SPACE.lastIndex, end: first.end }, ...rest], number };
}
