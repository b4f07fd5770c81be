import { foreignContent } from 'parse5';
import type { Range } from '../../message/message.js';
import { NEVER_MARKED } from './element-kinds.js';
import type { MarkLexer } from './mark-lexer.js';
import type { Element, SourceTree } from './nodes.js';
import { OpenElements } from './open-elements.js';
import { HTML_TEXT, type EscapeContext, TEXT_WITHOUT_TAGS } from './escape-context.js';
import { CONTENT_MODES, type ContentMode, readTags } from './tags.js';

/** `xhtml` has HTML's elements in XML's syntax. */
export type Syntax = 'html' | 'xhtml' | 'xml';

export interface MarkedTree extends SourceTree {
  strayMarks: OpenElements['strayMarks'];
}

/** Reads a whole page, a fragment or an XML file in one pass of parse5's tokenizer. */
export function parseMarkup(
  source: string,
  lexer: MarkLexer,
  syntax: Syntax,
  /** Picks elements whose text is read for marks later, once it is decoded. */
  holdsPayload?: (element: Element) => boolean,
): MarkedTree {
  const open = new OpenElements(source, { start: 0, end: source.length }, syntax === 'xml');
  let position = 0;
  let mode: ContentMode | undefined;

  function addText(start: number, end: number): void {
    if (end <= start) return;
    if (NEVER_MARKED.has(open.current.name)) open.add({ kind: 'barrier', start, end });
    else if (open.isLiteral || holdsPayload?.(open.current)) open.add({ kind: 'text', start, end });
    else lexer.lex({ start, end }, mode === undefined ? HTML_TEXT : TEXT_WITHOUT_TAGS, open);
  }

  /** Adds the text that lies before a tag, and moves past the tag. */
  function advancePast({ start, end }: Range): void {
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

  readTags(source, {
    startTag(tag, token) {
      advancePast(tag);
      if (syntax !== 'xml' && open.holdsForeign && foreignContent.causesExit(token)) open.leaveForeign(tag.start);
      const isHtml = !open.holdsForeign;
      open.open(tag);
      if (!isHtml) return undefined;
      if (syntax === 'xhtml' && tag.selfClosing && open.current.tag === tag)
        open.close(tag.name, { start: tag.end, end: tag.end });
      else mode = CONTENT_MODES.get(tag.name);
      return mode;
    },
    endTag(name, range) {
      advancePast(range);
      open.close(name, range);
    },
    other(kind, range) {
      advancePast(range);
      if (kind === 'doctype') open.tree.doctype ??= range;
      open.add({ kind: kind === 'doctype' ? 'barrier' : 'comment', ...range });
    },
    allowsCdata: () => open.holdsForeign,
  });
  advancePast({ start: source.length, end: source.length });
  return { ...open.finish(source.length), strayMarks: open.strayMarks };
}

/** Reads a stretch that holds only text, such as an attribute's value, for the marks in it. */
export function parseText(source: string, range: Range, lexer: MarkLexer, escaping: EscapeContext): MarkedTree {
  const open = new OpenElements(source, range, false);
  lexer.lex(range, escaping, open);
  return { ...open.finish(range.end), strayMarks: open.strayMarks };
}
