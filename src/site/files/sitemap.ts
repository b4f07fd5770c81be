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

export interface GeneratedFile extends Placement {
  content: string;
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

/** The sitemap of each site root whose origin is known. `existing` is the input's own sitemap, if any. */
export function sitemaps(map: UrlMap, indexable: Indexable, existing = ''): GeneratedFile[] {
  const { locales, sourceLocale } = map;
  const isIndex = /<sitemapindex\b[^>]*>.*<\/sitemapindex>/s.test(existing);
  const { start, details, others } = readUrlSet(isIndex ? '' : existing, map);
  const trees =
    map.layout === 'separate'
      ? locales.map((locale) => ({ root: locale, owner: locale, listed: [locale] }))
      : [{ root: sourceLocale, owner: SHARED, listed: locales }];

  return trees.flatMap(({ root, owner, listed }) => {
    if (!map.baseOf(root).origin) return [];
    const entries = [...map.groups.values()].flatMap((group) => {
      const alternates = map.alternates(group, indexable.get(group.source ?? '')) ?? [];
      const links = alternates
        .map(
          ({ locale, url }) =>
            `    <xhtml:link rel="alternate" hreflang="${locale}" href="${escapeAttribute(url)}"/>\n`,
        )
        .join('');
      const { tag = '<url>', rest: own } = details.get(group) ?? {};
      return alternates
        .filter(({ locale }) => listed.includes(locale) && indexable.has(pageFor(group, locale) ?? ''))
        .map(
          ({ url }) =>
            `  ${tag}\n    <loc>${escapeAttribute(url)}</loc>\n${own ? `    ${own}\n` : ''}${links}  </url>\n`,
        );
    });
    const parts = split(root === sourceLocale ? [...entries, ...others] : entries).map(
      (part) => `${start}${part.join('')}</urlset>\n`,
    );
    const file = (name: string, content: string): GeneratedFile => ({
      path: map.outputPath(name, root),
      owner,
      content,
    });
    const extendsIndex = isIndex && root === sourceLocale;
    if (parts.length === 1 && !extendsIndex) return parts.map((part) => file(SITEMAP, part));

    const nameOf = (index: number): string => `sitemap-l10n-${index + 1}.xml`;
    const index = extendsIndex ? existing : `${DECLARATION}<sitemapindex ${NAMESPACE}>\n</sitemapindex>\n`;
    const urls = parts
      .map((_, number) => escapeAttribute(map.urlOf(nameOf(number), root, true)))
      .filter((url) => !index.includes(url));
    const added = urls.map((url) => `  <sitemap><loc>${url}</loc></sitemap>\n`).join('');
    return [
      file(
        SITEMAP,
        index.replace('</sitemapindex>', (end) => added + end),
      ),
      ...parts.map((part, number) => file(nameOf(number), part)),
    ];
  });
}

function split(entries: readonly string[]): string[][] {
  let part: string[] = [];
  const parts = [part];
  let bytes = 0;
  for (const entry of entries) {
    if (part.length === MOST_URLS || bytes + entry.length > MOST_BYTES) {
      parts.push((part = []));
      bytes = 0;
    }
    part.push(entry);
    bytes += entry.length;
  }
  return parts;
}
