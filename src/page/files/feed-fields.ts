// What the elements of RSS and Atom hold.
import { languageOf } from '../../locale/tag.js';
import { attributeValue, type Range } from '../../message/message.js';
import { setOf } from '../../text/patterns.js';
import type { EmbeddedOptions } from '../embedded/embedded-text.js';
import { BARE_TEXT, DOUBLE_QUOTED, type EscapeContext, TEXT_WITHOUT_TAGS } from '../parse/escape-context.js';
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
  title subtitle description summary content content:encoded rights copyright dc:title dc:description
  itunes:title itunes:subtitle itunes:summary media:title media:description`);

/** The elements whose text is an address. */
const URL_ELEMENTS = new Map<string, UrlRole>([
  ['link', 'canonical'],
  ['comments', 'follows'],
  ['uri', 'follows'],
  ['url', 'resource'],
  ['icon', 'resource'],
  ['logo', 'resource'],
]);

export function isFeedProse(element: Element): boolean {
  // <source> describes the feed that an entry was copied from, and <content> may hold any kind of file.
  const type = attributeValue(element, 'type') ?? 'text';
  return (
    PROSE.has(element.name) &&
    element.parent?.name !== 'source' &&
    /^(?:text|plain|x?html|text\/(?:plain|html))$/i.test(type)
  );
}

/** A feed that names no language is taken to be in the source language. */
export function isInSourceLanguage(scan: Scan): boolean {
  const named = /<(?:dc:)?language>\s*([\w-]+)|<(?:\w+:)?feed\s[^>]*?xml:lang\s*=\s*["']([\w-]+)/.exec(scan.source);
  return !named || namesTextLanguage(scan, named[1] ?? named[2] ?? '');
}

/** Adds the slots for the addresses, the language or the id that an element holds. */
export function addFeedFields(scan: Scan, element: Element): void {
  const { name } = element;
  for (const attribute of ['url', 'rdf:about', 'rdf:resource']) {
    const range = attributeRange(scan.source, element, attribute);
    if (range)
      addUrls(scan, range.value, { syntax: 'url', role: attribute === 'url' ? 'resource' : 'follows' }, DOUBLE_QUOTED);
  }
  if (name === 'link' && /^https?:/i.test(attributeValue(element, 'href') ?? ''))
    scan.findings.hasAbsoluteCanonical = true;
  const value = element.holdsMark ? undefined : valueOf(scan, element);
  const role = URL_ELEMENTS.get(name);
  if (!value || element.parent?.name === 'source') return;
  if (role) addUrls(scan, value.range, { syntax: 'url', role }, value.escaping);
  else if (name === 'language' || name === 'dc:language') addLanguageValue(scan, value.range);
  else if (name === 'id' || name === 'guid') addEntryId(scan, value.range, value.escaping);
  if (name === 'guid')
    correctPermalink(scan, element, value.escaping.decode(scan.source.slice(value.range.start, value.range.end)));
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

/** Under an `xml:base`, relative URLs count from there and not from the feed. One that must change is written in full. */
export function resolvingAgainstBase(element: Element): EmbeddedOptions['adapt'] {
  let base: string | undefined;
  for (let outer: Element | undefined = element, steps = 0; outer && steps < 10; outer = outer.parent, steps++)
    base ??= attributeValue(outer, 'xml:base');
  if (base === undefined) return undefined;
  return () => (rendering) => {
    const { links } = rendering;
    const rewrite = (url: string, role: UrlRole): string | undefined => {
      const full = /^(?:https?:)?\//i.test(url) ? url : URL.parse(url, base)?.href;
      return full === undefined ? undefined : links?.rewrite(full, role);
    };
    return { ...rendering, links: links && { ...links, rewrite } };
  };
}
