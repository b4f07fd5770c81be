// Tells cheaply, without parsing, what a text file that is no page is and whether it has marks.
import type { ScanOptions } from '../page.js';
import { mayHoldMarks } from '../parse/mark-lexer.js';

const JSON_FILE = /\.(?:json|webmanifest|jsonld)$/i;

/** Whether a file is of a type other than HTML that may have marks: a feed, a manifest, SVG, or other XML or JSON. */
export function isXmlOrJsonFile(path: string): boolean {
  return JSON_FILE.test(path) || /\.(?:xml|rss|atom|rdf|svg|opml)$/i.test(path);
}

export function isJsonFile(path: string): boolean {
  return JSON_FILE.test(path);
}

export type FileKind = 'feed' | 'manifest' | 'sitemap' | 'other';

export function kindOfFile(path: string, text: string): FileKind {
  if (isJsonFile(path)) {
    if (/"version"\s*:\s*"https?:\\?\/\\?\/jsonfeed\.org/.test(text)) return 'feed';
    // Bundlers and browser extensions have a manifest.json too.
    const isManifest =
      /manifest[^/]*\.json$/i.test(path) &&
      /"(?:start_url|short_name|display|theme_color)"\s*:/.test(text) &&
      !text.includes('"manifest_version"');
    return isManifest || /\.webmanifest$/i.test(path) ? 'manifest' : 'other';
  }
  const root = /<([a-z][\w:.-]*)/i.exec(text.slice(0, 20_000).replace(/<!--.*?(?:-->|$)/gs, ''))?.[1] ?? '';
  if (root === 'urlset' || root === 'sitemapindex') return 'sitemap';
  return /^(?:rss|(?:\w+:)?feed)$/.test(root) || (root === 'rdf:RDF' && text.includes('purl.org/rss/1.0'))
    ? 'feed'
    : 'other';
}

/** Marks may be escaped twice here: once by a template, and once more with the HTML around them. */
export function feedMayHoldMarks(text: string, { settings }: Pick<ScanOptions, 'settings'>): boolean {
  // Matches an attribute such as ` translate>`, ` translate="…"` or ` data-translate-context="…"`.
  const markingAttribute = new RegExp(
    `\\s(?:data-)?(?:${settings.attributes.join('|').replace(/[^\w|-]/g, '.')})(?:-[a-z]+=|=|>|&gt;|\\s[\\w-]+=)`,
    'i',
  );
  return mayHoldMarks(text.replaceAll('&amp;', '&'), settings) || markingAttribute.test(text);
}

/**
 * Whether a file is worth scanning. In a feed or an SVG file, any kind of mark is enough. Other XML and JSON is data,
 * in which `<translate>` or a `translate` attribute means something else, so it must have an `l10n:` tag or a marker.
 */
export function fileMayHoldMarks(text: string, options: Pick<ScanOptions, 'settings'>): boolean {
  const isFeedOrSvg = /<(?:rss|feed|rdf:RDF|svg)[\s>]|jsonfeed\.org/.test(text.slice(0, 4096));
  const hasOurs =
    /l10n[:-]/i.test(text) ||
    options.settings.markerDelimiters.some(([open]) => text.includes(open.replaceAll('<', '')));
  return (isFeedOrSvg || hasOurs) && feedMayHoldMarks(text, options);
}
