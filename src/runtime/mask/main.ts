// Served as html-l10n-mask.js. It runs before a page's own scripts, and keeps the page translated when a framework
// takes it over. The framework sees the nodes of the source language, and the visitor sees the translation.
import { adopt, ADOPTABLE, takeJson } from './adopt.js';
import { isDisturbed, masks, observe, ownEntries, places, unmask } from './masks.js';
import { watchNavigation } from './navigation.js';
import { learnPage, loadPage, restoreLanguage, SETTINGS } from './pages.js';
import { type MaskSettings, SETTINGS_ATTRIBUTE } from './protocol.js';
import { isElement, realParent } from './real-dom.js';
import { blockAround } from './runs.js';
import { installSourceView } from './source-view.js';
import { translateHost, translateTree } from './translate.js';

/** A script that undoes each translation at once would freeze the page. After this many rounds with no pause, it wins. */
const MOST_ROUNDS = 1000;

const isParsing = (): boolean => document.readyState === 'loading';

function start({ roots, scope }: MaskSettings): void {
  /** Elements of the build that the parser may not have finished. */
  const unfinished = new Set<Element>();
  let rounds = 0;

  /** Called as the parser adds a node. It has then finished the elements before that node. */
  function adoptBefore(reached: Node): void {
    const isAdoptable = isElement(reached) && reached.matches(ADOPTABLE);
    // Scripts add dialogs and other scripts to the end of the body at any time, so such a node proves nothing.
    const mayBeFromScript =
      realParent(reached)?.matches('html,body') && !(reached instanceof HTMLScriptElement && !reached.async);
    if (isAdoptable || !mayBeFromScript)
      for (const element of unfinished)
        if (element.compareDocumentPosition(reached) === Node.DOCUMENT_POSITION_FOLLOWING && unfinished.delete(element))
          adopt(element);
    if (isAdoptable) unfinished.add(reached);
  }

  function translateAll(waiting: Iterable<Element> = []): void {
    if (isParsing()) return;
    for (const element of [...waiting, ...document.querySelectorAll(scope)]) translateTree(element, true, roots);
  }

  function update(records: MutationRecord[]): void {
    const added: Node[] = [];
    const changed = new Set<Element>();
    for (const { target, type, addedNodes, attributeName } of records) {
      for (const node of addedNodes) added.push(node);
      const element = isElement(target) ? target : (places.get(target)?.parent ?? realParent(target));
      // Animations set these many times a second.
      if (!element || attributeName === 'class' || attributeName === 'style') continue;
      const mask = masks.get(element);
      if (mask && type === 'characterData') mask.isStale = true;
      else if (mask && type === 'childList') {
        if (!isDisturbed(element, mask)) continue;
        unmask(mask);
      }
      changed.add(mask?.host ?? element);
    }
    if (rounds++ === 0) setTimeout(() => (rounds = 0));
    try {
      if (rounds < MOST_ROUNDS) translateChanges(added, changed);
    } finally {
      // Whatever went wrong, the visitor must not be left with an outdated text.
      for (const element of changed) if (masks.get(element)?.isStale) unmask(masks.get(element));
    }
  }

  function translateChanges(added: Node[], changed: Set<Element>): void {
    restoreLanguage();

    if (isParsing()) {
      added.forEach(adoptBefore);
      // The parser may still add to any other element, so those wait until it has finished.
      for (const host of changed) if (ownEntries.has(host)) translateHost(host);
      return;
    }
    loadPage(location.pathname, translateAll);
    // A router may swap in a page that the build has translated. Other markup may be a visitor's, and is not trusted.
    const elements = added.filter(isElement);
    for (const element of elements) if (element.matches('body,head>*')) learnPage(element);
    // A change in a word may make the sentence around it known.
    for (const block of new Set([...changed].map(blockAround))) translateTree(block, false, roots);
    for (const element of elements) translateTree(element, true, roots);
  }

  installSourceView();
  watchNavigation(roots, (path) => loadPage(path, translateAll));
  observe(update);
  const finish = (): void => {
    learnPage(document);
    translateAll();
  };
  // This event comes when the parser has finished, before any deferred script runs.
  if (isParsing()) document.addEventListener('readystatechange', finish, { once: true });
  else finish();
}

const template = document.querySelector<HTMLTemplateElement>(SETTINGS);
const settings = template && takeJson<MaskSettings>(template, SETTINGS_ATTRIBUTE);
if (settings) {
  learnPage(template.content);
  template.remove();
  start(settings);
}
