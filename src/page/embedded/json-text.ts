import { type EscapeContext, HTML_TEXT } from '../parse/escape-context.js';
import type { JsonString } from '../parse/json-strings.js';
import { parseText } from '../parse/source-tree.js';
import { type Scan, scopeIn } from '../slots/scan.js';
import { addEmbedded, inJsonString } from './embedded-text.js';

const BLOCK_END_TAG = /<\\?\/(?:p|li|h\d|div|code)>/;
const ANY_END_TAG = /(?:<|\\u003c)\\?\/(?:p|li|h\d|div|code|a|b|i|em|strong|span)(?:>|\\u003e)/i;

/** Whether the source of a JSON string has a typical end tag, and so is HTML. */
export function hasEndTag(typed: string, kind: 'block' | 'any'): boolean {
  return (kind === 'block' ? BLOCK_END_TAG : ANY_END_TAG).test(typed);
}

/** Reads a string as HTML. `escape` writes text as JSON needs it at that place. */
export function readJsonHtml(
  scan: Scan,
  string: JsonString,
  escape: (text: string) => string,
  isMarked: boolean,
): void {
  addEmbedded(scan, string, inJsonString(escape), { scope: scopeIn(HTML_TEXT, isMarked) });
}

/** Reads a string as text. If it `isMarked`, all of it is a message, and otherwise only what has a mark. */
export function readJsonText(scan: Scan, string: JsonString, escaping: EscapeContext, isMarked: boolean): void {
  if (!isMarked && !scan.lexer.mayHoldMarks(string.start, string.end)) return;
  // An empty line separates paragraphs, which a translation must be able to keep. A single break is only wrapping.
  const keepsSpace =
    isMarked && /\S\r?\n\r?\n[\t ]?\S/.test(escaping.decode(scan.source.slice(string.start, string.end)));
  scan.findings.readMarks(
    scan,
    parseText(scan.source, string, scan.lexer, escaping),
    { ...scopeIn(escaping, isMarked), keepsSpace },
    false,
  );
}
