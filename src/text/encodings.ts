import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type * as Encoding from '@exodus/bytes/encoding.js';
import { positionsIn } from './lines.js';

const require: (id: '@exodus/bytes/encoding.js') => typeof Encoding = createRequire(import.meta.url);

/** Loads the decoders for encodings other than UTF-8, on first use. Node's own misread windows-1252. */
function legacyDecoders(): typeof Encoding {
  return require('@exodus/bytes/encoding.js');
}

/** The WHATWG name for an encoding's label, or `undefined` if it is unknown. Accepts iconv's labels too, as `cp932`. */
export function encodingNamed(label: string): string | undefined {
  if (/^utf[-_]?8$/i.test(label)) return 'utf-8';
  const standard = label
    .toLowerCase()
    .replace(/^(?:cp|win)-?(125\d|874)$/, 'windows-$1')
    .replace(/^iso_8859-/, 'iso-8859-')
    .replace(/^latin-(\d)$/, 'latin$1')
    .replace(/^cp932$/, 'shift_jis')
    .replace(/^cp936$/, 'gbk')
    .replace(/^cp949$/, 'euc-kr')
    .replace(/^cp950$/, 'big5');
  const name = legacyDecoders().normalizeEncoding(standard);
  // `replacement` is what WHATWG calls the encodings that it refuses to decode, such as ISO-2022-KR.
  return name === null || name === 'replacement' ? undefined : name;
}

/** Detects an encoding from a byte order mark, or from the zero bytes that ASCII text has in UTF-16. */
export function sniffEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return 'utf-16be';
  return undefined;
}

export interface Decoded {
  /** Without a byte order mark. */
  text: string;
  /** The number of the first line with bytes that are invalid in the encoding. */
  damagedLine?: number;
}

export function decode(bytes: Buffer, encoding: string): Decoded {
  const text =
    encoding === 'utf-8'
      ? bytes.toString('utf8').replace(/^\ufeff/, '')
      : new (legacyDecoders().TextDecoder)(encoding).decode(bytes);
  // Decoders write U+FFFD for invalid bytes, but valid UTF-8 may also hold that character on purpose.
  const damage = encoding === 'utf-8' && isUtf8(bytes) ? -1 : text.indexOf('\ufffd');
  return damage < 0 ? { text } : { text, damagedLine: positionsIn(text)(damage).line };
}
