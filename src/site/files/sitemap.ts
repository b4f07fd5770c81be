import { SHARED } from '../../output/manifest.js';
import { escapeAttribute, HTML_TEXT } from '../../page/parse/escape-context.js';
import type { Placement } from '../urls/asset-map.js';
import { resolveUrl } from '../urls/links.js';
import { pageFor, type PageGroup } from '../urls/page-groups.js';
import type { UrlMap } from '../urls/url-map.js';

export const SITEMAP = 'sitemap.xml';

// The protocol's limits, less room for the opening and closing tags.
const MOST_URLS = 50_000;
const MOST_BYTES = 49_000_000;

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const NAMESPACE = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"';
const XHTML_NAMESPACE = 'xmlns:xhtml="http://www.w3.org/1999/xhtml"';
const LOC = /<loc>\s*(?:<!\[CDATA\[)?(.*?)(?:\]\]>)?\s*<\/loc>/s;
const ALTERNATE = /\s*<xhtml:link\b[^>]*\bhreflang=[^>]*>(?:\s*<\/xhtml:link>)?/g;

/** Whether `sitemaps` may give a file this name. */
export function isSitemapName(file: string): boolean {
  return /^sitemap(?:-l10n-\d+)?\.xml$/.test(file);
}

/** A file that is made for the site as a whole, such as the sitemap. */
export interface GeneratedOutput extends Placement {
  kind: 'generated';
  /** A sitemap makes this anew each time it is read, since all of a large site's would not fit in memory at once. */
  readonly content: string;
}

/** The input's own sitemap, taken apart so that we can add to it without losing any of it. */
interface Existing {
  /** Everything up to the end of the `<urlset>` tag. */
  start: string;
  /** What an entry says of a page besides its address, such as `<lastmod>`. */
  details: Map<PageGroup, { tag: string; rest: string }>;
  /** Entries for anything but our pages. */
  others: string[];
}

function readUrlSet(xml: string, map: UrlMap): Existing {
  const [whole, before = '', attributes = ''] = /^\ufeff?(.*?)<urlset\b([^>]*?)\/?>/s.exec(xml) ?? [];
  const start = whole
    ? `${before.replace(/encoding=(["']).*?\1/, 'encoding="UTF-8"')}<urlset${attributes}`
    : `${DECLARATION}<urlset ${NAMESPACE}`;
  const existing: Existing = {
    start: `${start}${start.includes('xmlns:xhtml') ? '' : ` ${XHTML_NAMESPACE}`}>\n`,
    details: new Map(),
    others: [],
  };
  for (const [entry, tag = '', inner] of xml.matchAll(/<!--.*?-->|(<url(?:\s[^>]*)?>)(.*?)<\/url\s*>/gs)) {
    if (inner === undefined) continue;
    const page = resolveUrl(HTML_TEXT.decode(LOC.exec(inner)?.[1] ?? ''), '', map)?.page;
    const group = page && map.groupOf(page.file);
    if (!group) existing.others.push(`  ${entry}\n`);
    else if (!existing.details.has(group))
      existing.details.set(group, { tag, rest: inner.replace(LOC, '').replace(ALTERNATE, '').trim() });
  }
  return existing;
}

/** The input pages to list. Each has the suffix that its canonical URL leaves off, or `undefined` if it has no such URL. */
export type Indexable = ReadonlyMap<string, string | undefined>;

export interface SitemapSource {
  map: UrlMap;
  indexable: Indexable;
  /** The input's own sitemap, or empty. */
  existing: string;
  /** Returns a test of whether the `robots.txt` of a site root disallows a URL's path. */
  disallowTestFor: (owner: string) => (path: string) => boolean;
}

/** The sitemap of each site root whose origin is known. */
export function sitemaps(source: SitemapSource): GeneratedOutput[] {
  const { map, existing } = source;
  const { locales, sourceLocale } = map;
  const roots =
    map.layout === 'separate'
      ? locales.map((locale) => ({ root: locale, owner: locale, listed: [locale] }))
      : [{ root: sourceLocale, owner: SHARED, listed: locales }];
  const withOrigin = roots.filter(({ root }) => map.baseOf(root).origin);
  if (withOrigin.length === 0) return [];
  const isIndex = /<sitemapindex\b[^>]*>.*<\/sitemapindex>/s.test(existing);
  const own = readUrlSet(isIndex ? '' : existing, map);
  const groups = listGroups(source);

  return withOrigin.flatMap(({ root, owner, listed }) => {
    const entries = groups.flatMap((group) => entriesOf(group, listed, own));
    const parts = split(root === sourceLocale ? [...entries, ...own.others.map((entry) => [entry])] : entries);
    const file = (name: string, render: () => string): GeneratedOutput => ({
      kind: 'generated',
      path: map.outputPath(name, root),
      owner,
      get content() {
        return render();
      },
    });
    const urlSet = (part: readonly UrlEntry[]) => (): string => [own.start, ...part.flat(), '</urlset>\n'].join('');
    const extendsIndex = isIndex && root === sourceLocale;
    if (parts.length === 1 && !extendsIndex) return parts.map((part) => file(SITEMAP, urlSet(part)));

    const nameOf = (index: number): string => `sitemap-l10n-${index + 1}.xml`;
    const index = extendsIndex ? existing : `${DECLARATION}<sitemapindex ${NAMESPACE}>\n</sitemapindex>\n`;
    const urls = parts
      .map((_, number) => escapeAttribute(map.urlOf(nameOf(number), root, true)))
      .filter((url) => !index.includes(url));
    const added = urls.map((url) => `  <sitemap><loc>${url}</loc></sitemap>\n`).join('');
    return [
      file(SITEMAP, () => index.replace('</sitemapindex>', (end) => added + end)),
      ...parts.map((part, number) => file(nameOf(number), urlSet(part))),
    ];
  });
}

/** The text of one `<url>`, in pieces. The versions of a page share the long piece that lists their alternates. */
type UrlEntry = readonly string[];

interface ListedGroup {
  group: PageGroup;
  /** The versions that get an entry. */
  versions: { locale: string; url: string }[];
  links: string;
}

function listGroups({ map, indexable, disallowTestFor }: SitemapSource): ListedGroup[] {
  const ownerOf = (locale: string): string => {
    if (map.layout !== 'separate') return SHARED;
    return locale === 'x-default' ? map.sourceLocale : locale;
  };
  const tests = new Map([...new Set(map.locales.map(ownerOf))].map((owner) => [owner, disallowTestFor(owner)]));
  return Array.from(map.groups.values(), (group) => {
    const alternates = (map.alternates(group, indexable.get(group.source ?? '')) ?? []).filter(
      ({ locale, url }) => !tests.get(ownerOf(locale))?.(url.replace(/^https?:\/\/[^/]*/, '')),
    );
    const links = alternates.map(
      ({ locale, url }) => `    <xhtml:link rel="alternate" hreflang="${locale}" href="${escapeAttribute(url)}"/>\n`,
    );
    const versions = alternates.filter(({ locale }) => indexable.has(pageFor(group, locale) ?? ''));
    return { group, versions, links: links.join('') };
  });
}

function entriesOf(
  { group, versions, links }: ListedGroup,
  listed: readonly string[],
  { details }: Existing,
): UrlEntry[] {
  const { tag = '<url>', rest } = details.get(group) ?? {};
  return versions
    .filter(({ locale }) => listed.includes(locale))
    .map(({ url }) => [
      `  ${tag}\n    <loc>${escapeAttribute(url)}</loc>\n${rest ? `    ${rest}\n` : ''}`,
      links,
      '  </url>\n',
    ]);
}

function split(entries: readonly UrlEntry[]): UrlEntry[][] {
  let part: UrlEntry[] = [];
  const parts = [part];
  let bytes = 0;
  for (const entry of entries) {
    const size = entry.reduce((sum, piece) => sum + piece.length, 0);
    if (part.length === MOST_URLS || bytes + size > MOST_BYTES) {
      parts.push((part = []));
      bytes = 0;
    }
    part.push(entry);
    bytes += size;
  }
  return parts;
}
