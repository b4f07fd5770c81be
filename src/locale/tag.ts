import { detached } from '../text/detached.js';
import { didYouMean } from '../text/suggest.js';
import { setOf } from '../text/patterns.js';
import { RIGHT_TO_LEFT_SCRIPTS } from './language-table.js';
import { findLanguage } from './languages.js';
import { LANGUAGES } from './plural-rules.js';

/** The modifiers of gettext's locale names that BCP 47 spells in another way. */
const MODIFIERS = new Map<string, { script?: string; variant?: string }>([
  ['latin', { script: 'Latn' }],
  ['cyrillic', { script: 'Cyrl' }],
  ['devanagari', { script: 'Deva' }],
  ['arabic', { script: 'Arab' }],
  ['ijekavian', { variant: 'ijekavsk' }],
  ['ijekavianlatin', { script: 'Latn', variant: 'ijekavsk' }],
  ['ijekavian_latn', { script: 'Latn', variant: 'ijekavsk' }],
]);
const RIGHT_TO_LEFT = setOf(RIGHT_TO_LEFT_SCRIPTS);
const PRIVATE_USE_LANGUAGE = /^q[a-t][a-z]$/;

/**
 * The BCP 47 tag for a name such as `pt_BR`, `pt-br` or `sr@latin`, or `undefined` if it names no locale. Nearly half of
 * all three-letter words are the code of some language, so code that guesses from a file's name needs more evidence.
 */
export function localeTag(name: string): string | undefined {
  const [base = '', modifier = ''] = name.trim().toLowerCase().split('@');
  const [language = '', ...subtags] = base.replace(/\.utf-?8$/, '').split(/[-_]/);
  const { script, variant } = MODIFIERS.get(modifier) ?? { variant: modifier };
  if (script) subtags.unshift(script);
  // Other modifiers become variants (`ca-valencia`). One too short to be a variant becomes private use (`de-x-euro`).
  if (variant) subtags.push(...(variant.length < 5 ? ['x'] : []), variant);
  if (!/^[a-z]{2,3}$/.test(language) || !(findLanguage(language) || PRIVATE_USE_LANGUAGE.test(language)))
    return undefined;
  try {
    // Intl would rename some languages (`tl` to `fil`), so it gets `und` (undetermined) with the other subtags.
    const [canonical = ''] = Intl.getCanonicalLocales(['und', ...subtags].join('-'));
    return language + canonical.slice('und'.length);
  } catch {
    return undefined;
  }
}

let englishNames: Intl.DisplayNames | undefined;

export function englishName(code: string): string | undefined {
  englishNames ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  return englishNames.of(code);
}

/** Whether a tag's language is widely used. The code of a rare one, such as `app` for Apma, is more likely a word. */
export function isWellKnown(tag: string): boolean {
  const language = languageOf(tag);
  return LANGUAGES.has(language) || PRIVATE_USE_LANGUAGE.test(language) || englishName(language) !== undefined;
}

/** " Did you mean …?" for an invalid locale, such as `german`, the country code `jp` or a typo. It may be empty. */
export function suggestLocale(name: string): string {
  const [first = '', ...rest] = name.toLowerCase().split(/[-_]/);
  const byName = [...LANGUAGES].find((code) =>
    [englishName(code), nativeName(code)].some((known) => known?.toLowerCase() === first),
  );
  const ofCountry = /^[a-z]{2}$/.test(first) ? new Intl.Locale(`und-${first}`).maximize().language : 'en';
  const language = LANGUAGES.has(first) ? first : (byName ?? (ofCountry === 'en' ? undefined : ofCountry));
  if (!language) return didYouMean(first, [...LANGUAGES]);
  return ` Did you mean "${localeTag([language, ...rest].join('-')) ?? language}"?`;
}

export function languageOf(tag: string): string {
  return tag.replace(/[-_].*/s, '').toLowerCase();
}

/** Caches a function's results. Intl's objects are slow to create, and pages ask about the same few locales. */
function memoize(compute: (tag: string) => string): (tag: string) => string {
  const known = new Map<string, string>();
  return (tag) => {
    let answer = known.get(tag);
    if (answer === undefined) known.set(tag, (answer = compute(tag)));
    return answer;
  };
}

const tidyTags = memoize((name) => localeTag(name) ?? '');

/** What `localeTag` gives, remembered, for the few tags that a site's pages repeat. */
export function tidyLocaleTag(name: string): string | undefined {
  return (name.length <= 35 && tidyTags(detached(name))) || undefined;
}

export const scriptOf = memoize((tag) => {
  const { script, region } = new Intl.Locale(tag);
  return script ?? usualSubtag('script', languageOf(tag), region) ?? 'Zzzz';
});

/** The region that a tag names, or else the one where its language is mostly used, if there is one. */
export function regionOf(tag: string): string | undefined {
  const { script, region } = new Intl.Locale(tag);
  return region ?? usualSubtag('region', languageOf(tag), script);
}

/** A language's usual script or region, which may depend on the other of the two: `zh-TW` is written in `Hant`. */
function usualSubtag(kind: 'script' | 'region', language: string, other: string | undefined): string | undefined {
  const own = findLanguage(language);
  // A parent's exceptions hold for a language that is written like it, as those of `zh` do for `cmn`.
  const parent = own?.parent && findLanguage(own.parent)?.script === own.script ? own.parent : language;
  const exception = other && (findLanguage(`${language}-${other}`) ?? findLanguage(`${parent}-${other}`));
  return (exception || own)?.[kind];
}

export function directionOf(tag: string): 'ltr' | 'rtl' {
  return RIGHT_TO_LEFT.has(scriptOf(tag)) ? 'rtl' : 'ltr';
}

/** What speakers of a locale call it, as it would stand in a menu. Where Intl lacks that, it is the English name. */
export const nativeName = memoize((tag) => {
  // Extensions such as `-x-euro` are no part of a language's name, so they are cut off.
  const byIntl = new Intl.DisplayNames([tag, 'en'], { type: 'language' }).of(tag.replace(/-[a-z]-.*/, '')) ?? tag;
  // For a language that it has no name for, Intl writes the code, as in `azb (Iran)`.
  const name = byIntl.replace(/^[a-z]{2,3}(?= \(|$)/, (code) =>
    code === languageOf(tag) || code === new Intl.Locale(tag).language
      ? (findLanguage(languageOf(tag))?.name ?? code)
      : code,
  );
  // Georgian has capitals, but does not start words with them.
  return name.replace(/^\P{Script=Georgian}/u, (first) => first.toLocaleUpperCase(tag));
});

/** A locale as Open Graph writes it, with a territory if the language has one: `de_DE`. */
export const openGraphLocale = memoize((tag) => {
  const region = regionOf(tag);
  return region ? `${languageOf(tag)}_${region}` : languageOf(tag);
});

export function isPseudoLocale(tag: string): boolean {
  return tag === 'en-XA' || tag === 'ar-XB';
}
