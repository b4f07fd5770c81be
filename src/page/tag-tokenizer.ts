import { Tokenizer } from 'parse5';

const LESS_THAN = 0x3c;
const QUOTATION_MARK = 0x22;
const END_OF_FILE = -1;
const PLAIN_VALUE = /[^"&\r\0]*(?=")/y;

/**
 * parse5's tokenizer, made to leap over text, which we take from the source, and over plain attribute values. It
 * otherwise goes a character at a time and makes a token of each word. Offsets stay right; line numbers do not.
 */
export class TagTokenizer extends Tokenizer {
  protected override _stateData(codePoint: number): void {
    if (!this.leapsText(codePoint)) super._stateData(codePoint);
  }

  protected override _stateRawtext(codePoint: number): void {
    if (!this.leapsText(codePoint)) super._stateRawtext(codePoint);
  }

  protected override _stateScriptData(codePoint: number): void {
    if (!this.leapsText(codePoint)) super._stateScriptData(codePoint);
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

  private leapsText(codePoint: number): boolean {
    if (codePoint === LESS_THAN || codePoint === END_OF_FILE) return false;
    const { preprocessor } = this;
    const next = preprocessor.html.indexOf('<', preprocessor.pos);
    preprocessor.pos = (next < 0 ? preprocessor.html.length : next) - 1;
    return true;
  }
}
