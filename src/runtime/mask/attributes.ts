// Keeps attributes in the locale: those that people read, and URLs.
import { learn, translateRun } from './dictionary.js';
import { localizeLink, type Roots } from './protocol.js';
import { textOf } from './sentence.js';

const READABLE = /^(?:alt|title|(?:aria-)?(?:label|placeholder|(?:role)?description|valuetext))$/;

/** What the build wrote for each source value, by `keyOf`. */
const known = new Map<string, string>();
/** For each attribute that is in the locale: its source value, and the one that it shows. */
const changed = new WeakMap<Element, Record<string, [source: string, shown: string]>>();

const realValue = (element: Element, name: string): string | null => Element.prototype.getAttribute.call(element, name);

/** The type keeps a button's label apart from the value of a field, which a form sends. */
function keyOf(element: Element, name: string, value: string): string {
  return [element.localName, realValue(element, 'type'), name, value].join();
}

function note(element: Element, name: string, source: string, shown: string): void {
  changed.set(element, { ...changed.get(element), [name]: [source, shown] });
}

export function learnAttribute(element: Element, name: string, source: string): void {
  const shown = realValue(element, name) ?? '';
  note(element, name, source, shown);
  known.set(keyOf(element, name, source), shown);
  if (READABLE.test(name)) learn([new Text(source)], [new Text(shown)], new Map());
}

/** The value that a script gave an attribute. */
export function sourceValue(element: Element, name: string): string | null {
  const [shown, values] = [realValue(element, name), changed.get(element)?.[name]];
  return values?.[1] === shown ? values[0] : shown;
}

/** `isProse` says that the element's text may be translated. Its links are localized in any case. */
export function translateAttributes(element: Element, isProse: boolean, roots: Roots): void {
  for (const name of element.getAttributeNames()) {
    const [value, source] = [realValue(element, name), sourceValue(element, name) ?? ''];
    // A link that names its language leads to the same page from every locale.
    const isFixed = READABLE.test(name) ? !isProse : name === 'href' && realValue(element, 'hreflang');
    if (isFixed || source !== value) continue;
    const words = READABLE.test(name) && translateRun([new Text(source)], new Map());
    const isLink = name === 'href' && element.localName === 'a';
    const shown =
      known.get(keyOf(element, name, source)) ??
      (words ? textOf(words) : isLink ? localizeLink(source, roots) : source);
    if (shown === value) continue;
    note(element, name, source, shown);
    element.setAttribute(name, shown);
  }
}
