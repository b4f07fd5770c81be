// Takes over what the build translated. The page stays as it is, and the source nodes are made beside it.
import { learnAttribute } from './attributes.js';
import { learn } from './dictionary.js';
import { type Mask, ownEntries, remember } from './masks.js';
import { CONTENT_ATTRIBUTE, type SourceContent, type SourceNode, VALUES_ATTRIBUTE } from './protocol.js';
import { type ChildLists, isElement, isText, realChildren } from './real-dom.js';
import { runsOf } from './runs.js';

export const ADOPTABLE = `[${CONTENT_ATTRIBUTE}],[${VALUES_ATTRIBUTE}]`;

/** Reads the JSON in an attribute, and removes the attribute, which the framework does not expect. */
export function takeJson<Data>(element: Element, name: string): Data | null {
  const parse: (json: string) => Data | null = JSON.parse;
  const data = parse(element.getAttribute(name) ?? 'null');
  element.removeAttribute(name);
  return data;
}

const wholeElementsIn = (nodes: readonly SourceNode[]): number[] =>
  nodes.flatMap((node) => {
    if (typeof node === 'number') return node;
    return typeof node === 'object' && 'has' in node ? wholeElementsIn(node.has) : [];
  });

/** Learns the translations of an element. Returns its mask, if its children are translated. */
export function adopt(host: Element): Mask | undefined {
  for (const [name, value] of Object.entries(takeJson<Record<string, string>>(host, VALUES_ATTRIBUTE) ?? {}))
    learnAttribute(host, name, value);
  const content = takeJson<SourceContent>(host, CONTENT_ATTRIBUTE);
  if (!content) return undefined;
  const [count, ...children] = content;

  const whole = new Set(wholeElementsIn(children));
  const elements: Element[] = [];
  const shown: ChildLists = new Map();
  const readShown = (parent: Element): void => {
    const nodes = realChildren(parent);
    shown.set(parent, nodes);
    for (const node of nodes) if (isElement(node) && !whole.has(elements.push(node) - 1)) readShown(node);
  };
  readShown(host);
  if (elements.length !== count) return undefined;

  const source: ChildLists = new Map();
  const create = (node: SourceNode): Node | [] => {
    if (typeof node === 'string') return new Text(node);
    if (typeof node === 'number') return elements[node] ?? [];
    if (Array.isArray(node)) return new Comment(node[0]);
    const { is, has } = node;
    const element = typeof is === 'number' ? elements[is] : document.createElementNS(is[0], is[1]);
    if (!element) return [];
    if (typeof is !== 'number') for (const [name, value] of Object.entries(is[2])) element.setAttribute(name, value);
    source.set(element, has.flatMap(create));
    return element;
  };
  const sourceNodes = children.flatMap(create);
  const mask = { host, source: source.set(host, sourceNodes), shown };
  remember(mask);

  const shownRuns = runsOf(shown.get(host) ?? []);
  const entries = runsOf(sourceNodes).flatMap((run, index) => {
    const hasText = run.some((node) => (isText(node) ? node.data.trim() : isElement(node) && source.has(node)));
    return hasText ? learn(run, shownRuns[index] ?? [], source) : [];
  });
  ownEntries.set(host, entries);
  return mask;
}
