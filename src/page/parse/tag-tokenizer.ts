import { type Token, type TokenHandler, Tokenizer } from 'parse5';
import type { Range } from '../../message/message.js';
import type { SourceAttribute, StartTag } from './nodes.js';
import { isEndTagAt, NO_ATTRIBUTES, readPlainTag } from './plain-tag.js';

const LESS_THAN = 0x3c;
const QUOTATION_MARK = 0x22;
const END_OF_FILE = -1;
/** A double-quoted value with nothing to decode or normalize, which can be copied from the source in one step. */
const PLAIN_VALUE = /[^"&\r\0]*(?=")/y;

/** Gets the tags that parse5 does not have to read. */
export interface PlainTagHandler {
  /** Return a mode if the element's content is not HTML, as with `<script>`, and otherwise `undefined`. */
  startTag(tag: StartTag): Tokenizer['state'] | undefined;
  endTag(name: string, range: Range): void;
  /** Whether `<![CDATA[` opens a section at this point. */
  allowsCdata(): boolean;
}

/**
 * parse5's tokenizer, made faster. parse5 reads one character at a time and makes a token of each word. This class
 * skips over text, which callers take from the source, and reads plain tags and attribute values in one step. It also records the few offsets
 * that we need, because parse5's own source locations took most of the memory of a parsed page.
 */
export class TagTokenizer extends Tokenizer {
  /** The offset at which the current token starts. */
  protected start = 0;
  private attributes: SourceAttribute[] = [];

  constructor(
    private readonly source: string,
    handler: TokenHandler,
    private readonly plainTags: PlainTagHandler,
  ) {
    super({}, handler);
  }

  /** The range of the token that is being emitted. */
  range(): Range {
    return { start: this.start, end: Math.min(this.preprocessor.offset + 1, this.source.length) };
  }

  /** The attributes of the start tag that is being emitted. If a name repeats, only its first attribute is kept. */
  attributesOf({ attrs }: Token.TagToken): readonly SourceAttribute[] {
    if (attrs.length === 0) return NO_ATTRIBUTES;
    // A copy has no spare room, and so takes a fraction of the memory.
    const all = this.attributes.slice();
    this.attributes = [];
    if (all.length === attrs.length) return all;
    const kept = new Set(attrs);
    return all.filter((attribute) => kept.has(attribute));
  }

  /** Reads the content of the element that has just started, such as a script, in another mode than HTML. */
  startContent(mode: Tokenizer['state']): void {
    this.state = mode;
  }

  protected override _createEndTagToken(): void {
    super._createEndTagToken();
    this.start = this.preprocessor.offset - '</'.length;
  }

  protected override _createAttr(name: string): void {
    super._createAttr(name);
    const attribute = { name, value: '', start: this.preprocessor.offset };
    this.attributes.push((this.currentAttr = attribute));
  }

  protected override _stateData(codePoint: number): void {
    this.start = this.preprocessor.offset;
    if (!this.skipText(codePoint) && !this.readPlainTags()) super._stateData(codePoint);
  }

  protected override _stateRawtext(codePoint: number): void {
    if (!this.skipText(codePoint)) super._stateRawtext(codePoint);
  }

  protected override _stateScriptData(codePoint: number): void {
    if (!this.skipText(codePoint)) super._stateScriptData(codePoint);
  }

  protected override _stateBeforeAttributeValue(codePoint: number): void {
    super._stateBeforeAttributeValue(codePoint);
    if (codePoint !== QUOTATION_MARK) return;
    const { preprocessor } = this;
    PLAIN_VALUE.lastIndex = preprocessor.pos + 1;
    if (!PLAIN_VALUE.test(preprocessor.html)) return;
    this.currentAttr.value = preprocessor.html.slice(preprocessor.pos + 1, PLAIN_VALUE.lastIndex);
    preprocessor.pos = PLAIN_VALUE.lastIndex - 1;
  }

  /** Reads all the plain tags from here on, up to other markup. Returns false if parse5 must read what is here. */
  private readPlainTags(): boolean {
    const { preprocessor, source, plainTags, start } = this;
    let end = start;
    let mode: Tokenizer['state'] | undefined;
    for (let tag = readPlainTag(source, start); tag; tag = readPlainTag(source, source.indexOf('<', end))) {
      end = tag.end;
      if (isEndTagAt(source, tag.start)) plainTags.endTag(tag.name, tag);
      else {
        this.lastStartTagName = tag.name;
        mode = plainTags.startTag(tag);
        if (mode !== undefined) break;
      }
    }
    if (end === start) return false;
    preprocessor.pos += end - 1 - start;
    if (mode !== undefined) this.startContent(mode);
    this.inForeignNode = plainTags.allowsCdata();
    return true;
  }

  /** Moves to just before the next `<`. Returns false if the current character is not text, so parse5 must read it. */
  private skipText(codePoint: number): boolean {
    if (codePoint === LESS_THAN || codePoint === END_OF_FILE) return false;
    const { preprocessor } = this;
    const next = preprocessor.html.indexOf('<', preprocessor.pos);
    preprocessor.pos = (next < 0 ? preprocessor.html.length : next) - 1;
    return true;
  }
}
