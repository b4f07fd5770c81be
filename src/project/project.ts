import path from 'node:path';
import type { Catalog } from '../catalog/catalog.js';
import { EntryIndex } from '../catalog/entry-index.js';
import {
  type CatalogFiles,
  type CatalogLimits,
  findCatalogs,
  findNamed,
  readCatalog,
  readCatalogFile,
} from '../catalog/folder.js';
import { pluralRuleOf } from '../catalog/header.js';
import { pack, type PackedCatalog, unpack } from '../catalog/packed.js';
import type { Detail } from '../catalog/po/po-guard.js';
import { flattenStrings, type Strings } from '../catalog/strings.js';
import { type IndexedCatalog, Translator } from '../catalog/translator.js';
import type { Settings } from '../config/settings.js';
import { catchDiagnostics, type Diagnostic, type L10nError, usageError } from '../diagnostics/diagnostics.js';
import { readBytes, displayPath, statOf } from '../files/access.js';
import { fallbackChain } from '../locale/fallbacks.js';
import { isPseudoLocale } from '../locale/tag.js';
import { parseJson } from '../text/json.js';
import { didYouMean } from '../text/suggest.js';
import type { Task } from '../workers/task.js';
import { WorkerPool } from '../workers/pool.js';
import type { Input } from './input.js';

/** The settings, and what the catalog folder has. Plain data, so threads can share it. */
export interface Project {
  settings: Settings;
  /** The source locale comes first. */
  locales: string[];
  files: Map<string, CatalogFiles>;
  /** The locales whose catalogs each locale reads, best first. */
  chains: Map<string, string[]>;
  strings: Strings;
}

/** Each locale's catalogs, most wanted first. */
export type Catalogs = Map<string, Catalog[]>;
export type PackedCatalogs = Map<string, PackedCatalog[]>;

export function openProject(settings: Settings, diagnostics: Diagnostic[]): Project {
  const { catalogs, sourceLocale } = settings;
  const isOnDisk = typeof catalogs === 'string';
  const files = isOnDisk ? findCatalogs(catalogs, diagnostics) : new Map<string, CatalogFiles>();
  const available = isOnDisk ? [...files.keys()] : Object.keys(catalogs).sort();
  const locales = [...new Set([sourceLocale, ...(settings.locales ?? available)])];
  for (const locale of settings.only ?? []) if (!locales.includes(locale)) throw unknownLocale(locale, locales);

  const stringsFile = isOnDisk ? findNamed(catalogs, 'strings.json') : undefined;
  const strings = stringsFile
    ? catchDiagnostics(diagnostics, () =>
        flattenStrings(parseJson(readBytes(stringsFile), displayPath(stringsFile)), displayPath(stringsFile)),
      )
    : undefined;
  const chains = new Map(locales.map((locale) => [locale, fallbackChain(locale, available, settings)]));
  return { settings, locales, files, chains, strings: strings ?? flattenStrings({}, '') };
}

export function unknownLocale(locale: string, locales: readonly string[]): L10nError {
  const remedy =
    didYouMean(
      locale,
      locales.filter((known) => known.length > 2 || locale.length > 2),
    ) || ' Add it to the locales.';
  return usageError('unknown-locale', `"${locale}" is not among the locales (${locales.join(', ')}).${remedy}`);
}

/** The locales that need a translator: all but the source and the pseudo-locales. */
export function targetLocales({ locales }: Project): string[] {
  return locales.slice(1).filter((locale) => !isPseudoLocale(locale));
}

export function requireLocales({ locales, settings, chains }: Project): void {
  if (locales.length > 1 || settings.locales || chains.get(settings.sourceLocale)?.length) return;
  const folder = typeof settings.catalogs === 'string' ? ` in ${displayPath(settings.catalogs)}` : '';
  throw usageError(
    'no-locales',
    `There are no catalogs${folder}, and no locales are named. Start with "html-l10n extract DIR --locales de,fr", or try --locales en-XA.`,
  );
}

/** The catalog folder, for a job that writes there. */
export function catalogFolder({ catalogs }: Settings): string {
  if (typeof catalogs === 'string') return catalogs;
  throw usageError('bad-option', 'This job writes catalogs, so "catalogs" must be a folder.');
}

/** The `.po` that takes a locale's changes. */
export function catalogFile({ files, settings }: Project, locale: string): string {
  return files.get(locale)?.write ?? path.join(catalogFolder(settings), `${locale}.po`);
}

/** Starts as many workers as a site's pages and catalogs are worth. */
export function startWorkers(pool: WorkerPool, { settings, files }: Project, { pages, pageBytes }: Input): void {
  const catalogs = [...files.values()].flatMap(({ read }) => read);
  const catalogBytes = catalogs.reduce((sum, file) => sum + (statOf(file)?.size ?? 0), 0);
  pool.start(settings.jobs, pageBytes + catalogBytes, Math.max(pages.length, files.size));
}

interface CatalogSource {
  locale: string;
  file: string;
  /** For a catalog held in memory. */
  text?: string;
}

export const readCatalogTask: Task<
  { limits: CatalogLimits; detail: Detail },
  CatalogSource,
  { packed?: PackedCatalog; diagnostics: Diagnostic[] }
> = {
  module: import.meta.url,
  name: 'readCatalogTask',
  prepare:
    ({ limits, detail }) =>
    ({ locale, file, text }) => {
      const diagnostics: Diagnostic[] = [];
      const catalog = catchDiagnostics(diagnostics, () =>
        text === undefined
          ? readCatalogFile(file, limits, diagnostics, detail)
          : readCatalog(Buffer.from(`\ufeff${text.replace(/^\ufeff/, '')}`), file, limits, diagnostics, detail),
      );
      if (catalog) pluralRuleOf(catalog, locale, diagnostics);
      return { packed: catalog && pack(catalog), diagnostics };
    },
};

interface ReadOptions {
  pool?: WorkerPool;
  detail?: Detail;
}

/** Reads every catalog that some locale's chain has. */
export async function readCatalogs(
  project: Project,
  diagnostics: Diagnostic[],
  options?: ReadOptions,
): Promise<Catalogs> {
  return unpackCatalogs(await readPackedCatalogs(project, diagnostics, options));
}

export function unpackCatalogs(packed: PackedCatalogs): Catalogs {
  return new Map(Array.from(packed, ([locale, own]) => [locale, own.map(unpack)]));
}

export async function readPackedCatalogs(
  project: Project,
  diagnostics: Diagnostic[],
  { pool = new WorkerPool(), detail = 'flags' }: ReadOptions = {},
): Promise<PackedCatalogs> {
  const { settings, chains, files } = project;
  const sources = [...new Set([...chains.values()].flat())].flatMap((locale): CatalogSource[] =>
    typeof settings.catalogs === 'string'
      ? (files.get(locale)?.read ?? []).map((file) => ({ locale, file }))
      : [{ locale, file: `${locale}.po`, text: settings.catalogs[locale] }],
  );
  const catalogs: PackedCatalogs = new Map();
  await pool.run(readCatalogTask, { limits: settings, detail }, sources, (result, index) => {
    const locale = sources[index]?.locale ?? '';
    diagnostics.push(...result.diagnostics);
    if (result.packed) catalogs.set(locale, [...(catalogs.get(locale) ?? []), result.packed]);
  });
  return catalogs;
}

export function createTranslators({ settings, chains }: Project, catalogs: Catalogs): Map<string, Translator> {
  const indexed = new Map<string, IndexedCatalog[]>();
  for (const [locale, own] of catalogs) {
    const index = (catalog: Catalog): IndexedCatalog => ({
      locale,
      file: catalog.file,
      rule: pluralRuleOf(catalog, locale),
      index: new EntryIndex(catalog.entries.filter((entry) => !entry.obsolete)),
    });
    indexed.set(locale, own.map(index));
  }
  return new Map(
    Array.from(chains, ([locale, chain]) => [
      locale,
      new Translator(
        locale,
        chain.flatMap((link) => indexed.get(link) ?? []),
        settings,
      ),
    ]),
  );
}
