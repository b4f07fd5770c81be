import { type Diagnostic, error, L10nError } from '../../diagnostics/diagnostics.js';
import { EMPTY_CONTEXT, type Entry, newEntry } from '../catalog.js';
import { Comments, type Detail, isWanted } from './comments.js';
import { type Keyword, Lexer } from './lexer.js';
import type { PoText } from './po-text.js';
import { StringBuilder } from './string-builder.js';

export interface ParsedPo {
  /** Every entry in order, including the header and duplicates. */
  entries: Entry[];
  /** Two offsets for each entry: where its first line starts, and where its last string ends. */
  offsets: number[];
  /** The positions in `entries` at which a `domain` line starts another domain. */
  domainStarts: number[];
  /** The comments after the last entry. */
  trailer: string;
  /** Each entry has lines of its own, laid out as PO tools write them. */
  isPlain: boolean;
}

const MAX_FAULTS = 20;
const MAX_FORMS = 100;
const NO_STRING = 'This keyword has no quoted string. Add one.';

/** Reads the entries of a PO file in one pass, or throws the faults in its syntax. */
export function parsePo(po: PoText, file: string, detail: Detail): ParsedPo {
  const usual = new Parser(po, file, detail, true).run();
  if (!Array.isArray(usual)) return usual;
  // For gettext, a backslash at the end of a line joins the next one to it, and a carriage return ends no line. That
  // reading comes second, because it would take the line after `# C:\` for a part of the comment.
  const joined = new Parser({ ...po, utf8: withLinesJoined(po.utf8) }, file, detail, false).run();
  if (!Array.isArray(joined)) return { ...joined, isPlain: false };
  const getsFurther = (joined[0]?.line ?? 0) > (usual[0]?.line ?? 0) && joined.length <= usual.length;
  throw new L10nError(getsFurther ? joined : usual);
}

/** Each line break that is removed is put back after the joined line, so that later lines keep their numbers. */
function withLinesJoined(bytes: Buffer): Buffer {
  if (!bytes.includes('\\\n') && !bytes.includes('\\\r\n')) return bytes;
  let removed = 0;
  const text = bytes.toString('latin1').replace(/\\\r?\n|\n/g, (lineEnd) => {
    const breaks = lineEnd === '\n' ? removed + 1 : 0;
    removed = breaks > 0 ? 0 : removed + 1;
    return '\n'.repeat(breaks);
  });
  return Buffer.from(text, 'latin1');
}

class Parser {
  private readonly lexer: Lexer;
  private readonly builder: StringBuilder;
  private readonly comments = new Comments();
  private readonly entries: Entry[] = [];
  private readonly offsets: number[] = [];
  private readonly domainStarts: number[] = [];
  private readonly faults: Diagnostic[] = [];
  /** The keyword that strings now belong to. */
  private field: Keyword | undefined;
  private entry = newEntry();
  private forms: (string | undefined)[] = [];
  private form = 0;
  /** Where the entry starts, with its comments, or -1 before that is known. */
  private start = -1;
  /** The offset after the last keyword or string, and its line. */
  private end = 0;
  private lastLine = 0;
  private hasFault = false;
  private awaitsString = false;
  /**
   * The line of a comment inside the entry, or 0. It is reported only when a msgstr follows. Otherwise the comment
   * belongs to the next entry, and the real fault is the missing msgstr.
   */
  private innerCommentLine = 0;

  constructor(
    private readonly po: PoText,
    private readonly file: string,
    private readonly detail: Detail,
    endsLinesAtCr: boolean,
  ) {
    this.lexer = new Lexer(po.utf8, endsLinesAtCr);
    this.builder = new StringBuilder(po.charset, (message, line) => this.fail(message, line));
  }

  run(): ParsedPo | Diagnostic[] {
    const { lexer, entries, offsets, domainStarts, faults } = this;
    for (let token = lexer.next(); token !== 'end' && faults.length < MAX_FAULTS; token = lexer.next()) {
      if (token === 'comment') this.readComment();
      else if (token === 'junk') this.fail(lexer.fault);
      else {
        if (token === 'string') this.readString();
        else this.startField(token);
        if (this.field && lexer.isObsolete !== this.entry.obsolete)
          this.fail('Only part of this entry starts with #~. Mark all or none.');
        this.end = lexer.position;
        this.lastLine = lexer.line;
      }
    }
    this.endEntry();
    if (faults.length > 0) return faults;
    return {
      entries,
      offsets,
      domainStarts,
      trailer: this.trailer(),
      isPlain: lexer.isPlain && domainStarts.length === 0,
    };
  }

  private readComment(): void {
    const { lexer } = this;
    const kind = lexer.commentKind;
    // For gettext, a `#|` with nothing after it is white space.
    if (kind === '|' && lexer.comment.trim() === '|') {
      lexer.isPlain = false;
      return;
    }
    if (this.field === 'msgstr' || this.field === 'domain') this.endEntry();
    if (this.field) this.innerCommentLine ||= lexer.line;
    if (this.start < 0) this.start = lexer.lineStart;
    if (isWanted(kind, this.detail)) this.comments.add(lexer.comment);
  }

  private readString(): void {
    if (!this.field) this.fail('This string belongs to no msgid or msgstr. Put the keyword before it.');
    const fault = this.lexer.readString(this.builder);
    if (fault) this.fail(fault);
    this.awaitsString = false;
  }

  private startField(keyword: Keyword): void {
    const { index, isObsolete, lineStart } = this.lexer;
    if (keyword === 'domain' || keyword === 'msgctxt' || (keyword === 'msgid' && this.field !== 'msgctxt')) {
      this.endEntry();
      if (this.start < 0) this.start = lineStart;
      this.entry.obsolete = isObsolete;
    } else this.endField();

    if (keyword === 'msgstr') this.startForm(index);
    else if (index !== undefined) this.fail(`${keyword} takes no index. Remove it.`);
    if (keyword === 'msgid_plural' && this.field !== 'msgid')
      this.fail('msgid_plural must stand once, right after a msgid.');
    this.field = keyword;
    this.awaitsString = true;
  }

  private startForm(index: number | undefined): void {
    const { field, forms } = this;
    const isPlural = this.entry.plural !== undefined;
    const isTooLarge = (index ?? 0) >= MAX_FORMS && index !== forms.length;
    this.form = isTooLarge ? MAX_FORMS : (index ?? 0);
    if (!field || field === 'msgctxt' || field === 'domain') this.fail('This msgstr has no msgid. Add it.');
    else if (isPlural && index === undefined) this.fail('A plural entry needs msgstr[0], msgstr[1] and so on.');
    else if (!isPlural && index !== undefined) this.fail('msgstr[n] needs a msgid_plural. Add it, or drop the index.');
    else if (forms[this.form] !== undefined) this.fail('This msgstr stands twice in its entry. Remove one.');
    else if (isTooLarge) this.fail('This index is larger than any language needs. Correct it.');
    if (this.innerCommentLine)
      this.fail('A comment stands inside an entry. Move it above the entry.', this.innerCommentLine);
    this.entry.line ||= this.lexer.line;
  }

  private endField(): void {
    if (this.awaitsString) this.fail(NO_STRING, this.lastLine);
    const text = this.builder.take(this.field === 'msgstr');
    if (this.field === 'msgstr') this.forms[this.form] = text;
    else if (this.field === 'msgid') this.entry.id = text;
    else if (this.field === 'msgid_plural') this.entry.plural = text;
    else if (this.field === 'msgctxt') this.entry.context = text || EMPTY_CONTEXT;
    else if (this.field === 'domain') this.startDomain(text);
  }

  /** Few tools but gettext's own read a `domain` line, so it lives on as a comment. */
  private startDomain(name: string): void {
    this.domainStarts.push(this.entries.length);
    this.comments.dropFlags();
    this.comments.add(` domain ${JSON.stringify(name)}`);
  }

  private endEntry(): void {
    const { field, entry, forms } = this;
    if (!field) return;
    if (field !== 'msgstr' && field !== 'domain') this.fail('This entry has no msgstr. Add one.', this.lastLine);
    this.endField();
    if (field !== 'domain') {
      // An array that has grown has room to spare, and one that is made in one go has none.
      entry.forms = forms.length === 1 ? [forms[0] ?? ''] : Array.from(forms, (form) => form ?? '').slice();
      this.comments.moveTo(entry);
      this.entries.push(entry);
      this.offsets.push(this.start, this.end);
    }
    this.entry = newEntry();
    this.forms = [];
    this.start = -1;
    this.innerCommentLine = 0;
    this.field = undefined;
    this.hasFault = this.awaitsString = false;
  }

  private trailer(): string {
    const lines = this.po.utf8
      .toString('utf8', this.offsets.at(-1) ?? 0)
      .trim()
      .split(/\r\n?|\n/);
    // What is no comment there can only be a `domain` line.
    return lines.map((line) => (/^\s*(?:#|$)/.test(line) ? line : `# ${line}`)).join('\n');
  }

  /** Reports the first fault of each entry, since the rest tend to follow from it. */
  private fail(message: string, line = this.lexer.line): void {
    if (!this.hasFault) this.faults.push(error('bad-catalog', message, { file: this.file, line }));
    this.hasFault = true;
  }
}
