import { attributeValue, type Range } from '../../message/message.js';
import type { Element } from '../parse/nodes.js';
import { FIXED_PROPERTIES } from './schema-org.js';
import type { UrlRole } from './slotted-source.js';

export interface UrlAttribute {
  syntax: 'url' | 'srcset' | 'css' | 'refresh' | 'list';
  role: UrlRole;
}

const FOLLOWS: UrlAttribute = { syntax: 'url', role: 'follows' };
const PINNED: UrlAttribute = { syntax: 'url', role: 'pinned' };
const VERBATIM: UrlAttribute = { syntax: 'url', role: 'verbatim' };
const IF_KNOWN: UrlAttribute = { syntax: 'url', role: 'if-known' };
const CANONICAL: UrlAttribute = { syntax: 'url', role: 'canonical' };
export const CSS: UrlAttribute = { syntax: 'css', role: 'pinned' };

const BY_NAME = new Map<string, UrlAttribute>([
  ...['src', 'action', 'formaction', 'cite', 'longdesc'].map((name) => [name, FOLLOWS] as const),
  ...['poster', 'background', 'manifest'].map((name) => [name, PINNED] as const),
  ...['srcset', 'imagesrcset'].map((name) => [name, { syntax: 'srcset', role: 'pinned' }] as const),
  // These are only a convention of lazy loaders, so a value is rewritten only if it names a file of the site.
  ['data-src', IF_KNOWN],
  ['data-srcset', { syntax: 'srcset', role: 'if-known' }],
  ['style', CSS],
  ['ping', { syntax: 'list', role: 'resource' }],
  ['itemid', IF_KNOWN],
]);

/** The attributes of SVG that are CSS properties, and may name a file in `url()`. */
const SVG_PAINT = /^(?:fill|stroke|filter|mask|clip-path|cursor|marker(?:-start|-mid|-end)?)$/;

/** Whether a value is written like the address of a page, and is not just a word that a page may be named after. */
export function looksLikeAddress(value: string): boolean {
  return (
    /^(?:https?:)?\/|^\.\.?\/|^[^\s?#]*(?:\.x?html?|\/)(?:[?#]|$)/i.test(value) &&
    !/[\s<^{]|%\w+%(?![\da-f]{2})/i.test(value)
  );
}

export function hasRel(element: Element, rel: string): boolean {
  return attributeValue(element, 'rel')?.toLowerCase().split(/\s+/).includes(rel) ?? false;
}

/** The name of a `<meta>` in lower case, from its `property`, `name` or `itemprop`. */
export function metaName(element: Element): string {
  const name =
    attributeValue(element, 'property') ?? attributeValue(element, 'name') ?? attributeValue(element, 'itemprop');
  return name?.trim().toLowerCase() ?? '';
}

export function httpEquiv(element: { attributes: Element['attributes'] }): string | undefined {
  return attributeValue(element, 'http-equiv')?.trim().toLowerCase();
}

/** The syntax and role of the URLs in an attribute, or `undefined` if it holds none. */
export function urlAttribute(element: Element, name: string): UrlAttribute | undefined {
  if (name === 'href' || name === 'xlink:href') {
    if (element.name === 'base') return { syntax: 'url', role: 'base' };
    if (element.name === 'link' && hasRel(element, 'canonical')) return CANONICAL;
    if (attributeValue(element, 'hreflang') !== undefined) return VERBATIM;
    if (element.name === 'link' && isFixedItem(element)) return VERBATIM;
    // In SVG only <a> is a link: <use href="#id"> refers to the same page, even if that has a <base>. Feeds have <link>.
    return !element.isForeign || /^(?:a|(?:\w+:)?link)$/.test(element.name) ? FOLLOWS : PINNED;
  }
  if (name === 'src' && attributeValue(element, 'srclang') !== undefined) return VERBATIM;
  if (name === 'value') return isAddressField(element) ? { syntax: 'url', role: 'if-page' } : undefined;
  if (element.isForeign && SVG_PAINT.test(name))
    return attributeValue(element, name)?.includes('url(') ? CSS : undefined;
  if (name === 'data') return element.name === 'object' ? FOLLOWS : undefined;
  if (name !== 'content' || element.name !== 'meta') return BY_NAME.get(name);
  if (httpEquiv(element) === 'refresh') return { syntax: 'refresh', role: 'follows' };
  const about = metaName(element);
  if (about === 'og:url' || about === 'twitter:url') return CANONICAL;
  if (attributeValue(element, 'itemprop') !== undefined && looksLikeAddress(attributeValue(element, name) ?? ''))
    return isFixedItem(element) ? VERBATIM : IF_KNOWN;
  return /^(?:og|twitter):(?:image|video|audio)(?::url|:secure_url|:src)?$|^msapplication-tileimage$/.test(about)
    ? PINNED
    : undefined;
}

function isFixedItem(element: Element): boolean {
  return FIXED_PROPERTIES.has(attributeValue(element, 'itemprop') ?? '');
}

/** Form services read the page to return to from a hidden field. */
function isAddressField(element: Element): boolean {
  const isHidden = element.name === 'input' && attributeValue(element, 'type')?.toLowerCase() === 'hidden';
  return isHidden && looksLikeAddress(attributeValue(element, 'value') ?? '');
}

const QUOTE = `["']|&quot;|&apos;|&#0*3[49];|&#x0*2[27];`;
/**
 * Finds the URLs in `url()`, `@import` and `image-set()`. It also matches comments, escapes and other strings, without
 * capturing them, so that nothing inside those is taken for a URL. Repeats are counted, because a group that repeats
 * without limit overflows the stack on long input.
 */
const CSS_URL = new RegExp(
  String.raw`/\*[^]*?(?:\*/|$)|(?:\burl\(\s*|@import\s*|image-set\(\s*|(?<=[\dm]x\s{0,20}),\s*)(${QUOTE})(?<quoted>[^\n]*?)\1|\burl\(\s*(?<bare>(?:[^\s()\\]+|\\[\da-f]{1,6}\s?|\\.){1,100000})|\\.|"[^"\\\n]*(?:\\[^][^"\\\n]*){0,100000}"|'[^'\\\n]*(?:\\[^][^'\\\n]*){0,100000}'`,
  'dgi',
);
/** Each pattern captures a URL in the group `quoted` or `bare`. */
const PATTERNS = {
  url: /^\s*(?<bare>\S(?:.*\S)?)?/dgs,
  srcset: /(?<bare>[^\s,](?:\S*[^\s,])?)(?:,+|[^,]*)/dg,
  list: /(?<bare>\S+)/dg,
  css: CSS_URL,
  refresh: new RegExp(
    String.raw`^\s*[\d.]+\s*[;,\s]\s*(?:url\s*=\s*)?(?:(${QUOTE})(?<quoted>.*?)(?:\1|$)|(?<bare>.*\S))`,
    'dgis',
  ),
};

/** The ranges of the URLs in `text`. Each ends before its query or fragment, which are never rewritten. */
export function urlRanges(text: string, syntax: UrlAttribute['syntax']): Range[] {
  if (syntax === 'url' && !/\s/.test(text)) return [{ start: 0, end: pathLength(text) }];
  const ranges: Range[] = [];
  // Space at the end holds no URL, and the pattern for a refresh would try every way to split a long run of it.
  for (const match of text.trimEnd().matchAll(PATTERNS[syntax])) {
    const range = match.indices?.groups?.quoted ?? match.indices?.groups?.bare;
    // In CSS, url(#id) always refers to the same page.
    if (range && !(syntax === 'css' && text[range[0]] === '#'))
      ranges.push({ start: range[0], end: range[0] + pathLength(text.slice(...range)) });
  }
  return ranges;
}

/** Reads a URL as a browser does: it drops tabs and line breaks, and decodes backslash escapes in CSS. */
export function readUrl(typed: string, syntax: UrlAttribute['syntax']): string {
  if (!/[\t\n\r\\]/.test(typed)) return typed;
  const unescape = (_: string, hex?: string, character = ''): string =>
    encodeURI(hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0xd7ff)) : character).replace(
      /[()']/g,
      (mark) => `%${mark.charCodeAt(0).toString(16)}`,
    );
  return (syntax === 'css' ? typed.replace(/\\(?:([\da-f]{1,6})\s?|(.))/giu, unescape) : typed).replace(
    /[\t\n\r]/g,
    '',
  );
}

/**
 * The length of a URL up to its `?` or `#`. Either may be written as a reference, and the `#` in `&#38;` is neither.
 */
function pathLength(url: string): number {
  const length = url.search(/\?|(?<!&)#|&(?:#0*(?:35|63)|#x0*(?:23|3f)|num|quest);/i);
  return length < 0 ? url.length : length;
}
