import { unsafeScheme } from '../../message/checks.js';
import { type Attribute, attributeValue } from '../../message/message.js';
import { isSpace } from '../../message/parts.js';
import { setOf } from '../../text/patterns.js';
import { addInlineFrame } from '../embedded/inline-frame.js';
import { DOUBLE_QUOTED, type EscapeContext, isolateText, SINGLE_QUOTED } from '../parse/escape-context.js';
import { mayHoldMarks } from '../parse/mark-lexer.js';
import { attributeRange, type AttributeRange, type Element, rangeOfAttribute, spaceBefore } from '../parse/nodes.js';
import { parseText } from '../parse/source-tree.js';
import { keepFileType } from '../slots/download-name.js';
import { addFilledValue } from '../slots/filled-value.js';
import { leaveFilters } from '../slots/filter-slots.js';
import { addIntegrity } from '../slots/integrity.js';
import { labelElement } from '../slots/labels/text-labels.js';
import type { Scan, Scope } from '../slots/scan.js';
import { isProseProperty, itemTypeOf } from '../slots/schema-org.js';
import { addUrls } from '../slots/url-slots.js';
import { hasRel, metaName, urlAttribute, type UrlAttribute } from '../slots/url-syntax.js';
import { codeLanguageOf, runsCode } from './code-attributes.js';
import type { ElementState } from './element-state.js';
import { kindOfAttribute, withKind } from './message-kind.js';
import { basePathOutsideId } from './url-ids.js';

/** Attributes that people read or hear. They are translated on any marked element. */
const READABLE = setOf(`
  alt title placeholder label aria-label aria-description aria-placeholder aria-roledescription aria-valuetext
  aria-braillelabel aria-brailleroledescription`);
const READABLE_META = setOf(`
  description og:title og:description og:site_name og:image:alt twitter:title twitter:description twitter:image:alt
  keywords application-name apple-mobile-web-app-title`);

const ISOLATING = new Map(
  [DOUBLE_QUOTED, SINGLE_QUOTED].map((escaping) => [escaping, { ...escaping, isolate: isolateText }]),
);

function isReadable(element: Element, name: string): boolean {
  if (name === 'value')
    return element.name === 'input' && /^(?:button|submit|reset)$/i.test(attributeValue(element, 'type') ?? '');
  if (name === 'content')
    return element.name === 'meta' && (READABLE_META.has(metaName(element)) || isProseItem(element));
  if (name === 'abbr') return element.name === 'th';
  if (name === 'download') return element.name === 'a' || element.name === 'area';
  // The title of a style sheet is an identifier that scripts select it by.
  return READABLE.has(name) && element.name !== 'style' && !(element.name === 'link' && hasRel(element, 'stylesheet'));
}

function isProseItem(meta: Element): boolean {
  const property = attributeValue(meta, 'itemprop');
  return property !== undefined && isProseProperty(property, itemTypeOf(meta));
}

/** Whether a form sends the label of this `<input>` when it is pressed, or a dialog takes it as its return value. */
function submitsLabel(input: Element): boolean {
  if (attributeValue(input, 'type')?.toLowerCase() !== 'submit') return false;
  if (attributeValue(input, 'name')) return true;
  let form = input.parent;
  while (form && form.name !== 'form') form = form.parent;
  return (attributeValue(input, 'formmethod') ?? (form && attributeValue(form, 'method')))?.toLowerCase() === 'dialog';
}

/** Whether an attribute is a message because its element is marked, although nothing names the attribute. */
function inheritsMark(scan: Scan, element: Element, { name, value }: Attribute, state: ElementState): boolean {
  if (!state.marksAttributes || state.marking?.onlyNamed || !isReadable(element, name)) return false;
  // A mark in the value itself asks for a translation, whatever the form then sends.
  if (name !== 'value' || !submitsLabel(element) || mayHoldMarks(value, scan.settings)) return true;
  if (/\p{L}/u.test(value)) {
    const message = `The form sends this button's value, so it is not translated. Write <button value="…">Label</button>, or add translate-attrs="value" if the value may change.`;
    scan.warn('unsafe-place', message, element.start);
  }
  return false;
}

/** Adds the slots in an element's attributes: messages, marks and URLs. */
export function addAttributes(scan: Scan, element: Element, state: ElementState): void {
  const { marking, scope } = state;
  const tagMayHoldMarks =
    scope.placeholders.length > 0 || scan.lexer.mayHoldMarks(element.start + 1, element.contentStart);
  for (const attribute of element.attributes) {
    const { name, value } = attribute;
    if (value === '' || marking?.removed.includes(name)) continue;
    if (name === 'integrity' && !tagMayHoldMarks) addIntegrity(scan, element, value);
    const isNamed = marking?.named.includes(name) ?? false;
    if (name === 'srcdoc' && !isNamed && addInlineFrame(scan, element, attribute, state)) continue;
    const isMessage = isNamed || inheritsMark(scan, element, attribute, state);
    const urls = urlAttribute(element, name);
    const range = isMessage || tagMayHoldMarks || urls ? rangeOfAttribute(scan.source, element, attribute) : undefined;
    if (!range) continue;
    const escaping = range.quote === "'" ? SINGLE_QUOTED : DOUBLE_QUOTED;
    const place = {
      element,
      attribute,
      range,
      escaping,
      urls,
      isNamed,
      isMessage,
      isOfOwnMark: marking?.content === true,
    };
    const hasSlots = (isMessage || tagMayHoldMarks) && readValue(scan, place, scope);
    if (!hasSlots && urls) addUrls(scan, range.value, urls, escaping);
  }
}

/** An attribute whose value is to be searched for marks. */
interface AttributePlace {
  element: Element;
  attribute: Attribute;
  range: AttributeRange;
  escaping: EscapeContext;
  urls: UrlAttribute | undefined;
  /** A mark lists it by name, as `translate-attrs="href"` does. */
  isNamed: boolean;
  /** Its whole value is a message. */
  isMessage: boolean;
  /** Its element has a mark of its own. */
  isOfOwnMark: boolean;
}

/** Adds the slots for the messages and marks in a value. Returns whether there were any. */
function readValue(scan: Scan, place: AttributePlace, outer: Scope): boolean {
  const { element, attribute, range, escaping, urls, isNamed, isMessage } = place;
  const { findings, slots } = scan;
  const language = isMessage ? undefined : codeLanguageOf(attribute, !!urls, scan.settings.expressionDelimiters);
  const scope: Scope = {
    isMarked: isMessage,
    holdsNoProse: false,
    keepsSpace: false,
    // In code, the slots give their text unescaped, and `renderCode` escapes each for the place where it stands.
    escaping: language
      ? { ...escaping, escape: (text: string) => text, isDeferred: true }
      : inText(element, attribute, escaping),
    isUrl: urls !== undefined,
    region: outer.region,
    isCode: outer.isCode,
    markContent: undefined,
    context: outer.context,
    comment:
      isMessage && !isNamed && !place.isOfOwnMark
        ? withKind(outer.comment, kindOfAttribute(element, attribute.name))
        : outer.comment,
    placeholders: outer.placeholders,
  };
  const prefix = isNamed && urls ? basePathOutsideId(scan, range.value, scope) : '';
  const marked = { start: range.value.start + prefix.length, end: range.value.end };
  const tree = parseText(scan.source, marked, scan.lexer, escaping);
  const isCode = runsCode(element, attribute.name) || (!!urls && !!unsafeScheme(attribute.value));
  if (isCode) leaveFilters(scan, tree.root, attribute.name, scope);

  const slotCount = slots.size;
  const messageCount = findings.messages.length;
  findings.readMarks(scan, tree, scope, isNamed);
  const messages = findings.messages.slice(messageCount).map(({ message }) => message);
  if (isCode && messages.length > 0) {
    const message = `A translation in ${attribute.name} could put code in the page. Use a variable from the config, or move the text to a data- attribute.`;
    scan.error('unsafe-place', message, range.start);
  }
  const [message] = messages;
  if (message && messages.length === 1 && element.name === 'img' && attribute.name === 'alt' && outer.region)
    labelElement(scan, element, { message, count: undefined }, outer.region);
  if (message && attribute.name === 'download') keepFileType(scan, range.value);
  if (slots.size === slotCount) return false;
  addFilledValue(scan, range, escaping, urls && { ...urls, prefix }, messages, language);
  return true;
}

/** Values are isolated only in what people read. Elsewhere, the invisible characters would become part of some data. */
function inText(element: Element, { name }: Attribute, escaping: EscapeContext): EscapeContext {
  const isRead = isReadable(element, name) && name !== 'value' && name !== 'download';
  return isRead ? (ISOLATING.get(escaping) ?? escaping) : escaping;
}

/**
 * Removes attributes, each with the space before it. That space stays where removing it would join two things, as in
 * `<a id=x translate/>`, where the slash would become part of the id.
 */
export function removeAttributes({ source, slots }: Scan, element: Element, names: readonly string[]): void {
  for (const name of names) {
    const range = attributeRange(source, element, name);
    if (!range) continue;
    const start = spaceBefore(source, range.start);
    const next = source.charAt(range.end);
    const followsQuote = /["']/.test(source.charAt(start - 1));
    const isSafe =
      next === '>' ||
      isSpace(source.charCodeAt(range.end)) ||
      (next === '/' && (followsQuote || element.attributes.length === 1));
    slots.add({ start: isSafe ? start : range.start, end: range.end }, '');
  }
}
