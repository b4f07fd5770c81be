import { groupBy } from '../../catalog/group-by.js';
import type { Block } from './blocks.js';
import { isNamedAnchor } from './links.js';

/** Puts a translation's sections into the source's order, as far as the anchors of their headings tell it. */
export function inSourceOrder(source: readonly Block[], translated: readonly Block[]): Block[] {
  const anchors = source.flatMap((block, index) =>
    block.headingLevel > 0 ? block.anchors.filter(isNamedAnchor).map((anchor) => ({ anchor, index })) : [],
  );
  const places = groupBy(anchors, ({ anchor }) => anchor);
  const sections: { blocks: Block[]; place: number | undefined }[] = [];
  for (const block of translated) {
    const [found] =
      block.headingLevel > 0
        ? (block.anchors.map((anchor) => places.get(anchor)).find((all) => all?.length === 1) ?? [])
        : [];
    const last = sections.at(-1);
    // A heading with no such anchor moves with the section above it. A footer does not.
    if (!last || found || (block.startsSection && block.headingLevel === 0))
      sections.push({ blocks: [block], place: found?.index });
    else last.blocks.push(block);
  }
  const sorted = sections.filter(({ place }) => place !== undefined).sort((a, b) => (a.place ?? 0) - (b.place ?? 0));
  let next = 0;
  return sections.flatMap(({ blocks, place }) => (place === undefined ? blocks : (sorted[next++]?.blocks ?? [])));
}
