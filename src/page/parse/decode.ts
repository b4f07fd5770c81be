import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type sniffHtmlEncoding from 'html-encoding-sniffer';
import { type Diagnostic, warning } from '../../diagnostics/diagnostics.js';
import { decode, encodingNamed, sniffEncoding } from '../../text/encodings.js';
import { forEachStartTag } from './tags.js';

const require: (id: 'html-encoding-sniffer') => typeof sniffHtmlEncoding = createRequire(import.meta.url);

/** Matches `<?xml … encoding="name`. The groups are everything before the encoding's name, and the name. */
export const XML_DECLARATION = /^(\ufeff?<\?xml\s[^>]*?\bencoding\s*=\s*["'])([\w.:-]+)/;
/** Nearly every page starts with `<meta charset="utf-8">`. Matching that saves loading and running the sniffer. */
const EARLY_UTF8_META = /^(?:\s|<(?:!doctype|html|head)(?:[^<>"']|"[^<>"]*")*>)*<meta charset=["']?utf-8["'\s/>]/i;

/** The encoding that a page declares in a `<meta>`, or else in an XML declaration. */
function declaredEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 1024);
  if (EARLY_UTF8_META.test(start)) return 'utf-8';
  const sniff = (part: Uint8Array): string | undefined =>
    require('html-encoding-sniffer')(part, { defaultEncoding: '' }) || undefined;
  const text = bytes.toString('latin1');
  const lastMention = text.toLowerCase().lastIndexOf('charset');
  let label = lastMention < 0 ? undefined : sniff(bytes);
  // The sniffer reads only 1,024 bytes, but a browser also honours a later <meta>, by parsing the page again.
  if (label === undefined && lastMention > 512) {
    forEachStartTag(text.slice(0, lastMention + 1024), (tag) => {
      if (tag.name === 'meta') label ??= sniff(bytes.subarray(tag.start, tag.end));
    });
  }
  const encoding = encodingNamed(label ?? XML_DECLARATION.exec(start)?.[2] ?? '');
  // The declaration was readable as ASCII, so the page cannot really be UTF-16. Browsers use UTF-8 in this case.
  return encoding?.startsWith('utf-16') ? 'utf-8' : encoding;
}

/** Decodes a page as a browser would. A UTF-8 byte order mark is kept in the text, so that the output has it too. */
export function decodePage(bytes: Buffer, file: string, diagnostics: Diagnostic[]): string {
  const evident = sniffEncoding(bytes);
  const known = evident ?? declaredEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  if (!known) {
    const message =
      'This is not UTF-8 and declares no charset, so it is read as windows-1252. Save it as UTF-8, or add <meta charset>.';
    diagnostics.push(warning('guessed-encoding', message, { file }));
  }
  const { text, damagedLine } = decode(bytes, known ?? 'windows-1252');
  if (damagedLine !== undefined) {
    const message = `This line is not valid ${known?.toUpperCase()}, and shows U+FFFD in place of the bad bytes. Save it in the charset that it declares.`;
    diagnostics.push(warning('bad-encoding', message, { file, line: damagedLine }));
  }
  return evident === 'utf-8' ? `\ufeff${text}` : text;
}
