// Decides how a page is offered to search engines: under which address, and in which locales.
import type { ScannedPage } from '../page/page.js';
import { percentOfWords } from './coverage.js';
import type { Site } from './site.js';
import { resolveUrl } from './urls/links.js';
import type { Listing } from './urls/listing.js';
import { isNotFoundPage, type PageGroup } from './urls/page-groups.js';
import type { UrlMap } from './urls/url-map.js';

export function listingOf(site: Site, file: string, page: ScannedPage): Listing {
  const { map } = site;
  const group = map.groupOf(file);
  const { isDuplicate, strippedUrlSuffix } = readCanonical(page, file, map);
  // Hand-written versions may spell their canonical URLs differently, yet all versions must have the same alternates.
  const ofCanonical = isDuplicate || group?.handWrittenPages.size ? undefined : strippedUrlSuffix;
  const isSource = !group || group.source === file;
  const untranslated = isSource ? untranslatedLocales(site, file, page) : untranslatedLocalesOfGroup(site, group);
  return {
    isIndexable: !!page.head?.isIndexable && !!group && !isNotFoundPage(group) && !isDuplicate,
    strippedUrlSuffix: ofCanonical ?? (group && site.sitemaps.strippedUrlSuffixOf(group)),
    untranslated,
    withheld: [...untranslated, ...map.settings.unlistedLocales],
  };
}

/** The locales in which a source page is under `minPageCoverage`, or still says that it is in another language. */
function untranslatedLocales(site: Site, file: string, page: ScannedPage): string[] {
  const { map, checker } = site;
  const { minPageCoverage, includeFuzzy } = map.settings;
  const locales = map.localesOf(file);
  const statuses = minPageCoverage > 0 ? checker.check(page.ownMessages, locales, []) : [];
  return locales.filter(
    (locale) =>
      locale !== map.sourceLocale &&
      (percentOfWords(page.ownMessages, statuses, map.locales.indexOf(locale), includeFuzzy) < minPageCoverage ||
        page.keepsLanguage(site.translatorFor(locale))),
  );
}

/** A hand-written page needs the same alternates as its source page, so it has to look at that one. */
function untranslatedLocalesOfGroup(site: Site, { source }: PageGroup): string[] {
  const page = source === undefined ? undefined : site.peekAtPage(source);
  return source !== undefined && page ? untranslatedLocales(site, source, page) : [];
}

/** A page is a duplicate if its canonical URL names another page, or another site. */
function readCanonical(
  { head }: ScannedPage,
  file: string,
  map: UrlMap,
): { isDuplicate: boolean; strippedUrlSuffix?: string } {
  const url = head?.canonical?.replace(/[?#].*/s, '').trim();
  if (!url) return { isDuplicate: false };
  const target = resolveUrl(url, map.baseOf(map.sourceLocale).path + file, map)?.page;
  if (!target) return { isDuplicate: /^(?:https?:)?\/\//i.test(url) };
  return { isDuplicate: map.groupOf(target.file) !== map.groupOf(file), strippedUrlSuffix: target.strippedUrlSuffix };
}
