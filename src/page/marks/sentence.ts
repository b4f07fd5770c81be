import { withoutExpressions } from '../../message/expressions.js';
import { attributeValue } from '../../message/message.js';
import { isInvisiblePermalink } from './cuts.js';
import { consume, type ElementStates, isCodeLike, isIconFont } from './element-state.js';
import { cdataText, type Element, isBlankOrComment, type Node } from '../parse/nodes.js';
import type { Scan, Scope } from '../slots/scan.js';
import { withoutSectionNumber } from './section-numbers.js';

/** What is needed to read inline content as one sentence. */
export interface SentenceContext {
  scan: Scan;
  states: ElementStates;
  scope: Scope;
  /** The sentence's element has its own mark, not an inherited one. Marks nested in it then join the same message. */
  isExplicit: boolean;
  /** It is read by the rules of version 1 of the ids, to find the translations that catalogs have from then. */
  isVersion1?: boolean;
}

/** Whether the rules in `cuts.ts` apply. An author's own mark says exactly where a message starts and ends. */
export function mayBeRecut({ isExplicit, isVersion1 }: SentenceContext): boolean {
  return !isExplicit && !isVersion1;
}

/**
 * How an element appears in the id of the sentence around it:
 * - `merged`: one of our own tags. Its content joins the sentence, and the tag disappears.
 * - `word`: written `<name/>` and copied whole, although it shows text. An example is `<b translate="no">`.
 * - `decoration`: written `<name/>` and copied whole, and shows no words. An example is `<img>`.
 * - `code`: written with its text, which is not to be translated, as in `<code>ls</code>`.
 * - `pair`: a start and an end tag around text to translate, as in `<b>bold</b>`.
 */
export type Role = 'merged' | 'word' | 'decoration' | 'code' | 'pair';

export function roleOf(element: Element, context: SentenceContext): Role {
  const { states, isExplicit } = context;
  const { name, mark, traits } = element;
  const state = states[element.index];
  const content = state?.marking?.content;
  if (!element.showsText || (traits.isOpaque && name !== 'math'))
    return mark === 't' || mark === 'x' ? 'merged' : 'decoration';
  if (isIconFont(element)) return 'decoration';
  // Sphinx gives every piece of code the class notranslate, and its sentences make no sense without the code.
  const isOffByClass = content === false && attributeValue(element, 'translate') === undefined;
  if (isOffByClass && traits.isCode && !element.holdsMark) return 'code';
  if (state?.isConsumed || content === false || name === 'math') return 'word';
  // A nested mark joins only an explicitly marked sentence, and only if it has no context or plural of its own. A
  // quotation in another language is left alone unless the sentence is explicitly marked.
  if (content ? !isExplicit || state?.standsAlone : state?.isQuotation && !isExplicit) return 'word';
  if (mark) return 'merged';
  if (state?.scope.holdsNoProse && mayBeRecut(context)) return 'word';
  return traits.isCode && !element.holdsMark ? 'code' : 'pair';
}

/** The decoded text of some nodes and their descendants. Reading stops once it has `maxLength` characters. */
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
/** Matches a text that is only a URL, an email address, a path or an identifier, which no translator would change. */
const NOT_LANGUAGE = new RegExp(
  `^(?:${[
    String.raw`[a-z]+://\S+|[\w.+-]+@[\w-]+\.[\w.-]+|\.{0,2}/[\w-]+[./][\w./-]*|\.{1,2}/[\w.-]+`,
    // snake_case, call(), dotted.name, camelCase, ThreeHumpName
    String.raw`[!-~]*\w_\w[!-~]*|_\w+|[\w.]+\(\)|[\w<>-]{2,}(?:\.[\w<>-]+)+|[a-z]{2,}(?:[A-Z][a-z\d]+)+|[A-Z]+[a-z\d]+(?:[A-Z]+[a-z\d]+){2,}`,
    // --option=<value>, %B
    String.raw`(?:--[a-zA-Z][\w-]*|-[a-zA-Z]{1,2})(?:[=[][!-~]*| [<[][!-~]*)?|%\w{1,2}`,
  ].join('|')})$`,
);

/** The decoded text directly in these nodes. Each element stands as a space. */
export function ownTextOf(nodes: readonly Node[], { scan, scope }: SentenceContext): string {
  let text = '';
  for (const node of nodes) {
    if (node.kind === 'text') text += scope.escaping.decode(scan.source.slice(node.start, node.end));
    else if (node.kind === 'cdata') text += cdataText(scan.source, node);
    else if (node.kind !== 'comment') text += ' ';
  }
  return text;
}

/** Whether there are words to translate directly in these nodes, not counting the text inside elements. */
export function hasOwnWords(nodes: readonly Node[], context: SentenceContext): boolean {
  const { scan } = context;
  const text = ownTextOf(nodes, context);
  return (
    LETTER.test(withoutExpressions(text, scan.settings.expressionDelimiters)) &&
    (text.length > 300 || !NOT_LANGUAGE.test(text.trim()))
  );
}

/** Whether an element is a heading's permalink (¶, #), a footnote's back link (↩), or the number before a heading. */
function isOrnament(element: Element, context: SentenceContext): boolean {
  const isNumber = element.name === 'span' && /section-number|secnum/.test(attributeValue(element, 'class') ?? '');
  if (isNumber) return !context.isExplicit;
  if (element.name !== 'a' || element.holdsMark) return false;
  const text = visibleTextOf([element], context, 20);
  return text !== '' && !/[^\s¶#§🔗↩↑\p{Variation_Selector}\p{Private_Use}]/u.test(text);
}

export interface TrimmedSentence {
  /** The nodes that make up the message. */
  nodes: readonly Node[];
  /** The elements that were trimmed off or unwrapped, in source order. */
  outside: Element[];
  /** Something was trimmed that version 1 of the ids kept. */
  isRecut: boolean;
  /** The section number that was cut off its text, or an empty string. */
  sectionNumber: string;
}

/**
 * Keeps markup that a translator does not need out of the id. It trims white space, comments and elements without words
 * from both ends, and unwraps an element that holds all the rest: `<img> <a><b>Home</b></a>` gives `Home`.
 */
export function trimSentence(content: readonly Node[], context: SentenceContext, parent?: Element): TrimmedSentence {
  const outside: Element[] = [];
  const isInvisible = (element: Element): boolean => mayBeRecut(context) && isInvisiblePermalink(element, context);
  const isTrimmed = (node: Node): boolean => {
    if (node.kind !== 'element') return isBlankOrComment(context.scan.source, node);
    const role = roleOf(node, context);
    return role === 'decoration' || (role === 'pair' && (isOrnament(node, context) || isInvisible(node)));
  };
  const unwrapMerged = (node: Node): readonly Node[] => {
    if (node.kind !== 'element' || roleOf(node, context) !== 'merged') return [node];
    consume(node, context.states);
    outside.push(node);
    return node.children.flatMap(unwrapMerged);
  };

  let nodes = content;
  let sectionNumber: string | undefined;
  for (;;) {
    if (nodes.some((node) => node.kind === 'element' && node.mark)) nodes = nodes.flatMap(unwrapMerged);
    const first = nodes.findIndex((node) => !isTrimmed(node));
    const end = nodes.findLastIndex((node) => !isTrimmed(node)) + 1;
    nodes.forEach((node, index) => node.kind === 'element' && (index < first || index >= end) && outside.push(node));
    nodes = first < 0 ? [] : nodes.slice(first, end);
    const cut = mayBeRecut(context) && sectionNumber === undefined && withoutSectionNumber(nodes, parent, context);
    if (cut) {
      ({ nodes, number: sectionNumber } = cut);
      continue;
    }
    const [only] = nodes;
    if (nodes.length !== 1 || only?.kind !== 'element' || roleOf(only, context) === 'word') break;
    if (isCodeLike(only) && !context.isExplicit) break;
    consume(only, context.states);
    outside.push(only);
    nodes = only.children;
  }
  const isRecut = sectionNumber !== undefined || outside.some(isInvisible);
  return { nodes, outside: outside.sort((a, b) => a.start - b.start), isRecut, sectionNumber: sectionNumber ?? '' };
}
