import { HTML_TEXT } from '../../page/parse/escape-context.js';

/** A list of pages in XML, a list of other sitemaps, or a text file with one address on each line. */
export type SitemapKind = 'urlset' | 'index' | 'text';

/** One `<url>`, `<sitemap>` or line. Its pieces, joined in this order, give its source. */
export interface SitemapEntry {
  /** The white space and the comments since the previous entry. */
  lead: string;
  /** Its text up to the address. */
  opening: string;
  /** The address as it is written. */
  typedUrl: string;
  /** Its text after the address, up to the white space before its end tag. */
  details: string;
  closing: string;
  /** The address, decoded. */
  url: string;
}

/** A sitemap taken apart, so that we can add to it and keep its bytes. */
export interface ParsedSitemap {
  kind: SitemapKind;
  head: string;
  entries: SitemapEntry[];
  tail: string;
}

const ROOT = /<!--.*?(?:-->|$)|<(urlset|sitemapindex)\b[^>]*>/gs;
/** The groups are the text up to the address, and the address. */
const LOC = /^(.*?<loc\s*>\s*(?:<!\[CDATA\[\s*)?)([^<]*?)(?:\]\]>|<|$)/s;

/** Returns `undefined` if the text is no sitemap. */
export function parseSitemap(source: string): ParsedSitemap | undefined {
  if (/^\ufeff?\s*https?:\/\//i.test(source)) return parseLines(source);
  // The output is UTF-8, whatever the input was.
  const xml = source.replace(/^(\ufeff?<\?xml[^>]*encoding=["'])(?!utf-8)[^"']*/i, '$1UTF-8');
  for (const { 0: tag, 1: name, index } of xml.matchAll(ROOT)) {
    if (!name) continue;
    const kind = name === 'urlset' ? name : 'index';
    const [head, rest] = [xml.slice(0, index + tag.length), xml.slice(index + tag.length)];
    return tag.endsWith('/>')
      ? { kind, head: `${head.slice(0, -2)}>`, entries: [], tail: `\n</${name}>${rest}` }
      : { kind, head, ...parseEntries(rest, kind === 'index' ? 'sitemap' : 'url') };
  }
  return undefined;
}

function parseEntries(xml: string, name: string): Pick<ParsedSitemap, 'entries' | 'tail'> {
  const entries: SitemapEntry[] = [];
  let position = 0;
  const pattern = new RegExp(String.raw`<!--.*?(?:-->|$)|(<${name}[\s>].*?)(?:(</${name}\s*>)|$)`, 'gs');
  for (const { 0: whole, 1: content = '', 2: endTag, index } of xml.matchAll(pattern)) {
    const [, opening, address = ''] = (endTag && LOC.exec(content)) || [];
    if (opening === undefined) continue;
    const typedUrl = address.trimEnd();
    const details = content.slice(opening.length + typedUrl.length).trimEnd();
    const closing = whole.slice(opening.length + typedUrl.length + details.length);
    const url = opening.includes('<![CDATA[') ? typedUrl : HTML_TEXT.decode(typedUrl);
    entries.push({ lead: xml.slice(position, index), opening, typedUrl, details, closing, url });
    position = index + whole.length;
  }
  return { entries, tail: xml.slice(position) };
}

function parseLines(text: string): ParsedSitemap {
  const head = text.startsWith('\ufeff') ? '\ufeff' : '';
  const closing = /\r?\n/.exec(text)?.[0] ?? '\n';
  const urls = text.match(/\S+/g) ?? [];
  const entries = urls.map((url) => ({ lead: '', opening: '', typedUrl: url, details: '', closing, url }));
  return { kind: 'text', head, entries, tail: '' };
}
