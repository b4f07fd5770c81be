import { languageOf } from '../../locale/tag.js';
import { attributeValue, type Placeholder, type Range } from '../../message/message.js';
import { findPlaceholder } from '../../message/placeholders.js';
import { KEEPS_SPACE, NEVER_MARKED, NOT_PROSE, TEXT_ONLY } from '../parse/element-kinds.js';
import { type Marking, readMarking } from './marking.js';
import type { Element } from '../parse/nodes.js';
import { HTML_TEXT, TEXT_WITHOUT_TAGS } from '../parse/escape-context.js';
import type { Scan, Scope } from '../slots/scan.js';

/** What marking and inheritance make of one element. */
export interface ElementState {
  marking: Marking | undefined;
  /** For its content. */
  scope: Scope;
  /** Its human-readable attributes are messages. */
  marksAttributes: boolean;
  /** It is a message of its own even inside a marked sentence. */
  standsAlone: boolean;
  /** It is in another language than the page. */
  isQuotation: boolean;
  /** Its content is taken care of, as part of a message or as a value. */
  isConsumed: boolean;
}

export function stateOf(element: Element, outer: Scope, scan: Scan): ElementState {
  const { name } = element;
  const marking = readMarking(element, scan.settings.attributes);
  const isQuotation = outer.isMarked && isInOtherLanguage(element, scan);
  const isExplicit = marking?.content === true;
  const marksAttributes = marking?.content ?? (outer.isMarked && !isQuotation);
  const holdsProse = NEVER_MARKED.has(name)
    ? false
    : isExplicit || (outer.isMarked && !isCodeLike(element) && !isIconFont(element));
  const isMarked = marksAttributes && holdsProse && element.mark !== 'switcher';
  const keepsSpace = outer.keepsSpace || KEEPS_SPACE.has(name);
  let { escaping } = outer;
  if (name === 'foreignobject') escaping = HTML_TEXT;
  else if (escaping === HTML_TEXT && (TEXT_ONLY.has(name) || element.isForeign)) escaping = TEXT_WITHOUT_TAGS;

  let scope = outer;
  if (marking || isMarked !== outer.isMarked || keepsSpace !== outer.keepsSpace || escaping !== outer.escaping) {
    scope = {
      isMarked,
      keepsSpace,
      escaping,
      isUrl: outer.isUrl,
      markContent: isExplicit ? contentIfShort(element) : outer.markContent,
      context: marking?.context || (isExplicit ? '' : outer.context),
      comment: marking?.comment || (isExplicit ? '' : outer.comment),
      placeholders: marking ? mergePlaceholders(marking.placeholders, outer.placeholders) : outer.placeholders,
    };
  }
  const standsAlone =
    !!marking && isExplicit && (!!marking.context || marking.count !== undefined || marking.plural !== undefined);
  return { marking, scope, marksAttributes, standsAlone, isQuotation, isConsumed: false };
}

/** Documentation generators set signatures and literals in plain elements, and tell them only by class. */
const CODE_CLASS = /(?:^|\s)(?:sig-object|pre)(?:\s|$)/;

export function isCodeLike(element: Element): boolean {
  const { name } = element;
  return (
    NOT_PROSE.has(name) ||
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
