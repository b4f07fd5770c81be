import { isPseudoLocale, languageOf, regionOf, scriptOf } from './tag.js';

export interface FallbackOptions {
  sourceLocale: string;
  fallbacks: Readonly<Record<string, readonly string[]>>;
}

/** The locales among `available` whose text `locale` may show, best first. The source locale comes last. */
export function fallbackChain(
  locale: string,
  available: readonly string[],
  { sourceLocale, fallbacks }: FallbackOptions,
): string[] {
  const configured = fallbacks[locale];
  const ownOnly = locale === sourceLocale || isPseudoLocale(locale);
  const wanted = [locale, ...(configured ?? (ownOnly ? [] : parentsOf(locale)))];
  const chain = wanted.filter((tag) => available.includes(tag));
  // With no catalog for the locale or its parents, borrow from another region of the same language. The language's main
  // region is preferred, so `de-AT` takes `de-DE` before `de-CH`.
  if (chain.length === 0 && !configured && !ownOnly && !areSiblings(locale, sourceLocale)) {
    const siblings = available.filter((tag) => areSiblings(locale, tag) && !isPseudoLocale(tag));
    const mainRegion = `-${regionOf(languageOf(locale))}`;
    const sibling = siblings.find((tag) => tag.endsWith(mainRegion)) ?? siblings[0];
    if (sibling) chain.push(sibling);
  }
  return [...new Set([...chain, ...available.filter((tag) => tag === sourceLocale)])];
}

/** `zh-Hant-TW` gives `zh-TW` and `zh-Hant`, but not `zh`, which is written in another script. */
function parentsOf(locale: string): string[] {
  const language = languageOf(locale);
  const { region } = new Intl.Locale(locale);
  const withScript = `${language}-${scriptOf(locale)}`;
  const regional = region ? [`${withScript}-${region}`, `${language}-${region}`] : [];
  return [...regional, withScript, language].filter((tag) => areSiblings(locale, tag));
}

function areSiblings(a: string, b: string): boolean {
  return languageOf(a) === languageOf(b) && scriptOf(a) === scriptOf(b);
}
