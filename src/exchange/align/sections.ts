// Decides which parts of two pages are built alike. Only there does a block's position prove what it translates.
import type { BlockPair } from './block-pairs.js';
import type { Block } from './blocks.js';
import { isNamedAnchor } from './links.js';

export interface Section {
  pairs: BlockPair[];
  /** Why its pairs cannot be trusted. */
  doubt: string | undefined;
}

export function splitIntoSections(pairs: readonly BlockPair[]): Section[] {
  const sections: Section[] = [];
  for (const pair of pairs) {
    const { source, translated, isMoved } = pair;
    let section = sections.at(-1);
    if (!section || [source, translated].every((block) => block?.startsSection ?? true))
      sections.push((section = { pairs: [], doubt: undefined }));
    section.pairs.push(pair);
    if (isMoved) section.doubt ??= 'the blocks of its section are in another order';
    else if (!source || !translated) section.doubt ??= 'its section has other blocks in the translation';
  }
  doubtNeighborsOfMissingSections(sections);
  doubtRenamedSections(sections);
  return sections;
}

/** If one of three like sections is missing, and nothing pins the others, any of the three may be the missing one. */
function doubtNeighborsOfMissingSections(sections: readonly Section[]): void {
  for (const ordered of [sections, sections.toReversed()]) {
    let missingLevel = Infinity;
    for (const section of ordered) {
      const { source, translated } = section.pairs[0] ?? {};
      const level = (source ?? translated)?.headingLevel ?? 0;
      if (level > 0 && !(source && translated)) missingLevel = Math.min(missingLevel, level);
      else if (section.pairs.some(({ isPinned }) => isPinned)) missingLevel = Infinity;
      else if (level >= missingLevel) section.doubt ??= 'only one page has a section near it';
    }
  }
}

/** Where headings keep their anchors in the translation, one with another anchor belongs to another section. */
function doubtRenamedSections(sections: readonly Section[]): void {
  const anchorsOf = (block: Block | undefined): string[] =>
    block?.headingLevel ? block.anchors.filter(isNamedAnchor) : [];
  const renamed: Section[] = [];
  let kept = 0;
  for (const section of sections) {
    const { source, translated } = section.pairs[0] ?? {};
    const [before, after] = [anchorsOf(source), new Set(anchorsOf(translated))];
    if (before.some((anchor) => after.has(anchor))) kept++;
    else if (before.length > 0 && after.size > 0) renamed.push(section);
  }
  if (kept >= renamed.length) for (const section of renamed) section.doubt ??= 'its section has another anchor';
}
