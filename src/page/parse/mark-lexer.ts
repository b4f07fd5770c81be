import type { Delimiters } from '../../message/expressions.js';
import type { Range } from '../../message/message.js';
import { tidyText } from '../../message/parts.js';
import { escapeRegExp } from '../../text/patterns.js';
import { markNamed, type Node, type StartTag } from './nodes.js';
import type { EscapeContext } from './escape-context.js';
import { forEachStartTag } from './tags.js';

/** Receives the text, marks and tags that the lexer finds, in source order. */
export interface MarkSink {
  add(node: Node): void;
  open(tag: StartTag): void;
  close(name: string, range: Range): void;
  /** Whether the innermost open mark is one that the lexer found in text, and not a real HTML tag. */
  isInMark(): boolean;
}

export interface MarkSyntax {
  markerDelimiters: readonly Delimiters[];
  expressionDelimiters: Delimiters;
  filters: readonly string[];
  filterPrefix: string;
}

// A template engine may have escaped a mark for HTML, for JSON or for both, so these match each spelling of a
// character.
const LESS = String.raw`(?:<|&lt;|&#0*60;|&#x0*3c;|\\u003c|\\u0026lt;)`;
const GREATER = String.raw`(?:>|&gt;|&#0*62;|&#x0*3e;|\\u003e|\\u0026gt;)`;
const SLASH = String.raw`(?:\\?/|&#0*47;|&#x0*2f;)`;
const QUOTE = `["']|&quot;|&apos;|&#0*3[49];`;
const TAG_END = new RegExp(GREATER, 'gi');
/**
 * A template may put one marked text, such as `<l10n:t>The <em>best</em></l10n:t>`, in both a heading and `<title>`.
 * These tags are recognized inside such a mark, so that they can be dropped where only text is allowed.
 */
const INLINE_NAMES = 'a|abbr|b|bdi|br|cite|code|del|em|i|ins|kbd|mark|q|s|samp|small|span|strong|sub|sup|u|var|wbr';
/** How many characters to search for the `>` of a tag. */
const LONGEST_TAG = 10_000;

interface Patterns {
  /** A cheap search for offsets where a mark may start. Text without a match is not searched with `token`. */
  hint: RegExp;
  /** Matches the start of a tag, a filter (`{{ 'Text' | translate }}`) or a marker (`<^key^>`). */
  token: RegExp;
}

const compiled = new WeakMap<MarkSyntax, Patterns>();

function patternsFor(syntax: MarkSyntax): Patterns {
  let patterns = compiled.get(syntax);
  if (!patterns) {
    const delimiterPattern = (delimiter: string): string =>
      escapeRegExp(delimiter).replace(/[<>]/g, (angle) => (angle === '<' ? LESS : GREATER));
    const opens = syntax.markerDelimiters.map(([open]) => delimiterPattern(open));
    const markers = syntax.markerDelimiters.map(
      ([open, close]) => `${delimiterPattern(open)}([^<>^]{1,200}?)${delimiterPattern(close)}`,
    );
    const tag = `${LESS}(${SLASH})?(l10n[:-][\\w-]*|translate|i18n|get-text)|(?:<|\\\\u003c)(${SLASH})?(${INLINE_NAMES})`;
    const [open, close] = syntax.expressionDelimiters.map(escapeRegExp);
    const filterStart = String.raw`${open}\s*(?:${escapeRegExp(syntax.filterPrefix)}\s*)?`;
    const filter = String.raw`${filterStart}(?<quote>${QUOTE})((?:(?!\k<quote>)[^\\]|\\.){1,2000})\k<quote>\s*\|\s*(?:${syntax.filters.map(escapeRegExp).join('|')})\s*${close}`;
    patterns = {
      hint: new RegExp(
        [`${LESS}${SLASH}?(?:l10n[:-]|translate|i18n|get-text)`, `${filterStart}(?:${QUOTE})`, ...opens].join('|'),
        'gi',
      ),
      token: new RegExp([`(?:${tag})(?=\\s|\\\\[nt]|${SLASH}|${GREATER})`, filter, ...markers].join('|'), 'gi'),
    };
    compiled.set(syntax, patterns);
  }
  return patterns;
}

export function mayHoldMarks(text: string, syntax: MarkSyntax): boolean {
  return text.search(patternsFor(syntax).hint) >= 0;
}

/**
 * Finds the marks that an HTML parser takes for text: markers (`<^key^>`), filters (`{{ 'Text' | translate }}`),
 * escaped tags (`&lt;l10n:t&gt;`), and tags where only text is allowed, as in `<title>` or an attribute's value.
 */
export class MarkLexer {
  private readonly token: RegExp;
  /** The offsets at which a mark may start, in ascending order. */
  private readonly hints: number[];

  constructor(
    private readonly source: string,
    syntax: MarkSyntax,
  ) {
    const { hint, token } = patternsFor(syntax);
    this.token = token;
    this.hints = Array.from(source.matchAll(hint), (match) => match.index);
  }

  mayHoldMarks(start: number, end: number): boolean {
    const { hints } = this;
    let low = 0;
    let high = hints.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((hints[middle] ?? 0) < start) low = middle + 1;
      else high = middle;
    }
    return (hints[low] ?? end) < end;
  }

  /** Splits a range into text and marks, and passes them to `sink`. */
  lex({ start, end }: Range, escaping: EscapeContext, sink: MarkSink): void {
    if (!this.mayHoldMarks(start, end)) {
      if (end > start) sink.add({ kind: 'text', start, end });
      return;
    }
    let position = start;
    for (const match of this.source.slice(start, end).matchAll(this.token)) {
      const at = start + match.index;
      const emit = at >= position && this.read(match, at, end, escaping, sink);
      if (!emit) continue;
      if (at > position) sink.add({ kind: 'text', start: position, end: at });
      position = emit();
    }
    if (end > position) sink.add({ kind: 'text', start: position, end });
  }

  /**
   * Returns `undefined` if a match is only text. Otherwise returns a function that passes it to the sink and returns
   * its end offset. The caller has to add the text before the match first, which is why this is done in two steps.
   */
  private read(
    match: RegExpExecArray,
    start: number,
    limit: number,
    escaping: EscapeContext,
    sink: MarkSink,
  ): (() => number) | undefined {
    const [whole, markSlash, markName, inlineSlash, inlineName, , constant, ...keys] = match;
    const end = start + whole.length;
    const adding = (node: Node) => (): number => {
      sink.add(node);
      return end;
    };
    if (constant !== undefined) {
      const text = escaping
        .decode(constant)
        .replace(/\\(.)/g, (_, escaped: string) => (escaped === 'n' ? '\n' : escaped));
      return text.trim() ? adding({ kind: 'filter', start, end, text }) : undefined;
    }
    const name = (markName ?? inlineName)?.toLowerCase();
    if (name === undefined) {
      // `links{0}` is another way to write `links.0`.
      const key = tidyText(escaping.decode(keys.find(Boolean) ?? '')).replace(/\{([^{}]*)\}/g, '.$1');
      return /[\p{L}\p{N}]/u.test(key) ? adding({ kind: 'marker', start, end, key }) : undefined;
    }
    // An escaped <translate> is far more likely prose about a tag than one of ours.
    const isOurs = markNamed(name) !== undefined && (name.startsWith('l10n') || whole.startsWith('<'));
    if (!(markName ? isOurs : sink.isInMark() && !escaping.allowsTags)) return undefined;
    const closes = (markSlash ?? inlineSlash) !== undefined;
    const tag = this.readTag(name, start, end, limit, escaping);
    // One of our start tags that lacks its ">" is still opened, so that it is reported as unclosed.
    if (!tag && (closes || !markName)) return undefined;
    const tagOrName = tag ?? {
      start,
      end,
      name,
      attributes: [],
      selfClosing: false,
      isInText: true,
    };
    return () => {
      if (closes) sink.close(name, tagOrName);
      else sink.open(tagOrName);
      return tagOrName.end;
    };
  }

  /** Reads a tag's attributes and finds its end. It tries each `>` in turn, since one may be inside a quoted value. */
  private readTag(
    name: string,
    start: number,
    nameEnd: number,
    limit: number,
    escaping: EscapeContext,
  ): StartTag | undefined {
    const rest = this.source.slice(nameEnd, Math.min(limit, nameEnd + LONGEST_TAG));
    let tries = 0;
    for (const match of rest.matchAll(TAG_END)) {
      const end = nameEnd + match.index + match[0].length;
      const tags: StartTag[] = [];
      forEachStartTag(`<x${escaping.decode(rest.slice(0, match.index))}>`, (tag) => tags.push(tag));
      if (tags[0]) return { ...tags[0], name, start, end, isInText: true };
      if (++tries === 20) break;
    }
    return undefined;
  }
}
