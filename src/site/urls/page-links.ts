import type { ScannedPage } from '../../page/page.js';
import type { PageLinks } from '../../page/slots/slotted-source.js';
import { type LinkOrigin, type Reference, resolveUrl, rewriteUrl } from './links.js';
import { isNotFoundPage, type PageGroup } from './page-groups.js';
import { CHOICE_SCRIPT, type UrlMap } from './url-map.js';
import { encodePath, folderOf } from './url-paths.js';

/**
 * Returns a function that gives a page its links, alternates and canonical URL, for the locale and the path that it is
 * written to. Each URL is resolved once, however many locales there are.
 */
export function pageLinksOf(
  file: string,
  page: ScannedPage,
  map: UrlMap,
  strippedUrlSuffix: string | undefined,
): (locale: string, path: string, allowsScript: boolean) => PageLinks {
  const group = map.groupOf(file);
  const isNotFound = !!group && isNotFoundPage(group);
  const ownPath = map.baseOf(map.sourceLocale).path + file;
  const base = page.base === undefined ? undefined : resolveUrl(page.base.replace(/[?#].*/s, '').trim(), ownPath, map);
  const hasForeignBase = page.base !== undefined && !base;
  const references = new Map<string, Reference | undefined>();
  const resolve = (url: string): Reference | undefined => {
    if (!references.has(url)) {
      const isForeign = hasForeignBase && !/^(?:https?:)?\/\//i.test(url);
      references.set(url, isForeign ? undefined : resolveUrl(url, base?.path ?? ownPath, map));
    }
    return references.get(url);
  };

  const isAbsolute = map.layout === 'separate' || hasForeignBase;
  const alternates = group && !isNotFound ? map.alternates(group, strippedUrlSuffix) : undefined;
  // The switcher of a 404 page leads to the home pages.
  const switchesTo = (isNotFound ? map.groups.get('index.html') : undefined) ?? group;

  return (locale, path, allowsScript) => {
    const root = map.baseOf(locale);
    const needsRootUrls = isNotFound && (path !== file || map.layout === 'prefixed');
    const ownOrigin: LinkOrigin = { locale, folder: folderOf(root.path + path), needsRootUrls };
    const origin = base
      ? {
          locale,
          folder: folderOf(base.inSite === undefined ? base.path : root.path + base.inSite),
          needsRootUrls: false,
        }
      : ownOrigin;
    return {
      rewrite(url, role) {
        const reference = role === 'base' ? base : resolve(url);
        return reference && rewriteUrl(reference, role, role === 'base' ? ownOrigin : origin, map);
      },
      standInFor(url) {
        const { files, standIns } = map.assets;
        const asset = files.find(resolve(url)?.inSite ?? '');
        const file = asset && standIns.versionOf(asset, locale);
        return file && file !== asset ? { file, hash: (algorithm) => standIns.hashOf(file, algorithm) } : undefined;
      },
      get versions() {
        return switcherVersions(switchesTo, map, isAbsolute);
      },
      alternates,
      canonical: root.origin && !isNotFound ? map.urlOf(path, locale, true) : undefined,
      choiceScriptUrl:
        map.layout === 'prefixed' && allowsScript ? map.urlOf(CHOICE_SCRIPT, locale, isAbsolute) : undefined,
    };
  };
}

/** The links of a switcher. Where the locales' addresses are not known, each is taken to be a folder of one host. */
export function switcherVersions(
  group: PageGroup | undefined,
  map: UrlMap,
  isAbsolute: boolean,
): PageLinks['versions'] {
  const all = group ? map.versions(group, isAbsolute) : [];
  return map.canLinkBetweenLocales
    ? all
    : all.map(({ locale, url }) => ({ locale, url: `/${encodePath(map.folderOf(locale))}${url}` }));
}
