import type { PageLinks } from '../../page/slots/slotted-source.js';
import { detachedText } from '../../text/detached.js';
import type { KnownLink } from './known-links.js';
import { type LinkOrigin, type Reference, resolveUrl, rewriteUrl } from './links.js';
import type { Listing } from './listing.js';
import { isNotFoundPage, type PageGroup } from './page-groups.js';
import { CHOICE_SCRIPT, type UrlMap } from './url-map.js';
import { encodePath, folderOf } from './url-paths.js';

/** What links need from the site. */
interface LinkHost {
  readonly map: UrlMap;
  readonly rules: { redirectedPath(inSite: string, locale: string): string | undefined };
  readonly sitemaps: { strippedUrlSuffixOf(group: PageGroup): string | undefined };
}

/** What is known of a URL in one file. */
interface UrlRecord {
  known: KnownLink | undefined;
  /** `undefined` until it is needed, and `null` for another host's URL. */
  reference: Reference | null | undefined;
}

/** Gives a file its links, for a locale and for the path that it is written to, from that locale's site root. */
export type LinksAt = (locale: string, path: string, allowsScript?: boolean) => PageLinks;

/** The links of a file that is no page, and so has no versions to name. */
export const NO_LINKS: PageLinks = {
  rewrite: () => undefined,
  standInFor: () => undefined,
  versions: [],
  alternates: undefined,
  canonical: undefined,
  needsNoindex: false,
  choiceScriptUrl: undefined,
};

/** Rewrites the URLs in a page or an asset. Each is resolved once, however many locales there are. */
export function urlRewriterOf(
  { map, rules }: LinkHost,
  file: string,
  typedBase?: string,
): {
  /** Its `<base>` is on another host, so no relative URL leads into the site. */
  hasForeignBase: boolean;
  at: (path: string, origin: Omit<LinkOrigin, 'folder'>) => Pick<PageLinks, 'rewrite' | 'standInFor'>;
} {
  const ownPath = map.baseOf(map.sourceLocale).path + file;
  const base = typedBase === undefined ? undefined : resolveUrl(typedBase.replace(/[?#].*/s, '').trim(), ownPath, map);
  const hasForeignBase = typedBase !== undefined && !base;
  const urls = new Map<string, UrlRecord>();
  const recordOf = (url: string): UrlRecord => {
    let record = urls.get(url);
    if (!record) {
      const known = !hasForeignBase && url.startsWith('/') ? map.knownLinks.recordOf(url) : undefined;
      urls.set(url, (record = { known, reference: undefined }));
    }
    return record;
  };
  const resolve = (url: string, record = recordOf(url)): Reference | undefined => {
    if (record.reference === undefined) {
      const isForeign = hasForeignBase && !/^(?:https?:)?\/\//i.test(url);
      record.reference = isForeign ? null : (resolveUrl(url, base?.path ?? ownPath, map) ?? null);
    }
    return record.reference ?? undefined;
  };

  return {
    hasForeignBase,
    at(path, given) {
      const { locale } = given;
      const root = map.baseOf(locale).path;
      const redirectedPath = (inSite: string): string | undefined => rules.redirectedPath(inSite, locale);
      const ownOrigin: LinkOrigin = { redirectedPath, folder: folderOf(root + path), ...given };
      const origin = base
        ? {
            ...ownOrigin,
            folder: folderOf(base.inSite === undefined ? base.path : root + base.inSite),
            needsRootUrls: false,
          }
        : ownOrigin;
      const place = map.locales.indexOf(locale);
      return {
        rewrite(url, role) {
          const record = recordOf(url);
          const shared = role === 'follows' && place >= 0 ? record.known : undefined;
          const known = shared?.[place];
          if (known !== undefined) return known ?? undefined;
          const reference = role === 'base' ? base : resolve(url, record);
          const rewritten = reference && rewriteUrl(reference, role, role === 'base' ? ownOrigin : origin, map);
          if (shared && reference?.page) shared[place] = rewritten === undefined ? null : detachedText(rewritten);
          return rewritten;
        },
        standInFor(url) {
          const { files, standIns } = map.assets;
          const asset = files.find(resolve(url)?.inSite ?? '');
          const version = asset && standIns.versionOf(asset, locale);
          return version && version !== asset
            ? { file: version, hash: (algorithm) => standIns.hashOf(version, algorithm) }
            : undefined;
        },
      };
    },
  };
}

/** Gives a page its links, its alternates and its canonical URL. `base` is its `<base href>`. */
export function pageLinksOf(site: LinkHost, file: string, base: string | undefined, listing: Listing): LinksAt {
  const { map } = site;
  const { strippedUrlSuffix, untranslated, withheld } = listing;
  const group = map.groupOf(file);
  const isNotFound = !!group && isNotFoundPage(group);
  const rewriter = urlRewriterOf(site, file, base);
  const isAbsolute = map.layout === 'separate' || rewriter.hasForeignBase;
  const alternates = group && !isNotFound ? map.alternates(group, strippedUrlSuffix, withheld) : undefined;
  // The switcher of a 404 page leads to the home pages.
  const home = isNotFound ? map.groups.get('index.html') : undefined;
  const switcherSuffix = home ? site.sitemaps.strippedUrlSuffixOf(home) : strippedUrlSuffix;
  const versions = switcherVersions(home ?? group, map, isAbsolute, switcherSuffix);

  return (locale, path, allowsScript) => {
    const isUnlisted = map.settings.unlistedLocales.includes(locale);
    const isUntranslated = untranslated.includes(locale);
    // A page with noindex must not name another as canonical, or search engines may drop that one too.
    const defersToSource = isUntranslated && !isUnlisted && map.canLinkBetweenLocales;
    const canonicalLocale = defersToSource ? map.sourceLocale : locale;
    const canonicalPath = (defersToSource ? map.pagePath(file, canonicalLocale) : undefined) ?? path;
    const hasCanonical = !isNotFound && (defersToSource || map.baseOf(locale).origin !== '');
    const needsRootUrls = isNotFound && (path !== file || map.layout === 'prefixed');
    const { rewrite, standInFor } = rewriter.at(path, { locale, needsRootUrls, canonicalLocale });
    return {
      rewrite,
      standInFor,
      versions,
      // Search engines ignore the alternates of a page that they are not offered.
      alternates: alternates && withheld.includes(locale) ? [] : alternates,
      canonical: hasCanonical ? map.urlOf(canonicalPath, canonicalLocale, true, strippedUrlSuffix) : undefined,
      needsNoindex: isUnlisted || (isUntranslated && !defersToSource),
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
  strippedUrlSuffix?: string,
): PageLinks['versions'] {
  const all = group ? map.listedVersions(group, isAbsolute, strippedUrlSuffix) : [];
  return map.canLinkBetweenLocales
    ? all
    : all.map(({ locale, url }) => ({ locale, url: `/${encodePath(map.folderOf(locale))}${url}` }));
}
