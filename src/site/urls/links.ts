import type { UrlRole } from '../../page/slots/slotted-source.js';
import { splitLocale } from './page-groups.js';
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
  /** Where it leads from the site's root, if it stays in the site. */
  inSite: string | undefined;
  /** The page that it leads to, and what it leaves off that page's path, such as `index.html`. */
  page: { file: string; strippedUrlSuffix: string; locale: string | undefined } | undefined;
}

/** Where a page is, for its relative URLs. */
export interface LinkOrigin {
  locale: string;
  /** The folder that they count from in the output, from the host's root. */
  folder: string;
  /** The page is served at any address, so relative URLs are of no use to it. */
  needsRootUrls: boolean;
}

const OMISSIONS = ['', 'index.html', 'index.htm', '.html', '/index.html', '.htm', '/index.htm', 'index.xhtml'];

/** Resolves a URL against the path of an input page or its base. Nothing for a URL of another site. */
export function resolveUrl(url: string, from: string, map: UrlMap): Reference | undefined {
  const base = map.baseOf(map.sourceLocale);
  const [, host = '', typed = ''] = /^((?:https?:)?\/\/[^/]*)?(.*)$/is.exec(url.replaceAll('\\', '/')) ?? [];
  if (host && (!base.origin || URL.parse(host, base.origin)?.host !== new URL(base.origin).host)) return undefined;
  if (!host && /^https?:/i.test(typed)) return undefined;
  const start = host || (typed.startsWith('/') ? '/' : '');
  const path = start
    ? follow('', decodePath(typed.slice(1)))
    : typed
      ? follow(folderOf(from), decodePath(typed))
      : from;
  const within = (candidate: string): string | undefined =>
    candidate.startsWith('../')
      ? undefined
      : `${candidate}/` === base.path
        ? ''
        : candidate.startsWith(base.path)
          ? candidate.slice(base.path.length)
          : undefined;
  // A browser stops at the root, however many steps up a URL takes.
  const stopped = within(path.replace(/^(?:\.\.\/)+/, ''));
  const page = findPage(stopped, map);
  return { start, typed, path, inSite: page ? stopped : within(path), page };
}

function findPage(path: string | undefined, map: UrlMap): Reference['page'] {
  if (path === undefined || map.assets.files.has(path)) return undefined;
  const isFolder = path === '' || path.endsWith('/');
  for (const strippedUrlSuffix of OMISSIONS) {
    if (strippedUrlSuffix !== '' && isFolder !== strippedUrlSuffix.startsWith('index')) continue;
    for (const file of [
      path + strippedUrlSuffix,
      (path + strippedUrlSuffix).normalize('NFD'),
      (path + strippedUrlSuffix).normalize(),
    ]) {
      const named = splitLocale(file, map.locales);
      // A link may name a version that is yet to be generated.
      if (map.isPage(file) || (named && map.groups.has(named.rest))) {
        return { file, strippedUrlSuffix, locale: named?.locale === map.sourceLocale ? undefined : named?.locale };
      }
    }
  }
  return undefined;
}

/** Spells a reference for a page of the output, in the manner that it was typed. Nothing if it can stay as it is. */
export function rewriteUrl(reference: Reference, role: UrlRole, origin: LinkOrigin, map: UrlMap): string | undefined {
  const { start, typed, inSite, page } = reference;
  let { locale } = origin;
  let target = inSite;
  if (page && role !== 'base' && (role !== 'pinned' || page.locale !== undefined)) {
    const wanted = page.locale ?? locale;
    const path = map.pagePath(page.file, wanted);
    if (path !== undefined) [locale, target] = [wanted, path.slice(0, path.length - page.strippedUrlSuffix.length)];
  } else if (page && role === 'pinned') {
    locale = map.sourceLocale;
  } else if (inSite !== undefined && map.assets.files.has(inSite)) {
    target = map.assets.pathOf(inSite, locale, start === '' && !origin.needsRootUrls);
  } else if (role === 'if-known') return undefined;

  const base = map.baseOf(locale);
  const own = map.baseOf(origin.locale);
  const source = map.baseOf(map.sourceLocale);
  const isMoved = target !== undefined && (target !== inSite || base.path !== source.path);
  const path = isMoved ? base.path + target : reference.path;
  const rooted = (): string => `/${encodePath(path.replace(/^(?:\.\.\/)+/, ''), typed)}`;
  const isHosted = start.length > 1;
  if (target !== undefined && base.origin !== (isHosted ? source : own).origin) return base.origin + rooted();
  if (start) return isMoved ? (isHosted ? start : '') + rooted() : undefined;
  if (origin.needsRootUrls) return rooted();
  if (typed === '' ? !isMoved : follow(origin.folder, decodePath(typed)) === path) return undefined;
  return encodePath(relativePath(origin.folder, path), typed);
}
