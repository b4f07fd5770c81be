import type { StringBuilder } from './string-builder.js';

/** `msgid_plural` comes before `msgid`, which it starts with. */
const KEYWORDS = ['msgstr', 'msgid_plural', 'msgid', 'msgctxt', 'domain'] as const;

export type Keyword = (typeof KEYWORDS)[number];
export type Token = Keyword | 'string' | 'comment' | 'junk' | 'end';

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;
const BACKSLASH = 0x5c;
const TILDE = 0x7e;

const LETTER_ESCAPES: Readonly<Record<string, number>> = {
  a: 7,
  b: 8,
  t: 9,
  n: LF,
  v: 11,
  f: 12,
  r: CR,
  '"': QUOTE,
  '\\': BACKSLASH,
};
const BYTE_ESCAPE = /^\\(?:([0-7]{1,3})|x([\da-fA-F]+))/;
/** The `[0]` after a keyword. gettext allows white space anywhere in it, even line breaks. */
const INDEX = /^(?:\s|#~)*\[(?:\s|#~)*(\d+)(?:\s|#~)*\]/;
/** How far to look for the end of an index or an escape. */
const LOOKAHEAD = 80;

const TEXT_AFTER_QUOTE = 'Text follows the closing quote. Write a quote inside a string as \\".';

/** Splits the UTF-8 bytes of a PO file into tokens. Its public fields describe the token that `next` last returned. */
export class Lexer {
  line = 1;
  /** Where the token's line starts, and where the token ends. */
  lineStart = 0;
  position = 0;
  /** The token stands after `#~`. */
  isObsolete = false;
  /** The number in `msgstr[0]`. */
  index: number | undefined;
  /** What is wrong with a `junk` token. */
  fault = '';
  /** So far, no line had more than a keyword, a space and one string. Many PO tools read nothing else. */
  isPlain = true;
  private commentStart = 0;
  /** Where the last string on this line ended, or -1. */
  private stringEnd = -1;

  constructor(
    private readonly bytes: Buffer,
    /** Whether a carriage return with no line feed after it ends a line. */
    private readonly endsLinesAtCr: boolean,
  ) {}

  /** After a `string` token, call `readString`. */
  next(): Token {
    const { bytes } = this;
    for (;;) {
      const byte = bytes[this.position];
      if (byte === undefined) return 'end';
      if (byte === SPACE) this.position++;
      else if (this.isLineEnd(this.position)) this.startLine();
      else if (byte >= 9 && byte <= CR) this.position++;
      else if (byte < 0x80 || !this.skipWideSpace()) {
        if (this.stringEnd >= 0 || (byte === HASH && this.isObsolete)) this.isPlain = false;
        if (byte === QUOTE) return 'string';
        if (byte !== HASH) return this.readKeyword();
        if (this.stringEnd >= 0 && this.isRestOfString()) return this.junk();
        if (bytes[this.position + 1] !== TILDE) return this.readComment(this.position + 1);
        // `#~ msgid` is a line of an obsolete entry, but `#~| msgid` is a comment on one.
        this.isObsolete = true;
        this.position = this.afterBlanks(this.position + 2);
        if (bytes[this.position] === 0x7c) return this.readComment(this.position);
      }
    }
  }

  /** The character after a comment's `#`, which tells what kind it is. */
  get commentKind(): string {
    return String.fromCharCode(this.bytes[this.commentStart] ?? SPACE);
  }

  /** A comment's text after its `#`. */
  get comment(): string {
    return this.bytes.toString('utf8', this.commentStart, this.position);
  }

  /** Adds the string's content to `builder`. Returns what is wrong with it, if anything is. */
  readString(builder: StringBuilder): string | undefined {
    const { bytes } = this;
    let fault: string | undefined;
    let position = this.position + 1;
    for (let byte = bytes[position]; byte !== QUOTE; byte = bytes[position]) {
      if (byte === undefined || (byte <= CR && this.isLineEnd(position))) {
        this.position = position;
        return this.stringEnd >= 0 ? TEXT_AFTER_QUOTE : 'This string has no closing quote. Add it.';
      }
      if (byte !== BACKSLASH) {
        position = builder.addRun(bytes, position);
        continue;
      }
      const length = this.readEscape(position, builder);
      if (length === 0) {
        const [letter = ''] = bytes.toString('utf8', position + 1, position + 5);
        fault ??= `\\${letter} is not an escape. Write a backslash as \\\\.`;
      }
      position += length || 1;
    }
    this.position = this.stringEnd = position + 1;
    return fault;
  }

  /** Returns the length of the escape at `position`, or 0 if there is none. */
  private readEscape(position: number, builder: StringBuilder): number {
    const escaped = LETTER_ESCAPES[String.fromCharCode(this.bytes[position + 1] ?? 0)];
    if (escaped !== undefined) {
      builder.add(escaped);
      return 2;
    }
    const [text = '', octal, hex = ''] = BYTE_ESCAPE.exec(this.textAt(position)) ?? [];
    // Like gettext, this keeps the lowest byte of a number that is too large.
    if (text) builder.addByteEscape(text, octal ? parseInt(octal, 8) & 0xff : parseInt(hex.slice(-2), 16), this.line);
    return text.length;
  }

  private readKeyword(): Token {
    const { bytes } = this;
    const keyword = this.keyword();
    // In `"the "domain" name"`, the word is part of a text with unescaped quotes.
    if (!keyword || (keyword === 'domain' && this.position === this.stringEnd)) return this.junk();
    let end = this.position + keyword.length;
    this.index = undefined;
    if (bytes[end] !== SPACE || bytes[end + 1] !== QUOTE) {
      const after = this.textAt(end);
      const [brackets = '', index] = INDEX.exec(after) ?? [];
      end += brackets.length;
      const next = this.afterBlanks(end);
      if (next < bytes.length && !this.isLineEnd(next) && bytes[next] !== QUOTE) return this.junk();
      if (index !== undefined) this.index = Number(index);
      if (!/^(?:\[\d+\])? +"/.test(after)) this.isPlain = false;
      this.line += brackets.split('\n').length - 1;
    }
    this.position = end;
    return keyword;
  }

  private keyword(): Keyword | undefined {
    for (const word of KEYWORDS) if (this.startsWith(word)) return word;
    return undefined;
  }

  private readComment(start: number): Token {
    this.commentStart = start;
    this.position = this.lineEnd();
    return 'comment';
  }

  /**
   * Whether the `#` after a string starts no comment, but follows an unescaped quote, as in `"<a href="#top">Up</a>"`.
   * gettext would cut the translation off there without a word.
   */
  private isRestOfString(): boolean {
    const rest = this.bytes.toString('utf8', this.position, this.lineEnd());
    return rest.includes('"') && (this.position === this.stringEnd || /^#[^\s~|]/.test(rest));
  }

  private junk(): Token {
    if (this.stringEnd >= 0) this.fault = TEXT_AFTER_QUOTE;
    else if (/^(?:<{7}|={7}|>{7})/.test(this.textAt(this.position)))
      this.fault = 'This is a merge conflict. Resolve it.';
    else
      this.fault = 'This is neither msgctxt, msgid, msgid_plural, msgstr, a quoted string nor a comment. Correct it.';
    this.position = this.lineEnd();
    return 'junk';
  }

  private startLine(): void {
    this.lineStart = ++this.position;
    this.line++;
    this.isObsolete = false;
    this.stringEnd = -1;
  }

  private isLineEnd(position: number): boolean {
    const byte = this.bytes[position];
    return byte === LF || (byte === CR && this.endsLinesAtCr && this.bytes[position + 1] !== LF);
  }

  private lineEnd(): number {
    const { bytes } = this;
    let end = this.position;
    while (end < bytes.length && ((bytes[end] ?? 0) > CR || !this.isLineEnd(end))) end++;
    return end;
  }

  /** Skips a space beyond ASCII, such as a no-break space or the byte order mark of a file that was appended. */
  private skipWideSpace(): boolean {
    const length = this.spaceLengthAt(this.position);
    this.position += length;
    if (length > 0) this.isPlain = false;
    return length > 0;
  }

  /** The first position from `start` that is no white space within the line. */
  private afterBlanks(start: number): number {
    let position = start;
    while (!this.isLineEnd(position) && this.spaceLengthAt(position) > 0) position += this.spaceLengthAt(position);
    return position;
  }

  /** How many bytes the white space character at `position` has, or 0 if there is none. */
  private spaceLengthAt(position: number): number {
    const byte = this.bytes[position] ?? 0;
    if (byte < 0x80) return Number(byte === SPACE || (byte >= 9 && byte <= CR));
    return Buffer.byteLength(/^\s/.exec(this.bytes.toString('utf8', position, position + 3))?.[0] ?? '');
  }

  private startsWith(word: string): boolean {
    for (let index = 0; index < word.length; index++)
      if (this.bytes[this.position + index] !== word.charCodeAt(index)) return false;
    return true;
  }

  /** The next few bytes, one character for each, for matching ASCII patterns. */
  private textAt(position: number): string {
    return this.bytes.toString('latin1', position, position + LOOKAHEAD);
  }
}
