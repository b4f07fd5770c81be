// Served as html-l10n.js under the prefixed layout. It saves the language that a visitor clicks on, and sends a visitor
// from a language picker page to the best language. The build bundles this file with its imports.
import { languageAndScript } from './locales.js';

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

/**
 * Tries the saved choice, then each of the browser's languages. For `de-CH`, it prefers `de-CH`, then `de`, then any
 * other German. If none matches, it takes the first link, which is the source locale's.
 */
function bestLink(links: readonly HTMLAnchorElement[]): HTMLAnchorElement | undefined {
  for (const wanted of [...savedChoice(), ...navigator.languages]) {
    const linkFor = (tag: string): HTMLAnchorElement | undefined =>
      links.find(({ hreflang }) => hreflang.toLowerCase() === tag.toLowerCase());
    const sameLanguage = links.filter(({ hreflang }) => languageAndScript(hreflang) === languageAndScript(wanted));
    const link = linkFor(wanted) ?? sameLanguage.find(({ hreflang }) => !hreflang.includes('-')) ?? sameLanguage[0];
    if (link) return link;
  }
  return links[0];
}

document.addEventListener('click', saveChoice);
const picked = bestLink([...document.querySelectorAll<HTMLAnchorElement>('#l10n-picker a')]);
if (picked) location.replace(picked.href + location.search + location.hash);
