import { takesSingular } from '../../locale/plural-rules.js';
import { directionOf } from '../../locale/tag.js';
import { withFormer } from '../../message/former.js';
import type { Message, Phrase, Range } from '../../message/message.js';
import type { Part } from '../../message/parts.js';
import { escapeAttribute, type EscapeContext, escapeText } from '../parse/escape-context.js';
import { type Element, rangeOfAttribute } from '../parse/nodes.js';
import { forEachStartTag } from '../parse/tags.js';
import { labelMessage } from './labels/text-labels.js';
import { checkIncludes, type PhraseComment, renderWithComments } from './comments.js';
import type { Scan, Scope } from './scan.js';
import { LAYERS, type Rendering, type SlottedSource, type Slot } from './slotted-source.js';

/** A phrase, with the range of the source that a translation of it replaces. */
export interface SourcePhrase extends Range {
  phrase: Phrase;
  slots: SlottedSource;
  /** The HTML comments in the range. They are not in the id, so each is written at the tag that it belongs to. */
  comments: readonly PhraseComment[];
  /**
   * Spaces to write before and after a translation. In `<b> Hello</b> you`, the first is in the range but not the id.
   */
  padding: readonly [string, string];
  /** It has text of its own, beyond placeholders and `<name/>` elements. */
  hasText: boolean;
  /** Notes for the translator, from the marked elements that became part of this phrase. */
  notes: readonly string[];
  /** Its id differs from what version 1 of the ids gave. */
  isRecut: boolean;
  /** The section number that was cut off its text, or an empty string. */
  sectionNumber: string;
  former?: Message['former'];
}

/**
 * Renders a translation as HTML. Its text is escaped, and each tag that refers to a source element is copied from the
 * source, so a translation cannot change an element's attributes.
 */
export function renderParts(
  parts: readonly Part[],
  slots: SlottedSource,
  escaping: EscapeContext,
  rendering: Rendering,
  within?: Slot,
): string {
  let html = '';
  for (const part of parts) {
    if (typeof part === 'string') html += escaping.escape(part);
    else if (part.kind === 'placeholder') {
      const { value } = part.placeholder;
      const text =
        typeof value === 'string' ? escaping.escape(value) : slots.render(value.start, value.end, rendering, within);
      html += needsIsolation(text, rendering) ? (escaping.isolate?.(text) ?? text) : text;
    } else if (part.kind === 'added') {
      if (escaping.allowsTags) html += addedTag(part.name, part.closes, slots);
      else if (part.name === 'br') html += ' ';
    } else {
      const { name, start, contentStart, contentEnd, end } = part.element;
      if (part.kind === 'open')
        html += withHref(slots.render(start, contentStart, rendering, within), part.target?.href);
      else if (part.kind === 'whole') html += slots.render(start, end, rendering, within);
      else html += end > contentEnd ? slots.render(contentEnd, end, rendering, within) : `</${name}>`;
    }
  }
  return html;
}

/** In a right-to-left sentence, a value such as `+1 555 0100` is shown in the wrong order unless it is isolated. */
function needsIsolation(value: string, { locale }: Rendering): boolean {
  return directionOf(locale) === 'rtl' && !/^[\d.,]*$/.test(value);
}

/** Gives a link's start tag the target that a translator typed, if there is one that may be used. */
function withHref(startTag: string, href: string | undefined): string {
  let changed = startTag;
  if (href !== undefined)
    forEachStartTag(startTag, (tag) => {
      const old = tag.attributes.find(({ name }) => name === 'href');
      const range = old && rangeOfAttribute(startTag, { tag }, old);
      if (range)
        changed = `${startTag.slice(0, range.start)}href="${escapeAttribute(href)}"${startTag.slice(range.end)}`;
    });
  return changed;
}

function addedTag(name: string, closes: boolean, slots: SlottedSource): string {
  if (closes) return `</${name}>`;
  return (name === 'br' || name === 'wbr') && slots.isXml ? `<${name}/>` : `<${name}>`;
}

/** What it takes to write a translation in a phrase's place. */
type PhrasePlace = Pick<SourcePhrase, 'slots' | 'comments' | 'padding'>;

function renderPhrase(
  parts: readonly Part[],
  source: PhrasePlace,
  escaping: EscapeContext,
  rendering: Rendering,
  within?: Slot,
): string {
  const { slots, comments, padding } = source;
  const render = (some: readonly Part[]): string => renderParts(some, slots, escaping, rendering, within);
  if (comments.length === 0) return padding[0] + render(parts) + padding[1];
  return padding[0] + renderWithComments(parts, comments, slots.source, padding[1], render);
}

export function annotateForPreview(
  html: string,
  message: Message,
  escaping: EscapeContext,
  { annotate }: Rendering,
): string {
  return annotate && escaping.allowsTags ? annotate(message, html) : html;
}

function messageOf(
  singular: SourcePhrase,
  plural: SourcePhrase | undefined,
  scope: Scope,
  raw: string | undefined,
): Message {
  const { notes } = singular;
  const comment = notes.length === 0 ? scope.comment : [scope.comment, ...notes].filter(Boolean).join('\n');
  return {
    context: scope.context,
    singular: singular.phrase,
    plural: plural?.phrase,
    syntax: scope.isUrl ? 'url' : 'html',
    comment,
    raw,
    rawPiece: undefined,
    former: undefined,
  };
}

/** The content of a message's slot. An object takes half the memory of a closure, which counts on a large page. */
class MessageContent implements PhrasePlace {
  readonly slots: SlottedSource;
  readonly comments: PhrasePlace['comments'];
  readonly padding: PhrasePlace['padding'];

  constructor(
    readonly message: Message,
    { slots, comments, padding }: PhrasePlace,
    readonly escaping: EscapeContext,
  ) {
    this.slots = slots;
    this.comments = comments;
    this.padding = padding;
  }

  render(rendering: Rendering, slot: Slot): string | undefined {
    const { message, escaping } = this;
    const bare =
      this.comments.length === 0 && !rendering.annotate ? rendering.translator.bareTranslationOf(message) : undefined;
    // It has passed `isBareText`, so in an element's content there is nothing to escape.
    if (bare !== undefined && bare !== message.singular.id)
      return this.padding[0] + (escaping.escape === escapeText ? bare : escaping.escape(bare)) + this.padding[1];
    const translation = rendering.translator.translate(message, undefined, rendering.diagnostics);
    // If the translation equals its id, the source is kept, with its own white space and character references.
    const isChanged = translation && !translation.repeatsSource;
    if (!isChanged && !rendering.annotate) return undefined;
    const html = isChanged
      ? renderPhrase(translation.parts, this, escaping, rendering, slot)
      : this.slots.render(slot.start, slot.end, rendering, slot);
    return annotateForPreview(html, message, escaping, rendering);
  }
}

/** Returns the message, or `undefined` if it is one of `ignoreMessages`. */
export function addMessage(
  scan: Scan,
  source: SourcePhrase,
  scope: Scope,
  raw?: string,
  rawPiece?: number,
): Message | undefined {
  const fresh = messageOf(source, undefined, scope, raw);
  if (rawPiece !== undefined) fresh.rawPiece = rawPiece;
  const message = scan.sharedCopyOf(withFormer(fresh, source.former));
  if (!scan.recordMessage(message, source.start)) return undefined;
  checkIncludes(scan, source.comments);
  scan.slots.addInText(source, scope.escaping, new MessageContent(message, source, scope.escaping), LAYERS.message);
  return message;
}

/** The singular or plural form in the source. `content` is all of it, including what was trimmed off the phrase. */
export interface Form {
  source: SourcePhrase;
  content: Range;
}

/** Adds a plural that fills `range`. If `count` is `undefined`, the message is extracted but the source is kept. */
export function addPlural(
  scan: Scan,
  range: Range,
  singular: Form,
  plural: Form,
  count: number | undefined,
  scope: Scope,
  parent: Element,
): void {
  const raw = singular.source.slots.source.slice(singular.content.start, singular.content.end);
  const message = withFormer(
    messageOf(singular.source, plural.source, scope, raw),
    singular.source.former,
    plural.source.former,
  );
  const isTranslatable = scan.recordMessage(message, range.start);
  if (count === undefined) return;
  if (isTranslatable) labelMessage(scan, range, { message, count }, scope, parent);
  const { escaping } = scope;
  const sourceForm = takesSingular(scan.settings.sourceLocale, count) ? singular : plural;
  const render = (rendering: Rendering, slot: Slot): string => {
    const translation = isTranslatable
      ? rendering.translator.translate(message, count, rendering.diagnostics)
      : undefined;
    const { source, content } = translation ? (translation.isPlural ? plural : singular) : sourceForm;
    const { slots } = source;
    // A form from a translate-plural attribute has its own source and slots, which this slot is not one of.
    const within = slots === scan.slots ? slot : undefined;
    const core = translation
      ? renderPhrase(translation.parts, source, escaping, rendering, within)
      : slots.render(source.start, source.end, rendering, within);
    return (
      slots.render(content.start, source.start, rendering, within) +
      annotateForPreview(core, message, escaping, rendering) +
      slots.render(source.end, content.end, rendering, within)
    );
  };
  scan.slots.addInText(range, escaping, render, LAYERS.message);
}
