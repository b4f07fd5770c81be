import { isUtf8 } from 'node:buffer';
import { sniffEncoding } from '../../text/encodings.js';

/** A rule file as lines, to which lines can be added while the author's own keep their bytes. */
export class RuleText {
  /** Without their line ends and the byte order mark. */
  readonly lines: string[];
  private readonly text: string;
  private readonly encoding: 'utf8' | 'latin1' | 'utf-16le' | 'utf-16be';
  /** The lines to add, by the index of the line that they go before. */
  private readonly added = new Map<number, string[]>();
  private readonly replaced = new Map<number, string>();

  constructor(content: string | Uint8Array) {
    const bytes = Buffer.from(content);
    const sniffed = sniffEncoding(bytes);
    if (bytes.length % 2 === 0 && (sniffed === 'utf-16le' || sniffed === 'utf-16be')) {
      this.encoding = sniffed;
      this.text = (sniffed === 'utf-16be' ? bytes.swap16() : bytes).toString('utf16le');
    } else {
      // Latin-1 gives every byte back as it was, whatever the file's real charset is.
      this.encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
      this.text = bytes.toString(this.encoding);
    }
    this.lines = this.text
      .replace(/^\ufeff/, '')
      .replace(/(?:\r\n?|\n)$/, '')
      .split(/\r\n?|\n/);
  }

  /** An index past the last line adds them at the end. */
  insertBefore(index: number, lines: readonly string[]): void {
    if (lines.length > 0) this.added.set(index, [...(this.added.get(index) ?? []), ...lines]);
  }

  replace(index: number, line: string): void {
    if (line !== this.lines[index]) this.replaced.set(index, line);
  }

  /** The file with the added lines, in its own encoding and line ends, or `undefined` if nothing has changed. */
  result(): string | Buffer | undefined {
    if (this.added.size + this.replaced.size === 0) return undefined;
    const lineEnd = /\r\n?|\n/.exec(this.text)?.[0] ?? '\n';
    const mark = this.text.startsWith('\ufeff') ? '\ufeff' : '';
    const own = this.text.slice(mark.length).split(/(?<=\n|\r(?!\n))/);
    const addedAt = (index: number): string =>
      this.added
        .get(index)
        ?.map((line) => line + lineEnd)
        .join('') ?? '';
    const body = own
      .map((line, index) => addedAt(index) + line.replace(/^[^\r\n]*/, (old) => this.replaced.get(index) ?? old))
      .join('');
    const tail = addedAt(own.length);
    const text = mark + body + (tail && !/[\r\n]$/.test(body) ? lineEnd : '') + tail;
    if (this.encoding === 'utf8') return text;
    if (this.encoding === 'latin1') return Buffer.from(text, 'latin1');
    const bytes = Buffer.from(text, 'utf16le');
    return this.encoding === 'utf-16be' ? bytes.swap16() : bytes;
  }
}
