import { decodeCharset } from './charsets.js';

const SPACE = 0x20;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/**
 * Gathers the bytes of one field, such as a msgstr, from its quoted strings. Decoding each field by itself gives a
 * compact string, where a slice of the file's text would keep that whole text in memory.
 */
export class StringBuilder {
  private bytes = Buffer.allocUnsafe(1024);
  private length = 0;
  private hasControls = false;
  /** Escapes such as `\303\251` that wait to be decoded. One character may take several, even in several strings. */
  private escapes: { text: string; bytes: number[]; line: number } | undefined;

  constructor(
    /** The charset that byte escapes are in. */
    private readonly charset: string,
    private readonly fail: (message: string, line: number) => void,
  ) {}

  add(byte: number): void {
    if (this.escapes) this.decodeEscapes();
    if (this.length === this.bytes.length) this.bytes = Buffer.concat([this.bytes], this.length * 2);
    this.bytes[this.length++] = byte;
    this.hasControls ||= byte < SPACE;
  }

  /** Adds the byte at `start`, and those after it up to a quote, a backslash or a control character. Returns where it stopped. */
  addRun(source: Buffer, start: number): number {
    this.add(source[start] ?? 0);
    const { bytes } = this;
    let { length } = this;
    let position = start + 1;
    for (const end = Math.min(source.length, position + bytes.length - length); position < end; position++) {
      const byte = source[position] ?? 0;
      if (byte < SPACE || byte === QUOTE || byte === BACKSLASH) break;
      bytes[length++] = byte;
    }
    this.length = length;
    return position;
  }

  addByteEscape(text: string, byte: number, line: number): void {
    this.escapes ??= { text: '', bytes: [], line };
    this.escapes.text += text;
    this.escapes.bytes.push(byte);
  }

  /** Returns the text so far, and starts anew. */
  take(isTranslation: boolean): string {
    this.decodeEscapes();
    const text = this.length === 0 ? '' : this.bytes.toString('utf8', 0, this.length);
    const { hasControls } = this;
    this.length = 0;
    this.hasControls = false;
    return hasControls ? withoutSeparators(text, isTranslation) : text;
  }

  private decodeEscapes(): void {
    const { escapes, charset } = this;
    if (!escapes) return;
    this.escapes = undefined;
    // The space in front keeps an escaped U+FEFF from being dropped as a byte order mark.
    const { text, damagedLine } = decodeCharset(Buffer.from([0x20, ...escapes.bytes]), charset);
    if (damagedLine)
      this.fail(`${escapes.text} is not valid ${charset.toUpperCase()}. Type the character itself.`, escapes.line);
    for (const byte of Buffer.from(text.slice(1))) this.add(byte);
  }
}

/**
 * In a compiled catalog, U+0004 ends a context and U+0000 ends a plural form. Inside a text they would shift the rest to
 * another id or form. No page shows either, so they are left out. The id of a script's message may have U+0000.
 */
function withoutSeparators(text: string, isTranslation: boolean): string {
  const rest = text.replaceAll('\u0004', '');
  return isTranslation ? rest.replaceAll('\0', '') : rest;
}
