import { decode, sniffEncoding } from '../../text/encodings.js';

/** A script that holds a locale's texts is small. A larger one is not compared. */
const MOST_BYTES = 1_000_000;

const TEXT_OR_COMMENT =
  /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|`[^`\\]*(?:\\.[^`\\]*)*`|\/\/[^\n]*|\/\*.*?(?:\*\/|$)/gs;

/** Whether two scripts are the same code, and differ only in their strings, their comments and their layout. */
export function differOnlyInTexts(a: string | Uint8Array, b: string | Uint8Array): boolean {
  return Math.max(a.length, b.length) <= MOST_BYTES && codeOf(a) === codeOf(b);
}

function codeOf(script: string | Uint8Array): string {
  const bytes = Buffer.from(script);
  return decode(bytes, sniffEncoding(bytes) ?? 'utf-8')
    .text.replace(TEXT_OR_COMMENT, (token) => (token.startsWith('/') ? '' : '""'))
    .replace(/[\s;,]+/g, '');
}
