import type { UrlRole } from '../../page/slots/slotted-source.js';
import { splitLocale } from './locale-folders.js';
import type { UrlMap } from './url-map.js';
import { decodePath, encodePath, folderOf, follow, relativePath } from './url-paths.js';

/** A URL of an input page, resolved. It is the same for every locale. */
export interface Reference {
  /** Its scheme and host as typed, `/` if it starts at the root, or empty if it is relative. */
  start: string;
  /** Its path as typed. */
  typed: string;
  /** Where it leads, from the host's root. */
  path: string;
  /** Where it leads from the site's root, or `undefined` if it leaves the site. */
  inSite: string | undefined;
  /** The page that it leads to, if any. */
  page: LinkedPage | undefined;
}

interface LinkedPage {
  file: string;
  /** What the URL leaves off the page's path, such as `index.html`. */
  strippedUrlSuffix: string;
  /** Set if the URL names the folder of a locale other than the source locale. */
  locale: string | undefined;
}

/** Where a link stands in the output. */
export interface LinkOrigin {
  locale: string;
  /** The folder that relative URLs count from, from the host's root. */
  folder: string;
  /** The page is served at any address, as a 404 page is, so relative URLs would not work in it. */
  needsRootUrls: boolean;
  /** The locale of the page's canonical URL, if that is not its own. */
  canonicalLocale?: string;
  /** For a path that has no file: the locale's own form of it, if the host redirects that to a page of the locale. */
  redirectedPath?: (inSite: string) => string | undefined;
}

/** What hosts let a URL leave off a page's path, in the order in which we try them. */
const URL_SUFFIXES = ['', 'index.html', 'index.htm', '.html', '/index.html', '.htm', '/index.htm', 'index.xhtml'];

/** Resolves a URL against `from`, the path of an input page or of its base. Returns `undefined` for another host's URL. */
export function resolveUrl(url: string, from: string, map: UrlMap): Reference | undefined {
  const base = map.baseOf(map.sourceLocale);
  const [, host = '', typed = ''] = /^((?:https?:)?\/\/[^/]*)?(.*)$/is.exec(url.replaceAll('\\', '/')) ?? [];
  if (host && (!base.origin || URL.parse(host, base.origin)?.host !== new URL(base.origin).host)) return undefined;
  if (!host && /^https?:/i.test(typed)) return undefined;
  const start = host || (typed.startsWith('/') ? '/' : '');
  let path = from;
  if (start) path = follow('', decodePath(typed.slice(1)));
  else if (typed) path = follow(folderOf(from), decodePath(typed));

  const asBrowserReads = pathWithin(base.path, withoutStepsAboveRoot(path));
  const page = findPage(asBrowserReads, map);
  return { start, typed, path, inSite: page ? asBrowserReads : pathWithin(base.path, path), page };
}

/** A browser stops at the root, however many `../` a URL has. */
function withoutStepsAboveRoot(path: string): string {
  return path.replace(/^(?:\.\.\/)+/, '');
}

/** The rest of `path` after `folder`, or `undefined` if it lies outside that folder. */
function pathWithin(folder: string, path: string): string | undefined {
  if (path.startsWith('../')) return undefined;
  if (`${path}/` === folder) return '';
  return path.startsWith(folder) ? path.slice(folder.length) : undefined;
}

function findPage(path: string | undefined, map: UrlMap): LinkedPage | undefined {
  if (path === undefined || map.assets.files.find(path) !== undefined) return undefined;
  const isFolder = path === '' || path.endsWith('/');
  for (const strippedUrlSuffix of URL_SUFFIXES) {
    if (strippedUrlSuffix !== '' && isFolder !== strippedUrlSuffix.startsWith('index')) continue;
    const typed = path + strippedUrlSuffix;
    const named = splitLocale(typed, map);
    // A link may name a version that only the build will make, such as `/de/about/`.
    const file = map.pages.find(typed) ?? (named && map.groups.has(named.rest.normalize()) ? typed : undefined);
    if (file !== undefined)
      return { file, strippedUrlSuffix, locale: named?.locale === map.sourceLocale ? undefined : named?.locale };
  }
  return undefined;
}

/** The file that a link leads to in the output. */
interface Target {
  /** The locale whose site root `inSite` counts from. */
  locale: string;
  /** `undefined` if the link leaves the site. */
  inSite: string | undefined;
}

/**
 * The URL that a link needs on a page of the output. It stays relative, root-relative or absolute as it was typed.
 * Returns `undefined` if it can stay as it is.
 */
export function rewriteUrl(reference: Reference, role: UrlRole, origin: LinkOrigin, map: UrlMap): string | undefined {
  const target = findTarget(reference, role, origin, map);
  return target && formatUrl(reference, target, origin, map);
}

function findTarget(reference: Reference, role: UrlRole, origin: LinkOrigin, map: UrlMap): Target | undefined {
  const { start, inSite, page } = reference;
  const { locale } = origin;
  if (role === 'folder') return { locale, inSite: inSite && map.pathBesidePages(inSite, locale) };
  if (role === 'identifier')
    return page && !page.locale ? { locale, inSite: map.prefixOf(locale) + inSite } : undefined;
  if (page && role !== 'base' && role !== 'resource') return findPageTarget(page, inSite, role, origin, map);
  if (role === 'if-page') return undefined;
  const asset = inSite === undefined ? undefined : map.assets.files.find(inSite);
  if (asset !== undefined) {
    // Under the separate layout, only the source locale's site is sure to have the file with its own content.
    if (role === 'verbatim' && map.assets.differsIn(asset, locale)) return { locale: map.sourceLocale, inSite: asset };
    const isRelative = start === '' && !origin.needsRootUrls;
    return { locale, inSite: map.assets.pathOf(asset, locale, isRelative) };
  }
  if (role === 'if-known') return undefined;
  return { locale, inSite: (role === 'follows' && inSite && origin.redirectedPath?.(inSite)) || inSite };
}

function findPageTarget(
  page: LinkedPage,
  inSite: string | undefined,
  role: UrlRole,
  origin: LinkOrigin,
  map: UrlMap,
): Target {
  if ((role === 'pinned' || role === 'verbatim') && page.locale === undefined)
    return { locale: map.sourceLocale, inSite };
  const wanted = page.locale ?? (role === 'canonical' ? origin.canonicalLocale : undefined) ?? origin.locale;
  const path = map.pagePath(page.file, wanted);
  if (path === undefined) return { locale: origin.locale, inSite };
  return { locale: wanted, inSite: path.slice(0, path.length - page.strippedUrlSuffix.length) };
}

function formatUrl(reference: Reference, target: Target, origin: LinkOrigin, map: UrlMap): string | undefined {
  const { start, typed } = reference;
  const targetBase = map.baseOf(target.locale);
  const sourceBase = map.baseOf(map.sourceLocale);
  const isInSite = target.inSite !== undefined;
  const hasMoved = isInSite && (target.inSite !== reference.inSite || targetBase.path !== sourceBase.path);
  const path = hasMoved ? targetBase.path + target.inSite : reference.path;
  const fromRoot = (): string => `/${encodePath(withoutStepsAboveRoot(path), typed)}`;

  // Under the separate layout, the target may be on another host than the one that the typed URL reaches.
  const namesHost = start.length > 1;
  const reachedOrigin = (namesHost ? sourceBase : map.baseOf(origin.locale)).origin;
  if (isInSite && targetBase.origin !== reachedOrigin) return targetBase.origin + fromRoot();

  if (start) return hasMoved ? (namesHost ? start : '') + fromRoot() : undefined;
  if (origin.needsRootUrls) return fromRoot();
  const stillReachesTarget = typed === '' ? !hasMoved : follow(origin.folder, decodePath(typed)) === path;
  return stillReachesTarget ? undefined : encodePath(relativePath(origin.folder, path), typed);
}
