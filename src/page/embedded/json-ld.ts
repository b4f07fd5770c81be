import type { Range } from '../../message/message.js';
import type { EscapeContext } from '../parse/escape-context.js';
import { type JsonContainer, type JsonString, jsonStrings } from '../parse/json-strings.js';
import { addLanguageValue, namesTextLanguage } from '../slots/labels/language-values.js';
import type { Scan } from '../slots/scan.js';
import { FIXED_PROPERTIES, hasOwnLanguage, isProseProperty } from '../slots/schema-org.js';
import { addUrls } from '../slots/url-slots.js';
import { hasEndTag, readJsonHtml, readJsonText } from './json-text.js';

/** The properties whose value is an address even if it is relative. */
const URL_PROPERTY = /^(?:@id|item|image|logo|thumbnail|mainEntityOfPage|target|url|\w+Url|urlTemplate)$/;

const isFixedProperty = (key: string): boolean => FIXED_PROPERTIES.has(key) || /^@(?:context|vocab|type)$/.test(key);

/** Reads structured data: its addresses and its language follow the page, and with `isMarked` its prose is translated. */
export function readJsonLd(scan: Scan, range: Range, escaping: EscapeContext, isMarked: boolean): void {
  // An `articleBody` repeats the whole page as one message, so it would outweigh all that a visitor sees.
  if (scan.depth === 0) scan.findings.uncounted.push(range);
  const strings = [...jsonStrings(scan.source, range)].filter(({ isKey }) => !isKey);
  const textOf = ({ start, end }: JsonString): string => escaping.decode(scan.source.slice(start, end));
  const types = new Map<JsonContainer | undefined, string>();
  const inOtherLanguage = new Set<JsonContainer | undefined>();
  for (const string of strings) {
    const { key, owner } = string;
    if (key === '@type') types.set(owner, `${types.get(owner)?.slice(-200) ?? ''} ${textOf(string)}`);
    const isLanguage = (key === 'inLanguage' && !string.parent?.isArray) || key === '@language';
    if (isLanguage && !scan.lexer.mayHoldMarks(string.start, string.end) && !namesTextLanguage(scan, textOf(string)))
      inOtherLanguage.add(owner);
  }

  for (const string of strings) {
    const { key, owner } = string;
    const type = types.get(owner) ?? '';
    const isFixed = isFixedProperty(key) || isFixedProperty(owner?.key ?? '');
    const hasMarks = scan.lexer.mayHoldMarks(string.start, string.end);
    const text = textOf(string);
    const isAddress = !hasMarks && (/^(?:https?:)?\/\S*$/i.test(text) || (URL_PROPERTY.test(key) && text !== ''));
    if (isAddress) {
      // A reference that names its language keeps its target, though a relative one must still reach it.
      const namesLanguage = isFixed || (inOtherLanguage.has(owner) && !!owner?.owner);
      if (!key.startsWith('@') || key === '@id')
        addUrls(scan, string, { syntax: 'url', role: namesLanguage ? 'verbatim' : 'if-known' }, escaping);
      continue;
    }
    // The language may also be an object: "inLanguage": { "name": "English", "alternateName": "en" }.
    const thing = owner?.key === 'inLanguage' ? owner.owner : owner;
    const isLanguage = key === 'inLanguage' || key === '@language' || thing !== owner;
    const isList = string.parent?.isArray || (owner?.parent?.isArray && thing !== owner);
    if (isLanguage && !hasMarks) {
      const isOfPage = key === '@language' || !(isFixed || isList || hasOwnLanguage(types.get(thing) ?? ''));
      if (isOfPage && (key !== '@language' || owner?.key === '@context')) addLanguageValue(scan, string);
      continue;
    }
    const isProse = isMarked && !isFixed && !inOtherLanguage.has(owner) && isProseProperty(key, type, owner?.key);
    if (isProse && !hasMarks && hasEndTag(text, 'any')) readJsonHtml(scan, string, escaping.escape, true);
    else readJsonText(scan, string, escaping, isProse && !hasMarks);
  }
}
