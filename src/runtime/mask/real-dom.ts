// The DOM as the visitor sees it. These are taken before `source-view.ts` replaces the browser's own.

function realGetter<Value>(name: keyof Node): (node: Node) => Value | undefined {
  const descriptor: TypedPropertyDescriptor<Value> | undefined = Object.getOwnPropertyDescriptor(Node.prototype, name);
  return (node) => descriptor?.get?.call(node);
}

const firstChildOf = realGetter<Node>('firstChild');
export const realNext = realGetter<Node>('nextSibling');
export const realParent = realGetter<Element>('parentElement');

type Insert = (this: Node, node: Node, before: Node | null) => unknown;
const methods: { insertBefore: Insert; moveBefore?: Insert; removeChild: (this: Node, node: Node) => unknown } =
  Element.prototype;
const { insertBefore, moveBefore, removeChild } = methods;

export function realChildren(parent: Node): Node[] {
  const children = [];
  for (let child = firstChildOf(parent); child; child = realNext(child)) children.push(child);
  return children;
}

/** The children that each of some elements has, or is to have. */
export type ChildLists = Map<Element, Node[]>;

/** Gives elements these children. It moves as few nodes as it easily can, since a move may reload a frame. */
export function arrange(lists: ChildLists): void {
  // All removals come first, so that two elements can swap their nesting.
  for (const [parent, wanted] of lists) {
    const kept = new Set(wanted);
    for (const child of realChildren(parent)) if (!kept.has(child)) removeChild.call(parent, child);
  }
  for (const [parent, wanted] of lists) {
    let next = firstChildOf(parent);
    for (const node of wanted) {
      if (node === next) next = realNext(node);
      // Where a browser has moveBefore, a moved element keeps its focus.
      else ((node.isConnected && parent.isConnected && moveBefore) || insertBefore).call(parent, node, next ?? null);
    }
  }
}

// Unlike instanceof, these also work for the nodes of a frame.
export const isElement = (node: Node): node is Element => node.nodeType === 1;
export const isText = (node: Node): node is Text => node.nodeType === 3;
