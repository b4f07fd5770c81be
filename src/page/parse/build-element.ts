import { INLINE_SVG, type Traits } from './element-kinds.js';
import type { Frame } from './frames.js';
import { type Element, markNamed, type StartTag } from './nodes.js';

/** Our tags that are replaced by generated text, so they show text even when they are empty. */
const VALUE_MARKS = new Set(['date', 'number', 'switcher']);

/** Makes an element from its start tag. Its end, and the fields that depend on its content, are filled in later. */
export function createElement(tag: StartTag, parent: Element | undefined, index: number, isForeign: boolean): Element {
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

/** Works out what an element that has just ended means for a sentence, and passes that on to its parent. */
export function summarizeElement({ element, traits, hasEarlyEndTag }: Frame, parent: Element): void {
  const { name, mark } = element;
  const { isOpaque } = traits;
  const isMisnested = !element.isClosed || hasEarlyEndTag;
  // An opaque element, such as <button>, is copied whole, so a block in it does not break the sentence around it.
  element.breaksSentence = isBlock(element, traits) || isMisnested || (element.breaksSentence && !isOpaque);
  element.showsText ||= name === 'math' || (mark !== undefined && VALUE_MARKS.has(mark));

  parent.breaksSentence ||= element.breaksSentence;
  parent.showsText ||= element.showsText && (!isOpaque || name === 'math');
  parent.holdsMark ||= element.holdsMark || mark !== undefined;
  parent.height = Math.max(parent.height, element.height + 1);
}

function isBlock({ name, mark, isForeign }: Element, traits: Traits): boolean {
  if (mark) return mark === 'switcher';
  if (isForeign && !traits.isOpaque) return !INLINE_SVG.has(name);
  return traits.isBlock;
}
