import type { Attribute, ElementRange, Placeholder, Range } from '../../message/message.js';
import { isSpace } from '../../message/parts.js';
import type { Traits } from './element-kinds.js';

export const MARK_NAMES = ['t', 'x', 'n', 'singular', 'plural', 'date', 'number', 'switcher', 'untranslated'] as const;
export type MarkName = (typeof MARK_NAMES)[number] | 'unknown';

/** Whether a name is one of the tags of easygettext and angular-gettext, which work like `<l10n:t>`. */
export function isWrapper(name: string): boolean {
  return name === 'translate' || name === 'i18n' || name === 'get-text';
}

/**
 * Which of our tags a name is: `t` for `l10n:t` or `l10n-t`. Returns `undefined` for any other tag. `l10n:foo` is
 * `unknown`, but `l10n-foo` is `undefined`, because it may be the site's own custom element.
 */
export function markNamed(name: string): MarkName | undefined {
  // The length rules out most names faster than their letters do.
  if (name.length < 'l10n'.length) return undefined;
  if (!name.startsWith('l10n')) return isWrapper(name) ? 't' : undefined;
  const known = /^l10n[:-]/.test(name) ? MARK_NAMES.find((mark) => mark === name.slice(5)) : undefined;
  return known ?? (name.startsWith('l10n:') ? 'unknown' : undefined);
}

export interface SourceAttribute extends Attribute {
  start: number;
}

/** How a start tag is written. */
export interface TagForm {
  selfClosing: boolean;
  /** A browser would take this tag for text, because it is escaped or is somewhere like `<title>` or an attribute. */
  isInText: boolean;
}

export interface StartTag extends Range, TagForm {
  name: string;
  attributes: readonly SourceAttribute[];
}

export interface Element extends ElementRange {
  kind: 'element';
  name: string;
  traits: Traits;
  /** Which of our tags it is, such as `t` for `<l10n:t>`. */
  mark: MarkName | undefined;
  tag: TagForm;
  attributes: readonly SourceAttribute[];
  parent: Element | undefined;
  children: readonly Node[];
  /** Its index in `SourceTree.elements`. */
  index: number;
  /** It has its end tag, or needs none. */
  isClosed: boolean;
  /** It is SVG, MathML or XML. */
  isForeign: boolean;
  /** It cannot be part of a sentence: it is a block, holds one, or is misnested. */
  breaksSentence: boolean;
  /** It has visible text, directly or in a descendant. */
  showsText: boolean;
  /** It has one of our tags, a marker or a filter somewhere inside it. */
  holdsMark: boolean;
  /** How deeply elements nest in it, counting itself: 1 for `<p>Text</p>`, and 2 for `<p><b>Text</b></p>`. */
  height: number;
}

export type Node =
  | Element
  /**
   * A `comment` is anything that a browser ignores, which includes most stray end tags. A `barrier` is other source
   * that a translation must not move, such as a doctype or the code of a script.
   */
  | (Range & { kind: 'text' | 'comment' | 'barrier' | 'cdata' })
  /** `<^key^>` */
  | (Range & { kind: 'marker'; key: string })
  /** `{{ 'Text' | translate }}` */
  | (Range & { kind: 'filter'; text: string })
  /** `%name%` */
  | (Range & { kind: 'placeholder'; placeholder: Placeholder });

export const NO_NODES: readonly Node[] = [];

/** The elements of some source, in source order and properly nested. The first is a nameless root. */
export interface SourceTree {
  root: Element;
  elements: Element[];
  doctype: Range | undefined;
}

/** The least deeply nested element of a name inside `ancestor`. */
export function findDescendant(ancestor: Element, name: string): Element | undefined {
  const pending = [ancestor];
  for (const { children } of pending) {
    for (const child of children) {
      if (child.kind !== 'element') continue;
      if (child.name === name) return child;
      pending.push(child);
    }
  }
  return undefined;
}

export function isBlank(source: string, { start, end }: Range): boolean {
  for (let offset = start; offset < end; offset++) if (!isSpace(source.charCodeAt(offset))) return false;
  return true;
}

/** Whether a node is a comment, or text with only white space. */
export function isBlankOrComment(source: string, node: Node): boolean {
  return node.kind === 'comment' || (node.kind === 'text' && isBlank(source, node));
}

export function cdataContent({ start, end }: Range): Range {
  return { start: start + '<![CDATA['.length, end: end - ']]>'.length };
}

export function cdataText(source: string, section: Range): string {
  const { start, end } = cdataContent(section);
  return source.slice(start, end);
}

/** The offset at which the white space before `offset` starts. */
export function spaceBefore(source: string, offset: number, limit = 0): number {
  let start = offset;
  while (start > limit && isSpace(source.charCodeAt(start - 1))) start--;
  return start;
}

/** The offset at which the white space that starts at `offset` ends. */
export function spaceAfter(source: string, offset: number, limit = source.length): number {
  let end = offset;
  while (end < limit && isSpace(source.charCodeAt(end))) end++;
  return end;
}

export interface AttributeRange extends Range {
  /** The range of the value, without its quotes. */
  value: Range;
  /** `"` or `'`, or empty if the value is unquoted or missing. */
  quote: string;
}

/** Matches `="value"`, `='value'` or `=value` after an attribute's name, and captures the closing quote. */
const ATTRIBUTE_VALUE = /[\t\n\f\r ]*=[\t\n\f\r ]*(?:"[^"]*(")|'[^']*(')|[^\t\n\f\r >]*)/y;

export function attributeRange(source: string, element: Element, name: string): AttributeRange | undefined {
  const attribute = element.attributes.find((candidate) => candidate.name === name);
  return attribute && rangeOfAttribute(source, element, attribute);
}

export function rangeOfAttribute(
  source: string,
  { tag }: Pick<Element, 'tag'>,
  { name, start }: SourceAttribute,
): AttributeRange | undefined {
  // A tag that was found in text was read from a decoded copy, so its offsets are not the source's.
  if (tag.isInText) return undefined;
  const nameEnd = start + name.length;
  ATTRIBUTE_VALUE.lastIndex = nameEnd;
  const match = ATTRIBUTE_VALUE.exec(source);
  if (!match) return { start, end: nameEnd, value: { start: nameEnd, end: nameEnd }, quote: '' };
  const end = ATTRIBUTE_VALUE.lastIndex;
  const quote = match[1] ?? match[2] ?? '';
  const valueStart = spaceAfter(source, source.indexOf('=', nameEnd) + 1, end) + quote.length;
  return { start, end, value: { start: valueStart, end: end - quote.length }, quote };
}

/** The offset just after an element's name, where an attribute can always be added. */
export function afterName({ start, name }: Element): number {
  return start + 1 + name.length;
}
