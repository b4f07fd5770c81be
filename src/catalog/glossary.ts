import { error, L10nError, quote } from '../diagnostics/diagnostics.js';
import { languageOf, localeTag, scriptOf } from '../locale/tag.js';
import type { Delimiters } from '../message/expressions.js';
import type { Range } from '../message/message.js';
import { untranslatedSyntax } from '../message/untranslated-syntax.js';
import { isRecord } from '../text/json.js';
import { escapeRegExp } from '../text/patterns.js';
import { hasFormOf, UNSPACED } from './term-forms.js';

export interface Term {
  source: string;
  /** It equals `source` for a term that is kept. */
  translation: string;
  /** Matches the term as a whole word. */
  pattern: RegExp;
}

/** The terms to keep in every language, and each locale's translations of other terms. It is plain data. */
export interface Glossary {
  keep: string[];
  byLocale: Map<string, [source: string, translation: string][]>;
}

/** Checks the JSON of a glossary file. */
export function toGlossary(json: unknown, file: string): Glossary {
  const fail = (fault: string): never => {
    const message = `${fault}. Write a glossary as { "keep": ["Zorbo"], "de": { "basket": "Warenkorb" } }.`;
    throw new L10nError([error('bad-glossary', message, { file })]);
  };
  const textOf = (value: unknown, key: string): string =>
    typeof value === 'string' && value.trim()
      ? value.trim().normalize()
      : fail(`Under ${quote(key)}, a term is empty or is no text`);
  const glossary: Glossary = { keep: [], byLocale: new Map() };
  for (const [key, value] of Object.entries(isRecord(json) ? json : fail('This is not one JSON object'))) {
    if (key.toLowerCase() === 'keep') {
      glossary.keep = (Array.isArray(value) ? value : fail('"keep" is not a list')).map((term: unknown) =>
        textOf(term, key),
      );
    } else {
      const locale = localeTag(key) ?? fail(`${quote(key)} is no locale`);
      const terms = Object.entries(isRecord(value) ? value : fail(`${quote(key)} does not hold an object`));
      glossary.byLocale.set(
        locale,
        terms.map(([source, translation]) => [textOf(source, key), textOf(translation, key)]),
      );
    }
  }
  return glossary;
}

/**
 * A locale's terms. `de-AT` has those of `de` too, but `zh-TW` not those of `zh`, which is in another script. A name
 * must match in its letter case, and any other term need not.
 */
export function termsFor({ keep, byLocale }: Glossary, locale: string): Term[] {
  const [language, script] = [languageOf(locale), scriptOf(locale)];
  const tags = [language, `${language}-${script}`, locale].filter((tag) => scriptOf(tag) === script);
  const translations = new Map(tags.flatMap((tag) => byLocale.get(tag) ?? []));
  const kept = keep.filter((term) => !translations.has(term)).map((term) => [term, term] as const);
  const letter = String.raw`(?!${UNSPACED})[\p{L}\p{M}\p{N}]`;
  const isUnspaced = new RegExp(UNSPACED, 'u');
  return [...kept, ...translations].map(([source, translation]) => {
    const word = escapeRegExp(source).replace(/\s+/g, '\\s+');
    const pattern = isUnspaced.test(source) ? word : `(?<!${letter})${word}(?!${letter})`;
    return { source, translation, pattern: new RegExp(pattern, source === translation ? 'gu' : 'giu') };
  });
}

export interface FoundTerm extends Range {
  term: Term;
  /** What to write in its place. */
  translation: string;
}

/** Where some prose has terms, in order. Of two that overlap, the longer counts. */
export function findTerms(text: string, terms: readonly Term[]): FoundTerm[] {
  const all = terms.flatMap((term) =>
    Array.from(text.matchAll(term.pattern), ({ 0: typed, index: start }): FoundTerm => {
      const gainsCapital = /^\p{Lu}/u.test(typed) && !/^\p{Lu}/u.test(term.source);
      const translation = gainsCapital
        ? term.translation.replace(/^./u, (first) => first.toUpperCase())
        : term.translation;
      return { term, start, end: start + typed.length, translation };
    }),
  );
  let position = 0;
  return all
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .filter(({ start, end }) => start >= position && (position = end));
}

/** The terms in the prose of an id, each once. */
export function termsIn(id: string, terms: readonly Term[], delimiters: Delimiters): Term[] {
  if (!terms.some(({ pattern }) => id.search(pattern) >= 0)) return [];
  const prose = id.split(untranslatedSyntax(delimiters)).filter((_, index) => index % 2 === 0);
  return [...new Set(prose.flatMap((text) => findTerms(text, terms).map(({ term }) => term)))];
}

/** Whether a translation has a term's translation. That may be inflected, but a kept term may only gain an ending. */
export function followsTerm(text: string, { source, translation }: Term): boolean {
  const plain = (each: string): string =>
    each
      .normalize()
      .replace(/<[^<>]*>|\u00ad|&shy;/g, '')
      .replace(/\s+|&nbsp;/g, ' ')
      .replaceAll('&amp;', '&');
  if (source !== translation) return hasFormOf(plain(text), plain(translation));
  // German joins a name of two words to a third with hyphens, as in "Zorbo-Cloud-Konto".
  const spaced = (each: string): string => plain(each).replace(/\p{Pd}/gu, ' ');
  return spaced(text).includes(spaced(translation));
}
