import type { Catalog } from '../catalog/catalog.js';
import { EntryIndex } from '../catalog/entry-index.js';
import { pluralRuleOf } from '../catalog/header.js';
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

export function indexCatalogs(locale: string, catalogs: readonly Catalog[]): IndexedCatalog[] {
  return catalogs.map((catalog) => {
    let index: EntryIndex | undefined;
    return {
      locale,
      file: catalog.file,
      rule: pluralRuleOf(catalog, locale),
      // A rebuild may need no entry at all.
      get index() {
        return (index ??= new EntryIndex(catalog.entries.filter((entry) => !entry.obsolete)));
      },
    };
  });
}

/** Whether any catalog has a live entry for a message, translated or not. */
export function anyCatalogHas(translators: ReadonlyMap<string, Translator>, message: Message): boolean {
  return [...translators.values()].some(({ chain }) => chain.some(({ index }) => index.own(message)));
}
