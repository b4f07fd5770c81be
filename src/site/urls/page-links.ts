import type { ScannedPage } from '../../page/page.js';
import type { PageLinks } from '../../page/slots/slotted-source.js';
import { type Reference, resolveUrl, rewriteUrl, type LinkOrigin } from './links.js';
import { isNotFoundPage } from './page-groups.js';
import { CHOICE_SCRIPT, type UrlMap } from './url-map.js';
import { folderOf } from './url-paths.js';

/**
 * Returns a function that gives a page its links, alternates and canonical URL, for the locale and the path that it is
 * written to. Each URL is resolved once, however many locales there are.
 */
export function pageLinksOf(
  file: string,
  page: ScannedPage,
  map: UrlMap,
  strippedUrlSuffix: string | undefined,
): (locale: string, path: string) => PageLinks {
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
  const versions = (): PageLinks['versions'] => {
    // The switcher of a 404 page leads to the home pages.
    const target = (isNotFound ? map.groups.get('index.html') : undefined) ?? group;
    const all = target ? map.versions(target, isAbsolute) : [];
    return map.canLinkBetweenLocales ? all : all.map(({ locale, url }) => ({ locale, url: `/${locale}${url}` }));
  };

  return (locale, path) => {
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
      get versions() {
        return versions();
      },
      alternates,
      canonical: root.origin && !isNotFound ? map.urlOf(path, locale, true) : undefined,
      choiceScriptUrl: map.layout === 'prefixed' ? map.urlOf(CHOICE_SCRIPT, locale, isAbsolute) : undefined,
    };
  };
}
