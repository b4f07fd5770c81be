import { foreignContent, html, Token } from 'parse5';
import type { Range } from '../../message/message.js';
import type { MarkLexer } from './mark-lexer.js';
import { type Element, markNamed, type SourceTree, type StartTag } from './nodes.js';
import { OpenElements } from './open-elements.js';
import { HTML_TEXT, type EscapeContext, TEXT_WITHOUT_TAGS } from './escape-context.js';
import { CONTENT_MODES, type ContentMode, readTags, type TagHandler } from './tags.js';

/** `xhtml` is read like `html`, except that any element can close itself, as in `<div/>`, or have an end tag. */
export type Syntax = 'html' | 'xhtml' | 'xml';

/** A source tree, with those of our end tags (such as `</l10n:t>`) that have no start tag. */
export interface MarkedTree extends SourceTree {
  strayMarks: OpenElements['strayMarks'];
}

/** Reads a whole page, a fragment or an XML file in one pass of parse5's tokenizer. */
export function parseMarkup(
  source: string,
  lexer: MarkLexer,
  syntax: Syntax,
  /** Return true to leave an element's text unread, because the caller will decode it and look for marks itself. */
  holdsPayload?: (element: Element) => boolean,
): MarkedTree {
  const open = new OpenElements(source, { start: 0, end: source.length }, syntax === 'xml');
  let position = 0;
  let mode: ContentMode | undefined;

  function addText(start: number, end: number): void {
    if (end <= start) return;
    if (open.current.traits.isNeverMarked) open.add({ kind: 'barrier', start, end });
    else if (open.isLiteral || holdsPayload?.(open.current)) open.add({ kind: 'text', start, end });
    else lexer.lex({ start, end }, mode === undefined ? HTML_TEXT : TEXT_WITHOUT_TAGS, open);
  }

  /** Adds the text between the previous tag and this one, and moves past this one. */
  function advancePast({ start, end }: Range): void {
    // CDATA sections exist only in SVG, MathML and XML. The tokenizer reports them as text, so they are found here.
    if (open.holdsForeign && start > position) {
      const from = position;
      for (const section of source.slice(from, start).matchAll(/<!\[CDATA\[.*?(?:\]\]>|$)/gs)) {
        addText(position, from + section.index);
        position = from + section.index + section[0].length;
        open.add({ kind: 'cdata', start: from + section.index, end: position });
      }
    }
    addText(position, start);
    position = end;
    mode = undefined;
  }

  /** In SVG, a script may hold tags. Ours are no marks there, or a translation would take their place as code. */
  function isMarkInCode(name: string): boolean {
    return syntax !== 'xml' && open.current.traits.isNeverMarked && markNamed(name) !== undefined;
  }

  const handler: TagHandler = {
    startTag(tag) {
      if (isMarkInCode(tag.name)) return undefined;
      advancePast(tag);
      // Only in HTML does a tag such as `<b>` end the SVG or MathML around it.
      if (syntax === 'html' && open.holdsForeign && endsForeignContent(tag)) open.leaveForeign(tag.start);
      const isHtml = !open.holdsForeign;
      open.open(tag);
      if (!isHtml) return undefined;
      if (syntax === 'xhtml' && tag.selfClosing && open.current.start === tag.start && open.current.parent)
        open.close(tag.name, { start: tag.end, end: tag.end });
      else mode = CONTENT_MODES.get(tag.name);
      return mode;
    },
    endTag(name, range) {
      if (isMarkInCode(name)) return;
      advancePast(range);
      if (syntax !== 'xhtml' || !open.closeEndedElement(name, range)) open.close(name, range);
    },
    other(kind, range) {
      advancePast(range);
      if (kind === 'doctype') open.tree.doctype ??= range;
      open.add({ kind: kind === 'doctype' ? 'barrier' : 'comment', start: range.start, end: range.end });
    },
    allowsCdata: () => open.holdsForeign,
  };
  readTags(source, handler, syntax !== 'html');
  advancePast({ start: source.length, end: source.length });
  return { strayMarks: open.strayMarks, ...open.finish(source.length) };
}

function endsForeignContent({ name, attributes, selfClosing }: StartTag): boolean {
  return foreignContent.causesExit({
    type: Token.TokenType.START_TAG,
    tagName: name,
    tagID: html.getTagID(name),
    attrs: [...attributes],
    selfClosing,
    ackSelfClosing: false,
    location: null,
  });
}

/** Finds the marks in a range that cannot hold HTML elements, such as an attribute's value. */
export function parseText(source: string, range: Range, lexer: MarkLexer, escaping: EscapeContext): MarkedTree {
  const open = new OpenElements(source, range, false);
  lexer.lex(range, escaping, open);
  return { strayMarks: open.strayMarks, ...open.finish(range.end) };
}
