import { attributeValue, type Message } from '../../message/message.js';
import { type Element, isBlank } from '../../page/parse/nodes.js';
import type { Findings } from '../../page/slots/scan.js';

/** One use of a message in a page. */
export interface PageText {
  message: Message;
  offset: number;
  /** Where it stands within its block: empty for the block's own text, `a` in a link, `a img@alt` in an attribute. */
  place: string;
  /** The target of the link or image that it labels. */
  link: string | undefined;
  /** The section number before it, which is no part of its id. */
  sectionNumber: string;
}

/** How many of the elements around a text are looked at. The limit keeps the time linear on a deeply nested page. */
const MOST_ANCESTORS = 12;

/** Finds where each message stands. Both lists must be in source order. */
export function placeMessages(
  messages: Findings['messages'],
  elements: readonly Element[],
  source: string,
): PageText[] {
  let next = 0;
  let inner: Element | undefined;
  return messages.map(({ message, offset }) => {
    while ((elements[next]?.start ?? Infinity) < offset) inner = elements[next++];
    while (inner && inner.end <= offset) inner = inner.parent;
    const attribute = inner && offset < inner.contentStart && inner.attributes.findLast(({ start }) => start < offset);
    const ancestors: Element[] = [];
    for (let element = inner; element?.parent && ancestors.length < MOST_ANCESTORS; element = element.parent)
      ancestors.push(element);
    const blockIndex = ancestors.findIndex((element, index) => element.breaksSentence && !(attribute && index === 0));
    const names = ancestors
      .slice(0, blockIndex < 0 ? undefined : blockIndex)
      .filter((element) => !element.mark || !fillsParent(element, source))
      .map(({ name }) => name)
      .reverse();
    const isPiece = source.startsWith('<^', offset) && !!inner && !attribute && !isAlone(offset, inner, source);
    const link = ancestors
      .map((element) => attributeValue(element, 'href') ?? attributeValue(element, 'src'))
      .find(Boolean);
    const before = source.slice(Math.max(0, offset - 60), offset);
    return {
      message,
      offset,
      place: names.join(' ') + (attribute ? `@${attribute.name}` : '') + (isPiece ? ' marker' : ''),
      link,
      sectionNumber: /(?:^|[>"'])\s*((?:\d+|[A-Z])\.[\d.]*)(?:\s|&#?\w+;)+$/.exec(before)?.[1] ?? '',
    };
  });
}

/** A mark such as `<l10n:t>` is gone from a built page. Its text is all of its parent's there only if it was so before. */
function fillsParent({ start, end, parent }: Element, source: string): boolean {
  return !!parent && isBlankAround(start, end, parent, source);
}

function isAlone(marker: number, parent: Element, source: string): boolean {
  return isBlankAround(marker, source.indexOf('^>', marker) + '^>'.length, parent, source);
}

function isBlankAround(start: number, end: number, parent: Element, source: string): boolean {
  return (
    isBlank(source, { start: parent.contentStart, end: start }) &&
    isBlank(source, { start: end, end: parent.contentEnd })
  );
}
