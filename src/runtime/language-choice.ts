// Served as html-l10n.js under the prefixed layout. It saves a visitor's choice, and picks a language on the root pages.

const KEY = 'html-l10n.locale';

function savedChoice(): string[] {
  try {
    return [localStorage.getItem(KEY) ?? ''];
  } catch {
    // Storage is blocked, so there is no choice to go by.
    return [];
  }
}

function saveChoice({ target }: Event): void {
  const link = target instanceof Element ? target.closest('a[hreflang]') : null;
  if (!(link instanceof HTMLAnchorElement) || link.origin !== location.origin) return;
  try {
    localStorage.setItem(KEY, link.hreflang);
  } catch {
    // Storage is blocked. The link works all the same.
  }
}

function languageAndScript(tag: string): string {
  try {
    const { language, script } = new Intl.Locale(tag).maximize();
    return `${language}-${script}`;
  } catch {
    return tag;
  }
}

function pick(links: readonly HTMLAnchorElement[]): HTMLAnchorElement | undefined {
  for (const wanted of [...savedChoice(), ...navigator.languages]) {
    const exactly = (tag: string): HTMLAnchorElement | undefined =>
      links.find(({ hreflang }) => hreflang.toLowerCase() === tag.toLowerCase());
    const akin = links.filter(({ hreflang }) => languageAndScript(hreflang) === languageAndScript(wanted));
    const link = exactly(wanted) ?? akin.find(({ hreflang }) => !hreflang.includes('-')) ?? akin[0];
    if (link) return link;
  }
  return links[0];
}

document.addEventListener('click', saveChoice);
const picked = pick([...document.querySelectorAll<HTMLAnchorElement>('#l10n-picker a')]);
if (picked) location.replace(picked.href + location.search + location.hash);
