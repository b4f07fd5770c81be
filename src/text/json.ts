import { error, L10nError } from '../diagnostics/diagnostics.js';
import { decode, sniffEncoding } from './encodings.js';
import { positionsIn } from './lines.js';

/** Decodes a file whose format cannot declare an encoding: UTF-8, or UTF-16 where the bytes show it. */
export function decodeUnicode(bytes: Buffer, file: string): string {
  const { text, damagedLine } = decode(bytes, sniffEncoding(bytes) ?? 'utf-8');
  if (damagedLine === undefined) return text;
  const message = 'This line is not valid UTF-8. Save the file as UTF-8.';
  throw new L10nError([error('bad-encoding', message, { file, line: damagedLine })]);
}

/** Parses JSON text, and throws an error that names the place of any fault. */
export function parseJsonText(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (failure) {
    const reason = failure instanceof Error ? failure.message : String(failure);
    const offset = Number(/position (\d+)/.exec(reason)?.[1] ?? firstStrayToken(text));
    const message = `This is not valid JSON (${reason.replace(/(?: in JSON at|, (?:\.\.\.)?").*/s, '')}). Correct it.`;
    throw new L10nError([error('bad-json', message, { file, ...positionsIn(text)(offset) })]);
  }
}

export function parseJson(bytes: Buffer, file: string): unknown {
  const text = decodeUnicode(bytes, file);
  const value = parseJsonText(text, file);
  const repeated = firstRepeatedKey(text);
  if (!repeated) return value;
  const message = `The key ${repeated.key} stands twice in one object, so one value would be lost. Remove or rename one.`;
  throw new L10nError([error('bad-json', message, { file, ...positionsIn(text)(repeated.offset) })]);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/**
 * The offset of the quote that closes the JSON string which opens at `start`, or -1. A regular expression would overflow
 * the stack on a string with millions of escapes.
 */
export function closingQuote(json: string, start: number): number {
  for (let quote = json.indexOf('"', start + 1); quote >= 0; quote = json.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (json[quote - backslashes - 1] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote;
  }
  return -1;
}

const COLON = /\s*:/y;

/** Whether the string that closes at the offset `quote` is a key, which it is if a colon follows. */
export function closesKey(json: string, quote: number): boolean {
  COLON.lastIndex = quote + 1;
  return COLON.test(json);
}

/** The offset of the first thing that is not a JSON token. V8's "Unexpected token" errors give no position. */
function firstStrayToken(text: string): number {
  const token = /[\s{}[\]:\d.eE+-]+|,(?!\s*[\],])|true|false|null/y;
  for (let offset = 0; ;) {
    token.lastIndex = offset;
    const end = text[offset] === '"' ? closingQuote(text, offset) + 1 : token.test(text) ? token.lastIndex : 0;
    if (end === 0) return offset;
    offset = end;
  }
}

/** Finds a key that an object has twice, in valid JSON. `JSON.parse` would silently keep only the last value. */
function firstRepeatedKey(json: string): { key: string; offset: number } | undefined {
  const open: Set<string>[] = [];
  for (let offset = 0; offset < json.length; offset++) {
    if (json[offset] === '{') open.push(new Set());
    else if (json[offset] === '}') open.pop();
    else if (json[offset] === '"') {
      const quote = closingQuote(json, offset);
      if (closesKey(json, quote)) {
        const key = json.slice(offset, quote + 1);
        const name = key.includes('\\') ? JSON.stringify(JSON.parse(key)) : key;
        if (open.at(-1)?.has(name)) return { key, offset };
        open.at(-1)?.add(name);
      }
      offset = quote;
    }
  }
  return undefined;
}
