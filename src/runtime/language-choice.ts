// Served as html-l10n.js under the prefixed layout. It saves the language that a visitor clicks on, and sends a visitor
// from a language picker page to the best language. The build bundles this file with its imports.
import { closestLocale } from './closest-locale.js';

const STORAGE_KEY = 'html-l10n.locale';

function savedChoice(): string[] {
  try {
    return [localStorage.getItem(STORAGE_KEY) ?? ''];
  } catch {
    // Storage is blocked, so there is no choice to go by.
    return [];
  }
}

function saveChoice({ target }: Event): void {
  const link = target instanceof Element ? target.closest('a[hreflang]') : null;
  if (!(link instanceof HTMLAnchorElement) || link.origin !== location.origin) return;
  try {
    localStorage.setItem(STORAGE_KEY, link.hreflang);
  } catch {
    // Storage is blocked. The link works all the same.
  }
}

/** Tries the saved choice, then each of the browser's languages. If none matches, it takes the source locale's link. */
function bestLink(links: readonly HTMLAnchorElement[]): HTMLAnchorElement | undefined {
  const offered = links.map(({ hreflang }) => hreflang);
  const best = [...savedChoice(), ...navigator.languages].map((tag) => closestLocale(tag, offered)).find(Boolean);
  return links.find(({ hreflang }) => hreflang === best) ?? links[0];
}

document.addEventListener('click', saveChoice);
const picked = bestLink([...document.querySelectorAll<HTMLAnchorElement>('#l10n-picker a')]);
if (picked) location.replace(picked.href + location.search + location.hash);
