import { parseExpression } from '@babel/parser';
import type { Node } from '@babel/types';
import { decodeHTMLAttribute } from 'entities';
import { splitExpressions } from '../message/expressions.js';
import type { PlainFields } from '../message/message.js';
import { escapeRegExp } from '../text/patterns.js';
import { possibleTexts } from './constants.js';
import type { SourceText } from './source-text.js';

/** How many characters before a filter's `|` are searched for its operand. */
const LONGEST_OPERAND = 5000;
/** A quoted string. Its quotes may be character references, as they often are in an attribute. */
const STRING = /(["']|&quot;|&#34;|&#39;|&apos;)((?:(?!\1)[^\\]|\\.)*)\1/;
const TOKEN = new RegExp(`${STRING.source}|&#?\\w+;`, 'gs');
/** Matches parentheses with a filter inside, such as `(count | number:0)`, and strings, so as to skip their content. */
const OWN_FILTER = new RegExp(String.raw`${STRING.source}|\([^()'"|]*\|(?!\|)[^()]*\)`, 'gs');

function splitAtExpressions(source: SourceText): SourceText[] {
  let offset = 0;
  return splitExpressions(source.text, source.settings.expressionDelimiters).map(({ length }) =>
    source.slice(offset, (offset += length)),
  );
}

/** The code of each `{{ … }}` in a text. */
export function expressionsIn(source: SourceText): SourceText[] {
  const [open, close] = source.settings.expressionDelimiters;
  return splitAtExpressions(source)
    .filter((_, index) => index % 2 === 1)
    .map((piece) => piece.slice(open.length, piece.text.length - close.length));
}

/** The pieces of a text that are outside any `{{ … }}`. */
export function textOutsideExpressions(source: SourceText): SourceText[] {
  return splitAtExpressions(source).filter((_, index) => index % 2 === 0);
}

/**
 * Makes code from an HTML template parsable as JavaScript. It decodes character references, except inside strings,
 * where ids keep them as written. It also escapes line breaks in strings.
 */
function toJavaScript(code: string): string {
  return code.replace(TOKEN, (token, quote?: string, text: string = '') => {
    if (!quote) return decodeHTMLAttribute(token);
    const mark = decodeHTMLAttribute(quote);
    return mark + text.replace(/\r\n?|\n/g, '\\n') + mark;
  });
}

/**
 * Parses the longest JavaScript expression at the end of `written`: `'Text'` in `label: 'Text'`. A template's code as a
 * whole may not be JavaScript, but the operand of a filter is.
 */
function lastOperand(written: string): Node | undefined {
  const code = toJavaScript(written).replace(OWN_FILTER, (token, quote?: string) => (quote ? token : 'value'));
  const starts = [0, ...Array.from(code.matchAll(/[([{,:;=]|(?=["'`])/g), (match) => match.index + match[0].length)];
  for (const start of starts) {
    try {
      return parseExpression(code.slice(start));
    } catch {
      // No expression starts here, so try the next offset.
    }
  }
  return undefined;
}

/** Finds every text that a filter such as `'Text' | translate` can be given. */
export function scanFilters(expression: SourceText, extras: Omit<PlainFields, 'id'>): void {
  const { text, settings } = expression;
  // easygettext also accepts the name of a marking attribute as the name of a filter.
  const names = [...settings.filters, ...settings.attributes].map(escapeRegExp).join('|');
  const filter = new RegExp(String.raw`(?<!\|)\|\s*(?:${names})(?![\w$-])`, 'g');
  const prefix = new RegExp(String.raw`^\s*${escapeRegExp(settings.filterPrefix)}`);
  for (const match of text.matchAll(filter)) {
    const code = text.slice(Math.max(match.index - LONGEST_OPERAND, 0), match.index).replace(prefix, '');
    const operand = lastOperand(code);
    const texts = operand && possibleTexts(operand);
    if (operand && !texts)
      expression.warn('dynamic-message', 'This expression can give too many texts to extract. Split it.', match.index);
    for (const id of new Set(texts)) if (id.trim()) expression.recordMessage({ ...extras, id }, text.search(/\S/));
  }
}
