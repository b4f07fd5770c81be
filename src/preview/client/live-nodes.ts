function messageComments(root: Document): Node[] {
  const found: Node[] = [];
  const comments = root.createTreeWalker(root, NodeFilter.SHOW_COMMENT);
  for (let node = comments.nextNode(); node; node = comments.nextNode())
    if (node.nodeValue?.startsWith('l10n:')) found.push(node);
  return found;
}

/** Finds the nodes of the running page that came from those of its HTML. Scripts may have added or moved others. */
export class LiveNodes {
  /** The elements that hold a message. The comment before each message leads to them wherever they are. */
  private readonly holders = new Map<Element, Element>();
  /** False if scripts have copied, dropped or reordered messages. A copy would keep the old text. */
  readonly hasSameMessages: boolean;

  constructor(rendered: Document) {
    const [own, live] = [messageComments(rendered), messageComments(document)];
    this.hasSameMessages =
      own.length === live.length && own.every((comment, index) => comment.isEqualNode(live[index] ?? null));
    own.forEach(({ parentElement }, index) => {
      const liveParent = live[index]?.parentElement;
      if (liveParent && liveParent.localName === parentElement?.localName) this.holders.set(parentElement, liveParent);
    });
  }

  elementFor(element: Element): Element | undefined {
    const { parentElement, localName, id } = element;
    if (!parentElement) return document.documentElement;
    const known = this.holders.get(element) ?? (id ? document.getElementById(id) : undefined);
    if (known?.localName === localName) return known;
    const namesakesIn = (parent: Element | undefined): Element[] =>
      [...(parent?.children ?? [])].filter((child) => child.localName === localName);
    const [own, live] = [namesakesIn(parentElement), namesakesIn(this.elementFor(parentElement))];
    return own.length === live.length ? live[own.indexOf(element)] : undefined;
  }

  /** Where the children of `parent` from `start` to `end` are in the page. `undefined` if scripts have changed them. */
  runFor(parent: Element, start: number, end: number): { parent: Element; start: number } | undefined {
    const liveParent = this.elementFor(parent);
    if (!liveParent) return undefined;
    const run = [...parent.childNodes].slice(start, end);
    const live = [...liveParent.childNodes];
    const isAt = (place: number): boolean => run.every((node, index) => node.isEqualNode(live[place + index] ?? null));
    if (live.length === parent.childNodes.length && isAt(start)) return { parent: liveParent, start };
    const [place, ...others] = [...live.keys()].filter(isAt);
    return place === undefined || others.length > 0 || run.length === 0
      ? undefined
      : { parent: liveParent, start: place };
  }
}
