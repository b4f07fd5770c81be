import { warning } from '../../diagnostics/diagnostics.js';
import { collapseSpace, trimSpace } from '../../message/parts.js';
import { escapeAttribute, HTML_TEXT } from '../parse/escape-context.js';
import { afterName, type Element, findDescendant } from '../parse/nodes.js';
import { textContentOf } from '../parse/tags.js';
import type { Scan } from './scan.js';
import { LAYERS, type Rendering, type Slot } from './slotted-source.js';

/** `value`, or a framework's binding of it. */
const VALUE_ATTRIBUTE = /^(?:value|(?:v-bind|x-bind)?:value|(?:data-)?ng-(?:attr-)?value|\[(?:ng|attr\.)?value\])$/;

/** An `<option>` with no `value` submits its text. Where a locale changes that text, this adds the old one as `value`. */
export function keepOptionValue(scan: Scan, option: Element): void {
  if (option.isForeign || option.attributes.some(({ name }) => VALUE_ATTRIBUTE.test(name))) return;
  // Options cannot nest in valid HTML, and each level would multiply the times that the innermost is rendered.
  if (findDescendant(option, 'option')) return;
  if (isInBareSelect(option)) return;
  const { slots, settings } = scan;
  const { start, contentStart, end } = option;
  const nameEnd = afterName(option);

  const render = (rendering: Rendering, slot: Slot): string | undefined => {
    // The content is rendered again for the page, which reports its faults.
    const quiet = { ...rendering, diagnostics: [] };
    const asAuthored = { ...quiet, locale: settings.sourceLocale, translator: rendering.translator.asAuthored() };
    const original = slots.render(contentStart, end, asAuthored, slot);
    const translated = slots.render(contentStart, end, quiet, slot);
    if (translated === original) return undefined;
    const value = submittedValue(original);
    if (submittedValue(translated) === value) return undefined;
    const name = slots.source.slice(start, nameEnd);
    if (!value.includes(settings.expressionDelimiters[0]))
      return `${name} value="${escapeAttribute(value)}"${slots.render(nameEnd, end, rendering, slot)}`;
    // Vue and others evaluate an expression in text, but not in an attribute.
    const message =
      'This <option> submits its text, which has an expression, so it is not translated. Give it a value.';
    rendering.diagnostics.push(warning('framework-expression', message, scan.locate(start)));
    return name + slots.render(nameEnd, contentStart, rendering, slot) + original;
  };
  slots.add(option, render, LAYERS.attribute);
}

/** A `<select>` that has no attribute and stands in no form is never submitted, so its options keep their tags as they are. */
function isInBareSelect(option: Element): boolean {
  let isBare = false;
  for (let outer = option.parent; outer; outer = outer.parent) {
    if (outer.name === 'form') return false;
    isBare ||= outer.name === 'select' && outer.attributes.length === 0;
  }
  return isBare;
}

/** The value that a browser takes from an option's content. */
function submittedValue(html: string): string {
  return trimSpace(collapseSpace(HTML_TEXT.decode(textContentOf(html))));
}
