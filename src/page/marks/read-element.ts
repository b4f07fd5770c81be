import { parseNumber } from '../../locale/formats.js';
import { isTemplateExpression } from '../../message/expressions.js';
import { type Element, isBlank, isBlankOrComment } from '../parse/nodes.js';
import { addDate, addNumber } from '../slots/formatted-values.js';
import { addKey, classKey } from '../slots/keys.js';
import { keepOptionValue } from '../slots/option-value.js';
import type { Scan, Scope } from '../slots/scan.js';
import { LAYERS } from '../slots/slotted-source.js';
import { addSwitcher } from '../slots/switcher.js';
import { addAttributes, removeAttributes } from './attributes.js';
import type { ElementState } from './element-state.js';
import { checkMark } from './mark-checks.js';
import type { Marking } from './marking.js';

/** A key class is ignored on these, since filling them would wipe out the page or put text into code. */
const IGNORES_KEY_CLASS = /^(?:html|body|script|style)$/;

/**
 * Adds the slots for an element's tags and attributes, and reports mistakes in its marks. Returns `replaced` if a date,
 * a number or a key takes the place of its content, and `kept` if the caller still has to read that content.
 */
export function readElement(scan: Scan, element: Element, state: ElementState): 'replaced' | 'kept' {
  const { marking, scope } = state;
  const { mark } = element;
  // A feed's summary may be cut off in the middle of a mark, which is not the author's mistake.
  if (mark && scan.findings.isExcerpt && !element.isClosed) {
    removeTags(scan, element, scope);
    return 'kept';
  }
  if (mark && !checkMark(scan, element)) return 'kept';
  if (mark === 'date' || mark === 'number') {
    addFormattedValue(scan, element, scope);
    return 'replaced';
  }
  if (marking && hasDynamicCount(scan, element, marking)) {
    leaveToFramework(scan, element, marking);
    return 'kept';
  }

  replaceTags(scan, element, scope);
  if (mark === 'untranslated') addNotice(scan, element);
  const hasAttributeMessages = readAttributes(scan, element, state);
  if (element.name === 'option') keepOptionValue(scan, element);
  if (fillFromKeyClass(scan, element, scope)) return 'replaced';
  if (marking?.content && !hasAttributeMessages) warnIfEmpty(scan, element);
  return 'kept';
}

function addFormattedValue(scan: Scan, element: Element, { escaping }: Scope): void {
  const { name, start, contentStart, contentEnd } = element;
  if (!isBlank(scan.source, { start: contentStart, end: contentEnd })) {
    const message = `What <${name}> holds is replaced by its value. Close it at once, as in <${name} …></${name}>.`;
    scan.warn('dropped-content', message, start);
  }
  if (element.mark === 'date') addDate(scan, element, escaping);
  else addNumber(scan, element, escaping);
}

/** Whether it is a plural whose count is only known later, as with `translate-n="items.length"` or `#num="{{ n }}"`. */
function hasDynamicCount({ settings }: Scan, { mark }: Element, { content, plural, count }: Marking): boolean {
  if (mark === 'n') return isTemplateExpression(count, settings.expressionDelimiters);
  return content === true && plural !== undefined && parseNumber(count ?? '') === undefined;
}

/** Keeps an element as it is written, for the framework that will translate it in the browser. */
function leaveToFramework(scan: Scan, { start, contentStart, contentEnd }: Element, marking: Marking): void {
  const count = marking.count === undefined ? 'is missing' : `"${marking.count}" is not a number`;
  const message = `The count ${count}, so the message is extracted but the element is left alone. Give a number to translate it here.`;
  if (!scan.findings.isTemplate || marking.count === undefined) scan.warn('dynamic-count', message, start);
  // A slot that repeats the source hides every slot inside it.
  scan.slots.add(
    { start: contentStart, end: contentEnd },
    scan.source.slice(contentStart, contentEnd),
    LAYERS.attribute,
  );
}

/** Keeps our own tags out of the output, and also formatting tags where only text is allowed, as in `<title>`. */
function replaceTags(scan: Scan, element: Element, scope: Scope): void {
  if (element.mark === 'switcher') addSwitcher(scan, element);
  else if (element.mark || element.tag.isInText) removeTags(scan, element, scope);
}

/** Removes `<l10n:untranslated>` with its content, except where the page has too few translations. */
function addNotice({ slots, findings, depth }: Scan, { start, end }: Element): void {
  // In a `srcdoc`, offsets are not those of the page.
  if (depth === 0) findings.uncounted.push({ start, end });
  slots.add({ start, end }, ({ showsNotice }) => (showsNotice ? undefined : ''), LAYERS.attribute);
}

/** Removes an element's start and end tags, and keeps its content. A `<br>` becomes a space. */
function removeTags(
  { slots }: Scan,
  { name, start, contentStart, contentEnd, end }: Element,
  { escaping }: Scope,
): void {
  slots.addInText({ start, end: contentStart }, escaping, name === 'br' ? ' ' : '');
  if (end > contentEnd) slots.addInText({ start: contentEnd, end }, escaping, '');
}

/** Returns whether the attributes hold a message. */
function readAttributes(scan: Scan, element: Element, state: ElementState): boolean {
  // Our tags vanish with their attributes. The exception is the switcher, which passes them on to its list.
  if (element.mark && element.mark !== 'switcher') return false;
  const messageCount = scan.findings.messages.length;
  if (state.marking) removeAttributes(scan, element, state.marking.removed);
  addAttributes(scan, element, state);
  return scan.findings.messages.length > messageCount;
}

/** Fills an element from the key that its class names, as in `locale-home-title`. Returns whether it did. */
function fillFromKeyClass(scan: Scan, element: Element, scope: Scope): boolean {
  const canHoldContent = element.end > element.contentStart;
  if (scan.settings.keyClassPrefix === undefined || !canHoldContent || IGNORES_KEY_CLASS.test(element.name))
    return false;
  const key = classKey(element, scan);
  if (key === undefined) return false;
  addKey(scan, { start: element.contentStart, end: element.contentEnd }, key, scope, element);
  // The sentence around the element must see it as a word, and must not read its old content.
  element.showsText = true;
  element.children = [];
  return true;
}

function warnIfEmpty(scan: Scan, { name, start, children }: Element): void {
  if (scan.findings.isExcerpt || !children.every((node) => isBlankOrComment(scan.source, node))) return;
  const message = `This marked <${name}> has no text, so there is nothing to translate. Fill it, or remove the mark.`;
  scan.warn('empty-mark', message, start);
}
