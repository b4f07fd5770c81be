import { isAscii, isUtf8 } from 'node:buffer';
import { type Diagnostic, error, L10nError, warning } from '../../diagnostics/diagnostics.js';
import { decode, sniffEncoding } from '../../text/encodings.js';
import { charsetNamed, decodeCharset } from './charsets.js';

export interface PoText {
  /** The file's text in UTF-8, with no byte order mark. Bytes, unlike a string, take no room on the heap. */
  utf8: Buffer;
  /** The charset in which to read byte escapes such as `\351`. It is the file's own, or UTF-8 for a UTF-16 file. */
  charset: string;
}

/** A comment, or a header field with people's names. gettext accepts any bytes there, and no page shows them. */
const REMARK = /^\s*(?:#(?!~)|"(?:Last-Translator|Language-Team|Project-Id-Version):)/;

/** Decodes a PO file by its byte order mark, else by its header, else as UTF-8. It never guesses at a message's text. */
export function decodePo(bytes: Buffer, file: string, diagnostics: Diagnostic[]): PoText {
  const marked = sniffEncoding(bytes);
  const charset = marked ?? declaredCharset(bytes, file, diagnostics);
  if (charset === 'utf-8' && isUtf8(bytes)) return { utf8: bytes.subarray(marked ? 3 : 0), charset };
  const isUtf16 = charset.startsWith('utf-16');
  const { text, damagedLine } = decodeCharset(bytes, charset);
  if (damagedLine === undefined) return { utf8: Buffer.from(text), charset: isUtf16 ? 'utf-8' : charset };
  if (isUtf16) throw badLine(charset, file, damagedLine);
  return { utf8: Buffer.from(decodeEachLine(bytes, charset, file, diagnostics)), charset };
}

/** For a file with invalid bytes, which are allowed only in remarks. */
function decodeEachLine(bytes: Buffer, charset: string, file: string, diagnostics: Diagnostic[]): string {
  let firstGuess: number | undefined;
  const lines = bytes.toString('latin1').split(/(?<=\n|\r(?!\n))/);
  const texts = lines.map((line, index) => {
    const lineBytes = Buffer.from(line, 'latin1');
    const { text, damagedLine } = decodeCharset(lineBytes, charset);
    if (damagedLine === undefined) return text;
    if (!REMARK.test(text)) throw badLine(charset, file, index + 1);
    firstGuess ??= index + 1;
    return decode(lineBytes, 'windows-1252').text;
  });
  const message = `This line is not valid ${charset.toUpperCase()}, so it is read as windows-1252. Type its accented letters again.`;
  diagnostics.push(warning('guessed-encoding', message, { file, line: firstGuess }));
  return texts.join('');
}

function badLine(charset: string, file: string, line: number): L10nError {
  const message = `This line is not valid ${charset.toUpperCase()}. Save the file as UTF-8, or name its charset in the Content-Type header.`;
  return new L10nError([error('bad-encoding', message, { file, line })]);
}

function declaredCharset(bytes: Buffer, file: string, diagnostics: Diagnostic[]): string {
  // The header may stand anywhere, but a valid UTF-8 file is not worth a long search.
  const start = bytes.toString('latin1', 0, isUtf8(bytes) ? 1 << 16 : undefined);
  // The charset's name may be folded over two quoted lines, so the pattern allows `" "` inside it.
  const declaration = /^[^#\r\n]*Content-Type:[^\\]*?charset=((?:"\s*"|[\w.:-])+)/im.exec(start);
  const label = declaration?.[1]?.replace(/["\s]/g, '');
  if (!declaration || !label || /^charset$/i.test(label)) return 'utf-8';
  const at = { file, line: start.slice(0, declaration.index).split(/\r\n?|\n/).length };
  const encoding = charsetNamed(label);
  // The header was just read as single bytes, so the file cannot really be UTF-16.
  if (encoding === 'utf-8' || encoding?.startsWith('utf-16')) return 'utf-8';
  if (isAscii(bytes)) return encoding ?? 'utf-8';
  // Text in a legacy charset is almost never valid UTF-8. So an editor converted this file and left the old header.
  if (isUtf8(bytes)) {
    const message = `The header says ${label}, but the file is UTF-8 and is read so. Set the charset to UTF-8.`;
    diagnostics.push(warning('wrong-charset', message, at));
    return 'utf-8';
  }
  if (encoding) return encoding;
  throw new L10nError([error('bad-encoding', `The charset ${label} is unknown. Save the file as UTF-8.`, at)]);
}
