import type { Range } from '../../message/message.js';
import {
  FORMATTING,
  HEAD_CONTENT,
  HEADINGS,
  INLINE_SVG,
  PARAGRAPH_ENDERS,
  TABLE_PARTS,
  type Traits,
  traitsOf,
} from './element-kinds.js';
import type { MarkSink } from './mark-lexer.js';
import { type Element, isBlank, markNamed, type Node, type SourceTree, type StartTag } from './nodes.js';

/** An open element, with the depths of the nearest open elements that stop each kind of search. */
interface Frame {
  element: Element;
  traits: Traits;
  /** The depths of the open elements of its name. */
  sameNameDepths: number[];
  scope: number;
  table: number;
  special: number;
  listItem: number;
  mark: number;
  /** Its children are SVG, MathML or XML. */
  holdsForeign: boolean;
  /** Markers and escaped tags are only shown here. */
  isLiteral: boolean;
  /** Its end tag came while a block in it was open, so it ends with that block. */
  hasEarlyEndTag: boolean;
}

const HOLDS_HTML = new Set(['foreignobject', 'desc', 'title', 'mi', 'mo', 'mn', 'ms', 'mtext']);
const VALUE_MARKS = new Set(['date', 'number', 'switcher']);

/**
 * Nests tags by HTML's rules for where an element ends. Unlike a browser it never moves, drops or clones one, so
 * every element is one range of the source, and our tags stay where their author put them.
 */
export class OpenElements implements MarkSink {
  readonly tree: SourceTree;
  /** End tags of ours that close nothing. */
  readonly strayMarks: (Range & { name: string })[] = [];
  private top: Frame;
  private readonly frames: Frame[];
  private readonly depths = new Map<string, number[]>();
  /** Formatting elements that ended without their end tag, which a browser carries on until it comes. */
  private readonly unfinished = new Set<string>();

  constructor(
    private readonly source: string,
    range: Range,
    private readonly isXml: boolean,
  ) {
    const tag = {
      ...range,
      end: range.start,
      name: '',
      attributes: [],
      selfClosing: false,
      isInText: false,
    };
    const root = createElement(tag, undefined, 0, isXml);
    this.tree = { root, elements: [root], doctype: undefined };
    this.top = {
      element: root,
      traits: traitsOf(''),
      sameNameDepths: [],
      scope: 0,
      table: 0,
      special: 0,
      listItem: 0,
      mark: 0,
      holdsForeign: isXml,
      isLiteral: false,
      hasEarlyEndTag: false,
    };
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
    return this.frames[this.top.mark]?.element.tag.isInText ?? false;
  }

  add(node: Node): void {
    const isShown =
      node.kind === 'text' ? !isBlank(this.source, node) : node.kind !== 'comment' && node.kind !== 'barrier';
    if (isShown && this.current.name === 'head') this.pop(node.start);
    const parent = this.current;
    parent.children.push(node);
    parent.showsText ||= isShown;
    parent.holdsMark ||= node.kind === 'marker' || node.kind === 'filter';
    if (node.kind === 'barrier') parent.breaksSentence = true;
  }

  open(tag: StartTag): void {
    const { name } = tag;
    const isHtml = !this.top.holdsForeign && !tag.isInText && !this.isXml;
    const traits = traitsOf(name);
    if (isHtml && this.current.name === 'head' && !HEAD_CONTENT.has(name) && !markNamed(name)) this.pop(tag.start);
    if (isHtml && traits.endsOthers) this.closeImpliedBy(name, tag.start);
    const parent = this.top;
    const isForeign = parent.holdsForeign || name === 'svg' || name === 'math';
    const element = createElement(tag, parent.element, this.tree.elements.length, isForeign);
    this.tree.elements.push(element);
    parent.element.children.push(element);

    const depth = this.frames.length;
    const special = !isForeign && traits.isSpecial;
    const { limitsScope } = traits;
    let sameNameDepths = this.depths.get(name);
    if (!sameNameDepths) this.depths.set(name, (sameNameDepths = []));
    sameNameDepths.push(depth);
    this.top = {
      element,
      traits,
      sameNameDepths,
      scope: limitsScope ? depth : parent.scope,
      table: name === 'table' || name === 'template' ? depth : parent.table,
      special: special || limitsScope ? depth : parent.special,
      listItem: special && name !== 'div' && name !== 'p' && name !== 'address' ? depth : parent.listItem,
      mark: element.mark ? depth : parent.mark,
      holdsForeign: isForeign && (this.isXml || !HOLDS_HTML.has(name)),
      isLiteral: parent.isLiteral || name === 'code' || name === 'pre',
      hasEarlyEndTag: false,
    };
    this.frames.push(this.top);

    const mayCloseItself = isForeign || this.isXml || element.mark !== undefined;
    if ((tag.selfClosing && mayCloseItself) || (!isForeign && !this.isXml && traits.isVoid)) this.pop(tag.end, tag.end);
  }

  close(name: string, range: Range): void {
    const depth =
      name === this.current.name
        ? this.frames.length - 1
        : HEADINGS.has(name)
          ? Math.max(...[...HEADINGS].map((heading) => this.depthOf(heading)))
          : this.depthOf(name);
    const { scope, table, special } = this.top;
    const isMark = markNamed(name) !== undefined;
    let limit = special;
    if (name === this.current.name || isMark || name === 'template' || this.isXml) limit = 0;
    else if (name === 'table' || TABLE_PARTS.has(name)) limit = table;
    else if (traitsOf(name).isSpecial) limit = scope;

    const frame = this.frames[depth];
    if (frame && depth >= limit) {
      while (this.frames.length > depth + 1) this.pop(range.start);
      this.pop(range.start, range.end);
      while (this.top.hasEarlyEndTag) this.pop(range.end);
      return;
    }
    if (isMark) this.strayMarks.push({ name, start: range.start, end: range.end });
    if (frame && depth > scope && FORMATTING.has(name)) frame.hasEarlyEndTag = true;
    const hasEffect = frame !== undefined || this.unfinished.has(name) || traitsOf(name).isSpecial || name === 'br';
    this.add({ kind: hasEffect ? 'barrier' : 'comment', start: range.start, end: range.end });
  }

  /** An HTML tag such as `<p>` ends any SVG or MathML that is open. */
  leaveForeign(offset: number): void {
    while (this.top.holdsForeign && this.frames.length > 1) this.pop(offset);
  }

  finish(offset: number): SourceTree {
    while (this.frames.length > 1) this.pop(offset);
    this.tree.root.contentEnd = this.tree.root.end = offset;
    return this.tree;
  }

  private depthOf(name: string): number {
    return this.depths.get(name)?.at(-1) ?? -1;
  }

  private closeImpliedBy(name: string, offset: number): void {
    if (name === 'li') this.closeFrom(this.depthOf('li'), this.top.listItem, offset);
    else if (name === 'dd' || name === 'dt')
      this.closeFrom(Math.max(this.depthOf('dd'), this.depthOf('dt')), this.top.listItem, offset);
    else if (name === 'a') this.closeFrom(this.depthOf('a'), this.top.special, offset);
    else if (name === 'button') this.closeFrom(this.depthOf('button'), this.top.scope, offset);
    else if (name === 'option' || name === 'optgroup') {
      this.closeFrom(this.depthOf('option'), this.top.special, offset);
      this.closeFrom(this.depthOf(name), this.top.special, offset);
    } else if (name === 'rt' || name === 'rp' || name === 'rb') {
      if (/^r[tpb]$/.test(this.current.name)) this.pop(offset);
    } else if (TABLE_PARTS.has(name)) {
      const ended = ['td', 'th', 'caption'];
      if (name !== 'col') ended.push('colgroup');
      if (name !== 'td' && name !== 'th') ended.push('tr');
      if (name !== 'td' && name !== 'th' && name !== 'tr') ended.push('tbody', 'thead', 'tfoot');
      for (const part of ended) this.closeFrom(this.depthOf(part), this.top.table, offset);
    }
    if (!PARAGRAPH_ENDERS.has(name)) return;
    // A mark around blocks may stand in a paragraph, as Markdown leaves it, and keeps that paragraph open.
    this.closeFrom(this.depthOf('p'), Math.max(this.top.scope, this.top.mark, this.depthOf('button')), offset);
    if (HEADINGS.has(name) && HEADINGS.has(this.current.name)) this.pop(offset);
  }

  /** Ends the element at `depth` and all in it, unless it lies outside the element at `limit`. */
  private closeFrom(depth: number, limit: number, offset: number): void {
    if (depth < 1 || depth < limit) return;
    while (this.frames.length > depth || this.top.hasEarlyEndTag) this.pop(offset);
  }

  /** Ends the current element. `end` is given if it has its end tag, or needs none. */
  private pop(contentEnd: number, end?: number): void {
    const { element, traits, sameNameDepths, hasEarlyEndTag } = this.top;
    const { name, mark } = element;
    this.frames.pop();
    sameNameDepths.pop();
    this.top = this.frames[this.frames.length - 1] ?? this.top;

    element.contentEnd = contentEnd;
    element.end = end ?? contentEnd;
    element.isClosed = end !== undefined || /^r[tpb]$/.test(name);
    if (!element.isClosed && FORMATTING.has(name)) this.unfinished.add(name);
    const isValue = mark !== undefined && VALUE_MARKS.has(mark);
    const { isOpaque } = traits;
    const isBlock = mark
      ? mark === 'switcher'
      : element.isForeign && !isOpaque
        ? !INLINE_SVG.has(name)
        : traits.isBlock;
    element.breaksSentence = isBlock || !element.isClosed || hasEarlyEndTag || (element.breaksSentence && !isOpaque);
    element.showsText ||= isValue || name === 'math';

    const parent = this.current;
    parent.breaksSentence ||= element.breaksSentence;
    parent.showsText ||= element.showsText && (!isOpaque || name === 'math');
    parent.holdsMark ||= element.holdsMark || mark !== undefined;
    parent.height = Math.max(parent.height, element.height + 1);
  }
}

function createElement(tag: StartTag, parent: Element | undefined, index: number, isForeign: boolean): Element {
  return {
    kind: 'element',
    name: tag.name,
    mark: markNamed(tag.name),
    tag,
    attributes: tag.attributes,
    parent,
    children: [],
    index,
    start: tag.start,
    contentStart: tag.end,
    contentEnd: tag.end,
    end: tag.end,
    isClosed: false,
    isForeign,
    breaksSentence: false,
    showsText: false,
    holdsMark: false,
    height: 1,
  };
}
