// Takes over what the build translated. The page stays as it is, and the source nodes are made beside it.
import { learnAttribute } from './attributes.js';
import { learn } from './dictionary.js';
import { ownEntries, remember } from './masks.js';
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

/** Learns the translations of an element, and masks its children. */
export function adopt(host: Element): void {
  for (const [name, value] of takeJson<[string, string][]>(host, VALUES_ATTRIBUTE) ?? [])
    learnAttribute(host, name, value);
  const [count, ...children] = takeJson<SourceContent>(host, CONTENT_ATTRIBUTE) ?? [];
  if (count !== host.children.length) return;

  const source: ChildLists = new Map();
  const create = (node: SourceNode): Node | [] => {
    if (typeof node === 'string') return new Text(node);
    if (Array.isArray(node)) return new Comment(node[0]);
    const { is, has } = node;
    // The build never asks for a script, but this must be safe with forged attributes too.
    const element =
      typeof is === 'string'
        ? document.createElement(is.replace(/^(?:script|style)$/i, 'span'))
        : is.reduce<Element | undefined>((parent, index) => parent?.children[index], host);
    if (element && has) source.set(element, has.flatMap(create));
    return element ?? [];
  };
  const sourceNodes = children.flatMap(create);
  source.set(host, sourceNodes);
  remember({ host, source, shown: new Map([...source.keys()].map((parent) => [parent, realChildren(parent)])) });

  const shownRuns = runsOf(realChildren(host));
  const entries = runsOf(sourceNodes).flatMap((run, index) => {
    const hasText = run.some((node) => (isText(node) ? node.data.trim() : isElement(node) && source.has(node)));
    return hasText ? learn(run, shownRuns[index] ?? [], source) : [];
  });
  ownEntries.set(host, entries);
}
