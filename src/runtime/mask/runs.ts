import { isElement, realParent } from './real-dom.js';

/** No sentence reaches across one of these. The build ends a sentence at all of them too, and at some more. */
const BLOCK = /^(?:p|div|h\d|[uod]l|li|d[dt]|t[rdh]|table|pre|main|nav|section|form|title|head|body)$/;

export const isBlock = (node: Node): boolean => isElement(node) && BLOCK.test(node.localName);

/** The nearest block that is or holds an element. */
export function blockAround(element: Element): Element {
  const parent = realParent(element);
  return parent && !isBlock(element) ? blockAround(parent) : element;
}

/** Cuts children into runs of inline nodes, at the even indexes, and the single blocks between them. */
export function runsOf(children: readonly Node[]): Node[][] {
  let run: Node[] = [];
  const runs = [run];
  for (const child of children) {
    if (isBlock(child)) runs.push([child], (run = []));
    else run.push(child);
  }
  return runs;
}
