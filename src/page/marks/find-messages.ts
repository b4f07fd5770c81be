import { parseNumber } from '../../locale/formats.js';
import { isTemplateExpression } from '../../message/expressions.js';
import { attributeValue } from '../../message/message.js';
import { cutAtBlocks } from '../../message/raw-id.js';
import { consume, type ElementStates } from './element-state.js';
import { addMessage, addPlural, type Form, type SourcePhrase } from '../slots/message-slots.js';
import { type Element, isBlank, isBlankOrComment, type Node } from '../parse/nodes.js';
import { parseMarkup } from '../parse/source-tree.js';
import { addTimeText } from '../slots/time-text.js';
import { isSentenceOfElements } from './cuts.js';
import { asVersion1, isNamedByFormerId, retireRun, withFormerIds } from './former-ids.js';
import { kindOfContent, withKind } from './message-kind.js';
import { isFormula } from './not-prose.js';
import { readPhrase } from './phrase.js';
import { pluralAsContent } from './plural-markup.js';
import type { Scan } from '../slots/scan.js';
import { labelBeforeTitle, withoutSectionNumber } from './section-numbers.js';
import { labelSentence } from './sentence-labels.js';
import { hasOwnWords, mayBeRecut, ownTextOf, type SentenceContext } from './sentence.js';

/**
 * Turns the content of a marked element into messages: one if it is all inline, or else one for each run of inline
 * nodes between blocks. `readElements` is for the markup in a `translate-plural` attribute, which is parsed here.
 */
export function findMessages(element: Element, context: SentenceContext, readElements: ReadElements): void {
  const { scan, scope, states, isExplicit } = context;
  const marking = states[element.index]?.marking;
  if (element.mark === 'n') {
    findTagPlural(element, context);
  } else if (isExplicit && marking?.plural !== undefined) {
    findAttributePlural(element, marking.plural, context, readElements);
  } else if (isExplicit && !element.children.some(breaksSentence)) {
    if (isTooDeep(element.children, context)) return;
    const source = readWhole(element.children, context);
    const raw = scan.source.slice(element.contentStart, element.contentEnd);
    if (source?.hasText)
      labelSentence(addMessage(scan, source, scope, raw), source, element, element.children, context);
  } else {
    if (scope.holdsNoProse && element.name === 'time') addTimeText(scan, element, scope);
    const { children } = element;
    let start = 0;
    for (let index = 0; index <= children.length; index++) {
      const node = index < children.length ? children[index] : undefined;
      if (node && !breaksSentence(node)) continue;
      if (index > start) findInRun(element, children, start, index, context);
      start = index + 1;
    }
  }
}

/** Works out the state of each element of a tree. It is passed in to avoid an import cycle. */
export type ReadElements = (
  scan: Scan,
  tree: ReturnType<typeof parseMarkup>,
  scope: SentenceContext['scope'],
) => ElementStates;

function breaksSentence(node: Node): boolean {
  return node.kind === 'element' ? node.breaksSentence : node.kind === 'barrier';
}

/** Reads content that is one message whatever it holds, as that of an element with its own mark is. */
function readWhole(nodes: readonly Node[], context: SentenceContext): SourcePhrase | undefined {
  if (isNamedByFormerId(nodes, context, true)) return readPhrase(nodes, asVersion1(context));
  const source = readPhrase(nodes, context);
  return source && withFormerIds(source, nodes, context, true);
}

/** Reads a run of inline nodes if it is a sentence. If not, as in a row of links, each element is read later by itself. */
function readRun(run: readonly Node[], parent: Element, context: SentenceContext): SourcePhrase[] {
  const isInherited = mayBeRecut(context);
  if (isInherited && (context.scope.holdsNoProse || (run.length === 1 && isFormula(ownTextOf(run, context))))) {
    if (!isTooDeep(run, context)) retireRun(run, context);
    return [];
  }
  const hasWords = hasOwnWords(run, context);
  const isSentence =
    hasWords ||
    (isInherited && isSentenceOfElements(withoutSectionNumber(run, parent, context)?.nodes ?? run, parent, context));
  if (!isSentence || isTooDeep(run, context)) return [];
  if (isNamedByFormerId(run, context, false)) {
    const source = hasWords && readPhrase(run, asVersion1(context));
    return source ? [source] : [];
  }
  const link = isInherited && hasWords ? labelBeforeTitle(run, parent, context) : undefined;
  if (link) consume(link.label, context.states);
  const sources: SourcePhrase[] = [];
  for (const nodes of link ? [link.label.children, link.title] : [run]) {
    const source = readPhrase(nodes, context, parent);
    if (source && (!hasWords || link)) source.isRecut = true;
    if (source) sources.push(withFormerIds(source, run, context, false));
  }
  return sources;
}

/** Makes a message of the children of `parent` from `start` to `end`, which are all inline. */
function findInRun(
  parent: Element,
  siblings: readonly Node[],
  start: number,
  end: number,
  context: SentenceContext,
): void {
  const only = end - start === 1 ? siblings[start] : undefined;
  if (only && (only.kind === 'element' || isBlank(context.scan.source, only))) return;
  const run = siblings.slice(start, end);
  const sources = readRun(run, parent, context);
  if (sources.length === 0) return;
  const { scan, isExplicit } = context;
  const kind = isExplicit ? '' : kindOfContent(parent);
  const scope = kind ? { ...context.scope, comment: withKind(context.scope.comment, kind) } : context.scope;
  const raw = scope.markContent && scan.source.slice(scope.markContent.start, scope.markContent.end);
  const piece =
    raw === undefined
      ? undefined
      : rawPieceIndex(
          raw,
          (run[0]?.start ?? 0) - (scope.markContent?.start ?? 0),
          (run.at(-1)?.end ?? 0) - (run[0]?.start ?? 0),
        );
  for (const source of sources) {
    const message = addMessage(scan, source, scope, piece === undefined ? undefined : raw, piece);
    labelSentence(message, source, parent, run, context);
  }
}

/**
 * Other tools use the whole inner HTML of a mark (`raw`) as one id, even if it holds blocks. To reuse their translation
 * for one run, we need to know which piece between the block tags it is. Returns `undefined` if it is not exactly one.
 */
function rawPieceIndex(raw: string, start: number, length: number): number | undefined {
  let offset = 0;
  for (const [index, piece] of cutAtBlocks(raw).entries()) {
    if (offset === start && piece.length === length) return index;
    offset += piece.length;
  }
  return undefined;
}

/** Whether the nodes nest more deeply than the limit. If so, it reports an error. */
function isTooDeep(nodes: readonly Node[], context: SentenceContext): boolean {
  const { scan } = context;
  const { nesting } = scan.settings;
  const deep = nodes.find((node) => node.kind === 'element' && node.height > nesting);
  if (deep)
    scan.error(
      'limit',
      `This message nests more than ${nesting} levels deep. Flatten it, or raise limits.nesting.`,
      deep.start,
    );
  // Consume everything in it, or each level would be read as a message and reported again.
  const pending = deep ? [deep] : [];
  for (const node of pending) {
    if (node.kind !== 'element') continue;
    consume(node, context.states);
    for (const child of node.children) pending.push(child);
  }
  return deep !== undefined;
}

function readForm(element: Element, context: SentenceContext): Form | undefined {
  const { scan } = context;
  consume(element, context.states);
  if (isTooDeep(element.children, context)) return undefined;
  const block = element.children.find(breaksSentence);
  const source = block ? undefined : readWhole(element.children, context);
  if (source) return { source, content: { start: element.contentStart, end: element.contentEnd } };
  const fault = block ? 'holds a block or an unclosed tag' : 'is empty';
  scan.error('bad-plural', `A form of this plural ${fault}. Give each form one sentence.`, element.start);
  return undefined;
}

/** Reads `<l10n:n #num="4">`, with its `<l10n:singular>` and `<l10n:plural>`. */
function findTagPlural(element: Element, context: SentenceContext): void {
  const { scan, scope, states } = context;
  const countText = states[element.index]?.marking?.count;
  const count = parseNumber(countText ?? '');
  const children = element.children.filter((node) => !isBlankOrComment(scan.source, node));
  const findForm = (mark: string): Element | undefined =>
    children.find((node): node is Element => node.kind === 'element' && node.mark === mark);
  const [singularTag, pluralTag] = [findForm('singular'), findForm('plural')];
  // Markdown can put a line break between the forms.
  const hasOtherContent = children.some(
    (node) => node !== singularTag && node !== pluralTag && !(node.kind === 'element' && node.name === 'br'),
  );
  if (count === undefined && !isTemplateExpression(countText, scan.settings.expressionDelimiters)) {
    const hint = attributeValue(element, 'num') === undefined ? '' : ', with the #';
    const fault = countText === undefined ? 'has no count' : `has the count "${countText}", which is not a number`;
    scan.error('bad-plural', `<${element.name}> ${fault}. Give it one as in #num=4${hint}.`, element.start);
  }
  if (!singularTag || !pluralTag || hasOtherContent) {
    scan.error(
      'bad-plural',
      `<${element.name}> must hold one <l10n:singular> and one <l10n:plural>, and nothing else.`,
      element.start,
    );
    return;
  }
  const [singular, plural] = [readForm(singularTag, context), readForm(pluralTag, context)];
  if (singular && plural)
    addPlural(scan, { start: element.contentStart, end: element.contentEnd }, singular, plural, count, scope, element);
}

/** Reads `<p translate translate-n="4" translate-plural="…">`. `text` is the value of `translate-plural`. */
function findAttributePlural(
  element: Element,
  text: string,
  context: SentenceContext,
  readElements: ReadElements,
): void {
  const { scan, scope, states } = context;
  const markup = pluralAsContent(text, scan);
  const inner = scan.within(markup, element.start);
  inner.slots.isXml = scan.slots.isXml;
  const tree = parseMarkup(markup, inner.lexer, 'html');
  const singular = readForm(element, context);
  const plural = readForm(tree.root, { ...context, scan: inner, states: readElements(inner, tree, scope) });
  inner.slots.seal();
  const count = parseNumber(states[element.index]?.marking?.count ?? '');
  if (singular && plural) addPlural(scan, singular.content, singular, plural, count, scope, element);
}
