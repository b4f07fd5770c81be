import { isAscii, isUtf8 } from 'node:buffer';
import { type Diagnostic, error, L10nError, warning } from '../../diagnostics/diagnostics.js';
import { decode, encodingNamed, sniffEncoding } from '../../text/encodings.js';

export interface PoText {
  text: string;
  /** The encoding in which to read byte escapes such as `\351`. It is the file's own, or UTF-8 for a UTF-16 file. */
  encoding: string;
}

/** Decodes a PO file by its byte order mark, else by its header, else as UTF-8. It never guesses a code page. */
export function decodePo(bytes: Buffer, file: string, diagnostics: Diagnostic[]): PoText {
  const encoding = sniffEncoding(bytes) ?? declaredEncoding(bytes, file, diagnostics);
  const { text, damagedLine } = decode(bytes, encoding);
  if (damagedLine === undefined) return { text, encoding: encoding.startsWith('utf-16') ? 'utf-8' : encoding };
  const message = `This line is not valid ${encoding.toUpperCase()}. Save the file as UTF-8, or name its charset in the Content-Type header.`;
  throw new L10nError([error('bad-encoding', message, { file, line: damagedLine })]);
}

function declaredEncoding(bytes: Buffer, file: string, diagnostics: Diagnostic[]): string {
  const start = bytes.toString('latin1', 0, 1 << 16);
  // The charset's name may be folded over two quoted lines, so the pattern allows `" "` inside it.
  const declaration = /^[^#\r\n]*Content-Type:[^\\]*?charset=((?:"\s*"|[\w.:-])+)/im.exec(start);
  const label = declaration?.[1]?.replace(/["\s]/g, '');
  if (!declaration || !label || /^charset$/i.test(label)) return 'utf-8';
  const at = { file, line: start.slice(0, declaration.index).split(/\r\n?|\n/).length };
  const encoding = encodingNamed(label);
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
