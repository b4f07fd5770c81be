import { type Diagnostic, error, L10nError } from '../../diagnostics/diagnostics.js';
import { decode } from '../../text/encodings.js';
import type { PoText } from './po-text.js';

/** The line numbers of an entry, counted from 1. */
export interface EntryLines {
  first: number;
  msgstr: number;
  last: number;
}

export interface GuardedPo {
  /**
   * The file rewritten as chunks of PO text that gettext-parser reads correctly. Each msgid is prefixed with its
   * entry's index, as in `12:Hello`, because gettext-parser would lose the order and keep only one of two duplicates.
   */
  pieces: string[];
  lines: EntryLines[];
  /** The comments after the last entry. */
  trailer: string;
}

const KEYWORD = /^(msgctxt|msgid_plural|msgid|msgstr)\s*(?:\[\s*(\d+)\s*\])?\s*(?="|$)/;
/** One string, with only those escapes that gettext-parser knows. */
const SIMPLE_STRING = /^"[^"\\]*(?:\\[ntr"\\][^"\\]*)*"$/;
const STRING = /"([^"\\]*(?:\\.[^"\\]*)*)"\s*/sy;
/** A run of byte escapes such as `\303\251`, which must be decoded together, or else one escape such as `\n`. */
const ESCAPE = /((?:\\[0-7]{1,3}|\\x[\da-fA-F]{1,2})+)|\\(.)/gs;
const CONTROL_ESCAPES: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', v: '\v' };
const MAX_FAULTS = 20;
/**
 * gettext-parser allocates an object for each character. With small chunks, the garbage collector frees them cheaply.
 */
const ENTRIES_PER_PIECE = 50;

type Stage = 'between' | 'msgctxt' | 'msgid' | 'msgid_plural' | 'msgstr';

/** Which comments to read. Translating needs only the flags, and comments are half of a catalog. */
export type Detail = 'all' | 'flags';

/** Checks PO syntax line by line, and rewrites what gettext-parser would silently misread. */
export function guardPo(po: PoText, file: string, detail: Detail): GuardedPo {
  return new Guard(po.encoding, file, detail).run(po.text.split(/\r\n?|\n/));
}

class Guard {
  private readonly pieces: string[] = [];
  private readonly output: string[] = [];
  private readonly lines: EntryLines[] = [];
  private readonly faults: Diagnostic[] = [];
  private line = 0;
  private stage: Stage = 'between';
  private entry: EntryLines = { first: 0, msgstr: 0, last: 0 };
  private isObsolete = false;
  private isPlural = false;
  private hasFault = false;
  private awaitsString = false;
  /**
   * The line of a comment inside the entry, or 0. It is reported only when a msgstr follows. Otherwise the comment
   * belongs to the next entry, and the real fault is the missing msgstr.
   */
  private innerCommentLine = 0;
  /** The entry's `msgstr[n]` strings. gettext-parser ignores `n`, so they are collected here and written in order. */
  private forms: string[] = [];
  private form = 0;

  constructor(
    private readonly encoding: string,
    private readonly file: string,
    private readonly detail: Detail,
  ) {}

  run(source: readonly string[]): GuardedPo {
    for (const text of source) {
      this.line++;
      this.read(text.trim());
      if (this.faults.length >= MAX_FAULTS) break;
    }
    this.endEntry();
    if (this.faults.length > 0) throw new L10nError(this.faults);
    const trailer = source.slice(this.lines.at(-1)?.last ?? 0).join('\n');
    return { pieces: [...this.pieces, this.output.join('\n')], lines: this.lines, trailer: trailer.trim() };
  }

  private read(text: string): void {
    // `#~ msgid` is a line of an obsolete entry, but `#~|` and `#~ #` are comments on one.
    const isObsolete = text.startsWith('#~') && /^#~(?!\s*[|#])/.test(text);
    const code = isObsolete ? text.slice(2).trimStart() : text;
    if (code === '') return;
    if (code.startsWith('#')) {
      if (this.stage === 'msgstr') this.endEntry();
      if (this.stage !== 'between') this.innerCommentLine ||= this.line;
      this.entry.first ||= this.line;
      const comment = code.startsWith('#~') ? code.replace(/^#~\s*#?/, '#') : code;
      if (this.detail === 'all' || comment.startsWith('#,')) this.output.push(comment);
      return;
    }
    const keyword = code.startsWith('"') ? undefined : KEYWORD.exec(code);
    if (keyword === null) {
      this.fail(
        /^(?:<{7}|={7}|>{7})/.test(code)
          ? 'This is a merge conflict. Resolve it.'
          : 'This is neither msgctxt, msgid, msgid_plural, msgstr, a quoted string nor a comment. Correct it.',
      );
      return;
    }
    if (keyword) this.startField(keyword[1] ?? '', keyword[2], isObsolete);
    if (this.stage === 'between') this.fail('This string belongs to no msgid or msgstr. Put the keyword before it.');
    else if (isObsolete !== this.isObsolete) this.fail('Only part of this entry starts with #~. Mark all or none.');
    const strings = keyword ? code.slice(keyword[0].length) : code;
    this.awaitsString = strings === '';
    this.append(SIMPLE_STRING.test(strings) ? strings : this.simplify(strings));
    this.entry.last = this.line;
  }

  private startField(keyword: string, index: string | undefined, isObsolete: boolean): void {
    const startsEntry = keyword === 'msgctxt' || (keyword === 'msgid' && this.stage !== 'msgctxt');
    if (startsEntry) {
      if (this.stage !== 'between') this.endEntry();
      this.entry.first ||= this.line;
      this.isObsolete = isObsolete;
    } else if (this.awaitsString) this.fail('This keyword has no quoted string. Add one.', this.entry.last);

    if (keyword === 'msgstr') {
      this.startForm(index);
    } else if (keyword === 'msgid' || keyword === 'msgctxt' || keyword === 'msgid_plural') {
      if (index !== undefined) this.fail(`${keyword} takes no index. Remove it.`);
      this.isPlural = keyword === 'msgid_plural';
      if (this.isPlural && this.stage !== 'msgid') this.fail('msgid_plural must stand once, right after a msgid.');
      this.stage = keyword;
      this.output.push(`${isObsolete ? '#~ ' : ''}${keyword}${keyword === 'msgid' ? ` "${this.lines.length}:"` : ''}`);
    }
  }

  private startForm(index: string | undefined): void {
    this.form = Math.min(Number(index ?? 0), 100);
    if (this.stage === 'between' || this.stage === 'msgctxt') this.fail('This msgstr has no msgid. Add it.');
    else if (this.isPlural && index === undefined) this.fail('A plural entry needs msgstr[0], msgstr[1] and so on.');
    else if (!this.isPlural && index !== undefined)
      this.fail('msgstr[n] needs a msgid_plural. Add it, or drop the index.');
    else if (this.forms[this.form] !== undefined) this.fail('This msgstr stands twice in its entry. Remove one.');
    else if (this.form === 100) this.fail('This index is larger than any language needs. Correct it.');
    this.forms[this.form] = '';
    if (this.innerCommentLine)
      this.fail('A comment stands inside an entry. Move it above the entry.', this.innerCommentLine);
    this.entry.msgstr ||= this.line;
    this.stage = 'msgstr';
  }

  private append(strings: string): void {
    if (this.stage === 'msgstr') this.forms[this.form] += strings;
    else this.output.push(strings);
  }

  private endEntry(): void {
    if (this.stage === 'between') return;
    if (this.stage !== 'msgstr') this.fail('This entry has no msgstr. Add one.', this.entry.last);
    if (this.awaitsString) this.fail('This keyword has no quoted string. Add one.', this.entry.last);
    for (const form of this.forms) this.output.push(`msgstr ${form ?? '""'}`);
    if (this.lines.push(this.entry) % ENTRIES_PER_PIECE === 0) this.pieces.push(this.output.splice(0).join('\n'));
    this.entry = { first: 0, msgstr: 0, last: 0 };
    this.forms = [];
    this.innerCommentLine = 0;
    this.stage = 'between';
    this.hasFault = this.awaitsString = false;
  }

  /** Rewrites the strings of one line with only the simple escapes. */
  private simplify(strings: string): string {
    let content = '';
    let position = 0;
    while (position < strings.length) {
      STRING.lastIndex = position;
      const match = STRING.exec(strings);
      if (!match) break;
      content += (match[1] ?? '').replace(ESCAPE, (escape, bytes?: string, letter?: string) =>
        bytes ? this.fromByteEscapes(bytes) : this.fromLetterEscape(escape, letter ?? ''),
      );
      position = STRING.lastIndex;
    }
    const rest = strings.slice(position);
    if (rest.startsWith('"') && position === 0) this.fail('This string has no closing quote. Add it.');
    else if (rest) this.fail('Text follows the closing quote. Write a quote inside a string as \\".');
    return `"${content}"`;
  }

  private fromLetterEscape(escape: string, letter: string): string {
    if ('ntr"\\'.includes(letter)) return escape;
    const control = CONTROL_ESCAPES[letter];
    if (!control) this.fail(`${escape} is not an escape. Write a backslash as \\\\.`);
    return control ?? '';
  }

  private fromByteEscapes(escapes: string): string {
    const codes = escapes.split('\\').slice(1);
    const bytes = codes.map((code) => (code.startsWith('x') ? parseInt(code.slice(1), 16) : parseInt(code, 8)));
    const { text, damagedLine } = decode(Buffer.from(bytes), this.encoding);
    if (damagedLine) this.fail(`${escapes} is not valid ${this.encoding.toUpperCase()}. Type the character itself.`);
    return text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n');
  }

  /** Reports the first fault of each entry, since the rest tend to follow from it. */
  private fail(message: string, line = this.line): void {
    if (!this.hasFault) this.faults.push(error('bad-catalog', message, { file: this.file, line }));
    this.hasFault = true;
  }
}
