// Version 1 of the ids cut some sentences in other places. This reads such a sentence again by those rules, so that
// `catalog/former-entries.ts` can make its translation from the entries that a catalog has under the former ids.
import { type FormerPiece, keyOf, type Message, type Phrase, type PhraseElement } from '../../message/message.js';
import { formatId, type Part, trimSpace } from '../../message/parts.js';
import { readTranslation } from '../../message/translation.js';
import type { Node } from '../parse/nodes.js';
import type { SourcePhrase } from '../slots/message-slots.js';
import { type ElementStates, withConsumption } from './element-state.js';
import { readPhrase } from './phrase.js';
import { hasOwnWords, type SentenceContext } from './sentence.js';

/** The same context with the rules of version 1. A copy that is made with `...` would slow down all code that reads one. */
export function asVersion1(context: SentenceContext, states = context.states, scope = context.scope): SentenceContext {
  return { scan: context.scan, states, scope, isExplicit: context.isExplicit, isVersion1: true };
}

/** A context that reads `nodes` by the rules of version 1, as if nothing had read them yet. */
function inVersion1(nodes: readonly Node[], context: SentenceContext): SentenceContext {
  const states: ElementStates = [];
  const pending = [...nodes];
  for (const node of pending) {
    const state = node.kind === 'element' ? context.states[node.index] : undefined;
    if (node.kind !== 'element' || !state) continue;
    states[node.index] = withConsumption(state, state.isReplaced, state.isReplaced);
    for (const child of node.children) pending.push(child);
  }
  return asVersion1(context, states);
}

function recordFormerKey({ scan }: SentenceContext, context: string, { id }: Phrase): void {
  scan.findings.formerKeys.push(keyOf(context, id));
}

/** Records the id that version 1 gave to a run which is no longer a message, such as the source of a diagram. */
export function retireRun(run: readonly Node[], context: SentenceContext): void {
  const former = hasOwnWords(run, context) ? readPhrase(run, asVersion1(context)) : undefined;
  if (former) recordFormerKey(context, context.scope.context, former.phrase);
}

/** The messages that version 1 made of a run of inline nodes, each with its context. */
function formerPhrases(
  run: readonly Node[],
  context: SentenceContext,
  isWhole: boolean,
): { source: SourcePhrase; context: string }[] {
  if (isWhole || hasOwnWords(run, context)) {
    const source = readPhrase(run, context);
    return source ? [{ source, context: context.scope.context }] : [];
  }
  return run.flatMap((node) => {
    const state = node.kind === 'element' ? context.states[node.index] : undefined;
    const isRead = node.kind === 'element' && state?.scope.isMarked && !state.isConsumed && !state.marking?.content;
    return isRead && !state.scope.holdsNoProse
      ? formerPhrases(node.children, asVersion1(context, context.states, state.scope), false)
      : [];
  });
}

/**
 * Whether the config names a run by a former id, in `ignoreMessages` or `replacements`. It is then cut as it was, so
 * that the config keeps its effect.
 */
export function isNamedByFormerId(run: readonly Node[], context: SentenceContext, isWhole: boolean): boolean {
  const { ignoreMessages, replacements } = context.scan.settings;
  if (ignoreMessages.size + replacements.size === 0) return false;
  return formerPhrases(run, inVersion1(run, context), isWhole).some(
    ({ source: { phrase }, context: key }) => ignoreMessages.has(phrase.id) || !!replacements.get(key)?.has(phrase.id),
  );
}

/**
 * Gives a phrase its former ids, if it was cut by a newer rule. `isWhole` says that version 1 took all of `run` as one
 * message, as it does the content of an element with its own mark.
 */
export function withFormerIds(
  source: SourcePhrase,
  run: readonly Node[],
  context: SentenceContext,
  isWhole: boolean,
): SourcePhrase {
  if (source.isRecut) source.former = readFormerPieces(source, run, context, isWhole);
  return source;
}

function readFormerPieces(
  source: SourcePhrase,
  run: readonly Node[],
  context: SentenceContext,
  isWhole: boolean,
): Message['former'] {
  const former = formerPhrases(run, inVersion1(run, context), isWhole);
  for (const each of former) recordFormerKey(context, each.context, each.source.phrase);
  const { phrase } = source;
  const pieceOf = ({ source: old, context: key }: (typeof former)[number], text: string): FormerPiece => ({
    message: messageOf(old.phrase, key),
    elements: old.phrase.elements.map(({ start }) => phrase.elements.find((element) => element.start === start)),
    source: text,
    number: '',
  });
  const [only] = former;
  if (only && (isWhole || hasOwnWords(run, context))) {
    const within = only.source.phrase.elements.findLastIndex(
      ({ kind, contentStart, contentEnd }) =>
        kind === 'pair' && contentStart <= source.start && source.end <= contentEnd,
    );
    const piece = { ...pieceOf(only, phrase.id), number: source.sectionNumber };
    return [within < 0 ? piece : { ...piece, within }];
  }

  // Each former message was the content of one element, so it takes the place of that content in the new id.
  const reading = readTranslation(phrase.id, messageOf(phrase, ''), context.scan.settings);
  const pieces: (FormerPiece | string)[] = [];
  const parts = 'fault' in reading ? [] : reading.parts;
  let position = 0;
  for (const each of former) {
    const [from, to] = partsWithin(parts, each.source, position);
    if (from >= to) continue;
    const text = formatId(parts.slice(from, to));
    const before = text.slice(0, text.indexOf(trimSpace(text)));
    pieces.push(
      formatId(parts.slice(position, from)) + before,
      pieceOf(each, trimSpace(text)),
      text.slice(before.length + trimSpace(text).length),
    );
    position = to;
  }
  return pieces.length === 0 ? undefined : [...pieces, formatId(parts.slice(position))];
}

function messageOf(singular: Phrase, context: string): Message {
  return {
    context,
    singular,
    plural: undefined,
    syntax: 'html',
    comment: '',
    raw: undefined,
    rawPiece: undefined,
    former: undefined,
  };
}

/** The indexes of the first part in a range of the source, and of the one after its last. The search starts at `first`. */
function partsWithin(parts: readonly Part[], { start, end }: SourcePhrase, first: number): [number, number] {
  const elementOf = (part: Part | undefined): PhraseElement | undefined =>
    typeof part === 'object' && 'element' in part ? part.element : undefined;
  const offsetOf = (part: Part | undefined): number | undefined =>
    typeof part === 'object' && part.kind === 'close' ? part.element.contentEnd : elementOf(part)?.start;
  let from = first;
  for (let index = first; index < parts.length; index++) {
    const offset = offsetOf(parts[index]);
    if (offset === undefined) continue;
    if (offset >= end) return [from, index];
    if (offset < start) from = index + 1;
  }
  return [from, parts.length];
}
