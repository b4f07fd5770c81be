// Says where a framework's router can work, and what to do where it cannot.
import type { HydratingPage } from '../../page/mask-slots.js';
import type { ScannedPage } from '../../page/page.js';
import type { Roots } from '../../runtime/mask/protocol.js';
import type { UrlMap } from '../urls/url-map.js';
import { decodePath, encodePath } from '../urls/url-paths.js';

/** The path of a locale's home page, from the host's root. It is decoded, and has no slash at its start. */
export function rootOf(locale: string, map: UrlMap): string {
  return map.baseOf(locale).path + map.prefixOf(locale);
}

/** The path that the generator built a page for. It shows in the addresses of the page's own scripts. */
export function builtRootOf({ hydration }: ScannedPage, map: UrlMap): string {
  const sourceRoot = map.baseOf(map.sourceLocale).path;
  const paths = (hydration?.scriptUrls ?? [])
    .filter((url) => /^\/(?!\/)/.test(url))
    .map((url) => decodePath(url.slice(1)));
  const fits = (root: string): boolean =>
    paths.some((path) => path.startsWith(root) && map.assets.files.has(path.slice(root.length)));
  return [sourceRoot, ...map.locales.map((locale) => rootOf(locale, map))].find(fits) ?? sourceRoot;
}

export function rootsFor(locale: string, builtRoot: string, map: UrlMap): Roots {
  const urlOf = (root: string): string => `/${encodePath(root)}`;
  const { origin } = map.baseOf(locale);
  const onThisHost = map.locales.filter((other) => map.baseOf(other).origin === origin);
  return {
    source: urlOf(builtRoot),
    own: urlOf(rootOf(locale, map)),
    all: [...new Set(onThisHost.map((other) => urlOf(rootOf(other, map))))],
  };
}

/** Why the router cannot work in a locale, with the remedy. `undefined` if it can. */
export function routerFault(
  { framework: { name, router }, hasMovableBase }: HydratingPage,
  { source, own }: Roots,
  hasTranslatedPaths: boolean,
): string | undefined {
  if (router === 'none') return undefined;
  if (hasTranslatedPaths)
    return `${name}'s router knows its pages only by their source paths, so it would show its 404 page at a translated one. Turn off --translate-paths.`;
  if (source === own || router === 'history' || hasMovableBase) return undefined;
  return `${name}'s router was built for ${source} and cannot work under ${own}. Give each locale a host of its own with --layout separate, or build the site once for each locale's path, as "One build for each locale" in docs/frameworks.md shows.`;
}
