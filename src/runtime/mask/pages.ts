// A page has only its own translations. When a router shows another page, its translations come from its own HTML.
import { adopt, ADOPTABLE } from './adopt.js';
import { masks } from './masks.js';
import { SETTINGS_ATTRIBUTE } from './protocol.js';
import { isElement } from './real-dom.js';

export const SETTINGS = `template[${SETTINGS_ATTRIBUTE}]`;

/** How long text stays hidden while its page loads, in milliseconds. After that, the source language is better. */
const PATIENCE = 3000;

/** By path: whether the page is still loading. */
const isLoading = new Map([[location.pathname, false]]);
/** By path: the `lang` and `dir` of a page. One that is in another language than the locale keeps its own. */
const languages = new Map([[location.pathname, languageOf(document)]]);
const hidden = new Map<Element, Animation>();

function languageOf({ documentElement: { lang, dir } }: Document): [lang: string, dir: string] {
  return [lang, dir];
}

let language = languageOf(document);

/** Undoes any change that the framework has made to the page's language. */
export function restoreLanguage(): void {
  const root = document.documentElement;
  const [lang, dir] = (language = languages.get(location.pathname) ?? language);
  if (root.lang !== lang) root.lang = lang;
  if (root.dir !== dir) root.dir = dir;
}

/** Adopts all that the build translated in a document or an element. */
export function learnPage(page: Document | DocumentFragment | Element): void {
  const texts = page.querySelector<HTMLTemplateElement>(SETTINGS);
  if (texts) learnPage(texts.content);
  if (isElement(page)) adopt(page);
  page.querySelectorAll(ADOPTABLE).forEach(adopt);
}

/** Loads the translations of a page, once. If that page is showing by then, `onEnd` gets the elements that waited. */
export function loadPage(path: string, onEnd: (waiting: Iterable<Element>) => void): void {
  if (isLoading.has(path)) return;
  isLoading.set(path, true);
  // This gives an inert document, and needs no DOMParser, which a Trusted Types policy would forbid.
  const request = new XMLHttpRequest();
  request.open('GET', location.origin + path);
  request.responseType = 'document';
  request.onloadend = () => {
    isLoading.set(path, false);
    const page = request.responseXML;
    if (page?.querySelector(SETTINGS)) {
      learnPage(page);
      languages.set(path, languageOf(page));
    }
    restoreLanguage();
    if (isLoading.get(location.pathname) || (hidden.size === 0 && path !== location.pathname)) return;
    for (const [element, animation] of hidden) {
      animation.cancel();
      const mask = masks.get(element);
      if (mask) mask.isStale = true;
    }
    onEnd(hidden.keys());
    hidden.clear();
  };
  request.send();
}

/** Hides untranslated text if its translation may be on the way. An animation leaves the element's attributes alone. */
export function hideWhileLoading(element: Element): void {
  if (isLoading.get(location.pathname) && !hidden.has(element))
    hidden.set(element, element.animate({ opacity: [0, 0] }, PATIENCE));
}
