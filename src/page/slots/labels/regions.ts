import { directionOf, languageOf, tidyLocaleTag } from '../../../locale/tag.js';
import { attributeValue, type Message } from '../../../message/message.js';
import type { Element } from '../../parse/nodes.js';

/** A message as one place shows it. */
export interface MessageUse {
  message: Message;
  /** For a plural. */
  count: number | undefined;
}

/** A part of a page that says its own language or direction, as `<main lang="en">` does. The page itself is the root. */
export interface Region {
  parent: Region | undefined;
  /** Its `lang`, if that is a valid tag. */
  lang: string | undefined;
  /** Its `dir`. It is `auto` where the author has chosen a direction that is not simply that of the language. */
  dir: 'ltr' | 'rtl' | 'auto' | undefined;
  /** The language of its text as the author wrote it. */
  textLanguage: string;
  /** Its text is no part of that of its parent, being in another language or not always shown. */
  standsApart: boolean;
  /** Whether `letters` and `uses` are kept. An ordinary page needs neither, as it always takes its locale's labels. */
  isCounted: boolean;
  /** How many letters its text has, marked or not, without those of code and of the regions inside it. */
  letters: number;
  uses: MessageUse[];
  /** It has no attributes that we could change, so its label is the same in every locale. */
  isFixed?: boolean;
  /** For an inline element: the sentence that it is translated with. */
  sentence?: MessageUse;
}

export function newRegion(parent: Region | undefined, fields: Partial<Region> & Pick<Region, 'textLanguage'>): Region {
  return {
    parent,
    lang: undefined,
    dir: undefined,
    standsApart: false,
    isCounted: true,
    letters: 0,
    uses: [],
    ...fields,
  };
}

export function declaredLanguage(element: Element): string | undefined {
  const typed = attributeValue(element, 'lang') ?? attributeValue(element, 'xml:lang');
  return typed ? tidyLocaleTag(typed) : undefined;
}

/** The region that an element starts, or `undefined` if it says nothing of its language or direction. */
export function regionStartedBy(element: Element, parent: Region): Region | undefined {
  const { name, mark } = element;
  if (mark === 'untranslated') return newRegion(parent, { textLanguage: parent.textLanguage, standsApart: true });
  if (mark || name === 'html' || element.attributes.length === 0) return undefined;
  const lang = declaredLanguage(element);
  // The direction of a <body> that names no language is the page's.
  const typedDir = name === 'body' && !lang ? undefined : attributeValue(element, 'dir')?.trim().toLowerCase();
  if (!lang && !typedDir) return undefined;
  const textLanguage = lang ?? parent.textLanguage;
  const natural = directionOf(textLanguage);
  const dir = typedDir === natural && name !== 'bdo' ? natural : typedDir ? 'auto' : undefined;
  const standsApart = languageOf(textLanguage) !== languageOf(parent.textLanguage);
  return newRegion(parent, { lang, dir, textLanguage, standsApart });
}

/** How many letters a piece of HTML shows. They measure text alike in languages with and without spaces. */
export function countLetters(html: string): number {
  return html.replace(/<[^<>]*>|&#?\w+;|\P{L}/gu, '').length;
}

/**
 * The regions in which some of the messages make up at least half of the text. `regions` must list each parent before
 * its children.
 */
export function regionsMostlyOf(regions: readonly Region[], isIncluded: (use: MessageUse) => boolean): Set<Region> {
  const found = new Set<Region>();
  const inner = new Map<Region, { all: number; included: number }>();
  for (const region of regions.toReversed()) {
    const { parent, sentence, uses } = region;
    let { all, included } = inner.get(region) ?? { all: 0, included: 0 };
    let inMessages = 0;
    for (const use of uses) {
      const letters = countLetters(use.message.singular.id);
      inMessages += letters;
      if (isIncluded(use)) included += letters;
    }
    // Attributes have messages too, so those can outnumber the text.
    all += Math.max(region.letters, inMessages);
    const isMostly = sentence ? isIncluded(sentence) : included * 2 >= all && (included > 0 || !parent);
    if (isMostly && !region.isFixed) found.add(region);
    if (!parent || region.standsApart || sentence) continue;
    const sums = inner.get(parent) ?? { all: 0, included: 0 };
    inner.set(parent, { all: sums.all + all, included: sums.included + included });
  }
  return found;
}
