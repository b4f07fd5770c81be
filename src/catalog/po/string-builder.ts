import { decodeCharset } from './charsets.js';

/**
 * Gathers the bytes of one field, such as a msgstr, from its quoted strings. Decoding each field by itself gives a
 * compact string, where a slice of the file's text would keep that whole text in memory.
 */
export class StringBuilder {
  private bytes = Buffer.allocUnsafe(1024);
  private length = 0;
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
  }

  addByteEscape(text: string, byte: number, line: number): void {
    this.escapes ??= { text: '', bytes: [], line };
    this.escapes.text += text;
    this.escapes.bytes.push(byte);
  }

  /** Returns the text so far, and starts anew. */
  take(): string {
    this.decodeEscapes();
    const text = this.length === 0 ? '' : this.bytes.toString('utf8', 0, this.length);
    this.length = 0;
    return text;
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
