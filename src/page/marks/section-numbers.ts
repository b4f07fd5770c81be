// Keeps a section's number out of its title's id, so that renumbering changes no id. Catalogs store those ids.
import { languageOf } from '../../locale/tag.js';
import { setOf } from '../../text/patterns.js';
import { HEADINGS } from '../parse/element-kinds.js';
import { type Element, isBlankOrComment, type Node, spaceAfter } from '../parse/nodes.js';
import { holdsWords, textBlockOf } from './cuts.js';
import { roleOf, type SentenceContext, visibleTextOf } from './sentence.js';

/** `2.3.` and `A.1.` are section numbers anywhere. */
const DOTTED_NUMBER = /^(?:\d{1,3}|[A-Z])(?:\.\d{1,3}){1,8}\.(?=\s|$)/;
/** `2.` and `2.3` are section numbers only in a title, and `2.3` only before a capital: "1.5 litres" is a quantity. */
const NUMBER_IN_TITLE = /^(?:\d{1,3}\.(?=\s|$)|(?:\d{1,3}|[A-Z])(?:\.\d{1,3}){1,8}(?=\s+\p{Lu}|$))/u;
/** A title may have a capital after a quantity too, as in "1.5 Million Users" or "2.4 GHz routers". */
const QUANTITY =
  /^\d+\.\d+\s+(?:Thousand|Million|Billion|Trillion|Percent|Stars|Lit(?:re|er)s|Miles|Inch(?:es)?|Hours|Years|[KMGT](?:i?B|Hz|Wh?|b(?:ps|it)))(?![\p{L}\p{N}])/u;
/** These languages write "1st of May" as `1. Mai`. */
const HAS_ORDINAL_DOT = setOf('bs cs da de et eu fi fo hr hu is lb lv nb nn no pl sk sl sr tr');

/** The section number that a text starts with, as it is written. */
function sectionNumberIn(text: string, parent: Element | undefined, { scan }: SentenceContext): string | undefined {
  if (!/^(?:\d|[A-Z]\.\d)/.test(text) || QUANTITY.test(text)) return undefined;
  const name = parent ? textBlockOf(parent).name : '';
  const isHeading = HEADINGS.has(name);
  const isTitle = isHeading || name === 'title' || name === 'a';
  const hasOrdinals = HAS_ORDINAL_DOT.has(languageOf(scan.settings.sourceLocale));
  const dotted = isTitle || !hasOrdinals ? DOTTED_NUMBER.exec(text)?.[0] : undefined;
  const plain = isTitle ? NUMBER_IN_TITLE.exec(text)?.[0] : undefined;
  return dotted ?? (hasOrdinals && /^\d+\.$/.test(plain ?? '') ? undefined : plain);
}

/** White space, however it is written. Books put a no-break or an en space around a section's number. */
const SPACE = /^(?:\s|&(?:nbsp|[en][mn]sp|thinsp|#160|#x0*a0|#819[45]|#x200[23]);)*/i;
/** Rules out nearly every sentence by its first two characters. */
const MAY_START_NUMBER = /^(?:[\d&\s]|[A-Z][.<])/;
/** How many characters are searched for a number and the word after it. */
const REACH = 200;

const spaceAt = (typed: string, offset: number): number => SPACE.exec(typed.slice(offset))?.[0].length ?? 0;

interface NumberedTitle {
  /** What follows the number. */
  nodes: readonly Node[];
  /** It is empty if the number has an element of its own. */
  number: string;
}

/** Cuts a section number off the start of a sentence. Returns `undefined` if it has none. */
export function withoutSectionNumber(
  nodes: readonly Node[],
  parent: Element | undefined,
  context: SentenceContext,
): NumberedTitle | undefined {
  const [first] = nodes;
  if (first?.kind === 'text') return withoutNumberInText(nodes, first.start, first.end, parent, context);
  if (first?.kind !== 'element') return undefined;
  const isPlain = roleOf(first, context) === 'pair' && first.name !== 'a' && first.height === 1 && nodes.length > 1;
  const text = isPlain && first.contentEnd - first.contentStart < 40 ? visibleTextOf([first], context).trim() : '';
  return text && sectionNumberIn(text, parent, context) === text ? { nodes: nodes.slice(1), number: '' } : undefined;
}

function withoutNumberInText(
  nodes: readonly Node[],
  firstStart: number,
  firstEnd: number,
  parent: Element | undefined,
  context: SentenceContext,
): NumberedTitle | undefined {
  const { source } = context.scan;
  const start = spaceAfter(source, firstStart, firstEnd);
  if (!MAY_START_NUMBER.test(source.slice(start, start + 2))) return undefined;
  // React writes a comment between the values in a text, as in `2.3<!-- -->. <!-- -->Brewing`.
  const next = nodes.find(({ kind }) => kind !== 'text' && kind !== 'comment');
  const texts = nodes
    .slice(0, next && nodes.indexOf(next))
    .flatMap((node, index) =>
      node.kind === 'text' ? { index, start: Math.max(node.start, start), end: node.end } : [],
    );
  const typed = texts.map((text) => source.slice(text.start, Math.min(text.end, text.start + REACH))).join('');
  const from = spaceAt(typed, 0);
  const decoded = context.scope.escaping.decode(typed.slice(from, REACH));
  const number = sectionNumberIn(decoded + (next ? firstWordsOf(next, context) : ''), parent, context);
  const gap = number && typed.startsWith(number, from) ? spaceAt(typed, from + number.length) : 0;
  let left = from + (number?.length ?? 0) + gap;
  if (!number || gap === 0 || left >= REACH) return undefined;
  for (const { index, start: textStart, end } of texts) {
    if (left <= end - textStart)
      return { nodes: [{ kind: 'text', start: textStart + left, end }, ...nodes.slice(index + 1)], number };
    left -= end - textStart;
  }
  return undefined;
}

/** Code counts as a capital, since a title cannot change its letter case: `2.3 <code>apt</code> tools`. */
function firstWordsOf(node: Node, context: SentenceContext): string {
  return node.kind === 'element' && node.traits.isCode ? 'X' : visibleTextOf([node], context, 20) || '-';
}

/**
 * Finds the label in a link to another section, as in `<a><b>Next</b>2.3. Brewing</a>`. It is no part of the title, which
 * has the same id there as in its heading. With a space and no colon after it, it is a word: `<b>Python</b> 3.11 Guide`.
 */
export function labelBeforeTitle(
  run: readonly Node[],
  parent: Element,
  context: SentenceContext,
): { label: Element; title: readonly Node[] } | undefined {
  const { scan, scope, states } = context;
  if (run.length < 2 || textBlockOf(parent).name !== 'a') return undefined;
  const label = run.find((node) => !isBlankOrComment(scan.source, node));
  if (label?.kind !== 'element' || label.height > 1 || label.holdsMark || label.mark) return undefined;
  if (states[label.index]?.scope !== scope || !holdsWords(label, context)) return undefined;
  const title = run.slice(run.indexOf(label) + 1);
  const text = visibleTextOf([label], context);
  const isSetApart = /:\s*$/.test(text) || !/\s/.test(text.slice(-1) + visibleTextOf(title, context, 1).charAt(0));
  return isSetApart && withoutSectionNumber(title, parent, context)?.number ? { label, title } : undefined;
}
