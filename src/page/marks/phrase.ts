import type { PhraseElement, Placeholder, Range } from '../../message/message.js';
import {
  collapseSpace,
  isLineBreak,
  type Part,
  formatId,
  trimSpace,
  trimSpaceEnd,
  withoutControls,
} from '../../message/parts.js';
import { areBothCjk, withoutBreaksInCjk } from '../../text/cjk.js';
import { consume } from './element-state.js';
import { holdsFunctional, isFunctional } from './functional-elements.js';
import { PhrasePlaceholders } from './phrase-placeholders.js';
import { cdataText, type Element, type Node, spaceAfter, spaceBefore } from '../parse/nodes.js';
import { trimSentence, roleOf, type SentenceContext, visibleTextOf } from './sentence.js';
import { anchorComments, enclosingComments } from '../slots/comments.js';
import type { SourcePhrase } from '../slots/message-slots.js';

/**
 * Turns inline content into a phrase: a message id, with the elements and placeholders that it refers to. Returns
 * `undefined` if there is nothing to read. `parent` is the element that the content is a part of. Ids are stored in
 * catalogs, so any change to them orphans translations.
 */
export function readPhrase(
  content: readonly Node[],
  context: SentenceContext,
  parent?: Element,
): SourcePhrase | undefined {
  const { nodes, outside, isRecut, sectionNumber } = trimSentence(content, context, parent);
  const [first] = nodes;
  const last = nodes.at(-1);
  if (!first || !last) return undefined;
  const { source, slots } = context.scan;
  const builder = new PhraseBuilder(context);
  for (const element of outside) builder.addNoteOf(element);
  builder.addAll(nodes);
  const outsideElements = context.isExplicit || context.scope.markContent ? [...outside, ...builder.merged] : [];
  const before = builder.startsWithSpace && first.kind !== 'text' ? ' ' : '';
  const after = builder.hasPendingSpace && last.kind !== 'text' ? ' ' : '';
  const enclosing = builder.comments.length > 0 ? enclosingComments(first, last) : undefined;
  const comments = enclosing && [...enclosing.before, ...builder.comments, ...enclosing.after];
  return {
    start: first.kind === 'text' ? spaceAfter(source, first.start, first.end) : (enclosing?.before[0] ?? first).start,
    end: last.kind === 'text' ? spaceBefore(source, last.end, last.start) : (enclosing?.after.at(-1) ?? last).end,
    phrase: {
      id: builder.finish(),
      elements: compact(builder.elements),
      outside: compact(
        outsideElements.map((element) =>
          toPhraseElement(element, context.states[element.index]?.isConsumed ? 'pair' : 'whole', '', context),
        ),
      ),
      placeholders: builder.placeholders?.all() ?? context.scope.placeholders,
    },
    slots,
    comments: comments ? anchorComments(source, comments, builder.elements) : NOTHING,
    padding: before || after ? [before, after] : NO_PADDING,
    hasText: builder.hasText,
    notes: compact(builder.notes),
    isRecut: isRecut || builder.isRecut,
    sectionNumber,
    former: undefined,
  };
}

/** A control character, which includes a line break, or two spaces. One search for these saves three in most texts. */
const MAY_NEED_TIDYING = /[^ -\ufffd]| {2}/;
const NO_PADDING = ['', ''] as const;
const NOTHING: readonly never[] = [];

/** A list without the spare room that `push` leaves in it. A large page keeps several lists for each of its messages. */
function compact<Item>(items: readonly Item[]): readonly Item[] {
  return items.length === 0 ? NOTHING : items.slice();
}

function toPhraseElement(
  element: Element,
  kind: PhraseElement['kind'],
  text: string,
  { states }: SentenceContext,
): PhraseElement {
  const { start, contentStart, contentEnd, end } = element;
  // A <picture> is shown to the translator as the <img> in it.
  const image =
    element.name === 'picture'
      ? element.children.find((node) => node.kind === 'element' && node.name === 'img')
      : undefined;
  const { attributes } = image?.kind === 'element' ? image : element;
  const name = element.mark ?? (element.name === 'picture' ? 'img' : element.name);
  const result: PhraseElement = {
    name,
    number: undefined,
    kind,
    attributes,
    text,
    start,
    contentStart,
    contentEnd,
    end,
    holdsFunctional: undefined,
    isFunctional: undefined,
  };
  if (kind === 'code' && holdsFunctional(element, states)) result.holdsFunctional = true;
  if (result.holdsFunctional || isFunctional(element, states)) result.isFunctional = true;
  return result;
}

class PhraseBuilder {
  readonly elements: PhraseElement[] = [];
  /** Our own tags inside the phrase, which add their content to the id but no tag. */
  readonly merged: Element[] = [];
  readonly comments: Range[] = [];
  readonly notes: string[] = [];
  /** `undefined` until the first is met, since most phrases have none. */
  placeholders: PhrasePlaceholders | undefined;
  hasText = false;
  private readonly parts: Part[] = [];
  /** A space is held back until the next word, so that it lands outside tags: `a<b> b</b>` gives `a <b>b</b>`. */
  hasPendingSpace = false;
  startsWithSpace = false;
  /** The id differs from the one that version 1 gave. */
  isRecut = false;
  /** The space that is held back has a line break in it. */
  private hasPendingBreak = false;
  private filterCount = 0;

  constructor(private readonly context: SentenceContext) {}

  /** Keeps the translator's note of a marked element that became part of this phrase. */
  addNoteOf(element: Element): void {
    const state = this.context.states[element.index];
    if (state?.isConsumed && state.marking?.comment) this.notes.push(state.marking.comment);
  }

  addAll(nodes: readonly Node[]): void {
    const { scan, scope } = this.context;
    for (const node of nodes) {
      if (node.kind === 'element') this.addElement(node);
      else if (node.kind === 'text') this.addText(scope.escaping.decode(scan.source.slice(node.start, node.end)));
      else if (node.kind === 'cdata') this.addText(cdataText(scan.source, node));
      else if (node.kind === 'placeholder') this.addPlaceholder(node.placeholder);
      else if (node.kind === 'marker') this.addPlaceholder({ token: `%${node.key}%`, value: node, isCount: false });
      else if (node.kind === 'filter')
        this.addPlaceholder({ token: `%text${++this.filterCount}%`, value: node, isCount: false });
      else this.comments.push(node);
    }
  }

  /** Returns the id. Elements whose name repeats are numbered first, as in `<a id="1">` and `<a id="2">`. */
  finish(): string {
    if (this.elements.length > 1) {
      const counts = new Map<string, number>();
      for (const element of this.elements) {
        if (!isLineBreak(element.name))
          counts.set(element.name, (element.number = (counts.get(element.name) ?? 0) + 1));
      }
      for (const element of this.elements) if (counts.get(element.name) === 1) element.number = undefined;
    }
    const id = trimSpace(formatId(this.parts));
    // Normalizing is slow, and cannot change a text that has only characters below U+0300.
    return /[^\0-\u02ff]/.test(id) ? id.normalize() : id;
  }

  private addText(typed: string): void {
    const { scope, isVersion1 } = this.context;
    const isTidy = !MAY_NEED_TIDYING.test(typed);
    const whole = isTidy ? typed : withoutControls(typed);
    const text = isTidy || scope.keepsSpace || isVersion1 ? whole : withoutBreaksInCjk(whole);
    const spaced = isTidy ? text : scope.keepsSpace ? text.replace(/\r\n?/g, '\n') : collapseSpace(text);
    const words = scope.keepsSpace ? spaced : trimSpace(spaced);
    this.isRecut ||= text !== whole;
    if (words !== spaced && spaced.startsWith(' ')) {
      this.hasPendingBreak = (this.hasPendingSpace && this.hasPendingBreak) || /^[\t ]*[\r\n]/.test(text);
      this.hasPendingSpace = true;
    }
    if (words === '') return;
    if (this.hasPendingSpace && this.hasPendingBreak && !isVersion1 && areBothCjk(this.lastText(), words)) {
      this.hasPendingSpace = false;
      this.isRecut = true;
    }
    this.hasText ||= trimSpace(words) !== '';
    this.addVisible(words);
    this.hasPendingSpace = words !== spaced && spaced.endsWith(' ');
    this.hasPendingBreak = this.hasPendingSpace && !isTidy && /[\r\n]/.test(text.slice(trimSpaceEnd(text).length));
  }

  /** The text before the tags that were added last, or an empty string if something else stands there. */
  private lastText(): string {
    const last = this.parts.findLast(
      (part) => typeof part === 'string' || (part.kind !== 'open' && part.kind !== 'close'),
    );
    return typeof last === 'string' ? last : '';
  }

  /** Adds a word, a placeholder or a whole element, after any space that was held back. */
  private addVisible(part: Part): void {
    if (this.hasPendingSpace) {
      let index = this.parts.length;
      while (isTag(this.parts[index - 1], 'open')) index--;
      const previous = this.parts[index - 1];
      if (previous === undefined) this.startsWithSpace = true;
      else if (!isBreak(previous) && !isBreak(part)) this.insertText(index, ' ');
      this.hasPendingSpace = false;
    }
    if (typeof part === 'string') this.insertText(this.parts.length, part);
    else this.parts.push(part);
  }

  /** Joins neighbouring texts, so that `&` followed by `amp;` is seen as one text and gets escaped in the id. */
  private insertText(index: number, text: string): void {
    const previous = index > 0 ? this.parts[index - 1] : undefined;
    if (typeof previous === 'string') this.parts[index - 1] = previous + text;
    else if (index === this.parts.length) this.parts.push(text);
    else this.parts.splice(index, 0, text);
  }

  private addPlaceholder(typed: Placeholder): void {
    this.placeholders ??= new PhrasePlaceholders(this.context.scope.placeholders);
    this.addVisible({ kind: 'placeholder', placeholder: this.placeholders.add(typed) });
  }

  private addElement(node: Element): void {
    const role = roleOf(node, this.context);
    if (role === 'word' || role === 'decoration') {
      this.isRecut ||= !!this.context.states[node.index]?.scope.holdsNoProse;
      const text = role === 'word' ? visibleTextOf(node.children, this.context, 200) : '';
      this.addWhole(toPhraseElement(node, 'whole', trimSpace(collapseSpace(text)), this.context));
      return;
    }
    consume(node, this.context.states);
    this.addNoteOf(node);
    if (role === 'merged') {
      this.merged.push(node);
      this.addAll(node.children);
    } else if (role === 'code') {
      const text = collapseSpace(withoutControls(visibleTextOf(node.children, this.context))).normalize();
      this.hasText = true;
      this.hasPendingSpace ||= text.startsWith(' ');
      const element = toPhraseElement(node, 'code', trimSpace(text), this.context);
      this.addWhole(element);
      this.hasPendingSpace = text.endsWith(' ');
    } else {
      const element = toPhraseElement(node, 'pair', '', this.context);
      this.elements.push(element);
      this.parts.push({ kind: 'open', element });
      this.addAll(node.children);
      this.parts.push({ kind: 'close', element });
    }
  }

  private addWhole(element: PhraseElement): void {
    if (element.name === 'br' && !this.context.scope.keepsSpace) {
      // The id has no spaces around <br>, so that minifying a page does not change it. The output still needs them when
      // CSS hides the break, so they are made part of the element's range.
      const { source } = this.context.scan;
      element.start = spaceBefore(source, element.start);
      element.end = spaceAfter(source, element.end);
    }
    this.elements.push(element);
    this.addVisible({ kind: 'whole', element });
  }
}

function isTag(part: Part | undefined, kind: 'open' | 'whole'): part is Extract<Part, { element: PhraseElement }> {
  return typeof part === 'object' && part.kind === kind;
}

function isBreak(part: Part): boolean {
  return isTag(part, 'whole') && part.element.name === 'br';
}
