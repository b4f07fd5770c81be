// Keeps a router in the locale, and lets a language switcher out of it.
import { localizeLink, type Roots } from './protocol.js';
import { patchFetch, patchHistory } from './source-view.js';

function linkOf(event: Event): HTMLAnchorElement | undefined {
  return event.composedPath().find((target) => target instanceof HTMLAnchorElement);
}

/** `prefetch` is called with the path of a page that the visitor is likely to open next. */
export function watchNavigation(roots: Roots, prefetch: (path: string) => void): void {
  for (const name of ['pointerover', 'focusin']) {
    const listener = (event: Event): void => {
      const link = linkOf(event);
      if (link?.origin !== location.origin || link.hreflang || link.hasAttribute('download')) return;
      // Only pages are moved by this rule, so other files are not loaded.
      const isPage = localizeLink(link.pathname, { source: roots.own, own: '', all: [] }) !== link.pathname;
      if (isPage) prefetch(link.pathname);
    };
    addEventListener(name, listener, true);
  }

  // Every router leaves a click alone whose default was prevented, and this listener runs before any of theirs.
  const leave = (event: MouseEvent): void => {
    const link = linkOf(event);
    const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (!link?.hreflang || opensElsewhere || !/^(?:_self)?$/.test(link.target)) return;
    event.preventDefault();
    location.assign(link.href);
  };
  addEventListener('click', leave, true);

  // A router that knows nothing of the locale's folder would leave it.
  patchHistory((url) => {
    const address = new URL(url, document.baseURI);
    address.pathname = localizeLink(address.pathname, roots);
    prefetch(address.pathname);
    return address.href;
  });
  // Next loads the data of the current page from beside its address, but all locales share those files.
  patchFetch(({ origin, pathname, search }) =>
    origin === location.origin && pathname.startsWith(roots.own) && search.includes('_rsc')
      ? roots.source + pathname.slice(roots.own.length) + search
      : undefined,
  );
}
