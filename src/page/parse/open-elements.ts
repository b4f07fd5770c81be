import type { Range } from '../../message/message.js';
import { ParsedElement, summarizeElement } from './build-element.js';
import {
  FORMATTING,
  HEAD_CONTENT,
  HEADINGS,
  PARAGRAPH_ENDERS,
  TABLE_PARTS,
  type Traits,
  traitsOf,
} from './element-kinds.js';
import { childFrame, type Frame, rootFrame } from './frames.js';
import type { MarkSink } from './mark-lexer.js';
import { type Element, isBlank, markNamed, type Node, type SourceTree, type StartTag } from './nodes.js';

/** `<rt>`, `<rp>` and `<rb>`, which need no end tag. */
const RUBY_PART = /^r[tpb]$/;

/**
 * Builds a source tree from tags and text, by HTML's rules for where an element ends. Unlike a browser it never moves,
 * drops or clones an element, so each is one range of the source, and our own tags stay where their author put them.
 */
export class OpenElements implements MarkSink {
  readonly tree: SourceTree;
  /** Our own end tags, such as `</l10n:t>`, that have no matching start tag. */
  readonly strayMarks: (Range & { name: string })[] = [];
  private top: Frame;
  /** The stack of open elements, root first. An element's depth is its index here. */
  private readonly frames: Frame[];
  /** The children so far of all open elements, outermost first. Each takes its own off the end when it ends. */
  private readonly nodes: Node[] = [];
  private readonly depthsByName = new Map<string, number[]>();
  /**
   * The names of elements that ended without an end tag, as `b` does in `<p><b>One</p>Two</b>`. A browser keeps applying
   * such a formatting element, so its late end tag still has an effect.
   */
  private readonly endedWithoutTag = new Set<string>();

  constructor(
    private readonly source: string,
    range: Range,
    private readonly isXml: boolean,
  ) {
    const tag = {
      start: range.start,
      end: range.start,
      name: '',
      attributes: [],
      selfClosing: false,
      isInText: false,
    };
    const root = new ParsedElement(tag, traitsOf(''), undefined, 0, isXml);
    this.tree = { root, elements: [root], doctype: undefined };
    this.top = rootFrame(root, isXml);
    this.frames = [this.top];
  }

  get current(): Element {
    return this.top.element;
  }

  get holdsForeign(): boolean {
    return this.top.holdsForeign;
  }

  get isLiteral(): boolean {
    return this.top.isLiteral;
  }

  isInMark(): boolean {
    return this.frames[this.top.markDepth]?.element.tag.isInText ?? false;
  }

  add(node: Node): void {
    const isShown =
      node.kind === 'text' ? !isBlank(this.source, node) : node.kind !== 'comment' && node.kind !== 'barrier';
    // As in a browser, visible content ends the head.
    if (isShown && this.current.name === 'head') this.pop(node.start);
    const parent = this.current;
    this.nodes.push(node);
    parent.showsText ||= isShown;
    parent.holdsMark ||= node.kind === 'marker' || node.kind === 'filter';
    if (node.kind === 'barrier') parent.breaksSentence = true;
  }

  open(tag: StartTag): void {
    const traits = traitsOf(tag.name);
    const followsHtmlRules = !this.top.holdsForeign && !tag.isInText && !this.isXml;
    if (followsHtmlRules) this.closeImpliedBy(tag, traits);
    const element = this.appendElement(tag, traits);
    this.push(element);
    if (this.endsWithStartTag(element)) this.pop(tag.end, tag.end);
  }

  close(name: string, endTag: Range): void {
    // A tag inside text, as in <title>, is left out of the output, so its end tag must go with it.
    if (this.isInMark() && this.attachToVoidElement(name, endTag)) return;
    const depth = this.depthMatchingEndTag(name);
    if (depth < this.limitOfEndTag(name)) {
      this.addUnmatchedEndTag(name, endTag, depth);
      return;
    }
    while (this.frames.length > depth + 1) this.pop(endTag.start);
    this.pop(endTag.start, endTag.end);
    while (this.top.hasEarlyEndTag) this.pop(endTag.end);
  }

  /**
   * In XHTML, an element has an end tag even where HTML's rules have ended it already, as in `<img></img>`. Such a tag
   * must stay with its element. Returns false if the end tag is an ordinary one.
   */
  closeEndedElement(name: string, { start, end }: Range): boolean {
    if (!this.endedWithoutTag.has(name) || this.depthOf(name) >= 0) return false;
    if (!this.attachToVoidElement(name, { start, end })) this.add({ kind: 'barrier', start, end });
    return true;
  }

  /** Makes an end tag part of the void element right before it. Returns false if there is none. */
  private attachToVoidElement(name: string, { start, end }: Range): boolean {
    const last = this.nodes.at(-1);
    if (last?.kind !== 'element' || last.name !== name || !last.traits.isVoid || last.end !== start) return false;
    last.end = end;
    // A `</br>` ends a sentence in every page, and message ids depend on that.
    if (name === 'br') this.add({ kind: 'barrier', start: end, end });
    return true;
  }

  /** An HTML tag such as `<p>` ends any SVG or MathML that is open. */
  leaveForeign(offset: number): void {
    while (this.top.holdsForeign && this.frames.length > 1) this.pop(offset);
  }

  finish(offset: number): SourceTree {
    while (this.frames.length > 1) this.pop(offset);
    this.tree.root.contentEnd = this.tree.root.end = offset;
    this.tree.root.children = this.nodes;
    return this.tree;
  }

  private appendElement(tag: StartTag, traits: Traits): Element {
    const parent = this.current;
    const isForeign = this.top.holdsForeign || tag.name === 'svg' || tag.name === 'math';
    const element = new ParsedElement(tag, traits, parent, this.tree.elements.length, isForeign);
    this.tree.elements.push(element);
    this.nodes.push(element);
    return element;
  }

  /** HTML ignores the slash in `<div/>`. It counts in SVG, MathML and XML, and in our own tags. */
  private endsWithStartTag({ tag, mark, isForeign, traits }: Element): boolean {
    if (isForeign || this.isXml) return tag.selfClosing;
    return traits.isVoid || (tag.selfClosing && mark !== undefined);
  }

  /** The depth of the innermost open element with a name, or -1. */
  private depthOf(name: string): number {
    return this.depthsByName.get(name)?.at(-1) ?? -1;
  }

  /** The depth of the element that an end tag refers to, or -1. As in a browser, `</h2>` also ends an `<h1>`. */
  private depthMatchingEndTag(name: string): number {
    if (name === this.current.name) return this.frames.length - 1;
    if (!HEADINGS.has(name)) return this.depthOf(name);
    let depth = -1;
    for (const heading of HEADINGS) depth = Math.max(depth, this.depthOf(heading));
    return depth;
  }

  /** The lowest depth that an end tag can reach. For example, `</span>` ends nothing outside the open `<div>`. */
  private limitOfEndTag(name: string): number {
    if (name === this.current.name || name === 'template' || this.isXml || markNamed(name)) return 0;
    if (name === 'table' || TABLE_PARTS.has(name)) return this.top.tableDepth;
    return traitsOf(name).isSpecial ? this.top.scopeDepth : this.top.specialDepth;
  }

  /** Adds an end tag that ends no element here. `depth` is that of an open element which it cannot reach, or -1. */
  private addUnmatchedEndTag(name: string, { start, end }: Range, depth: number): void {
    const frame = this.frames[depth];
    if (markNamed(name)) this.strayMarks.push({ name, start, end });
    if (frame && depth > this.top.scopeDepth && FORMATTING.has(name)) frame.hasEarlyEndTag = true;
    // A browser may still act on the tag: it reads </br> as <br>, for example. A translation must not move such a tag.
    const hasEffect =
      frame !== undefined ||
      (FORMATTING.has(name) && this.endedWithoutTag.has(name)) ||
      traitsOf(name).isSpecial ||
      name === 'br';
    this.add({ kind: hasEffect ? 'barrier' : 'comment', start, end });
  }

  /** Ends the elements whose end tag is implied by a start tag, as the first `<li>` is ended in `<li>One<li>Two`. */
  private closeImpliedBy({ name, start }: StartTag, traits: Traits): void {
    if (this.current.name === 'head' && !HEAD_CONTENT.has(name) && !markNamed(name)) this.pop(start);
    if (!traits.endsOthers) return;
    if (TABLE_PARTS.has(name)) this.closeTableParts(name, start);
    else this.closeSameKind(name, start);
    if (PARAGRAPH_ENDERS.has(name)) this.closeParagraph(start);
    if (HEADINGS.has(name) && HEADINGS.has(this.current.name)) this.pop(start);
  }

  /** List items, links, buttons, options and ruby parts do not nest, so a new one ends the one that is open. */
  private closeSameKind(name: string, offset: number): void {
    if (name === 'li') this.closeFrom(this.depthOf('li'), this.top.listItemDepth, offset);
    else if (name === 'dd' || name === 'dt')
      this.closeFrom(Math.max(this.depthOf('dd'), this.depthOf('dt')), this.top.listItemDepth, offset);
    else if (name === 'a') this.closeFrom(this.depthOf('a'), this.top.specialDepth, offset);
    else if (name === 'button') this.closeFrom(this.depthOf('button'), this.top.scopeDepth, offset);
    else if (name === 'option' || name === 'optgroup') {
      this.closeFrom(this.depthOf('option'), this.top.specialDepth, offset);
      this.closeFrom(this.depthOf(name), this.top.specialDepth, offset);
    } else if (name === 'rt' || name === 'rp' || name === 'rb') {
      if (RUBY_PART.test(this.current.name)) this.pop(offset);
    }
  }

  /** A new cell ends the open cell. A new row also ends the open row, and a new `<tbody>` also the open section. */
  private closeTableParts(name: string, offset: number): void {
    const ended = ['td', 'th', 'caption'];
    if (name !== 'col') ended.push('colgroup');
    if (name !== 'td' && name !== 'th') ended.push('tr');
    if (name !== 'td' && name !== 'th' && name !== 'tr') ended.push('tbody', 'thead', 'tfoot');
    for (const part of ended) this.closeFrom(this.depthOf(part), this.top.tableDepth, offset);
  }

  private closeParagraph(offset: number): void {
    // Markdown writes <p><l10n:t><div>…</div></l10n:t></p>. Ending that <p> would end our tag too, so it stays open.
    const limit = Math.max(this.top.scopeDepth, this.top.markDepth, this.depthOf('button'));
    this.closeFrom(this.depthOf('p'), limit, offset);
  }

  /** Ends the element at `depth` and everything in it, unless it lies outside the element at depth `limit`. */
  private closeFrom(depth: number, limit: number, offset: number): void {
    if (depth < 1 || depth < limit) return;
    while (this.frames.length > depth || this.top.hasEarlyEndTag) this.pop(offset);
  }

  private push(element: Element): void {
    const depth = this.frames.length;
    let sameNameDepths = this.depthsByName.get(element.name);
    if (!sameNameDepths) this.depthsByName.set(element.name, (sameNameDepths = []));
    sameNameDepths.push(depth);
    this.top = childFrame(this.top, element, depth, sameNameDepths, this.nodes.length, this.isXml);
    this.frames.push(this.top);
  }

  /** Ends the current element. Pass `end` only if it has an end tag or needs none; otherwise it counts as unclosed. */
  private pop(contentEnd: number, end?: number): void {
    const frame = this.top;
    this.frames.pop();
    frame.sameNameDepths.pop();
    this.top = this.frames[this.frames.length - 1] ?? frame;

    const { element } = frame;
    element.contentEnd = contentEnd;
    element.end = end ?? contentEnd;
    // Most elements have one child, and `splice` is slow.
    const only = this.nodes.length === frame.firstChild + 1 ? this.nodes.pop() : undefined;
    element.children = only ? [only] : this.nodes.splice(frame.firstChild);
    element.isClosed = end !== undefined || RUBY_PART.test(element.name);
    if (end === undefined || (element.traits.isVoid && !element.tag.selfClosing))
      this.endedWithoutTag.add(element.name);
    summarizeElement(frame, this.current);
  }
}
