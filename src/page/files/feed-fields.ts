// What the elements of RSS and Atom hold.
import { languageOf } from '../../locale/tag.js';
import { attributeValue, type Range } from '../../message/message.js';
import { setOf } from '../../text/patterns.js';
import {
  BARE_TEXT,
  DOUBLE_QUOTED,
  escapeAnywhere,
  type EscapeContext,
  TEXT_WITHOUT_TAGS,
} from '../parse/escape-context.js';
import {
  afterName,
  attributeRange,
  cdataContent,
  type Element,
  isBlankOrComment,
  spaceAfter,
  spaceBefore,
} from '../parse/nodes.js';
import { addLanguageValue, namesTextLanguage } from '../slots/labels/language-values.js';
import { languageShown } from '../slots/labels/page-language.js';
import type { Findings, Scan } from '../slots/scan.js';
import { setAttribute } from '../slots/set-attribute.js';
import type { UrlRole } from '../slots/slotted-source.js';
import { addUrls } from '../slots/url-slots.js';
import { addEntryId, entryIdIn } from './entry-id.js';

const PROSE = setOf(`
  title subtitle description summary content content:encoded rights copyright dc:title dc:description dc:rights
  itunes:title itunes:subtitle itunes:summary media:title media:description googleplay:description`);

/** The elements that hold a feed's fields. Other data may have `<feed>` at its top too, and `<id>` or `<title>` below. */
const FIELD_HOLDERS = setOf('feed entry channel item image textinput media:group media:content');

/** An element's name without the prefix that generators give Atom, as in `<a10:content>`. */
function fieldName(element: Element | undefined): string {
  return element?.name.replace(/^(?:a|a10|atom\d*|ns0):/, '') ?? '';
}

/** The elements whose text is an address. */
const URL_ELEMENTS = new Map<string, UrlRole>([
  ['link', 'canonical'],
  ['comments', 'follows'],
  ['uri', 'follows'],
  // Podcast apps move their subscribers to this address.
  ['itunes:new-feed-url', 'follows'],
  ['url', 'resource'],
  ['icon', 'resource'],
  ['logo', 'resource'],
]);

/** Whether an element's text is HTML. Atom says so with `type="html"`, and RSS has two elements for it. */
export function holdsEscapedHtml(element: Element): boolean {
  const type = attributeValue(element, 'type');
  return type === undefined
    ? element.name === 'description' || element.name === 'content:encoded'
    : /^(?:text\/)?html$/i.test(type);
}

/** A podcast's summary is meant to be plain text, but hosts put the HTML of the description there too. */
export function mayHoldHtml(source: string, { name, holdsMark, contentStart, contentEnd }: Element): boolean {
  const isSummary = name === 'itunes:summary' && !holdsMark;
  return isSummary && /(?:<|&lt;)(?:\/(?:p|a|li|div|b|i|em|strong)|br)\b/i.test(source.slice(contentStart, contentEnd));
}

/** Whether an element's markup stands in it unescaped. Atom allows that, and hand-written RSS does it anyway. */
export function holdsXhtml(source: string, element: Element): boolean {
  if (attributeValue(element, 'type') === 'xhtml') return true;
  const { children, holdsMark, contentStart, contentEnd } = element;
  const hasTags = holdsEscapedHtml(element) && !holdsMark && children.some(({ kind }) => kind === 'element');
  return hasTags && !/<!\[CDATA\[|&lt;[a-z/]/i.test(source.slice(contentStart, contentEnd));
}

export function isFeedProse(element: Element): boolean {
  // <source> describes the feed that an entry was copied from, and <content> may hold any kind of file.
  const type = attributeValue(element, 'type') ?? 'text';
  return (
    PROSE.has(fieldName(element)) &&
    FIELD_HOLDERS.has(fieldName(element.parent)) &&
    /^(?:text|plain|x?html|text\/(?:plain|html))$/i.test(type)
  );
}

/**
 * Returns a test of whether a field is in the source language. The field, its entry or the feed may each name another,
 * and a feed that names none is taken to be in the source language.
 */
export function sourceLanguageTest(scan: Scan, elements: readonly Element[]): (field: Element) => boolean {
  const named = new Map<Element | undefined, string>();
  for (const element of elements) {
    const range = isLanguageField(element) ? valueOf(scan, element)?.range : undefined;
    if (range) named.set(element.parent, scan.source.slice(range.start, range.end));
  }
  // RSS 1.0 has its items beside the channel.
  const ofChannel = named.get(elements.find(({ name }) => name === 'channel'));
  return (field) => {
    const holders = [field, field.parent, field.parent?.parent, field.parent?.parent?.parent];
    const languages = holders.map((holder) => holder && (attributeValue(holder, 'xml:lang') ?? named.get(holder)));
    const language = languages.find(Boolean) ?? ofChannel;
    return !language || namesTextLanguage(scan, language);
  };
}

function isLanguageField({ name }: Element): boolean {
  return name === 'language' || name === 'dc:language';
}

/** Adds the slots for the addresses, the language or the id that an element holds. */
export function addFeedFields(scan: Scan, element: Element): void {
  const name = fieldName(element);
  addAttributeFields(scan, element);
  if (name === 'feed' || name === 'entry') addOwnLanguageLinks(scan, element);
  // Without this id, directories derive one from the feed's own address, so they can tell the locales apart.
  if (name === 'podcast:guid')
    scan.slots.add(element, ({ locale }) => (locale === scan.settings.sourceLocale ? undefined : ''));
  if (name === 'link' && /^https?:/i.test(attributeValue(element, 'href') ?? ''))
    scan.findings.hasAbsoluteCanonical = true;
  const value = element.holdsMark ? undefined : valueOf(scan, element);
  const role = URL_ELEMENTS.get(name);
  if (!value || fieldName(element.parent) === 'source') return;
  if (role) addUrls(scan, value.range, { syntax: 'url', role }, value.escaping);
  else if (isLanguageField(element)) addLanguageValue(scan, value.range);
  else if ((name === 'id' || name === 'guid') && FIELD_HOLDERS.has(fieldName(element.parent)))
    addEntryId(scan, value.range, value.escaping);
  if (name === 'guid')
    correctPermalink(scan, element, value.escaping.decode(scan.source.slice(value.range.start, value.range.end)));
}

function addAttributeFields(scan: Scan, element: Element): void {
  // In RSS 1.0, these give an item's id, and list the items by their ids.
  const namesItem = element.name === 'item' || element.name === 'rdf:li';
  for (const attribute of ['url', 'rdf:about', 'rdf:resource', 'resource']) {
    const range = attributeRange(scan.source, element, attribute)?.value;
    if (!range) continue;
    if (attribute === 'url') addUrls(scan, range, { syntax: 'url', role: 'resource' }, DOUBLE_QUOTED);
    else if (namesItem) addEntryId(scan, range, { ...DOUBLE_QUOTED, escape: escapeAnywhere });
    else if (attribute !== 'resource') addUrls(scan, range, { syntax: 'url', role: 'follows' }, DOUBLE_QUOTED);
  }
}

/**
 * Jekyll puts the feed's language on its link to the site. Unless links to other languages stand beside it, that only
 * describes the page, so the link follows the locale and its `hreflang` does too.
 */
function addOwnLanguageLinks(scan: Scan, { children }: Element): void {
  const links = children.filter(
    (node): node is Element =>
      node.kind === 'element' && fieldName(node) === 'link' && attributeValue(node, 'hreflang') !== undefined,
  );
  if (!links.every((link) => namesTextLanguage(scan, attributeValue(link, 'hreflang') ?? ''))) return;
  for (const link of links) {
    const href = attributeRange(scan.source, link, 'href');
    if (!href || !/^(?:alternate|self)$/.test(attributeValue(link, 'rel') ?? 'alternate')) continue;
    const path = (attributeValue(link, 'href') ?? '').replace(/[?#].*/s, '');
    addUrls(scan, href.value, { syntax: 'url', role: 'follows' }, DOUBLE_QUOTED);
    setAttribute(scan, link, 'hreflang', (rendering) => {
      const hasMoved = rendering.links?.rewrite(path, 'follows') !== undefined;
      return hasMoved && rendering.locale !== scan.settings.sourceLocale ? rendering.locale : undefined;
    });
  }
}

/** The text of an element that holds one value, without the white space around it. */
function valueOf({ source }: Scan, element: Element): { range: Range; escaping: EscapeContext } | undefined {
  const [only, ...others] = element.children.filter((node) => !isBlankOrComment(source, node));
  if (others.length > 0 || (only?.kind !== 'text' && only?.kind !== 'cdata')) return undefined;
  const { start, end } = only.kind === 'cdata' ? cdataContent(only) : only;
  const from = spaceAfter(source, start, end);
  return {
    range: { start: from, end: spaceBefore(source, end, from) },
    escaping: only.kind === 'cdata' ? BARE_TEXT : TEXT_WITHOUT_TAGS,
  };
}

/** A `<guid>` counts as the entry's address unless it says otherwise. With a translated path, it is no longer that. */
function correctPermalink(scan: Scan, guid: Element, id: string): void {
  const name = attributeValue(guid, 'ispermalink') === undefined ? 'isPermaLink' : 'ispermalink';
  const path = id.replace(/[?#].*/s, '');
  setAttribute(scan, guid, name, (rendering) => {
    const address = /^(?:https?:)?\//i.test(id) ? rendering.links?.rewrite(path, 'follows') : undefined;
    return address === undefined || entryIdIn(id, rendering, scan).startsWith(address) ? undefined : 'false';
  });
}

/** Under `labelFallbacks`, says the language of an element none of whose `messages` is translated. */
export function labelFallback(scan: Scan, element: Element, messages: Findings['messages']): void {
  const { labelFallbacks, sourceLocale } = scan.settings;
  if (!labelFallbacks || messages.length === 0 || attributeValue(element, 'xml:lang') !== undefined) return;
  scan.slots.insert(afterName(element), ({ locale, translator }) => {
    const hasFallenBack = messages.every(
      ({ message }) => languageShown({ message, count: undefined }, translator) === undefined,
    );
    return hasFallenBack && languageOf(locale) !== languageOf(sourceLocale) ? ` xml:lang="${sourceLocale}"` : undefined;
  });
}
