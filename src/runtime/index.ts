import { ambientLocale, matchLocale } from './locales.js';
import { evaluate, type StoredFormula } from './plural.js';

/** A plain text, or the index of a plural rule and the forms that it picks from. */
export type Candidate = string | readonly (number | string)[];

/** What `html-l10n compile` writes. This is a stored format. */
export interface Table {
  version: number;
  source: string;
  locales: Record<
    string,
    {
      rules: readonly StoredFormula[];
      /** By id, or by context, U+0004 and id. A list is a fallback chain. */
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

  /** With no locale, as from an attribute that is not set, it takes the page's and then the browser's. */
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
    const own = locales[locale] ?? locales[matchLocale(locale, Object.keys(locales)) ?? source];
    const entry = own?.messages?.[context ? `${context}\x04${singular}` : singular];
    const isSingular = count === 1 || new Intl.PluralRules([source, 'en']).select(count) === 'one';
    // An id such as "constructor" finds a member of Object, which is neither a text nor a list.
    for (const candidate of [entry].flat()) {
      const text =
        typeof candidate === 'object'
          ? candidate[1 + evaluate(own?.rules[Number(candidate[0])] ?? 0, Math.abs(count))]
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
