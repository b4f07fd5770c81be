import type { Translator } from '../../../catalog/translator.js';
import { isPseudoLocale, languageOf } from '../../../locale/tag.js';
import { attributeValue } from '../../../message/message.js';
import type { Element } from '../../parse/nodes.js';
import type { Findings } from '../scan.js';
import { declaredLanguage, type MessageUse, newRegion, type Region, regionsMostlyOf } from './regions.js';

/** What a page's top elements say about its language. */
interface PageFacts {
  html: Element | undefined;
  /** `<html>` or `<body>` opts out of translation. */
  optsOut: boolean;
  /** All of its text is marked, as in auto mode. */
  isMarked: boolean;
}

/** Which language a whole page is written in, and whether each of its regions changes that in a locale. */
export class PageLanguage {
  readonly root: Region;
  /** Each parent comes before its children. */
  readonly regions: Region[];
  /** It opts out as a whole, and no marks inside it undo that. It is known after `seal`. */
  isSwitchedOff = false;
  /** It is written in another language than the source locale's. It is known after `seal`. */
  private isForeign: boolean;

  constructor(
    private readonly findings: Findings,
    private readonly facts: PageFacts,
  ) {
    const { html, optsOut } = facts;
    const { sourceLocale } = findings.settings;
    const lang = html && declaredLanguage(html);
    this.isForeign = !findings.isHandWritten && !!lang && languageOf(lang) !== languageOf(sourceLocale);
    const dir = html && attributeValue(html, 'dir')?.toLowerCase() === 'rtl' ? 'rtl' : 'ltr';
    const isCounted = this.isForeign || (optsOut && !findings.isHandWritten);
    this.root = newRegion(undefined, { lang, dir, isCounted, textLanguage: (this.isForeign && lang) || sourceLocale });
    this.regions = [this.root];
  }

  /** Call it once all messages are found. */
  seal(): void {
    const { root, facts, findings } = this;
    if (!root.isCounted) return;
    const isMostlyMarked = regionsMostlyOf(this.regions, () => true).has(root);
    this.isSwitchedOff = facts.optsOut && !isMostlyMarked;
    // Marks say that a text is in the source language, so with them a stray `lang` from a template is a mistake.
    const folders = findings.path.toLowerCase().replaceAll('_', '-').split('/').slice(0, -1);
    if (!isMostlyMarked || facts.isMarked || folders.includes(root.lang?.toLowerCase() ?? '')) return;
    this.isForeign = false;
    for (const region of this.regions)
      if (region === root || !region.lang)
        region.textLanguage = region.parent?.textLanguage ?? findings.settings.sourceLocale;
  }

  /** The regions that take a locale's `lang` and `dir`, because most of their text is translated. */
  followers(translator: Translator): Set<Region> {
    const { root } = this;
    if (this.regions.length === 1 && !root.isCounted) return new Set([root]);
    const isTranslated = (use: MessageUse): boolean => {
      const language = languageShown(use, translator);
      return typeof language === 'string' && languageOf(language) === languageOf(translator.locale);
    };
    const followers = regionsMostlyOf(this.regions, isTranslated);
    const isInLocale = languageOf(root.textLanguage) === languageOf(translator.locale);
    if (isInLocale || !(this.isForeign || this.isSwitchedOff)) followers.add(root);
    return followers;
  }
}

/**
 * The language of a message's translation. It is `undefined` if there is none, and `null` if the translator kept the
 * text as it is, which then belongs to either language.
 */
export function languageShown({ message, count }: MessageUse, translator: Translator): string | null | undefined {
  const translation = translator.translate(message, count, []);
  if (translation?.repeatsSource) return null;
  return translation && isPseudoLocale(translator.locale) ? translator.locale : translation?.match?.catalog.locale;
}
