import { error, L10nError, type Location } from '../diagnostics/diagnostics.js';
import { decode, sniffEncoding } from './encodings.js';
import { positionsIn } from './lines.js';

/** Decodes a file whose format cannot declare an encoding: UTF-8, or UTF-16 where the bytes show it. */
export function decodeUnicode(bytes: Buffer, file: string): string {
  const { text, damagedLine } = decode(bytes, sniffEncoding(bytes) ?? 'utf-8');
  if (damagedLine === undefined) return text;
  const message = 'This line is not valid UTF-8. Save the file as UTF-8.';
  throw new L10nError([error('bad-encoding', message, { file, line: damagedLine })]);
}

export function parseJson(bytes: Buffer, file: string): unknown {
  const text = decodeUnicode(bytes, file);
  const at = (offset: number): Location => ({ file, ...positionsIn(text)(offset) });
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (failure) {
    const reason = failure instanceof Error ? failure.message : String(failure);
    const offset = Number(/position (\d+)/.exec(reason)?.[1] ?? firstStrayToken(text));
    const message = `This is not valid JSON (${reason.replace(/(?: in JSON at|, (?:\.\.\.)?").*/s, '')}). Correct it.`;
    throw new L10nError([error('bad-json', message, at(offset))]);
  }
  const repeated = firstRepeatedKey(text);
  if (!repeated) return value;
  const message = `The key ${repeated[1]} stands twice in one object, so one value would be lost. Remove or rename one.`;
  throw new L10nError([error('bad-json', message, at(repeated.index))]);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The offset of the first thing that is not a JSON token. V8's "Unexpected token" errors give no position. */
function firstStrayToken(text: string): number {
  const tokens = /^(?:\s|"(?:[^"\\]|\\.)*"|,(?!\s*[\],])|[{}[\]:\d.eE+-]|true|false|null)*/;
  return tokens.exec(text)?.[0].length ?? 0;
}

/** Finds a key that an object has twice, in valid JSON. `JSON.parse` would silently keep only the last value. */
function firstRepeatedKey(json: string): RegExpExecArray | undefined {
  const open: Set<string>[] = [];
  // Matches braces and strings. A string is a key if a colon follows, and braces inside strings are skipped.
  for (const match of json.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    const [token, key = '', colon] = match;
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon) {
      const name = key.includes('\\') ? JSON.stringify(JSON.parse(key)) : key;
      if (open.at(-1)?.has(name)) return match;
      open.at(-1)?.add(name);
    }
  }
  return undefined;
}
