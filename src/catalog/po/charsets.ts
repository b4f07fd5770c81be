import { decode, type Decoded, encodingNamed } from '../../text/encodings.js';
import { positionsIn } from '../../text/lines.js';
import { gettextParser } from '../gettext-parser.js';

/** Single-byte charsets that gettext knows and the web does not. gettext-parser has their tables. */
const GETTEXT_CHARSETS = ['cp437', 'cp850', 'koi8-t', 'viscii', 'georgian-ps'];

const tables = new Map<string, string[]>();

/** The name that `decodeCharset` takes for the charset in a header, or `undefined` if it is unknown. */
export function charsetNamed(label: string): string | undefined {
  return GETTEXT_CHARSETS.find((name) => name === label.toLowerCase()) ?? encodingNamed(label);
}

export function decodeCharset(bytes: Buffer, charset: string): Decoded {
  if (!GETTEXT_CHARSETS.includes(charset)) return decode(bytes, charset);
  const table = tables.get(charset) ?? Array.from({ length: 256 }, (_, byte) => characterOf(byte, charset));
  tables.set(charset, table);
  const text = bytes.toString('latin1').replace(/[^ -~]/g, (byte) => table[byte.charCodeAt(0)] ?? byte);
  const damage = text.indexOf('\ufffd');
  return damage < 0 ? { text } : { text, damagedLine: positionsIn(text)(damage).line };
}

/** gettext-parser decodes only whole catalogs, so it is given one whose only translation is this byte. */
function characterOf(byte: number, charset: string): string {
  const character = String.fromCharCode(byte);
  if ('"\\\r\n'.includes(character)) return character;
  const catalog = gettextParser().po.parse(Buffer.from(`msgid "a"\nmsgstr "${character}"`, 'latin1'), {
    defaultCharset: charset,
  });
  return catalog.translations['']?.a?.msgstr[0] ?? '\ufffd';
}
