import L10n, { type Table } from './index.js';
import { ambientLocale } from './locales.js';

/** Gives a locale's table, or a module whose default export is one. It throws or gives nothing if there is none. */
export type Loader = (locale: string) => Promise<Table | { default: Table } | undefined>;

export interface LazyOptions {
  /** The locale to load when the wanted one has no table. */
  default?: string;
  /** The table to load for a locale or a language, as in `{ de: 'de-DE' }`. */
  map?: Readonly<Record<string, string>>;
  /** Default: the page's, then the browser's. */
  locale?: string;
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
    const map = new Map(Object.entries(this.options.map ?? {}));
    const candidates = [wanted, wanted.replace(/[-_].*/, ''), this.options.default ?? []]
      .flat()
      .map((tag) => map.get(tag) ?? tag);
    let failure: unknown;
    // A locale may come from the visitor, and the loader makes a URL of it.
    for (const locale of new Set(candidates.filter((tag) => /^[\w@-]+$/.test(tag)))) {
      const loaded = await this.loader(locale).catch((reason: unknown) => void (failure = reason));
      if (request !== this.requests) return;
      const table = loaded && 'default' in loaded ? loaded.default : loaded;
      if (!table?.locales) continue;
      this.table = { ...table, locales: { ...this.table.locales, ...table.locales } };
      this.setLocale(locale.replaceAll('_', '-'));
      return;
    }
    throw new Error(`There is no table for ${candidates.join(' or ')}.`, { cause: failure });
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
  await l10n.loadLocale(options.locale ?? ambientLocale() ?? options.default ?? 'en');
  return l10n;
}
