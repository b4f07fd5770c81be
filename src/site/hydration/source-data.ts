// Works out what the mask must know of a page's source, by comparing the page in a locale with the page as its author
// wrote it. Both go through a browser's parser, since the mask has to rebuild exactly the nodes that a browser makes.
import { type DefaultTreeAdapterTypes as Tree, parse } from 'parse5';
import type { ScannedPage } from '../../page/page.js';
import { SINGLE_QUOTED } from '../../page/parse/escape-context.js';
import type { Rendering } from '../../page/slots/slotted-source.js';
import {
  CONTENT_ATTRIBUTE,
  localizeLink,
  type Roots,
  type SourceContent,
  type SourceNode,
  VALUES_ATTRIBUTE,
} from '../../runtime/mask/protocol.js';
import { setOf } from '../../text/patterns.js';

/** Holds an element's offset in the source, in the two renderings that are compared. It is never written out. */
const OFFSET = 'data-l10n-offset';
/** No framework compares the content of these with its own. */
const IGNORED_CONTENT = setOf('html head script style noscript template iframe');
const IGNORED_ATTRIBUTES = setOf('lang xml:lang dir style integrity srcdoc');
const URL_ATTRIBUTES = setOf('href src srcset imagesrcset action formaction poster data cite data-src data-srcset');

const isElement = (node: Tree.Node): node is Tree.Element => 'tagName' in node;
const valueOf = ({ attrs }: Tree.Element, name: string): string | undefined =>
  attrs.find((attribute) => attribute.name === name)?.value;
const offsetOf = (element: Tree.Element): number => Number(valueOf(element, OFFSET));

/** The elements of a page, each with a key that the same element has in the other rendering. */
function elementsOf(html: string): Map<string, Tree.Element> {
  const elements = new Map<string, Tree.Element>();
  const counts = new Map<string, number>();
  const pending: Tree.Node[] = parse(html.replace(/^\ufeff/, '')).childNodes.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!isElement(node)) continue;
    // A switcher repeats its item, and an element that the parser implies has no offset.
    const name = valueOf(node, OFFSET) ?? node.tagName;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    elements.set(`${name} ${counts.get(name)}`, node);
    for (const child of node.childNodes.toReversed()) pending.push(child);
  }
  return elements;
}

/** A JSON value as an attribute. Single quotes save escaping the many double ones. */
export function jsonAttribute(name: string, value: unknown): string {
  return ` ${name}='${SINGLE_QUOTED.escape(JSON.stringify(value))}'`;
}

/**
 * The attributes that the mask needs, by the offset of their element. Content is described only within elements named
 * `scope`, if that is given.
 */
export function sourceDataOf(
  page: ScannedPage,
  rendering: Rendering,
  roots: Roots,
  scope?: string,
): Map<number, string> {
  const stamped = { ...rendering, diagnostics: [], mask: { attributesAt: (start: number) => ` ${OFFSET}="${start}"` } };
  const { links } = rendering;
  const authored = rendering.translator.asAuthored();
  const shown = elementsOf(page.render(stamped));
  const source = elementsOf(
    page.render({
      ...stamped,
      mask: { ...stamped.mask, isUnlabelled: true },
      locale: authored.locale,
      translator: authored,
      links: links && { ...links, rewrite: () => undefined },
      annotate: undefined,
    }),
  );
  const pairStarts = new Set(
    page.messages.flatMap(({ singular }) =>
      singular.elements.flatMap(({ kind, start }) => (kind === 'pair' ? start : [])),
    ),
  );
  const twins = new Map<Tree.Element, Tree.Element>();
  for (const [key, element] of source) {
    const twin = shown.get(key);
    if (twin) twins.set(element, twin);
  }
  const comparison = { twins, isPair: (element: Tree.Element) => pairStarts.has(offsetOf(element)) };

  const data = new Map<number, string>();
  const inScope = new Set<Tree.Node | null>();
  for (const element of source.values()) {
    if (scope === undefined || element.tagName === scope || inScope.has(element.parentNode)) inScope.add(element);
    const twin = twins.get(element);
    if (!twin || data.has(offsetOf(element))) continue;
    const isHost = inScope.has(element) && !comparison.isPair(element) && !IGNORED_CONTENT.has(element.tagName);
    const content = isHost && !hasSameContent(element, twin, comparison) && contentOf(element, twin, comparison);
    const values = changedValues(element, twin, roots, inScope.has(element));
    data.set(
      offsetOf(element),
      (content ? jsonAttribute(CONTENT_ATTRIBUTE, content) : '') +
        (values.length > 0 ? jsonAttribute(VALUES_ATTRIBUTE, values) : ''),
    );
  }
  return data;
}

interface Comparison {
  /** For each element of the source, the same element in the locale. */
  twins: ReadonlyMap<Tree.Element, Tree.Element>;
  /** Whether an element's content is part of the sentence around it. */
  isPair: (element: Tree.Element) => boolean;
}

function leafOf(node: Tree.Node): string | [string] {
  return 'data' in node ? [node.data] : 'value' in node ? node.value : '';
}

function hasSameContent(source: Tree.Element, shown: Tree.Element, comparison: Comparison): boolean {
  return (
    source.childNodes.length === shown.childNodes.length &&
    source.childNodes.every((node, index) => {
      const other = shown.childNodes[index];
      if (other?.nodeName !== node.nodeName) return false;
      if (!isElement(node) || !isElement(other)) return String(leafOf(node)) === String(leafOf(other));
      return (
        comparison.twins.get(node) === other && (!comparison.isPair(node) || hasSameContent(node, other, comparison))
      );
    })
  );
}

function contentOf(source: Tree.Element, shown: Tree.Element, { twins, isPair }: Comparison): SourceContent {
  const paths = new Map<Tree.Node | undefined, number[]>();
  const whole = new Set<Tree.Node | undefined>();
  const findWhole = ({ childNodes }: Tree.Element): void => {
    for (const child of childNodes.filter(isElement)) {
      if (isPair(child)) findWhole(child);
      else whole.add(twins.get(child));
    }
  };
  const findPaths = ({ childNodes }: Tree.Element, path: number[]): void =>
    childNodes.filter(isElement).forEach((child, index) => {
      paths.set(child, [...path, index]);
      if (!whole.has(child)) findPaths(child, [...path, index]);
    });
  findWhole(source);
  findPaths(shown, []);

  const describe = (node: Tree.Node): SourceNode => {
    if (!isElement(node)) return leafOf(node);
    const path = paths.get(twins.get(node));
    return { is: path ?? node.tagName, has: path && !isPair(node) ? undefined : node.childNodes.map(describe) };
  };
  return [shown.childNodes.filter(isElement).length, ...source.childNodes.map(describe)];
}

/** The source values of the attributes that the mask could not work out by itself. */
function changedValues(
  source: Tree.Element,
  shown: Tree.Element,
  roots: Roots,
  isInScope: boolean,
): [string, string][] {
  return source.attrs.flatMap(({ name, value, prefix }): [string, string][] => {
    const isLink = source.tagName === 'a' && name === 'href' && valueOf(source, 'hreflang') === undefined;
    if (prefix || IGNORED_ATTRIBUTES.has(name) || !(isInScope || isLink)) return [];
    // A relative URL means something else on each page, so nothing can be learned from it.
    if (URL_ATTRIBUTES.has(name) && !/^(?:\/|https?:)/.test(value)) return [];
    const expected = isLink ? localizeLink(value, roots) : value;
    return (valueOf(shown, name) ?? expected) === expected ? [] : [[name, value]];
  });
}
