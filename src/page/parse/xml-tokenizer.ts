import { TagTokenizer } from './tag-tokenizer.js';

/** A doctype's declarations in square brackets, up to its final `>`. */
const INTERNAL_SUBSET = /[^>[]*\[.*?\]\s*(?=>)/sy;
/** The start of something in which XML sees no tags, or else a whole tag. The groups are a tag's slash and its name. */
const XML_MARKUP = /<!--|<!\[CDATA\[|<\?|<(\/?)([^\s<>/"']+)(?![^\s>/])(?:[^<>"']|"[^<"]*"|'[^<']*')*>/g;
const CLOSERS: Readonly<Record<string, string>> = { '<!--': '-->', '<![CDATA[': ']]>', '<?': '?>' };

/**
 * The tokenizer for XHTML and XML. HTML ends `<?…?>`, `<![CDATA[…]]>` and a doctype at the first `>`, and a script at the
 * first `</script>`. What XML has after that would be taken for text, and a translation would replace it.
 */
export class XmlTokenizer extends TagTokenizer {
  /** Once an end is missing, the file is not XML. HTML's rules then apply, and no further search runs to the file's end. */
  private isWellFormed = true;
  private hasDoctype = false;

  override startContent(mode: TagTokenizer['state']): void {
    super.startContent(mode);
    const { html, pos } = this.preprocessor;
    if (this.isWellFormed) this.continueAt(endTagOffset(html, pos + 1, this.lastStartTagName));
  }

  protected override _stateBogusComment(codePoint: number): void {
    const { html, pos, offset } = this.preprocessor;
    const start = pos - (offset - this.start);
    const opener = ['<?', '<![CDATA['].find((text) => html.startsWith(text, start));
    const closer = opener && CLOSERS[opener];
    // Everything up to the closer's `>` is skipped at once, so the next character ends the comment.
    if (!closer || !this.isWellFormed || html.startsWith(closer, pos + 1 - closer.length)) {
      super._stateBogusComment(codePoint);
      return;
    }
    const end = html.indexOf(closer, start + opener.length);
    this.continueAt(end < 0 ? undefined : end + closer.length - 1);
    if (end < 0) super._stateBogusComment(codePoint);
  }

  protected override _stateDoctype(codePoint: number): void {
    const { html, pos } = this.preprocessor;
    INTERNAL_SUBSET.lastIndex = pos;
    // Only a file's first doctype counts, so only that is worth a search.
    if (!this.hasDoctype && INTERNAL_SUBSET.test(html)) this.continueAt(INTERNAL_SUBSET.lastIndex);
    else super._stateDoctype(codePoint);
    this.hasDoctype = true;
  }

  /** Makes the character at `position` the next one to be read. */
  private continueAt(position: number | undefined): void {
    if (position === undefined) this.isWellFormed = false;
    else this.preprocessor.pos = position - 1;
  }
}

/** Where XML has the end tag of the element whose content begins at `start`. */
function endTagOffset(xml: string, start: number, name: string): number | undefined {
  let depth = 1;
  XML_MARKUP.lastIndex = start;
  for (let match = XML_MARKUP.exec(xml); match; match = XML_MARKUP.exec(xml)) {
    const [text, slash, tagName] = match;
    const closer = CLOSERS[text];
    if (closer) {
      const end = xml.indexOf(closer, XML_MARKUP.lastIndex);
      if (end < 0) return undefined;
      XML_MARKUP.lastIndex = end + closer.length;
    } else if (tagName?.toLowerCase() === name && !text.endsWith('/>')) depth += slash ? -1 : 1;
    if (depth === 0) return match.index;
  }
  return undefined;
}
