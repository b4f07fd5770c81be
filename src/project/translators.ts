import type { Catalog } from '../catalog/catalog.js';
import { EntryIndex } from '../catalog/entry-index.js';
import { pluralRuleOf } from '../catalog/header.js';
import { packedEntriesOf } from '../catalog/packed.js';
import { type IndexedCatalog, Translator } from '../catalog/translator.js';
import type { Message } from '../message/message.js';
import type { Catalogs } from './catalogs.js';
import type { Project } from './project.js';

/** Gives each locale a translator over the catalogs of its fallback chain. */
export function createTranslators({ settings, chains }: Project, catalogs: Catalogs): Map<string, Translator> {
  const indexed = new Map(Array.from(catalogs, ([locale, own]) => [locale, indexCatalogs(locale, own)]));
  return new Map(
    Array.from(chains, ([locale, chain]) => {
      const inChain = chain.flatMap((link) => indexed.get(link) ?? []);
      return [locale, new Translator(locale, inChain, settings)];
    }),
  );
}

/** The preview keeps a catalog for as long as its file stays the same, and its index with it. */
const indexes = new WeakMap<Catalog, EntryIndex>();

function indexOf(catalog: Catalog): EntryIndex {
  const index =
    indexes.get(catalog) ??
    new EntryIndex(packedEntriesOf(catalog) ?? catalog.entries.filter((entry) => !entry.obsolete));
  indexes.set(catalog, index);
  return index;
}

export function indexCatalogs(locale: string, catalogs: readonly Catalog[]): IndexedCatalog[] {
  return catalogs.map((catalog) => new LazyCatalog(locale, catalog));
}

/** It is indexed on first use, since some jobs need no entry at all. */
class LazyCatalog implements IndexedCatalog {
  readonly file: string;
  readonly rule: IndexedCatalog['rule'];
  private built: EntryIndex | undefined;

  constructor(
    readonly locale: string,
    private readonly catalog: Catalog,
  ) {
    this.file = catalog.file;
    this.rule = pluralRuleOf(catalog, locale);
  }

  get index(): EntryIndex {
    return (this.built ??= indexOf(this.catalog));
  }
}

/** Whether any catalog has a live entry for a message, translated or not. */
export function anyCatalogHas(translators: ReadonlyMap<string, Translator>, message: Message): boolean {
  return [...translators.values()].some(({ chain }) => chain.some(({ index }) => index.own(message)));
}
