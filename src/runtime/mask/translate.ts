// Translates what a script has written.
import { translateAttributes } from './attributes.js';
import { translateRun } from './dictionary.js';
import { forget, masks, ownEntries, remember, sourceChildren, unmask } from './masks.js';
import { hideWhileLoading } from './pages.js';
import type { Roots } from './protocol.js';
import { arrange, type ChildLists, isElement, isText, realParent } from './real-dom.js';
import { isBlock, runsOf } from './runs.js';
import { hasWords, textOf } from './sentence.js';

const SWITCHED_OFF = '[translate=no],.notranslate';
/** An `<option>` with no value sends its text, what a visitor edits is the visitor's own, and an icon font draws words. */
const NOT_PROSE =
  'script,style,pre,code,kbd,textarea,option:not([value]),:read-write,[class*=material-icons],[class*=material-symbols]';
/** The build gives these a direction too, where they are code or are switched off. */
const HAS_OWN_DIRECTION = ':is(pre,code,kbd,span,a):not([dir])';

/** Looks up an element's own sentences, and shows their translations. */
export function translateHost(host: Element): void {
  const current = masks.get(host);
  if (current && (current.host !== host || !current.isStale)) return;
  const shown: ChildLists = new Map();
  let isTranslated = false;
  const children = runsOf(sourceChildren(host)).flatMap((run) => {
    const nodes = translateRun(run, shown, ownEntries.get(host));
    if (nodes) isTranslated = true;
    else if (hasWords(textOf(run.filter(isText)))) hideWhileLoading(host);
    return nodes ?? run;
  });
  if (!isTranslated) return unmask(current);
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
  remember({ host, source, shown });
}

/** Whether the text in an element may be translated, given whether that around it may. */
function isProse(element: Element, isInProse: boolean): boolean {
  return (
    !element.matches(SWITCHED_OFF) && (element.matches('[translate]') || (isInProse && !element.matches(NOT_PROSE)))
  );
}

function standsInProse(element: Element): boolean {
  const parent = realParent(element);
  return !parent || isProse(parent, standsInProse(parent));
}

/** Translates an element and its inline content. With `isDeep`, it also goes into the blocks inside. */
export function translateTree(
  element: Element,
  isDeep: boolean,
  roots: Roots,
  isInProse = standsInProse(element),
): void {
  const holdsProse = isProse(element, isInProse);
  // In right-to-left text, code or a phone number is shown in the wrong order unless it has its own direction.
  if (isInProse && !holdsProse && document.dir === 'rtl' && element.matches(HAS_OWN_DIRECTION))
    element.setAttribute('dir', 'auto');
  translateAttributes(element, holdsProse || (isInProse && !element.matches(SWITCHED_OFF)), roots);
  if (holdsProse || ownEntries.has(element)) translateHost(element);
  for (const child of sourceChildren(element))
    if (isElement(child) && (isDeep || !isBlock(child))) translateTree(child, isDeep, roots, holdsProse);
}
