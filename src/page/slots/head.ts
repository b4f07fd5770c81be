import { directionOf, languageOf, openGraphLocale } from '../../locale/tag.js';
import { attributeValue } from '../../message/message.js';
import { XML_DECLARATION } from '../parse/decode.js';
import { HEAD_CONTENT } from '../parse/element-kinds.js';
import { attributeRange, type Element, isBlank, type SourceTree, spaceBefore } from '../parse/nodes.js';
import { escapeAttribute } from '../parse/escape-context.js';
import { addLanguageMetas } from './labels/language-values.js';
import { declaredLanguage } from './labels/regions.js';
import type { Scan } from './scan.js';
import { setAttribute } from './set-attribute.js';
import { LAYERS, type PageVersion, type Rendering } from './slotted-source.js';
import { hasRel, httpEquiv, metaName } from './url-syntax.js';

/** What a page's head says that matters to the rest of the site. */
export interface Head {
  /** The page has no charset declaration and no byte order mark. */
  lacksCharset: boolean;
  /** The page is neither marked `noindex` nor a redirect. */
  isIndexable: boolean;
  canonical: string | undefined;
  /** Its Content-Security-Policy `<meta>`s. An AMP page, which may have no script of ours, gets one that says so. */
  policies: string[];
}

/** The elements that `addHead` and `correctCharset` read or change. */
export interface HeadElements {
  html?: Element;
  head?: Element;
  body?: Element;
  base?: Element;
  metas: Element[];
  links: Element[];
  /** The last element that a browser puts in the head. */
  last?: Element;
}

export function findHeadElements(source: string, { root, elements }: SourceTree): HeadElements {
  const headElements: HeadElements = { metas: [], links: [] };
  for (const element of elements) {
    const { name } = element;
    if (element.isForeign) continue;
    if (name === 'meta') headElements.metas.push(element);
    else if (name === 'link') headElements.links.push(element);
    else if (name === 'html' || name === 'head' || name === 'body') headElements[name] ??= element;
    else if (name === 'base' && attributeValue(element, 'href') !== undefined) headElements.base ??= element;
  }
  headElements.last = lastOfHead(source, headElements.head ?? headElements.html ?? root);
  return headElements;
}

/** Changes every charset declaration to UTF-8, the encoding of the output. Returns whether a `<meta>` declares one. */
export function correctCharset({ source, slots }: Scan, metas: readonly Element[]): boolean {
  const correct = (start: number, label: string): void => {
    if (!/^utf-8$/i.test(label)) slots.add({ start, end: start + label.length }, 'utf-8');
  };
  const [, before = '', xmlLabel] = XML_DECLARATION.exec(source) ?? [];
  if (xmlLabel) correct(before.length, xmlLabel);
  let hasCharset = false;
  for (const meta of metas) {
    const charset = attributeRange(source, meta, 'charset')?.value;
    const value =
      charset ?? (httpEquiv(meta) === 'content-type' ? attributeRange(source, meta, 'content')?.value : undefined);
    // The groups are the text before the charset's name, and the name, in "utf-8" or in "text/html; charset=utf-8".
    const pattern = charset ? /^(\s*)(\S(?:.*\S)?)/s : /^(.*?charset\s*=\s*(?:["']|&quot;)?)([^\s;"'&]+)/is;
    const [, lead = '', label] = (value && pattern.exec(source.slice(value.start, value.end))) ?? [];
    if (!value || !label) continue;
    correct(value.start + lead.length, label);
    hasCharset = true;
  }
  return hasCharset;
}

function readPolicies(html: Element | undefined, metas: readonly Element[]): string[] {
  const isAmp = html?.attributes.some(({ name }) => /^(?:amp|⚡\ufe0f?)(?:4ads|4email)?$/.test(name));
  const own = metas.filter((meta) => httpEquiv(meta) === 'content-security-policy');
  return [...own.map((meta) => attributeValue(meta, 'content') ?? ''), ...(isAmp ? ["script-src 'none'"] : [])];
}

/** Adds the slots that make a whole page say which locale it is, and where its other versions are. */
export function addHead(scan: Scan, tree: SourceTree, headElements: HeadElements, hasCharset: boolean): Head {
  const { source, slots } = scan;
  const { html, head, body, metas, links, last } = headElements;
  const top = tree.doctype?.end ?? (head ?? body)?.start ?? 0;
  addLanguage(scan, headElements, top);

  const tagEnd = slots.isXml ? ' />' : '>';
  const headStart = head?.contentStart ?? html?.contentStart ?? top;
  const lacksCharset = !hasCharset && !source.startsWith('\ufeff');
  if (lacksCharset)
    slots.insert(headStart, ({ declaresCharset }) => (declaresCharset ? `<meta charset="utf-8"${tagEnd}` : undefined));

  // The page's own hreflang links are removed whenever we can write a full set.
  for (const link of links.filter(isAlternate)) {
    slots.add(
      { start: spaceBefore(source, link.start), end: link.end },
      ({ links }) => (links?.alternates ? '' : undefined),
      LAYERS.attribute,
    );
  }
  addLanguageMetas(scan, metas);
  const openGraphNames = metas.map(metaName).filter((name) => name.startsWith('og:'));
  const lacksOgLocale = openGraphNames.length > 0 && !openGraphNames.includes('og:locale');
  const canonicalLink = links.find((link) => hasRel(link, 'canonical'));
  // A redirect in <noscript> does not apply to most visitors.
  const isIndexable = !metas.some((meta) => isNoindex(meta) || (isRedirect(meta) && meta.parent?.name !== 'noscript'));

  // New tags go after the head's last element, and copy its line break and indentation.
  const indent = last ? /(?:\r?\n[\t ]*)?$/.exec(source.slice(spaceBefore(source, last.start), last.start))?.[0] : '';
  // Most locales have the same alternates.
  let written: { alternates: readonly PageVersion[]; html: string } | undefined;
  slots.insert(Math.max(last?.end ?? 0, headStart), ({ links, locale, labels }) => {
    let added = '';
    if (lacksOgLocale && !labels?.keepsLanguage)
      added += `${indent}<meta property="og:locale" content="${openGraphLocale(locale)}"${tagEnd}`;
    if (links?.needsNoindex) added += `${indent}<meta name="robots" content="noindex"${tagEnd}`;
    if (links?.canonical && !canonicalLink && isIndexable)
      added += `${indent}<link rel="canonical" href="${escapeAttribute(links.canonical)}"${tagEnd}`;
    if (links?.alternates && written?.alternates !== links.alternates) {
      const tags = links.alternates.map(
        ({ locale: language, url }) =>
          `${indent}<link rel="alternate" hreflang="${language}" href="${escapeAttribute(url)}"${tagEnd}`,
      );
      written = { alternates: links.alternates, html: tags.join('') };
    }
    return links?.alternates && written ? added + written.html : added;
  });
  return {
    lacksCharset,
    isIndexable,
    canonical: canonicalLink && attributeValue(canonicalLink, 'href'),
    policies: readPolicies(html, metas),
  };
}

/** Whether a `<link>` points to this page in another language. One that points to a feed in that language does not. */
function isAlternate(link: Element): boolean {
  return (
    attributeValue(link, 'hreflang') !== undefined &&
    hasRel(link, 'alternate') &&
    /html|^$/i.test(attributeValue(link, 'type') ?? '')
  );
}

/** The last element that a browser puts in the head. `parent` is `<html>` or the root if there is no `<head>` tag. */
function lastOfHead(source: string, parent: Element): Element | undefined {
  let last: Element | undefined;
  for (const node of parent.children) {
    if (node.kind === 'element' && HEAD_CONTENT.has(node.name) && node.isClosed) last = node;
    else if (
      node.kind === 'element' ||
      node.kind === 'marker' ||
      (node.kind === 'text' && node.start > 0 && !isBlank(source, node))
    )
      break;
  }
  return last;
}

/** Whether a `<meta>` tells search engines not to index the page. `max-image-preview: none` does not. */
function isNoindex(meta: Element): boolean {
  if (!/^(?:robots|googlebot)$/.test(metaName(meta))) return false;
  const directives = (attributeValue(meta, 'content') ?? '').toLowerCase().split(/[\s,;]+/);
  return directives.some(
    (directive, index) => directive === 'noindex' || (directive === 'none' && !directives[index - 1]?.endsWith(':')),
  );
}

/** Whether a `<meta>` sends the visitor to another address. It does if it has a URL after its delay. */
export function isRedirect(meta: Element): boolean {
  return httpEquiv(meta) === 'refresh' && /[;,]\s*\S/.test(attributeValue(meta, 'content') ?? '');
}

function addLanguage(scan: Scan, { html, body }: HeadElements, top: number): void {
  const { sourceLocale } = scan.settings;
  const direction = ({ locale, labels }: Rendering, old: string | undefined): string | undefined => {
    if (labels?.keepsLanguage) return undefined;
    return directionOf(locale) === 'rtl' ? 'rtl' : old?.toLowerCase() === 'rtl' ? 'ltr' : undefined;
  };
  const language = ({ locale, labels }: Rendering, old: string | undefined): string | undefined => {
    if (labels?.keepsLanguage) return old ? undefined : scan.findings.pageLanguage?.root.textLanguage;
    // In the source locale, a tag that is more specific stays, as `en-GB` does for `en`.
    return old && locale === sourceLocale && languageOf(old) === locale ? undefined : locale;
  };
  if (html) {
    setAttribute(scan, html, 'lang', language);
    if (attributeValue(html, 'xml:lang') !== undefined) setAttribute(scan, html, 'xml:lang', language);
    setAttribute(scan, html, 'dir', direction);
  } else {
    scan.slots.insert(
      top,
      (rendering) =>
        `<html lang="${language(rendering, undefined)}"${direction(rendering, undefined) ? ' dir="rtl"' : ''}>`,
    );
  }
  // A dir on <body> would override the one on <html>, so it has to change too. With a lang, it follows the body's text.
  if (body && attributeValue(body, 'dir') !== undefined && !declaredLanguage(body))
    setAttribute(scan, body, 'dir', direction);
}
