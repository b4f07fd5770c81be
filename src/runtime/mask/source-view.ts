// Makes the DOM answer scripts from the masks. Nodes outside a mask get the browser's own answer.
import { sourceValue } from './attributes.js';
import { masks, places, sourceChildren, unmask } from './masks.js';
import { isElement } from './real-dom.js';
import { textOf } from './sentence.js';

type Method<This> = (this: This, ...values: unknown[]) => unknown;
type Descriptor<This> = { get?: Method<This>; set?: Method<This>; value?: Method<This> };

/** Replaces a getter, a setter or a method, if this browser has it. `replacement` may call the `original`. */
function patch<This>(
  prototype: This,
  name: string,
  kind: keyof Descriptor<This>,
  replacement: (self: This, original: () => unknown, values: unknown[]) => unknown,
): void {
  const descriptor: Descriptor<This> | undefined = Object.getOwnPropertyDescriptor(prototype, name);
  const original = descriptor?.[kind];
  if (!original) return;
  Object.defineProperty(prototype, name, {
    [kind](this: This, ...values: unknown[]) {
      return replacement(this, () => original.apply(this, values), values);
    },
  });
}

/** `childNodes` must follow later changes, since scripts empty an element by looping until that list is empty. */
function liveChildren(parent: Element): unknown {
  return new Proxy(NodeList.prototype, {
    has: (_, key) => key in sourceChildren(parent),
    get(_, key): unknown {
      const children = sourceChildren(parent);
      return key === 'item' ? (index: number) => children[index] ?? null : Reflect.get(children, key);
    },
  });
}

function patchReads(): void {
  const ofParent = (name: string, read: (children: Node[], parent: Element) => unknown): void =>
    patch(Node.prototype, name, 'get', (node, original) =>
      masks.has(node) && isElement(node) ? (read(sourceChildren(node), node) ?? null) : original(),
    );
  ofParent('firstChild', (children) => children[0]);
  ofParent('lastChild', (children) => children.at(-1));
  ofParent('childNodes', (_, parent) => liveChildren(parent));
  ofParent('textContent', textOf);

  const ofChild = (name: string, step?: number): void =>
    patch(Node.prototype, name, 'get', (node, original) => {
      const place = places.get(node);
      if (!place) return original();
      return step ? (place.siblings[place.index + step] ?? null) : place.parent;
    });
  ofChild('nextSibling', 1);
  ofChild('previousSibling', -1);
  ofChild('parentNode');
  ofChild('parentElement');

  // React finds its tags in the head by their attributes, and would add a second of each that it does not find.
  for (const { prototype } of [HTMLMetaElement, HTMLLinkElement]) {
    prototype.getAttribute = function (name) {
      return sourceValue(this, name);
    };
  }
}

function unmaskAround(node: unknown): void {
  const parent = node instanceof Node && places.get(node)?.parent;
  if (parent) unmask(masks.get(parent));
}

/** Every write first puts back the source nodes that it concerns. The observer then translates them again. */
function patchWrites(): void {
  const writes = (names: string, prepare: (node: Node) => void): void => {
    for (const { prototype } of [Node, Element, HTMLElement, DocumentFragment, CharacterData, Text])
      for (const name of names.split(' '))
        for (const kind of ['value', 'set'] as const)
          patch<Node>(prototype, name, kind, (node, original, values) => {
            prepare(node);
            values.forEach(unmaskAround);
            return original();
          });
  };
  const unmaskInside = (node: Node): void => unmask(masks.get(node));
  writes(
    'appendChild insertBefore moveBefore removeChild replaceChild append prepend replaceChildren normalize textContent innerHTML innerText',
    unmaskInside,
  );
  writes('before after remove replaceWith splitText outerHTML', unmaskAround);
  writes('insertAdjacentElement insertAdjacentHTML insertAdjacentText', (node) => {
    unmaskInside(node);
    unmaskAround(node);
  });
}

export function installSourceView(): void {
  patchReads();
  patchWrites();
}

/** Lets `move` change the address of each entry that a router adds to the history. */
export function patchHistory(move: (url: string | URL) => string): void {
  for (const name of ['pushState', 'replaceState'])
    patch(History.prototype, name, 'value', (_, original, values) => {
      const url = values[2];
      if (url instanceof URL || typeof url === 'string') values[2] = move(url);
      return original();
    });
}

/** Lets `move` give another address to a request. It returns `undefined` to leave the request alone. */
export function patchFetch(move: (url: URL) => string | undefined): void {
  patch(window, 'fetch', 'value', (_, original, values) => {
    const url = values[0];
    if (url instanceof URL) values[0] = move(url) ?? url;
    return original();
  });
}
