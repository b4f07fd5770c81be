// A mask lets an element show a translation, while scripts go on seeing its children in the source language.
import type { Entry } from './dictionary.js';
import { arrange, type ChildLists, isText, realChildren } from './real-dom.js';

export interface Mask {
  /** The element that holds the sentence. */
  host: Element;
  /** What scripts see in the host, and in each element that is part of its sentence. */
  source: ChildLists;
  /** What the visitor sees in them. */
  shown: ChildLists;
  /** A script has changed the source's text since the translation was made. */
  isStale?: boolean;
}

/** The mask of each element whose children are masked. */
export const masks = new WeakMap<Node, Mask>();
/** Where scripts see each of those children. */
export const places = new WeakMap<Node, { parent: Element; siblings: Node[]; index: number }>();
/** The translations that the build gave an element. They come first, since one text may have several. */
export const ownEntries = new WeakMap<Node, Entry[]>();

let observer: MutationObserver | undefined;

/** Reports each change to the document, and to the source text in it that is masked. */
export function observe(onChange: MutationCallback): void {
  observer = new MutationObserver(onChange);
  observer.observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
}

/** The children that scripts see. */
export function sourceChildren(parent: Element): Node[] {
  return masks.get(parent)?.source.get(parent) ?? realChildren(parent);
}

export function remember(mask: Mask): void {
  for (const [parent, siblings] of mask.source) {
    masks.set(parent, mask);
    siblings.forEach((node, index) => {
      places.set(node, { parent, siblings, index });
      // Source text is outside the document while it is masked, so it needs watching of its own.
      if (isText(node)) observer?.observe(node, { characterData: true });
    });
  }
}

export function forget({ source }: Mask): void {
  for (const [parent, children] of source) {
    masks.delete(parent);
    for (const child of children) places.delete(child);
  }
}

/** Puts the source nodes back, so that a script can change them. */
export function unmask(mask: Mask | undefined): void {
  if (!mask) return;
  forget(mask);
  const { source, shown } = mask;
  const restored: ChildLists = new Map();
  for (const [parent, children] of source) {
    // A write that we do not intercept, such as one through a Range, has gone to the translation. Its effect is kept.
    const [ours, real] = [new Set(shown.get(parent)), realChildren(parent)];
    const added = real.filter((node) => !ours.has(node));
    const wasEmptied = ours.size > 0 && added.length === real.length;
    restored.set(parent, wasEmptied ? added : [...children, ...added]);
  }
  arrange(restored);
}

/** Whether the real children of a masked element are no longer those that its mask gave it. */
export function isDisturbed(parent: Element, { shown }: Mask): boolean {
  const [ours = [], real] = [shown.get(parent), realChildren(parent)];
  return ours.length !== real.length || ours.some((node, index) => node !== real[index]);
}
