import { languageOf } from '../../locale/tag.js';
import { attributeValue, type Placeholder, type Range } from '../../message/message.js';
import { findPlaceholder } from '../../message/placeholders.js';
import { type Marking, readMarking } from './marking.js';
import { holdsNoProse } from './not-prose.js';
import type { Element } from '../parse/nodes.js';
import { escapeAnywhere, HTML_TEXT, TEXT_WITHOUT_TAGS } from '../parse/escape-context.js';
import { CONTENT_MODES } from '../parse/tags.js';
import { regionStartedBy } from '../slots/labels/regions.js';
import type { Scan, Scope } from '../slots/scan.js';

/** How one element is to be translated, given its own marks and those that it inherits. */
export interface ElementState {
  marking: Marking | undefined;
  /** What its content inherits. */
  scope: Scope;
  /** Its human-readable attributes are messages. */
  marksAttributes: boolean;
  /** It has its own context, count or plural, so it is a separate message even inside a marked sentence. */
  standsAlone: boolean;
  /** Its `lang` is neither the page's language nor the source language, so it does not inherit marking. */
  isQuotation: boolean;
  /** Its content is already part of a message, or is replaced by a value, so it must not become a message again. */
  readonly isConsumed: boolean;
  /** It is consumed because a value or a key replaces it, and not because a sentence has it. */
  readonly isReplaced: boolean;
}

/** The states of a tree's elements, by `Element.index`. Elements may share a state, so none is ever changed. */
export type ElementStates = (ElementState | undefined)[];

export function isSameState(a: ElementState, b: ElementState): boolean {
  return (
    a.marking === b.marking &&
    a.scope === b.scope &&
    a.marksAttributes === b.marksAttributes &&
    a.isQuotation === b.isQuotation &&
    a.isConsumed === b.isConsumed
  );
}

/** Records that an element's content is taken, so that it does not become a message of its own. */
export function consume({ index }: Element, states: ElementStates, isReplaced = false): void {
  const state = states[index];
  if (state) states[index] = withConsumption(state, true, isReplaced || state.isReplaced);
}

/** A copy that is made with `...` has another shape for V8, which slows down all code that reads states. */
export function withConsumption(state: ElementState, isConsumed: boolean, isReplaced: boolean): ElementState {
  const { marking, scope, marksAttributes, standsAlone, isQuotation } = state;
  return { marking, scope, marksAttributes, standsAlone, isQuotation, isConsumed, isReplaced };
}

export function stateOf(element: Element, outer: Scope, scan: Scan): ElementState {
  const { name, traits } = element;
  const marking = readMarking(element, scan.settings.attributes);
  const isQuotation = outer.isMarked && isInOtherLanguage(element, scan);
  // A notice is of use only in the reader's language, so its text needs no mark of its own.
  const isInherited = outer.isMarked || element.mark === 'untranslated';
  const isExplicit = marking?.content === true;
  const marksAttributes = marking?.content ?? (isInherited && !isQuotation);
  // In XML, `<xhtml:script>` and `<svg:style>` are code as well.
  const holdsProse =
    traits.isNeverMarked || (scan.slots.isXml && /:(?:script|style)$/.test(name))
      ? false
      : isExplicit || (isInherited && !isCodeLike(element) && !isIconFont(element));
  const isMarked = marksAttributes && holdsProse && element.mark !== 'switcher';
  const keepsSpace = outer.keepsSpace || traits.keepsSpace;
  let { escaping } = outer;
  if (name === 'foreignobject') escaping = HTML_TEXT;
  else if (escaping === HTML_TEXT && (traits.isTextOnly || element.isForeign)) escaping = TEXT_WITHOUT_TAGS;
  if (mayHideAttributes(element, scan)) escaping = TEXT_OR_ATTRIBUTE;
  const hasNoProse = isMarked && !isExplicit && (outer.holdsNoProse || holdsNoProse(element, scan));
  const region = outer.region && (regionStartedBy(element, outer.region) ?? outer.region);
  const tracksCode = !!region && (region.isCounted || scan.findings.mixesDirections);
  const isCode = tracksCode && !isMarked && (outer.isCode || isCodeLike(element));

  // Most elements change nothing, and share their parent's scope object.
  let scope = outer;
  const changesText =
    isMarked !== outer.isMarked ||
    hasNoProse !== outer.holdsNoProse ||
    keepsSpace !== outer.keepsSpace ||
    escaping !== outer.escaping;
  if (marking || changesText || region !== outer.region || isCode !== outer.isCode) {
    scope = {
      isMarked,
      holdsNoProse: hasNoProse,
      keepsSpace,
      escaping,
      isUrl: outer.isUrl,
      region,
      isCode,
      markContent: isExplicit ? contentIfShort(element) : outer.markContent,
      context: marking?.context || (isExplicit ? '' : outer.context),
      comment: marking?.comment || (isExplicit ? '' : outer.comment),
      placeholders: marking ? mergePlaceholders(marking.placeholders, outer.placeholders) : outer.placeholders,
    };
  }
  const standsAlone =
    !!marking && isExplicit && (!!marking.context || marking.count !== undefined || marking.plural !== undefined);
  return { marking, scope, marksAttributes, standsAlone, isQuotation, isConsumed: false, isReplaced: false };
}

const TEXT_OR_ATTRIBUTE = { ...TEXT_WITHOUT_TAGS, escape: escapeAnywhere };

/**
 * We read the content of `<noframes>` or `<textarea>` as text, but in XHTML it may have elements. A mark there may then
 * stand in an attribute, which a quote in its translation would end.
 */
function mayHideAttributes(
  { name, traits, isForeign, contentStart, contentEnd }: Element,
  { slots, source }: Scan,
): boolean {
  if (!slots.isXml || isForeign || !traits.isTextOnly || !CONTENT_MODES.has(name)) return false;
  return /<(?!l10n)[a-z][^<>=]*=/i.test(source.slice(contentStart, contentEnd));
}

/** Sphinx puts signatures and literals in `<dt>` and `<span>`, where only the class shows that they are code. */
const CODE_CLASS = /(?:^|\s)(?:sig-object|pre)(?:\s|$)/;

export function isCodeLike(element: Element): boolean {
  const { name } = element;
  return (
    element.traits.isNotProse ||
    ((name === 'dt' || name === 'span') && CODE_CLASS.test(attributeValue(element, 'class') ?? ''))
  );
}

/** An icon font draws a word such as "home" as a picture, so translating it would break the icon. */
export function isIconFont(element: Element): boolean {
  const { name } = element;
  return (
    (name === 'i' || name === 'span') && /\bmaterial-(?:icons|symbols)/.test(attributeValue(element, 'class') ?? '')
  );
}

/** Other tools use a mark's inner HTML as its id. We look for their translations only up to this length. */
const LONGEST_RAW_ID = 4000;

function contentIfShort({ contentStart: start, contentEnd: end }: Element): Range | undefined {
  return end - start > LONGEST_RAW_ID ? undefined : { start, end };
}

function mergePlaceholders(inner: readonly Placeholder[], outer: readonly Placeholder[]): readonly Placeholder[] {
  if (inner.length === 0) return outer;
  return [...inner, ...outer.filter(({ token }) => !findPlaceholder(inner, token))];
}

function isInOtherLanguage(element: Element, { findings, settings }: Scan): boolean {
  const lang = attributeValue(element, 'lang') ?? attributeValue(element, 'xml:lang');
  if (!lang || ['html', 'head', 'title', 'meta', 'body'].includes(element.name)) return false;
  const language = languageOf(lang);
  return language !== languageOf(settings.sourceLocale) && language !== languageOf(findings.language ?? '');
}
