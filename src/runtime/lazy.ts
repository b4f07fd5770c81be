import L10n, { type Table } from './index.js';
import { ambientLocale, matchLocale } from './locales.js';

/**
 * Loads a locale's table, or a module whose default export is one. If there is none, it throws or gives `undefined`.
 */
export type Loader = (locale: string) => Promise<Table | { default: Table } | undefined>;

export interface LazyOptions {
  /** The locale to load when the wanted one has no table. */
  default?: string;
  /** The table to load for a locale or a language, as in `{ de: 'de-DE' }`. */
  map?: Readonly<Record<string, string>>;
  /** The locale to load first. Default: the page's language, then the browser's. */
  locale?: string | null;
}

/** A locale as compiled files are named: `pt_br` gives `['pt-BR']`. An invalid tag gives an empty list. */
function canonical(tag: string): string[] {
  try {
    return Intl.getCanonicalLocales(tag.replaceAll('_', '-'));
  } catch {
    return [];
  }
}

/**
 * The locales to try, best first. Only valid tags pass, since a visitor may supply one and the loader puts it in a URL.
 */
function candidatesFor(wanted: string, { map = {}, default: fallback = '' }: LazyOptions): string[] {
  const mapped = new Map(Object.entries(map).map(([from, to]) => [canonical(from)[0], to]));
  // The bare language will not do if it is written in another script, as `zh` is for `zh-TW`.
  const language = matchLocale(wanted, [wanted.replace(/[-_].*/, '')]) ?? '';
  const tags = [wanted, language, fallback].flatMap(canonical).flatMap((tag) => canonical(mapped.get(tag) ?? tag));
  return [...new Set(tags)];
}

class LazyL10n extends L10n {
  private requests = 0;

  constructor(
    private readonly loader: Loader,
    private readonly options: LazyOptions,
  ) {
    super();
  }

  /** Loads the locale's table, and then switches to it. Of calls that overlap, the last one wins. */
  async loadLocale(wanted: string): Promise<void> {
    const request = ++this.requests;
    const candidates = candidatesFor(wanted, this.options);
    let failure: unknown;
    for (const locale of candidates) {
      let loaded: Awaited<ReturnType<Loader>>;
      try {
        loaded = await this.loader(locale);
      } catch (reason) {
        failure = reason;
      }
      if (request !== this.requests) return;
      const table = loaded && 'default' in loaded ? loaded.default : loaded;
      if (!table?.locales) continue;
      this.table = { ...table, locales: { ...this.table.locales, ...table.locales } };
      this.setLocale(locale);
      return;
    }
    throw new Error(`There is no table for ${candidates.join(' or ') || wanted}.`, { cause: failure });
  }
}

/**
 * Gives an `L10n` that has only the tables that it needs. Its `loadLocale` fetches another and switches to it.
 *
 * @example
 * const l10n = await loadL10n((locale) => fetch(`/tables/${locale}.json`).then((r) => r.json()), { default: 'en' });
 */
export async function loadL10n(loader: Loader, options: LazyOptions = {}): Promise<LazyL10n> {
  const l10n = new LazyL10n(loader, options);
  await l10n.loadLocale(options.locale || ambientLocale() || options.default || 'en');
  return l10n;
}
