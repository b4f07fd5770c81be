// Translates what a script has written.
import { translateAttributes } from './attributes.js';
import { hasWords, translateRun } from './dictionary.js';
import { forget, type Mask, masks, ownEntries, remember, sourceChildren, unmask } from './masks.js';
import { hideWhileLoading } from './pages.js';
import type { Roots } from './protocol.js';
import { arrange, type ChildLists, isElement, isText, realParent } from './real-dom.js';
import { isBlock, runsOf } from './runs.js';

const SWITCHED_OFF = '[translate=no],.notranslate';
/** An `<option>` with no value sends its text, and what a visitor edits is the visitor's own. */
const NOT_PROSE =
  'script,style,noscript,pre,code,samp,kbd,var,math,textarea,option:not([value]),[contenteditable]:not([contenteditable=false]),[class*=material-icons],[class*=material-symbols]';

export interface Walk {
  roots: Roots;
  /** Called for each new mask. */
  onMask: (mask: Mask) => void;
}

/** Looks up an element's own sentences, and shows their translations. */
export function translateHost(host: Element, { onMask }: Walk): void {
  const shown: ChildLists = new Map();
  let isTranslated = false;
  const children = runsOf(sourceChildren(host)).flatMap((run) => {
    const nodes = run[0] && !isBlock(run[0]) ? translateRun(run, shown, ownEntries.get(host)) : undefined;
    if (nodes) isTranslated = true;
    else if (run.some((node) => isText(node) && hasWords(node.data))) hideWhileLoading(host);
    return nodes ?? run;
  });
  if (!isTranslated) return unmask(masks.get(host));
  shown.set(host, children);

  const source: ChildLists = new Map([...shown.keys()].map((parent) => [parent, sourceChildren(parent)]));
  // An element that was part of an earlier translation, and is not part of this one, gets its source nodes back.
  const restored: ChildLists = new Map();
  for (const parent of source.keys()) {
    const old = masks.get(parent);
    if (!old) continue;
    forget(old);
    for (const [element, nodes] of old.source) restored.set(element, nodes);
  }
  arrange(new Map([...restored, ...shown]));
  const mask = { host, source, shown };
  remember(mask);
  onMask(mask);
}

/** Whether an element's text may be translated, and whether its attributes may. */
type Allowed = [text: boolean, attributes: boolean];

function allowedIn(element: Element, [text]: Allowed): Allowed {
  if (element.matches(SWITCHED_OFF)) return [false, false];
  if (element.matches('[translate]')) return [true, true];
  return [text && !element.matches(NOT_PROSE), text];
}

function allowedAround(element: Element): Allowed {
  const parent = realParent(element);
  return parent ? allowedIn(parent, allowedAround(parent)) : [true, true];
}

/** Translates an element and its inline content. With `isDeep`, it also goes into the blocks inside. */
export function translateTree(element: Element, isDeep: boolean, walk: Walk, around = allowedAround(element)): void {
  const allowed = allowedIn(element, around);
  translateAttributes(element, allowed[1], walk.roots);
  const mask = masks.get(element);
  const needsLook = mask ? mask.host === element && mask.isStale : allowed[0] || ownEntries.has(element);
  if (needsLook) translateHost(element, walk);
  for (const child of sourceChildren(element))
    if (isElement(child) && (isDeep || !isBlock(child))) translateTree(child, isDeep, walk, allowed);
}
