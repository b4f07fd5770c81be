// Keeps attributes in the locale: those that people read, and URLs.
import { learnText, translateText } from './dictionary.js';
import { localizeLink, type Roots } from './protocol.js';

const READABLE = /^(?:alt|title|placeholder|label|aria-(?:label|description|placeholder|roledescription|valuetext))$/;
export const WATCHED_ATTRIBUTES = [
  ...'alt title placeholder label content value href src srcset action lang dir'.split(' '),
  ...'label description placeholder roledescription valuetext'.split(' ').map((name) => `aria-${name}`),
];

/** What the build wrote for a value that is no plain text, by `keyOf`. */
const known = new Map<string, string>();
/** For each attribute that is in the locale: its source value, and the one that it shows. */
const changed = new WeakMap<Element, Map<string, [source: string, shown: string]>>();

/** The type keeps a button's label apart from the value of a field, which a form sends. */
function keyOf(element: Element, name: string, value: string): string {
  return [element.localName, element.getAttribute('type'), name, value].join(' ');
}

function note(element: Element, name: string, source: string, shown: string): void {
  changed.set(element, (changed.get(element) ?? new Map<string, [string, string]>()).set(name, [source, shown]));
}

export function learnAttribute(element: Element, name: string, source: string): void {
  const shown = element.getAttribute(name) ?? '';
  note(element, name, source, shown);
  known.set(keyOf(element, name, source), shown);
  if (READABLE.test(name)) learnText(source, shown);
}

/** The value that a script gave an attribute which now has the value `shown`. */
export function sourceValue(element: Element, name: string, shown: string | null): string | null {
  const values = changed.get(element)?.get(name);
  return values?.[1] === shown ? values[0] : shown;
}

/** `isProse` says that the element's text may be translated. Its links are localized in any case. */
export function translateAttributes(element: Element, isProse: boolean, roots: Roots): void {
  for (const name of element.getAttributeNames()) {
    const value = Element.prototype.getAttribute.call(element, name) ?? '';
    const source = sourceValue(element, name, value) ?? '';
    const isLink = name === 'href' && element.localName === 'a';
    // A link that names its language leads to the same page from every locale.
    if (name === 'href' && element.hasAttribute('hreflang')) continue;
    // A link gets another look, since a page that was loaded later may know better where it leads.
    if (source !== value && !isLink) continue;
    const isReadable = READABLE.test(name);
    if (isReadable && !isProse) continue;
    const shown =
      known.get(keyOf(element, name, source)) ??
      (isLink ? localizeLink(source, roots) : isReadable ? translateText(source) : undefined);
    if (shown === undefined || shown === value) continue;
    note(element, name, source, shown);
    element.setAttribute(name, shown);
  }
}
