// Shows a saved translation without a reload. The page's HTML before the save is compared with its HTML after it, and
// only the differences are made in the running page, so whatever its scripts have done elsewhere stays.
import { LiveNodes } from './live-nodes.js';

/** The attributes that a translation can change on an element that otherwise stays what it is. */
const TEXT_ATTRIBUTE = /^(?:(?:xml:)?lang|dir|alt|title|label|placeholder|value|content|aria-.*)$/;
/** Elements that run or load something, which only a reload does again properly. */
const ACTIVE = 'script:not([type="application/ld+json"]), style, link[rel~="stylesheet"], iframe, object, embed';

function isSameElement(one: Element, other: Element): boolean {
  const namesOf = (element: Element): string[] =>
    element.getAttributeNames().filter((name) => !TEXT_ATTRIBUTE.test(name));
  return (
    one.localName === other.localName &&
    [...namesOf(one), ...namesOf(other)].every((name) => one.getAttribute(name) === other.getAttribute(name))
  );
}

function isSameNode(one: Node | undefined, other: Node | undefined): boolean {
  if (!one || !other) return false;
  return one instanceof Element && other instanceof Element ? isSameElement(one, other) : one.isEqualNode(other);
}

/** Makes in `target` the changes of attributes that lead from `before` to `after`. */
function changeAttributes(target: Element, before: Element, after: Element): void {
  for (const name of new Set([...before.getAttributeNames(), ...after.getAttributeNames()])) {
    const value = after.getAttribute(name);
    if (value === null) target.removeAttribute(name);
    else if (value !== before.getAttribute(name)) target.setAttribute(name, value);
  }
}

function elementsIn(nodes: readonly Node[]): Element[] {
  return nodes.flatMap((node) => (node instanceof Element ? [node, ...node.querySelectorAll('*')] : []));
}

/** A copy of `node` for the page. It is built from the `spare` elements where it can be, so they keep their listeners. */
function copyWithSpares(node: Node, spare: Set<Element>): Node {
  if (!(node instanceof Element)) return document.importNode(node);
  const alike = [...spare].filter((element) => isSameElement(element, node));
  const element = alike.find((each) => each.isEqualNode(node)) ?? alike[0] ?? document.importNode(node);
  spare.delete(element);
  changeAttributes(element, element, node);
  element.replaceChildren(...Array.from(node.childNodes, (child) => copyWithSpares(child, spare)));
  return element;
}

/** Collects the changes first, so that either all are made or none. */
class Patch {
  readonly steps: (() => void)[] = [];

  constructor(private readonly live: LiveNodes) {}

  /** Returns false if the differences between two versions of an element cannot be made in the page. */
  add(before: Element, after: Element): boolean {
    if (before.isEqualNode(after)) return true;
    if (before.matches(ACTIVE)) return false;
    if (!before.cloneNode().isEqualNode(after.cloneNode())) {
      const target = this.live.elementFor(before);
      if (!target) return false;
      this.steps.push(() => changeAttributes(target, before, after));
    }

    const [old, fresh] = [[...before.childNodes], [...after.childNodes]];
    const shorter = Math.min(old.length, fresh.length);
    let [head, tail] = [0, 0];
    while (head < shorter && isSameNode(old[head], fresh[head])) head++;
    while (head + tail < shorter && isSameNode(old.at(-tail - 1), fresh.at(-tail - 1))) tail++;
    const addPair = (one: Node | undefined, other: Node | undefined): boolean =>
      !(one instanceof Element && other instanceof Element) || this.add(one, other);
    for (let index = 0; index < head; index++) if (!addPair(old[index], fresh[index])) return false;
    for (let index = 1; index <= tail; index++) if (!addPair(old.at(-index), fresh.at(-index))) return false;
    if (head + tail === Math.max(old.length, fresh.length)) return true;
    return this.addReplacement(before, head, old.length - tail, fresh.slice(head, fresh.length - tail));
  }

  private addReplacement(parent: Element, start: number, end: number, fresh: readonly Node[]): boolean {
    const place = this.live.runFor(parent, start, end);
    if (!place) return false;
    const [old, next] = [
      [...place.parent.childNodes].slice(place.start, place.start + end - start),
      place.parent.childNodes[place.start + end - start] ?? null,
    ];
    if (elementsIn([...old, ...fresh]).some((element) => element.matches(ACTIVE))) return false;
    this.steps.push(() => {
      const spare = new Set(elementsIn(old));
      for (const node of old) node.remove();
      for (const node of fresh) place.parent.insertBefore(copyWithSpares(node, spare), next);
    });
    return true;
  }
}

/** `isEqualNode` does not look into a `<template>`, and scripts may have copied its content anywhere. */
function templatesOf(root: Document): string {
  return Array.from(root.querySelectorAll('template'), ({ innerHTML }) => innerHTML).join();
}

/** Changes the running page from one version of its HTML to the next. Returns false if it must reload instead. */
export function patchPage(beforeHtml: string, afterHtml: string): boolean {
  try {
    const parser = new DOMParser();
    const before = parser.parseFromString(beforeHtml, 'text/html');
    const after = parser.parseFromString(afterHtml, 'text/html');
    const live = new LiveNodes(before);
    if (!live.hasSameMessages || templatesOf(before) !== templatesOf(after)) return false;
    const patch = new Patch(live);
    if (!patch.add(before.documentElement, after.documentElement)) return false;
    for (const step of patch.steps) step();
    return true;
  } catch {
    // A Content-Security-Policy that requires Trusted Types forbids DOMParser.
    return false;
  }
}
