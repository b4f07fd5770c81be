import { bareMessage, type Range } from '../../message/message.js';
import type { Element } from '../parse/nodes.js';
import { labelMessage } from './labels/text-labels.js';
import { annotateForPreview } from './message-slots.js';
import type { Scan, Scope } from './scan.js';

/** Puts the translation of a constant in place of its filter, as in `{{ 'Text' | translate }}`. */
export function addFilter(scan: Scan, range: Range, text: string, scope: Scope, parent: Element): void {
  const { escaping, context, comment } = scope;
  const message = bareMessage(text, 'text', context, comment);
  const isTranslatable = scan.recordMessage(message, range.start);
  if (isTranslatable) labelMessage(scan, range, { message, count: undefined }, scope, parent);
  scan.slots.addInText(range, escaping, (rendering) => {
    const translated = isTranslatable ? rendering.translator.translateText(message, rendering.diagnostics) : text;
    return annotateForPreview(escaping.escape(translated), message, escaping, rendering);
  });
}

/**
 * Keeps the filters in an attribute that runs code as they are written, since a translation there could become code.
 * They are still extracted, for the framework to translate in the browser. `value` is the root of the attribute's tree.
 */
export function leaveFilters(scan: Scan, value: Element, attributeName: string, { context, comment }: Scope): void {
  for (const node of value.children) {
    if (node.kind !== 'filter') continue;
    const isExtracted = scan.recordMessage(bareMessage(node.text, 'text', context, comment), node.start);
    const message = `${attributeName} runs code, so this filter is extracted but left for your framework to translate. Move it to a plain attribute to translate it here.`;
    if (isExtracted && !scan.findings.isTemplate) scan.warn('framework-expression', message, node.start);
  }
  value.children = value.children.filter((node) => node.kind !== 'filter');
}
