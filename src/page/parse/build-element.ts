import { INLINE_SVG, type Traits } from './element-kinds.js';
import type { Frame } from './frames.js';
import {
  type Element,
  type MarkName,
  markNamed,
  NO_NODES,
  type Node,
  type SourceAttribute,
  type StartTag,
  type TagForm,
} from './nodes.js';

/** Our tags that are replaced by generated text, so they show text even when they are empty. */
const VALUE_MARKS = new Set(['date', 'number', 'switcher']);

/** Every way to write a tag, by `selfClosing` and then `isInText`. Elements share these, to save an object each. */
const TAG_FORMS = [false, true].map((selfClosing) => [false, true].map((isInText) => ({ selfClosing, isInText })));

/**
 * An element as the parser builds it. Its end, and the fields that depend on its content, are filled in after its start
 * tag. A large page has millions of elements, so this keeps as few objects for each as it can.
 */
export class ParsedElement implements Element {
  readonly kind = 'element';
  readonly name: string;
  readonly mark: MarkName | undefined;
  readonly tag: TagForm;
  readonly attributes: readonly SourceAttribute[];
  readonly start: number;
  readonly contentStart: number;
  contentEnd: number;
  end: number;
  isClosed = false;
  breaksSentence = false;
  showsText = false;
  holdsMark = false;
  height = 1;
  /** `undefined` if the content is empty or is all one text, as it is in most elements. */
  private nodes: readonly Node[] | undefined = undefined;

  constructor(
    tag: StartTag,
    readonly traits: Traits,
    readonly parent: Element | undefined,
    public index: number,
    readonly isForeign: boolean,
  ) {
    this.name = tag.name;
    this.mark = markNamed(tag.name);
    this.tag = TAG_FORMS[Number(tag.selfClosing)]?.[Number(tag.isInText)] ?? tag;
    this.attributes = tag.attributes;
    this.start = tag.start;
    this.contentStart = this.contentEnd = this.end = tag.end;
  }

  get children(): readonly Node[] {
    const { nodes, contentStart: start, contentEnd: end } = this;
    return nodes ?? (end > start ? [{ kind: 'text', start, end }] : NO_NODES);
  }

  set children(nodes: readonly Node[]) {
    const first = nodes[0];
    const isOneText = first?.kind === 'text' && first.start === this.contentStart && first.end === this.contentEnd;
    this.nodes = isOneText ? undefined : first ? nodes : NO_NODES;
  }
}

/** Works out what an element that has just ended means for a sentence, and passes that on to its parent. */
export function summarizeElement({ element, hasEarlyEndTag }: Frame, parent: Element): void {
  const { name, mark, traits } = element;
  const { isOpaque } = traits;
  const isMisnested = !element.isClosed || hasEarlyEndTag;
  // An opaque element, such as <button>, is copied whole, so a block in it does not break the sentence around it.
  element.breaksSentence = isBlock(element) || isMisnested || (element.breaksSentence && !isOpaque);
  element.showsText ||= name === 'math' || (mark !== undefined && VALUE_MARKS.has(mark));

  parent.breaksSentence ||= element.breaksSentence;
  parent.showsText ||= element.showsText && (!isOpaque || name === 'math');
  parent.holdsMark ||= element.holdsMark || mark !== undefined;
  parent.height = Math.max(parent.height, element.height + 1);
}

function isBlock({ name, mark, isForeign, traits }: Element): boolean {
  if (mark) return mark === 'switcher' || mark === 'untranslated';
  if (isForeign && !traits.isOpaque) return !INLINE_SVG.has(name);
  return traits.isBlock;
}
