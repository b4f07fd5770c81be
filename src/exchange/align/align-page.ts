import type { Settings } from '../../config/settings.js';
import { languageOf } from '../../locale/tag.js';
import { messageKey } from '../../message/message.js';
import { joinTextParts } from '../../message/parts.js';
import { pairBlocks } from './block-pairs.js';
import type { Block } from './blocks.js';
import { convert } from './convert.js';
import { type Difference, differenceIn, faultIn } from './doubts.js';
import { LinkKeys } from './links.js';
import { inSourceOrder } from './moved-sections.js';
import { splitIntoSections } from './sections.js';
import { sourceWordsIn } from './source-words.js';
import { pairTexts, type TextPair } from './text-pairs.js';
import { isProse, looksLikeName } from './wording.js';

/** What a translated page has in the place of one use of a message. */
export interface Finding {
  key: string;
  text: string;
  /** The text with the targets that it gives links to other sites. */
  textWithLinks: string;
  /** The page has the source's words there. */
  isUntranslated: boolean;
  /** The source's text may be a name of several words. */
  mayBeName: boolean;
  /** Why it needs a review. It is sure if there is no reason. */
  doubt: string | undefined;
  /** Neither it nor its page shows any sign of being out of date. */
  isFlawless: boolean;
}

export interface AlignedPage {
  findings: Finding[];
  /** How many sections of more than one block there are, and how many of them have gained or lost blocks. */
  sections: number;
  changedSections: number;
}

interface Candidate extends Omit<Finding, 'isFlawless'> {
  isProse: boolean;
  difference: Difference | undefined;
}

/** Where more than this share of a page's sections differ, even a slight difference in a text puts it in doubt. */
const MOST_CHANGED_SECTIONS = 0.1;

export function alignPage(
  source: readonly Block[],
  translated: readonly Block[],
  locale: string,
  settings: Settings,
): AlignedPage {
  const keys = new LinkKeys(source, translated, settings.sourceLocale, locale);
  const sections = splitIntoSections(pairBlocks(source, inSourceOrder(source, translated), keys));
  const long = sections.filter(({ pairs }) => pairs.length > 1);
  const changedSections = long.filter(({ pairs }) => pairs.some((pair) => !pair.source || !pair.translated)).length;
  const hasDrifted = changedSections > long.length * MOST_CHANGED_SECTIONS;

  const findings = sections.flatMap(({ pairs, doubt }) => {
    const candidates = pairs
      .flatMap((pair) => (pair.source && pair.translated ? pairTexts(pair.source, pair.translated, keys) : []))
      .filter(canBeAligned)
      .map((pair) => candidateOf(pair, keys, locale, settings));
    // A name that stands unchanged amid translated sentences was left so on purpose.
    const prose = candidates.filter((candidate) => candidate.isProse);
    const keepsNames = !doubt && prose.filter((each) => each.isUntranslated).length < prose.length / 2;
    // A section that has gained one paragraph and lost another has the same blocks, but many of its texts do not fit.
    const misfits = candidates.filter(({ difference }) => difference?.isGrave).length;
    const isReworded = hasDrifted ? misfits > 0 : misfits > 1 && misfits >= candidates.length / 3;
    return candidates.map(({ isProse, difference, ...finding }) => ({
      ...finding,
      isUntranslated: finding.isUntranslated && (isProse || !keepsNames),
      doubt:
        finding.doubt ??
        doubt ??
        (difference?.isGrave || hasDrifted ? difference?.reason : undefined) ??
        (isReworded ? 'other texts of its section differ from the source' : undefined),
      isFlawless: changedSections === 0 && misfits === 0 && !difference,
    }));
  });
  return { findings, sections: long.length, changedSections };
}

/** A page shows only one form of a plural, and never the format of a date. */
function canBeAligned({ source: { message } }: TextPair): boolean {
  return !message.plural && message.syntax !== 'literal';
}

function candidateOf(pair: TextPair, keys: LinkKeys, locale: string, settings: Settings): Candidate {
  const conversion = convert(pair, keys);
  const { text, textWithLinks } = conversion;
  const { message } = pair.source;
  const sourceText = joinTextParts(conversion.source.parts);
  // British English rightly has most of the words of American English.
  const isSameLanguage = languageOf(locale) === languageOf(settings.sourceLocale);
  const sourceWords = isSameLanguage ? (text === message.singular.id ? 'all' : 'few') : sourceWordsIn(conversion);
  return {
    key: messageKey(message),
    text,
    textWithLinks,
    isUntranslated: sourceWords === 'all',
    mayBeName: looksLikeName(sourceText),
    doubt:
      faultIn(pair, conversion, settings) ??
      pair.doubt ??
      (sourceWords === 'most' ? "most of its words are the source's" : undefined),
    isProse: isProse(sourceText),
    difference: differenceIn(pair, conversion, keys),
  };
}
