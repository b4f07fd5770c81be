import { withoutExpressions } from '../../message/expressions.js';
import { attributeValue } from '../../message/message.js';
import { CODE, traitsOf } from '../parse/element-kinds.js';
import { type ElementState, isCodeLike, isIconFont } from './element-state.js';
import { cdataText, type Element, isBlankOrComment, type Node } from '../parse/nodes.js';
import type { Scan, Scope } from '../slots/scan.js';

/** What is needed to read inline content as one sentence. */
export interface SentenceContext {
  scan: Scan;
  states: readonly ElementState[];
  scope: Scope;
  /** It is marked itself, not by inheritance, so a mark in it is part of it. */
  isExplicit: boolean;
}

/**
 * What an element is to the sentence around it. `merged`: one of our tags, which vanishes. `word`: copied whole, and
 * read as a word. `decor`: copied whole, and shows no words. `code` and `pair`: as in an id.
 */
export type Role = 'merged' | 'word' | 'decoration' | 'code' | 'pair';

export function roleOf(element: Element, { states, isExplicit }: SentenceContext): Role {
  const { name, mark } = element;
  const state = states[element.index];
  const content = state?.marking?.content;
  if (!element.showsText || (traitsOf(name).isOpaque && name !== 'math'))
    return mark === 't' || mark === 'x' ? 'merged' : 'decoration';
  if (isIconFont(element)) return 'decoration';
  // Sphinx gives every piece of code the class notranslate, and its sentences make no sense without the code.
  const isOffByClass = content === false && attributeValue(element, 'translate') === undefined;
  if (isOffByClass && CODE.has(name) && !element.holdsMark) return 'code';
  if (state?.isConsumed || content === false || name === 'math') return 'word';
  if (content ? !isExplicit || state?.standsAlone : state?.isQuotation && !isExplicit) return 'word';
  if (mark) return 'merged';
  return CODE.has(name) && !element.holdsMark ? 'code' : 'pair';
}

/** The text that some nodes show, as typed. */
export function visibleTextOf(nodes: readonly Node[], { scan, scope }: SentenceContext, maxLength = Infinity): string {
  let text = '';
  const pending = nodes.toReversed();
  for (let node = pending.pop(); node && text.length < maxLength; node = pending.pop()) {
    if (node.kind === 'text' || node.kind === 'placeholder')
      text += scope.escaping.decode(scan.source.slice(node.start, node.end));
    else if (node.kind === 'element') for (const child of node.children.toReversed()) pending.push(child);
  }
  return text;
}

const LETTER = /\p{L}/u;
/** An address, a path or a name from a program: nothing that a translator would change. */
const NOT_LANGUAGE = new RegExp(
  `^(?:${[
    String.raw`[a-z]+://\S+|[\w.+-]+@[\w-]+\.[\w.-]+|\.{0,2}/[\w-]+[./][\w./-]*|\.{1,2}/[\w.-]+`,
    // snake_case, call(), dotted.name, camelCase, ThreeHumpName
    String.raw`[!-~]*\w_\w[!-~]*|_\w+|[\w.]+\(\)|[\w<>-]{2,}(?:\.[\w<>-]+)+|[a-z]{2,}(?:[A-Z][a-z\d]+)+|[A-Z]+[a-z\d]+(?:[A-Z]+[a-z\d]+){2,}`,
    // --option=<value>, %B
    String.raw`(?:--[a-zA-Z][\w-]*|-[a-zA-Z]{1,2})(?:[=[][!-~]*| [<[][!-~]*)?|%\w{1,2}`,
  ].join('|')})$`,
);

/** Whether the nodes' own text, outside any element, has words. */
export function hasOwnWords(nodes: readonly Node[], context: SentenceContext): boolean {
  const { scan, scope } = context;
  let text = '';
  for (const node of nodes) {
    if (node.kind === 'text') text += scope.escaping.decode(scan.source.slice(node.start, node.end));
    else if (node.kind === 'cdata') text += cdataText(scan.source, node);
    else if (node.kind !== 'comment') text += ' ';
  }
  return (
    LETTER.test(withoutExpressions(text, scan.settings.expressionDelimiters)) &&
    (text.length > 300 || !NOT_LANGUAGE.test(text.trim()))
  );
}

/** A heading's permalink (¶, #), a footnote's way back, or the number before a heading. */
function isOrnament(element: Element, context: SentenceContext): boolean {
  const isNumber = element.name === 'span' && /section-number|secnum/.test(attributeValue(element, 'class') ?? '');
  if (isNumber) return !context.isExplicit;
  return (
    element.name === 'a' &&
    !element.holdsMark &&
    /^[\s¶#§🔗↩↑\p{Variation_Selector}\p{Private_Use}]+$/u.test(visibleTextOf([element], context, 20))
  );
}

export interface TrimmedSentence {
  /** Starts and ends with something that is read. */
  nodes: readonly Node[];
  /** The elements that were left outside, in source order. */
  outside: Element[];
}

/** Strips white space, comments and elements that show no words from both ends, and whatever wraps the rest. */
export function trimSentence(content: readonly Node[], context: SentenceContext): TrimmedSentence {
  const outside: Element[] = [];
  const isTrimmed = (node: Node): boolean => {
    if (node.kind !== 'element') return isBlankOrComment(context.scan.source, node);
    const role = roleOf(node, context);
    return role === 'decoration' || (role === 'pair' && isOrnament(node, context));
  };
  const unwrapMerged = (node: Node): readonly Node[] => {
    if (node.kind !== 'element' || roleOf(node, context) !== 'merged') return [node];
    consume(node, context);
    outside.push(node);
    return node.children.flatMap(unwrapMerged);
  };

  let nodes = content;
  for (;;) {
    if (nodes.some((node) => node.kind === 'element' && node.mark)) nodes = nodes.flatMap(unwrapMerged);
    const first = nodes.findIndex((node) => !isTrimmed(node));
    const end = nodes.findLastIndex((node) => !isTrimmed(node)) + 1;
    nodes.forEach((node, index) => node.kind === 'element' && (index < first || index >= end) && outside.push(node));
    nodes = first < 0 ? [] : nodes.slice(first, end);
    const [only] = nodes;
    if (nodes.length !== 1 || only?.kind !== 'element' || roleOf(only, context) === 'word') break;
    if (isCodeLike(only) && !context.isExplicit) break;
    consume(only, context);
    outside.push(only);
    nodes = only.children;
  }
  return { nodes, outside: outside.sort((a, b) => a.start - b.start) };
}

/** Makes an element's content part of the sentence, so that it is not read again by itself. */
export function consume(element: Element, { states }: SentenceContext): void {
  const state = states[element.index];
  if (state) state.isConsumed = true;
}
