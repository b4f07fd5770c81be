import { ambientLocale, matchLocale } from './locales.js';
import { formFor, type StoredFormula } from './plural.js';

/** One catalog's translation: a string, or for a plural, an index into `rules` followed by the forms. */
export type Candidate = string | readonly (number | string)[];

/** The JSON that `html-l10n compile` writes. Users keep these files, so older ones must stay readable. */
export interface Table {
  version: number;
  source: string;
  locales: Record<
    string,
    {
      rules: readonly StoredFormula[];
      /** Keyed by id, or by context + U+0004 + id. In a list, the first candidate that has the needed form is used. */
      messages: Record<string, string | readonly Candidate[]>;
    }
  >;
}

/**
 * Translates the texts of a script from a compiled table.
 *
 * @example
 * const l10n = new L10n(table, 'de');
 * l10n.t('Hello'); // 'Hallo'
 */
export default class L10n {
  protected locale: string;

  /** If `locale` is missing or `null` (as `getAttribute` may give), the page's language is used, then the browser's. */
  constructor(
    protected table: Partial<Table> = {},
    locale?: string | null,
  ) {
    this.locale = locale || ambientLocale() || table.source || 'en';
  }

  t(message: string): string {
    return this.n(message, message, 1);
  }

  x(context: string, message: string): string {
    return this.n(message, message, 1, context);
  }

  /** Translates into another locale than the current one. */
  tl(message: string, locale: string): string {
    return this.n(message, message, 1, '', locale);
  }

  /** Picks the form for `count`. It does not fill the count in. */
  n(singular: string, plural: string, count: number, context?: string, locale = this.locale): string {
    const { source = 'en', locales = {} } = this.table;
    const tag = locales[locale] ? locale : (matchLocale(locale, Object.keys(locales)) ?? source);
    const own = locales[tag];
    const entry = own?.messages?.[context ? `${context}\x04${singular}` : singular];
    const isSingular = count === 1 || new Intl.PluralRules([source, 'en']).select(count) === 'one';
    // An id such as "constructor" finds an inherited member of Object. The type checks below skip it.
    for (const candidate of [entry].flat()) {
      const text =
        typeof candidate === 'object'
          ? candidate[1 + formFor(own?.rules[Number(candidate[0])] ?? 0, candidate.length - 1, count, tag)]
          : isSingular && candidate;
      if (text && typeof text === 'string') return text;
    }
    return isSingular ? singular : plural;
  }

  getLocale(): string {
    return this.locale;
  }

  /** Switches the locale, and fires `l10n.locale.switch` on `document`, with the locale as `detail.locale`. */
  setLocale(locale: string): void {
    this.locale = locale;
    globalThis.document?.dispatchEvent(new CustomEvent('l10n.locale.switch', { detail: { locale } }));
  }
}
