// Reads text that is escaped inside another format, such as the HTML in a feed or in a `srcdoc`.
import type { Range } from '../../message/message.js';
import { type EscapeContext, escapeText, HTML_TEXT, unescapeJson } from '../parse/escape-context.js';
import { type MarkedTree, parseMarkup, parseText } from '../parse/source-tree.js';
import type { Scan, Scope } from '../slots/scan.js';
import { type Edit, LAYERS, type Rendering } from '../slots/slotted-source.js';

/** How a format escapes the text that it holds. */
export interface Embedding extends Pick<EscapeContext, 'decode' | 'escape'> {
  /** Matches each escape. With it, only what changes is escaped anew, and the other escapes keep their spelling. */
  escapes?: RegExp;
}

export const REFERENCES = /&#?\w+[;=]?/g;

export const IN_XML_TEXT: Embedding = { decode: HTML_TEXT.decode, escape: escapeText, escapes: REFERENCES };
/** `]]>` would end the section, so it is split across two sections. */
export const IN_CDATA: Embedding = {
  decode: (text) => text,
  escape: (text) => text.replaceAll(']]>', ']]]]><![CDATA[>'),
};
export const AS_IT_IS: Embedding = { decode: (text) => text, escape: (text) => text };

/** `escape` writes text as the content of a JSON string. */
export function inJsonString(escape: Embedding['escape']): Embedding {
  return { decode: unescapeJson, escape, escapes: /\\(?:u[\da-f]{4}|.)/gi };
}

export interface EmbeddedOptions {
  /** What the text inherits. It is HTML if its `escaping` allows tags. */
  scope: Scope;
  isXhtml?: boolean;
  /** Changes how the text is rendered, given its tree. */
  adapt?: (tree: MarkedTree) => ((rendering: Rendering) => Rendering) | undefined;
}

/** Adds a slot for the text that is embedded in a range. The range keeps its bytes wherever rendering changes nothing. */
export function addEmbedded(
  outer: Scan,
  range: Range,
  embedding: Embedding,
  { scope, isXhtml = false, adapt }: EmbeddedOptions,
): void {
  const source = outer.source.slice(range.start, range.end);
  const text = embedding.decode(source);
  const scan = outer.within(text, range.start);
  scan.slots.isXml = isXhtml;
  const tree = scope.escaping.allowsTags
    ? parseMarkup(text, scan.lexer, isXhtml ? 'xhtml' : 'html')
    : parseText(text, { start: 0, end: text.length }, scan.lexer, scope.escaping);
  const adapted = adapt?.(tree) ?? ((rendering: Rendering) => rendering);
  outer.findings.readMarks(scan, tree, scope, false);
  if (scan.slots.seal().size === 0) return;
  const render = (rendering: Rendering): string | undefined => {
    const edits = scan.slots.edits(adapted(rendering));
    if (edits.length === 0) return undefined;
    const inSource = mapEdits(edits, source, embedding);
    return inSource ? applyEdits(source, inSource) : embedding.escape(applyEdits(text, edits));
  };
  outer.slots.add(range, render, LAYERS.attribute);
}

function applyEdits(source: string, edits: readonly Edit[]): string {
  const pieces = edits.map(({ start, text }, index) => source.slice(edits[index - 1]?.end ?? 0, start) + text);
  return pieces.join('') + source.slice(edits.at(-1)?.end ?? 0);
}

/** Turns edits of the decoded text into edits of its source. Returns `undefined` if one would cut an escape in two. */
function mapEdits(edits: readonly Edit[], source: string, { escapes, decode, escape }: Embedding): Edit[] | undefined {
  if (!escapes) return undefined;
  const matches = source.matchAll(escapes);
  let next = matches.next().value;
  /** How much longer the source is than the decoded text, up to `next`. */
  let surplus = 0;
  const toSource = (offset: number): number => {
    for (; next && next.index - surplus < offset; next = matches.next().value) {
      const { length } = decode(next[0]);
      if (length !== next[0].length && offset < next.index - surplus + length) return NaN;
      surplus += next[0].length - length;
    }
    return offset + surplus;
  };
  const mapped = edits.map(({ start, end, text }) => ({
    start: toSource(start),
    end: toSource(end),
    text: escape(text),
  }));
  // A lone `&` just before an edit would join its text to form an escape.
  const isSafe = ({ start, end }: Edit): boolean => !Number.isNaN(start + end) && source[start - 1] !== '&';
  return mapped.every(isSafe) ? mapped : undefined;
}
