// A page has only its own translations. When a router shows another page, its translations come from its own HTML.
import { adopt, ADOPTABLE } from './adopt.js';
import { SETTINGS_ATTRIBUTE } from './protocol.js';

/** How long text stays hidden while its page loads, in milliseconds. After that, the source language is better. */
const PATIENCE = 3000;

/** By path: whether the page is still loading. */
const isLoading = new Map([[location.pathname, false]]);
const hidden = new Map<Element, Animation>();

export function learnPage(page: ParentNode): void {
  for (const template of page.querySelectorAll<HTMLTemplateElement>(`template[${SETTINGS_ATTRIBUTE}]`))
    learnPage(template.content);
  page.querySelectorAll(ADOPTABLE).forEach(adopt);
}

/** Loads the translations of a page, once. If that page is showing by then, `onEnd` gets the elements that waited. */
export function loadPage(path: string, onEnd: (waiting: Element[]) => void): void {
  if (isLoading.has(path)) return;
  isLoading.set(path, true);
  // This gives an inert document, and needs no DOMParser, which a Trusted Types policy would forbid.
  const request = new XMLHttpRequest();
  request.open('GET', location.origin + path);
  request.responseType = 'document';
  request.onloadend = () => {
    isLoading.set(path, false);
    if (request.responseXML) learnPage(request.responseXML);
    if (hidden.size > 0 ? isLoading.get(location.pathname) : path !== location.pathname) return;
    const waiting = [...hidden.keys()];
    for (const animation of hidden.values()) animation.cancel();
    hidden.clear();
    onEnd(waiting);
  };
  request.send();
}

/** Hides untranslated text if its translation may be on the way. An animation leaves the element's attributes alone. */
export function hideWhileLoading(element: Element): void {
  if (isLoading.get(location.pathname) && !hidden.has(element))
    hidden.set(element, element.animate({ opacity: [0, 0] }, PATIENCE));
}
