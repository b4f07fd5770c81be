import { SHARED } from '../../output/manifest.js';
import { escapeAttribute } from '../../page/parse/escape-context.js';
import type { PageVersion } from '../../page/slots/slotted-source.js';
import type { Listing } from '../urls/listing.js';
import type { Site } from '../site.js';
import { mainPageOf, pageFor, type PageGroup } from '../urls/page-groups.js';
import type { EntryPage, OwnEntry, OwnSitemap } from './own-sitemaps.js';
import type { SitemapEntry, SitemapKind } from './sitemap-syntax.js';

/** The text of one entry, in pieces. The versions of a page share the long piece that lists their alternates. */
export type EntryText = readonly string[];

// Both patterns start only at the first of a run of spaces, and stop at the next tag or the end, to stay linear.
const ALTERNATE = /(?<!\s)\s*<xhtml:link\b(?=[^<>]*\bhreflang=)[^<>]*>(?:\s*<\/xhtml:link>)?/g;
/** It gives the article's title and language, which are wrong for a translation. */
const NEWS = /(?<!\s)\s*<news:news\b.*?(?:<\/news:news>|$)/gs;

/** How an entry is laid out where the author has written none to copy. */
export function blankEntry(kind: SitemapKind): SitemapEntry {
  const blank = { lead: '', opening: '', typedUrl: '', details: '', closing: '\n', url: '' };
  if (kind === 'text') return blank;
  return kind === 'index'
    ? { ...blank, lead: '\n  ', opening: '<sitemap><loc>', details: '</loc>', closing: '</sitemap>' }
    : { ...blank, lead: '\n  ', opening: '<url>\n    <loc>', details: '</loc>', closing: '\n  </url>' };
}

/** An entry with another address, or as it is if `url` is its own. `links` go at its end. */
export function entryText(entry: SitemapEntry, url = entry.url, links = ''): EntryText {
  const { lead, opening, typedUrl, details, closing } = entry;
  if (url === entry.url) return [lead + opening + typedUrl + details, links, closing];
  const isEscaped = opening !== '' && !opening.includes('<![CDATA[');
  const space = lead.slice(lead.trimEnd().length);
  return [space + opening + (isEscaped ? escapeAttribute(url) : url) + details.replace(NEWS, ''), links, closing];
}

/** Makes the entries for the pages of one site root. Under the separate layout, each locale has a root of its own. */
export class SitemapEntries {
  private readonly disallowTests = new Map<string, (path: string) => boolean>();
  /** The locales that the author's entries name by their folder, for each page. */
  private readonly namedLocales = new Map<PageGroup, string[]>();

  constructor(
    private readonly site: Site,
    private readonly listings: ReadonlyMap<string, Listing>,
    private readonly root: string,
  ) {
    for (const { entries } of site.sitemaps.files.values())
      for (const { page } of entries)
        if (page?.folderLocale)
          this.namedLocales.set(page.group, [...(this.namedLocales.get(page.group) ?? []), page.folderLocale]);
  }

  /** An entry for each version of each page that search engines are offered. */
  ofAllPages(kind: SitemapKind): EntryText[] {
    const blank = blankEntry(kind);
    return [...this.site.map.groups.values()].flatMap((group) => {
      const alternates = this.alternatesOf(group, this.listingOf(group)?.strippedUrlSuffix);
      const links = linksText(alternates, blank);
      return alternates
        .filter(({ locale }) => this.isListed(group, locale))
        .map(({ url }) => entryText(blank, url, links));
    });
  }

  /** The author's entries, each followed by the translations of its page. */
  extending({ entries }: OwnSitemap): EntryText[] {
    const extended = new Set<PageGroup>();
    return entries.flatMap((entry) => {
      const { page } = entry;
      if (!page) return this.ofOtherAddress(entry);
      const isSource = (page.folderLocale ?? this.site.map.sourceLocale) === this.site.map.sourceLocale;
      const addsVersions = isSource && !extended.has(page.group);
      if (addsVersions) extended.add(page.group);
      return this.ofPage(entry, page, addsVersions);
    });
  }

  private ofPage(own: OwnEntry, page: EntryPage, addsVersions: boolean): EntryText[] {
    const { map, sitemaps } = this.site;
    const { group, folderLocale } = page;
    const locale = folderLocale ?? map.sourceLocale;
    const isIndexable = this.listings.get(pageFor(group, locale) ?? '')?.isIndexable;
    const alternates = isIndexable ? this.alternatesOf(group, sitemaps.strippedUrlSuffixOf(group)) : [];
    const entry = isIndexable ? { ...own, details: own.details.replace(ALTERNATE, '') } : own;
    const links = linksText(alternates, entry);
    // Under the prefixed layout, the author's address now picks a language, and the source locale has one of its own.
    const isPicker = map.layout === 'prefixed' && folderLocale === undefined;
    const added = (addsVersions ? alternates : []).filter(
      (version) =>
        this.isListed(group, version.locale) &&
        (isPicker || version.locale !== locale) &&
        !this.namedLocales.get(group)?.includes(version.locale) &&
        // The author could have listed a hand-written version, so it stays out unless they did.
        pageFor(group, version.locale) === group.source,
    );

    const path = map.versionPath(group, locale);
    const isKept = path !== undefined && this.isInRoot(locale) && !this.listingOf(group)?.withheld.includes(locale);
    const hasMoved =
      isKept && folderLocale !== undefined && !own.url.includes(map.urlOf(path, locale, false, page.strippedUrlSuffix));
    const kept = isKept
      ? [entryText(entry, hasMoved ? map.urlOf(path, locale, true, page.strippedUrlSuffix) : entry.url, links)]
      : [];
    return [...kept, ...added.map(({ url }) => entryText(entry, url, links))];
  }

  /** An entry for a file, or for an address that we know nothing of. Another locale's site has only the files. */
  private ofOtherAddress(entry: OwnEntry): EntryText[] {
    const { map } = this.site;
    if (this.root === map.sourceLocale) return [entryText(entry)];
    const asset = map.assets.files.find(entry.inSite ?? '');
    return asset === undefined ? [] : [entryText(entry, map.urlOf(asset, this.root, true, ''))];
  }

  private listingOf(group: PageGroup): Listing | undefined {
    return this.listings.get(mainPageOf(group) ?? '');
  }

  private isInRoot(locale: string): boolean {
    return this.site.map.layout !== 'separate' || locale === this.root;
  }

  private isListed(group: PageGroup, locale: string): boolean {
    const isVersion = locale !== 'x-default' && this.isInRoot(locale);
    return isVersion && !!this.listings.get(pageFor(group, locale) ?? '')?.isIndexable;
  }

  /** A page's alternates, less those that `robots.txt` disallows. */
  private alternatesOf(group: PageGroup, strippedUrlSuffix: string | undefined): PageVersion[] {
    const { map, rules } = this.site;
    const alternates = map.alternates(group, strippedUrlSuffix, this.listingOf(group)?.withheld ?? []) ?? [];
    return alternates.filter(({ locale, url }) => {
      const owner = map.layout !== 'separate' ? SHARED : locale === 'x-default' ? map.sourceLocale : locale;
      const isDisallowed = this.disallowTests.get(owner) ?? rules.disallowTestFor(owner);
      this.disallowTests.set(owner, isDisallowed);
      return !isDisallowed(url.replace(/^https?:\/\/[^/]*/, ''));
    });
  }
}

/** The alternates as XML, indented as the entry's `<loc>` is. A text sitemap cannot hold any. */
function linksText(alternates: readonly PageVersion[], { opening }: SitemapEntry): string {
  if (opening === '') return '';
  const indent = /(?:\r?\n[\t ]*)?(?=<loc)/.exec(opening)?.[0] ?? '';
  return alternates
    .map(
      ({ locale, url }) => `${indent}<xhtml:link rel="alternate" hreflang="${locale}" href="${escapeAttribute(url)}"/>`,
    )
    .join('');
}
