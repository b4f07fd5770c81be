import { didYouMean } from '../text/suggest.js';
import { setOf } from '../text/patterns.js';
import { LANGUAGES } from './plural-rules.js';

const SCRIPT_MODIFIERS = new Map([
  ['latin', 'Latn'],
  ['cyrillic', 'Cyrl'],
  ['devanagari', 'Deva'],
  ['arabic', 'Arab'],
]);
const RIGHT_TO_LEFT_SCRIPTS = setOf('Adlm Arab Aran Hebr Mand Mend Nkoo Rohg Samr Syrc Thaa Yezi');

/** The BCP 47 tag for a name such as `pt_BR`, `pt-br` or `sr@latin`, or `undefined` if it names no locale. */
export function localeTag(name: string): string | undefined {
  const [base = '', modifier] = name.trim().toLowerCase().split('@');
  const [language = '', ...subtags] = base.replace(/\.utf-?8$/, '').split(/[-_]/);
  const script = SCRIPT_MODIFIERS.get(modifier ?? '');
  if (script) subtags.unshift(script);
  // Other modifiers become variants (`ca-valencia`). One too short to be a variant becomes private use (`de-x-euro`).
  else if (modifier) subtags.push(...(modifier.length < 5 ? ['x'] : []), modifier);
  if (!/^[a-z]{2,3}$/.test(language)) return undefined;
  try {
    // Intl would rename some languages (`tl` to `fil`), so it gets `und` (undetermined) with the other subtags.
    const [canonical = ''] = Intl.getCanonicalLocales(['und', ...subtags].join('-'));
    return isLanguage(language) ? language + canonical.slice('und'.length) : undefined;
  } catch {
    return undefined;
  }
}

function isLanguage(code: string): boolean {
  // `qaa` to `qtz` are reserved for private use.
  return LANGUAGES.has(code) || /^q[a-t][a-z]$/.test(code) || englishName(code) !== undefined;
}

let englishNames: Intl.DisplayNames | undefined;

function englishName(code: string): string | undefined {
  englishNames ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  return englishNames.of(code);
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

export const scriptOf = memoize((tag) => new Intl.Locale(tag).maximize().script ?? 'Zzzz');

export function directionOf(tag: string): 'ltr' | 'rtl' {
  return RIGHT_TO_LEFT_SCRIPTS.has(scriptOf(tag)) ? 'rtl' : 'ltr';
}

/** What speakers of a locale call it, as it would stand in a menu. */
export const nativeName = memoize((tag) => {
  // Extensions such as `-x-euro` are no part of a language's name, so they are cut off.
  const name = new Intl.DisplayNames([tag, 'en'], { type: 'language' }).of(tag.replace(/-[a-z]-.*/, '')) ?? tag;
  // Georgian has capitals, but does not start words with them.
  return name.replace(/^\P{Script=Georgian}/u, (first) => first.toLocaleUpperCase(tag));
});

/** A locale as Open Graph writes it, always with a territory: `de_DE`. */
export const openGraphLocale = memoize((tag) => {
  const { region } = new Intl.Locale(tag).maximize();
  return region ? `${languageOf(tag)}_${region}` : languageOf(tag);
});

export function isPseudoLocale(tag: string): boolean {
  return tag === 'en-XA' || tag === 'ar-XB';
}
