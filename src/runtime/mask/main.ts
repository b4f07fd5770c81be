// Served as html-l10n-mask.js. It runs before a page's own scripts, and keeps the page translated when a framework
// takes it over. The framework sees the nodes of the source language, and the visitor sees the translation.
import { adopt, ADOPTABLE, takeJson } from './adopt.js';
import { WATCHED_ATTRIBUTES } from './attributes.js';
import { isDisturbed, type Mask, masks, ownEntries, places, unmask } from './masks.js';
import { watchNavigation } from './navigation.js';
import { learnPage, loadPage } from './pages.js';
import { type MaskSettings, SETTINGS_ATTRIBUTE } from './protocol.js';
import { isElement, isText, realParent } from './real-dom.js';
import { isBlock } from './runs.js';
import { installSourceView } from './source-view.js';
import { translateHost, translateTree, type Walk } from './translate.js';

/** A script that undoes each translation at once would freeze the page. After this many rounds with no pause, it wins. */
const MOST_ROUNDS = 1000;

function start(settings: MaskSettings): void {
  const root = document.documentElement;
  const language = ['lang', 'dir'].map((name) => [name, root.getAttribute(name)] as const);
  const observer = new MutationObserver(update);
  /** Elements of the build that the parser may not have finished. */
  const unfinished = new Set<Element>();
  let rounds = 0;

  const walk: Walk = { roots: settings.roots, onMask: watchSourceText };

  /** Source text is outside the document while it is masked, so it needs watching of its own. */
  function watchSourceText(mask: Mask | undefined): void {
    for (const nodes of mask?.source.values() ?? [])
      for (const node of nodes) if (isText(node)) observer.observe(node, { characterData: true });
  }

  /** Adopts each element that the parser is done with. It is done with all that do not hold the node it has `reached`. */
  function adoptFinished(reached?: Element): void {
    for (const element of unfinished) {
      if (reached && element.contains(reached)) continue;
      unfinished.delete(element);
      watchSourceText(adopt(element));
    }
  }

  function findAdoptable(added: Element, isParsing: boolean): void {
    // The parser reports each element that it adds, but a script adds whole trees.
    for (const element of isParsing ? [added] : [added, ...added.querySelectorAll(ADOPTABLE)]) {
      const isAdoptable = element.matches(ADOPTABLE);
      // A script that the parser did not add is async.
      if (isAdoptable || (element instanceof HTMLScriptElement && !element.async)) adoptFinished(element);
      if (isAdoptable) unfinished.add(element);
    }
  }

  function onPageLoaded(waiting: Element[]): void {
    for (const element of waiting) {
      const mask = masks.get(element);
      if (mask) mask.isStale = true;
      if (element.isConnected) translateTree(element, false, walk);
    }
    // The attributes of the new page did not wait, but need its translations too.
    translateScope();
  }

  function translateScope(): void {
    for (const element of document.querySelectorAll(settings.scope)) translateTree(element, true, walk);
  }

  function update(records: MutationRecord[]): void {
    const isParsing = document.readyState === 'loading';
    const added = new Set<Element>();
    const changed = new Set<Element>();
    for (const { target, type, addedNodes } of records) {
      for (const node of addedNodes) if (isElement(node)) added.add(node);
      const element = isElement(target) ? target : (places.get(target)?.parent ?? realParent(target));
      if (!element) continue;
      const mask = masks.get(element);
      if (mask && type === 'characterData') mask.isStale = true;
      else if (mask && type === 'childList') {
        if (!isDisturbed(element, mask)) continue;
        unmask(mask);
      }
      changed.add(mask?.host ?? element);
    }
    for (const element of added) findAdoptable(element, isParsing);
    if (!isParsing) adoptFinished();

    if (rounds++ === 0) setTimeout(() => (rounds = 0));
    if (rounds > MOST_ROUNDS) return changed.forEach((element) => unmask(masks.get(element)));
    for (const [name, value] of language)
      if (value && root.getAttribute(name) !== value) root.setAttribute(name, value);
    if (isParsing) {
      // The parser may still add to any other element, so those wait until it has finished.
      for (const host of changed) {
        const mask = masks.get(host);
        if (ownEntries.has(host) && (!mask || mask.isStale)) translateHost(host, walk);
      }
      return;
    }
    loadPage(location.pathname, onPageLoaded);
    const blocks = new Set<Element | null>();
    for (const element of changed) {
      // A change in a word may make the sentence around it known.
      let block: Element = element;
      for (let parent; !isBlock(block) && (parent = realParent(block));) block = parent;
      blocks.add(block);
    }
    for (const block of blocks) if (block?.isConnected) translateTree(block, false, walk);
    for (const element of added) if (element.isConnected) translateTree(element, true, walk);
  }

  installSourceView();
  watchNavigation(settings, (path) => loadPage(path, onPageLoaded));
  observer.observe(document, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: WATCHED_ATTRIBUTES,
  });
  const catchUp = (): void => {
    for (const element of document.querySelectorAll(ADOPTABLE)) unfinished.add(element);
    if (document.readyState === 'loading') return;
    adoptFinished();
    translateScope();
  };
  // This event comes when the parser has finished, before any deferred script runs.
  if (document.readyState === 'loading') document.addEventListener('readystatechange', catchUp, { once: true });
  catchUp();
}

const template = document.querySelector<HTMLTemplateElement>(`template[${SETTINGS_ATTRIBUTE}]`);
const settings = template && takeJson<MaskSettings>(template, SETTINGS_ATTRIBUTE);
if (settings) {
  learnPage(template.content);
  template.remove();
  start(settings);
}
