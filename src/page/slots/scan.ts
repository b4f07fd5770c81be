import type { Strings } from '../../catalog/strings.js';
import type { Settings } from '../../config/settings.js';
import type { DiagnosticCode } from '../../diagnostics/codes.js';
import { type Diagnostic, error, type Location, warning } from '../../diagnostics/diagnostics.js';
import type { Message, Placeholder, Range } from '../../message/message.js';
import { type Position, positionsIn } from '../../text/lines.js';
import { MarkLexer } from '../parse/mark-lexer.js';
import type { MarkedTree } from '../parse/source-tree.js';
import type { EscapeContext } from '../parse/escape-context.js';
import type { PageLanguage } from './labels/page-language.js';
import type { Region } from './labels/regions.js';
import { SlottedSource } from './slotted-source.js';

/** What an element's content inherits. */
export interface Scope {
  /** Its text is to be translated. */
  isMarked: boolean;
  /** It inherits a mark, but its text is a date, or the source of a diagram or a formula. */
  holdsNoProse: boolean;
  /** The `msgctxt` of its messages, or empty for none. */
  context: string;
  /** The author's note for translators. */
  comment: string;
  placeholders: readonly Placeholder[];
  escaping: EscapeContext;
  keepsSpace: boolean;
  /** The inner HTML of the nearest marked element, which other tools use as an id. `undefined` if that is too long. */
  markContent: Range | undefined;
  /** Its messages are URLs. */
  isUrl: boolean;
  /** The part of a whole page that gives it its `lang` and `dir`. `undefined` in a fragment and in other files. */
  region: Region | undefined;
  /** It is code. This is tracked only where a label depends on it. */
  isCode: boolean;
}

export function scopeIn(escaping: EscapeContext, isMarked = false): Scope {
  return {
    isMarked,
    holdsNoProse: false,
    context: '',
    comment: '',
    placeholders: [],
    escaping,
    keepsSpace: false,
    markContent: undefined,
    isUrl: false,
    region: undefined,
    isCode: false,
  };
}

/** What scanning one file gathers. */
export interface Findings {
  /** The file's path within the site. */
  path: string;
  /** The file's name as diagnostics show it. */
  file: string;
  settings: Settings;
  strings: Strings;
  /** Whether some catalog has an entry for a message. */
  hasEntry?: (message: Message) => boolean;
  /** The file is only read for its messages, before its template engine has run, so values may be expressions. */
  isTemplate?: boolean;
  /** The page was written for one locale, and lies in that locale's folder. */
  isHandWritten?: boolean;
  /** Some of the site's locales run left to right, and others right to left. */
  mixesDirections: boolean;
  /**
   * The file is a feed or the like. Its text may be cut off in the middle of a mark, so unbalanced marks are no error.
   */
  isExcerpt: boolean;
  messages: { message: Message; offset: number }[];
  /** The keys that version 1 of the ids gave to texts which now have another, or none. */
  formerKeys: string[];
  diagnostics: Diagnostic[];
  /** The language that the page says it is in. */
  language: string | undefined;
  /** Only a whole page has this. */
  pageLanguage: PageLanguage | undefined;
  /** Where a page that redirects sends its visitors, without query and fragment. */
  redirectUrl: string | undefined;
  /** The ranges whose messages do not tell how far the page is translated: `<l10n:untranslated>` and JSON-LD. */
  uncounted: Range[];
  /** It has one of our tags, a marker or a filter. */
  hasMarks: boolean;
  /** The page's `<base href>`. */
  base: string | undefined;
  hasAbsoluteCanonical: boolean;
  /** The page gets the mask, under which a framework may put any other text in any element. */
  isMasked?: boolean;
  /** What the links of a switcher need so that the page's router leaves them to the browser. */
  switcherLinkAttributes?: string;
  /** How many elements with each key class, such as `locale-links`, were seen so far. It picks the item of an array. */
  keyClassCounts: Map<string, number>;
  /** Reads the marks of a nested tree, such as an attribute's value. It is passed in to avoid an import cycle. */
  readMarks: (scan: Scan, tree: MarkedTree, scope: Scope, isExplicit: boolean) => void;
}

/** Past this many, a page's texts mostly differ, and remembering more would cost memory instead of saving it. */
const MOST_SHARED_MESSAGES = 10_000;

/** The state of turning one text into slots. The text is a whole file, or a decoded part such as HTML in a feed. */
export class Scan {
  readonly slots: SlottedSource;
  readonly lexer: MarkLexer;
  readonly settings: Settings;
  readonly positionOf: (offset: number) => Position;
  readonly locate: (offset: number) => Location;
  private plainMessages: Map<string, Message> | undefined;

  constructor(
    readonly source: string,
    readonly findings: Findings,
    /** Where a decoded part is in the outer text. Its own offsets do not match the file's, so all are reported here. */
    private readonly origin?: { scan: Scan; offset: number },
  ) {
    this.settings = findings.settings;
    this.slots = new SlottedSource(source);
    this.lexer = new MarkLexer(source, findings.settings);
    this.positionOf = positionsIn(source);
    this.locate = origin
      ? () => origin.scan.locate(origin.offset)
      : (offset) => ({ file: findings.file, ...this.positionOf(offset) });
  }

  /** Starts a scan of text that was decoded from this one at `offset`. Both add to the same findings. */
  within(source: string, offset: number): Scan {
    return new Scan(source, this.findings, { scan: this, offset });
  }

  /** How many times this text was decoded from another: 0 for the file itself. */
  get depth(): number {
    return this.origin ? this.origin.scan.depth + 1 : 0;
  }

  private offsetInFile(offset: number): number {
    return this.origin ? this.origin.scan.offsetInFile(this.origin.offset) : offset;
  }

  /**
   * An earlier message that equals this one, or else this one. A table may repeat a text in each of its rows, and keeping
   * it once saves much memory. Only plain text is shared, since elements and placeholders point to their own place.
   */
  sharedCopyOf(message: Message): Message {
    const { id, elements, outside, placeholders } = message.singular;
    if (message.raw !== undefined || message.former || elements.length + outside.length + placeholders.length > 0)
      return message;
    this.plainMessages ??= new Map();
    const known = this.plainMessages.get(id);
    if (known?.context === message.context && known.comment === message.comment && known.syntax === message.syntax)
      return known;
    if (this.plainMessages.size < MOST_SHARED_MESSAGES) this.plainMessages.set(id, message);
    return message;
  }

  /** Records a message for the catalogs. Returns false, and records nothing, if it is in `ignoreMessages`. */
  recordMessage(message: Message, offset: number): boolean {
    const { ignoreMessages } = this.settings;
    if (ignoreMessages.size > 0 && ignoreMessages.has(message.singular.id)) return false;
    this.findings.messages.push({ message, offset: this.offsetInFile(offset) });
    return true;
  }

  error(code: DiagnosticCode, message: string, offset: number): void {
    this.findings.diagnostics.push(error(code, message, this.locate(offset)));
  }

  warn(code: DiagnosticCode, message: string, offset: number): void {
    this.findings.diagnostics.push(warning(code, message, this.locate(offset)));
  }
}
