import { parseExpression } from '@babel/parser';
import type { Node } from '@babel/types';
import { splitExpressions } from '../message/expressions.js';
import { literal } from '../text/patterns.js';
import { possibleTexts } from './constants.js';
import type { PlainMessage, SourceText } from './source-text.js';

const LONGEST_OPERAND = 5000;

/** The code of each `{{ … }}` in a text. With empty delimiters all of it is code. */
export function expressionsIn(source: SourceText): SourceText[] {
  const { expressionDelimiters, hasBareFilters } = source.settings;
  const [open, close] = expressionDelimiters;
  const parts: SourceText[] = [];
  let offset = 0;
  splitExpressions(source.text, expressionDelimiters).forEach((piece, index) => {
    if (index % 2 === 1) parts.push(source.slice(offset + open.length, offset + piece.length - close.length));
    else if (hasBareFilters) parts.push(source.slice(offset, offset + piece.length));
    offset += piece.length;
  });
  return parts;
}

/** The longest expression that ends where `code` does. Template languages are not JavaScript, but their operands are. */
function lastOperand(code: string): Node | undefined {
  const starts = [0, ...Array.from(code.matchAll(/[([{,:;=]|(?=["'`])/g), (match) => match.index + match[0].length)];
  for (const start of starts) {
    try {
      return parseExpression(code.slice(start));
    } catch {
      // It starts further on.
    }
  }
  return undefined;
}

/** Finds every text that a filter such as `'Text' | translate` can be given. */
export function scanFilters(expression: SourceText, extras: Omit<PlainMessage, 'id'>): void {
  const { text, settings } = expression;
  const filter = new RegExp(String.raw`(?<!\|)\|\s*(?:${settings.filters.map(literal).join('|')})(?![\w$-])`, 'g');
  const prefix = new RegExp(String.raw`^\s*${literal(settings.filterPrefix)}`);
  for (const match of text.matchAll(filter)) {
    const code = text.slice(Math.max(match.index - LONGEST_OPERAND, 0), match.index).replace(prefix, '');
    // A string may run over several lines here, and in an attribute its quotes may be references.
    const operand = lastOperand(
      code
        .replace(/&quot;|&#34;/g, '"')
        .replace(/&#39;|&apos;/g, "'")
        .replace(/(["'])(?:(?!\1)[^\\]|\\.)*\1/gs, (string) => string.replace(/\r?\n/g, '\\n')),
    );
    const texts = operand && possibleTexts(operand);
    if (operand && !texts)
      expression.warn('dynamic-message', 'This expression can give too many texts to extract. Split it.', match.index);
    for (const id of new Set(texts)) if (id.trim()) expression.found({ ...extras, id }, text.search(/\S/));
  }
}
