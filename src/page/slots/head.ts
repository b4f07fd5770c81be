import { directionOf, languageOf, openGraphLocale } from '../../locale/tag.js';
import { attributeValue } from '../../message/message.js';
import { XML_DECLARATION } from '../parse/decode.js';
import { HEAD_CONTENT } from '../parse/element-kinds.js';
import {
  afterName,
  attributeRange,
  type Element,
  isBlank,
  type SourceTree,
  spaceAfter,
  spaceBefore,
} from '../parse/nodes.js';
import { escapeAttribute } from '../parse/escape-context.js';
import type { Scan } from './scan.js';
import { LAYERS, type Rendering } from './slotted-source.js';
import { hasRel, httpEquiv, metaName } from './url-syntax.js';

/** What the site needs to know of a whole page. */
export interface Head {
  /** It has no charset declaration. */
  lacksCharset: boolean;
  /** It is not `noindex` and no redirect. */
  isIndexable: boolean;
  canonical: string | undefined;
}

/** The elements that the head's edits are about, found in one pass. */
export interface HeadElements {
  html?: Element;
  head?: Element;
  body?: Element;
  base?: Element;
  metas: Element[];
  links: Element[];
}

export function findHeadElements({ elements }: SourceTree): HeadElements {
  const headElements: HeadElements = { metas: [], links: [] };
  for (const element of elements) {
    const { name } = element;
    if (element.isForeign) continue;
    if (name === 'meta') headElements.metas.push(element);
    else if (name === 'link') headElements.links.push(element);
    else if (name === 'html' || name === 'head' || name === 'body') headElements[name] ??= element;
    else if (name === 'base' && attributeValue(element, 'href') !== undefined) headElements.base ??= element;
  }
  return headElements;
}

/** Makes every declaration say UTF-8, and returns whether a `<meta>` has one. */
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
    const pattern = charset ? /^(\s*)(.*\S)/s : /^(.*?charset\s*=\s*(?:["']|&quot;)?)([^\s;"'&]+)/is;
    const [, lead = '', label] = (value && pattern.exec(source.slice(value.start, value.end))) ?? [];
    if (!value || !label) continue;
    correct(value.start + lead.length, label);
    hasCharset = true;
  }
  return hasCharset;
}

/** Adds the slots that make a whole page say which locale it is, and where its other versions are. */
export function addHead(scan: Scan, tree: SourceTree, headElements: HeadElements, hasCharset: boolean): Head {
  const { source, slots } = scan;
  const { html, head, body, metas, links } = headElements;
  const top = tree.doctype?.end ?? (head ?? body)?.start ?? 0;
  addLanguage(scan, headElements, top);

  const tagEnd = slots.isXml ? ' />' : '>';
  const headStart = head?.contentStart ?? html?.contentStart ?? top;
  const lacksCharset = !hasCharset && !source.startsWith('\ufeff');
  if (lacksCharset)
    slots.insert(headStart, ({ declaresCharset }) => (declaresCharset ? `<meta charset="utf-8"${tagEnd}` : undefined));

  for (const link of links.filter(isAlternate)) {
    slots.add(
      { start: spaceBefore(source, link.start), end: link.end },
      ({ links }) => (links?.alternates ? '' : undefined),
      LAYERS.attribute,
    );
  }
  const ogLocale = metas.find((meta) => metaName(meta) === 'og:locale');
  if (ogLocale)
    setAttribute(scan, ogLocale, 'content', ({ locale }, old) =>
      keepsOwnTag(scan, locale, old) ? undefined : openGraphLocale(locale),
    );
  const lacksOgLocale = !ogLocale && metas.some((meta) => metaName(meta).startsWith('og:'));
  const canonicalLink = links.find((link) => hasRel(link, 'canonical'));
  const isIndexable = !metas.some(
    (meta) =>
      (metaName(meta) === 'robots' && /\b(?:noindex|none)\b/i.test(attributeValue(meta, 'content') ?? '')) ||
      (httpEquiv(meta) === 'refresh' &&
        /[;,]\s*\S/.test(attributeValue(meta, 'content') ?? '') &&
        !meta.parent?.name.startsWith('noscript')),
  );

  const last = lastOfHead(source, head ?? html ?? tree.root);
  const indent = last ? /(?:\r?\n[\t ]*)?$/.exec(source.slice(spaceBefore(source, last.start), last.start))?.[0] : '';
  slots.insert(Math.max(last?.end ?? 0, headStart), ({ links, locale }) => {
    let added = lacksOgLocale
      ? `${indent}<meta property="og:locale" content="${openGraphLocale(locale)}"${tagEnd}`
      : '';
    if (links?.canonical && !canonicalLink && isIndexable)
      added += `${indent}<link rel="canonical" href="${escapeAttribute(links.canonical)}"${tagEnd}`;
    for (const alternate of links?.alternates ?? []) {
      added += `${indent}<link rel="alternate" hreflang="${alternate.locale}" href="${escapeAttribute(alternate.url)}"${tagEnd}`;
    }
    return added;
  });
  return { lacksCharset, isIndexable, canonical: canonicalLink && attributeValue(canonicalLink, 'href') };
}

/** A feed in another language is no version of the page. */
function isAlternate(link: Element): boolean {
  return (
    attributeValue(link, 'hreflang') !== undefined &&
    hasRel(link, 'alternate') &&
    /html|^$/i.test(attributeValue(link, 'type') ?? '')
  );
}

/** The last element that a browser still puts in the head, which may have no tags of its own. */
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

/** In the source locale a page keeps a finer tag (`en-GB`), and a page in a folder of its own language keeps that. */
function keepsOwnTag({ settings, findings }: Scan, locale: string, old: string | undefined): boolean {
  if (!old || locale !== settings.sourceLocale) return false;
  const folders = findings.path.toLowerCase().replaceAll('_', '-').split('/').slice(0, -1);
  return languageOf(old) === locale || folders.includes(old.toLowerCase());
}

function addLanguage(scan: Scan, { html, body }: HeadElements, top: number): void {
  const direction = ({ locale }: Rendering, old: string | undefined): string | undefined => {
    if (
      scan.findings.language &&
      languageOf(scan.findings.language) !== languageOf(locale) &&
      keepsOwnTag(scan, locale, scan.findings.language)
    )
      return undefined;
    return directionOf(locale) === 'rtl' ? 'rtl' : old?.toLowerCase() === 'rtl' ? 'ltr' : undefined;
  };
  const language = ({ locale }: Rendering, old: string | undefined): string | undefined =>
    keepsOwnTag(scan, locale, old) ? undefined : locale;
  if (html) {
    setAttribute(scan, html, 'lang', language);
    if (attributeValue(html, 'xml:lang') !== undefined) setAttribute(scan, html, 'xml:lang', language);
    setAttribute(scan, html, 'dir', direction);
  } else {
    scan.slots.insert(
      top,
      ({ locale }) => `<html lang="${locale}"${directionOf(locale) === 'rtl' ? ' dir="rtl"' : ''}>`,
    );
  }
  // It would override the one on <html>.
  if (body && attributeValue(body, 'dir') !== undefined) setAttribute(scan, body, 'dir', direction);
}

/** Gives an attribute the value that `valueIn` returns, if any, and adds it if it is not there. */
function setAttribute(
  { source, slots }: Scan,
  element: Element,
  name: string,
  valueIn: (rendering: Rendering, old: string | undefined) => string | undefined,
): void {
  const old = attributeValue(element, name);
  const range = attributeRange(source, element, name);
  const lastAttribute = attributeRange(source, element, element.attributes.at(-1)?.name ?? '');
  const end =
    lastAttribute && spaceAfter(source, lastAttribute.end) < element.contentStart
      ? lastAttribute.end
      : afterName(element);
  const hasValue = range && (range.quote || old);
  const target = hasValue ? range.value : (range ?? { start: end, end });
  slots.add(
    target,
    (rendering) => {
      const value = valueIn(rendering, old);
      if (value === undefined || value === old) return undefined;
      return hasValue ? value : `${range ? '' : ' '}${name}="${value}"`;
    },
    LAYERS.attribute,
  );
}
