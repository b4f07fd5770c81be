import { DATE_STYLES, formatDate, formatNumber, isNumber, parseIsoDate } from '../../locale/formats.js';
import { isTemplateExpression } from '../../message/expressions.js';
import { attributeValue, bareMessage, type Message } from '../../message/message.js';
import { NOTES } from '../../message/notes.js';
import { formatByLetters } from '../../runtime/date-letters.js';
import type { Element } from '../parse/nodes.js';
import type { EscapeContext } from '../parse/escape-context.js';
import type { Scan } from './scan.js';

/** Whether the file is a template that has yet to fill in one of the tag's attributes, so they cannot be checked. */
function awaitsTemplate({ findings, settings }: Scan, { attributes }: Element): boolean {
  return (
    !!findings.isTemplate && attributes.some(({ value }) => isTemplateExpression(value, settings.expressionDelimiters))
  );
}

function formatMessage(format: string): Message {
  return bareMessage(format, 'literal', '', NOTES.dateFormat);
}

/** Replaces `<l10n:date>` with its value in the locale's format. A custom `format` is a message, to be translated. */
export function addDate(scan: Scan, element: Element, escaping: EscapeContext): void {
  const value = attributeValue(element, 'value') ?? '';
  const date = parseIsoDate(value);
  const format = attributeValue(element, 'format');
  const typedStyle = attributeValue(element, 'style') ?? 'long';
  const style = DATE_STYLES.find((known) => known === typedStyle.toLowerCase());
  if (awaitsTemplate(scan, element)) {
    if (format && !isTemplateExpression(format, scan.settings.expressionDelimiters))
      scan.recordMessage(formatMessage(format), element.start);
  } else if (!date) {
    scan.error('bad-value', `"${value}" is not an ISO date. Write it as in value="2026-04-23".`, element.start);
  } else if (!style) {
    scan.error('bad-value', `A date has no style "${typedStyle}". Use ${DATE_STYLES.join(', ')}.`, element.start);
  } else if (!format) {
    scan.slots.addInText(element, escaping, ({ locale }) => escaping.escape(formatDate(date, style, locale)));
  } else {
    const message = formatMessage(format);
    const isTranslatable = scan.recordMessage(message, element.start);
    scan.slots.addInText(element, escaping, ({ locale, translator, diagnostics }) => {
      const letters = isTranslatable ? translator.translateText(message, diagnostics) : format;
      return escaping.escape(formatByLetters(date, letters, locale));
    });
  }
}

const NUMBER_STYLES = ['decimal', 'percent', 'currency', 'unit'] as const;

/** Replaces `<l10n:number>` with its value in the locale's format. */
export function addNumber(scan: Scan, element: Element, escaping: EscapeContext): void {
  if (awaitsTemplate(scan, element)) return;
  const value = attributeValue(element, 'value') ?? '';
  const currency = attributeValue(element, 'currency');
  const unit = attributeValue(element, 'unit');
  const typedStyle = attributeValue(element, 'style') ?? (currency ? 'currency' : unit ? 'unit' : 'decimal');
  const options = { style: NUMBER_STYLES.find((known) => known === typedStyle.toLowerCase()), currency, unit };
  if (!isNumber(value)) {
    scan.error('bad-value', `"${value}" is not a number. Write it as in value="1234.5".`, element.start);
  } else if (!options.style) {
    scan.error('bad-value', `A number has no style "${typedStyle}". Use ${NUMBER_STYLES.join(', ')}.`, element.start);
  } else if (!intlAccepts(options)) {
    const message = 'The currency or unit is missing or unknown. Write it as in currency="EUR" or unit="kilogram".';
    scan.error('bad-value', message, element.start);
  } else {
    scan.slots.addInText(element, escaping, ({ locale }) => escaping.escape(formatNumber(value, options, locale)));
  }
}

function intlAccepts(options: Intl.NumberFormatOptions): boolean {
  try {
    formatNumber('0', options, 'en');
    return true;
  } catch {
    return false;
  }
}
