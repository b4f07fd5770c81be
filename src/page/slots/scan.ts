import type { Strings } from '../../catalog/strings.js';
import type { Settings } from '../../config/settings.js';
import type { DiagnosticCode } from '../../diagnostics/codes.js';
import { type Diagnostic, error, type Location, warning } from '../../diagnostics/diagnostics.js';
import type { Message, Placeholder, Range } from '../../message/message.js';
import { type Position, positionsIn } from '../../text/lines.js';
import { MarkLexer } from '../parse/mark-lexer.js';
import type { MarkedTree } from '../parse/source-tree.js';
import type { EscapeContext } from '../parse/escape-context.js';
import { SlottedSource } from './slotted-source.js';

/** What an element's content inherits. */
export interface Scope {
  isMarked: boolean;
  context: string;
  comment: string;
  placeholders: readonly Placeholder[];
  escaping: EscapeContext;
  keepsSpace: boolean;
  /** The content of the mark that it inherits from, if that is short enough to be another tool's id. */
  markContent: Range | undefined;
  /** Its messages are URLs. */
  isUrl: boolean;
}

export function scopeIn(escaping: EscapeContext, isMarked = false): Scope {
  return {
    isMarked,
    context: '',
    comment: '',
    placeholders: [],
    escaping,
    keepsSpace: false,
    markContent: undefined,
    isUrl: false,
  };
}

/** What scanning one file gathers. */
export interface Findings {
  path: string;
  file: string;
  settings: Settings;
  strings: Strings;
  /** It quotes pages, perhaps cut off in the middle of a mark, as a feed's summaries do. */
  isExcerpt: boolean;
  messages: { message: Message; offset: number }[];
  diagnostics: Diagnostic[];
  /** The language that the page says it is in. */
  language: string | undefined;
  /** The page's `<base href>`. */
  base: string | undefined;
  hasAbsoluteCanonical: boolean;
  /** How many elements have taken their content from each key class so far. */
  keyClassCounts: Map<string, number>;
  /** Reads the marks of an outline. It is passed in because values and plurals hold outlines of their own. */
  readMarks: (scan: Scan, tree: MarkedTree, scope: Scope, isExplicit: boolean) => void;
}

/** The state of turning one text into slots: the file, or a decoded text within it. */
export class Scan {
  readonly slots: SlottedSource;
  readonly lexer: MarkLexer;
  readonly settings: Settings;
  readonly positionOf: (offset: number) => Position;
  readonly locate: (offset: number) => Location;

  constructor(
    readonly source: string,
    readonly findings: Findings,
    /** For a text within the file, which is reported at one place. */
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

  within(source: string, offset: number): Scan {
    return new Scan(source, this.findings, { scan: this, offset });
  }

  /** Notes a message for the catalogs. Returns false for one that the config ignores. */
  recordMessage(message: Message, offset: number): boolean {
    if (this.settings.ignoreMessages.has(message.singular.id)) return false;
    this.findings.messages.push({ message, offset: this.origin?.offset ?? offset });
    return true;
  }

  error(code: DiagnosticCode, message: string, offset: number): void {
    this.findings.diagnostics.push(error(code, message, this.locate(offset)));
  }

  warn(code: DiagnosticCode, message: string, offset: number): void {
    this.findings.diagnostics.push(warning(code, message, this.locate(offset)));
  }
}
