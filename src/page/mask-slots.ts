// The slots that --keep-translated adds to a page that hydrates.
import { attributeValue } from '../message/message.js';
import { CONTENT_ATTRIBUTE, SETTINGS_ATTRIBUTE, VALUES_ATTRIBUTE } from '../runtime/mask/protocol.js';
import { detectHydration, type Framework, type Hydration } from './frameworks.js';
import { removeAttributes } from './marks/attributes.js';
import { afterName, type Element, type SourceTree } from './parse/nodes.js';
import type { HeadElements } from './slots/head.js';
import type { Scan } from './slots/scan.js';
import { httpEquiv } from './slots/url-syntax.js';

export interface HydratingPage extends Hydration {
  /** Its router will find its base in any folder. */
  hasMovableBase: boolean;
}

/** Finds out whether a page hydrates, and adds its slots. Call it before `readMarks`, which empties the tree. */
export function readHydration(scan: Scan, { elements }: SourceTree): HydratingPage | undefined {
  const hydration = detectHydration(scan.source, elements);
  if (!hydration) return undefined;
  if (scan.settings.keepTranslated) {
    scan.findings.isMasked = true;
    addAttributeSlots(scan, elements);
    addReloadAttributes(scan, elements, hydration.framework);
  }
  const scripts = hydration.framework.router === 'page' ? elements.filter(({ name }) => name === 'script') : [];
  return { ...hydration, hasMovableBase: scripts.filter((script) => addBase(scan, script)).length > 0 };
}

/** Lets a rendering add attributes to any element. */
export function addAttributeSlots(scan: Scan, elements: readonly Element[]): void {
  const { slots } = scan;
  for (const element of elements) {
    // The mask trusts these attributes, so a page's content must not bring its own.
    removeAttributes(scan, element, [CONTENT_ATTRIBUTE, VALUES_ATTRIBUTE, SETTINGS_ATTRIBUTE]);
    const { start, parent, mark, tag } = element;
    if (parent && !mark && !tag.isInText) slots.insert(afterName(element), ({ mask }) => mask?.attributesAt(start));
  }
}

/** The mask must run before the page's scripts, but a browser looks for the charset only in the first 1,024 bytes. */
export function addMaskScript({ slots }: Scan, { metas, head, html, body }: HeadElements, tree: SourceTree): void {
  const headStart = head?.contentStart ?? html?.contentStart ?? tree.doctype?.end ?? body?.start ?? 0;
  const charset = metas.find(
    (meta) =>
      meta.start < (body?.start ?? Infinity) &&
      (attributeValue(meta, 'charset') !== undefined || httpEquiv(meta) === 'content-type'),
  );
  slots.insert(charset?.end ?? headStart, ({ mask }) => mask?.head);
}

/** Keeps the router from taking a link to another locale. This also works on pages that get no mask. */
function addReloadAttributes(
  { slots, findings }: Scan,
  elements: readonly Element[],
  { reloadAttribute }: Framework,
): void {
  if (!reloadAttribute) return;
  const [name, value] = reloadAttribute;
  const isInSwitcher = ({ parent }: Element): boolean =>
    !!parent && (parent.mark === 'switcher' || isInSwitcher(parent));
  const hasSwitcher = elements.some(({ mark }) => mark === 'switcher');
  for (const element of elements) {
    if (element.name !== 'a' || element.tag.isInText || attributeValue(element, name) !== undefined) continue;
    if (attributeValue(element, 'hreflang') || (hasSwitcher && isInSwitcher(element)))
      slots.insert(afterName(element), ` ${name}="${value}"`);
  }
  findings.switcherLinkAttributes = ` ${name}="${value}"`;
}

/** The groups are what comes before the value of a setting, and the value without its quotes. */
const NUXT_BASE = /(\bapp"?:\s*\{[^{}]*?\bbaseURL"?:\s*")([^"]*)"/;
const NUXT_NO_CDN = /(\bapp"?:\s*\{[^{}]*?\bcdnURL"?:\s*")()"/;
const SVELTEKIT_BASE = /(\b__sveltekit_\w+\s*=\s*\{\s*base:\s*")([^"]*)"/;
const SVELTEKIT_RELATIVE_BASE = /\b__sveltekit_\w+\s*=\s*\{\s*base:\s*new URL\(/;

/** Adds the locale's folder to the base in a router's inline settings. */
function addBase({ source, slots }: Scan, { contentStart, contentEnd }: Element): boolean {
  const code = source.slice(contentStart, contentEnd);
  const set = (pattern: RegExp, valueFor: (root: string) => string): string | undefined => {
    const match = pattern.exec(code);
    if (!match) return undefined;
    const [, before = '', old = ''] = match;
    const start = contentStart + match.index + before.length;
    slots.add({ start, end: start + old.length }, ({ mask }) => mask?.routerRoot && valueFor(mask.routerRoot));
    return old;
  };
  if (!code.includes('__NUXT__'))
    return set(SVELTEKIT_BASE, (root) => root.slice(0, -1)) !== undefined || SVELTEKIT_RELATIVE_BASE.test(code);
  const oldBase = set(NUXT_BASE, (root) => root);
  if (oldBase === undefined) return false;
  // Nuxt loads its scripts from cdnURL if that is set, and the page's own tags name those same files. It would drop a lone slash.
  set(NUXT_NO_CDN, () => `${oldBase}.`);
  return true;
}
