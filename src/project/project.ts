import path from 'node:path';
import { type CatalogFiles, findCatalogs, findNamed } from '../catalog/folder.js';
import { flattenStrings, type Strings } from '../catalog/strings.js';
import type { Settings } from '../config/settings.js';
import { catchDiagnostics, type Diagnostic, type L10nError, usageError } from '../diagnostics/diagnostics.js';
import { displayPath, readBytes } from '../files/access.js';
import { fallbackChain } from '../locale/fallbacks.js';
import { isPseudoLocale } from '../locale/tag.js';
import { parseJson } from '../text/json.js';
import { didYouMean } from '../text/suggest.js';
import { parseScriptTexts, SCRIPT_TEXTS_NAME, type ScriptTexts } from './script-texts.js';

/** The settings, and a listing of the catalog folder. It is plain data, so it can be sent to a worker. */
export interface Project {
  settings: Settings;
  /** The source locale comes first. */
  locales: string[];
  /** Each locale's catalogs on disk. */
  files: Map<string, CatalogFiles>;
  /** The locales whose catalogs each locale reads, best first. */
  chains: Map<string, string[]>;
  strings: Strings;
  scriptTexts: ScriptTexts;
  /**
   * Only for a site whose generator renders a page for each locale by itself: each page's locale, by its path. Every
   * page then has source text, is translated into that one locale, and stays where it is.
   */
  pageLocales?: ReadonlyMap<string, string>;
}

export function openProject(settings: Settings, diagnostics: Diagnostic[]): Project {
  const { catalogs, sourceLocale } = settings;
  const isOnDisk = typeof catalogs === 'string';
  const named = [
    sourceLocale,
    ...(settings.locales ?? []),
    ...settings.unlistedLocales,
    ...Object.values(settings.fallbacks).flat(),
  ];
  const files = isOnDisk ? findCatalogs(catalogs, named, diagnostics) : new Map<string, CatalogFiles>();
  const available = localesWithCatalog({ settings, files });
  const locales = [...new Set([sourceLocale, ...(settings.locales ?? available), ...settings.unlistedLocales])];
  for (const locale of settings.only ?? []) if (!locales.includes(locale)) throw unknownLocale(locale, locales);

  const stringsFile = isOnDisk ? findNamed(catalogs, 'strings.json') : undefined;
  const strings = stringsFile
    ? catchDiagnostics(diagnostics, () =>
        flattenStrings(parseJson(readBytes(stringsFile), displayPath(stringsFile)), displayPath(stringsFile)),
      )
    : undefined;
  const textsFile = isOnDisk ? findNamed(catalogs, SCRIPT_TEXTS_NAME) : undefined;
  const scriptTexts: ScriptTexts =
    (textsFile && catchDiagnostics(diagnostics, () => parseScriptTexts(readBytes(textsFile), textsFile))) ||
    new Map<string, string[]>();
  const chains = new Map(locales.map((locale) => [locale, fallbackChain(locale, available, settings)]));
  return { settings, locales, files, chains, scriptTexts, strings: strings ?? flattenStrings({}, '') };
}

function localesWithCatalog({ settings: { catalogs }, files }: Pick<Project, 'settings' | 'files'>): string[] {
  return typeof catalogs === 'string' ? [...files.keys()] : Object.keys(catalogs).sort();
}

/** The same project, with more locales than its settings name. */
export function withLocales(project: Project, more: readonly string[]): Project {
  const available = localesWithCatalog(project);
  const locales = [...new Set([...project.locales, ...more])];
  const chains = new Map(locales.map((locale) => [locale, fallbackChain(locale, available, project.settings)]));
  return { ...project, locales, chains };
}

/** The project as it will be once each of `locales` has a catalog, which can change the fallback chains. */
export function withCatalogsFor(project: Project, locales: readonly string[]): Project {
  const lacking = locales.filter((locale) => !project.files.has(locale));
  const added = lacking.map((locale): [string, CatalogFiles] => [
    locale,
    { read: [], write: catalogFile(project, locale) },
  ]);
  return withLocales({ ...project, files: new Map([...project.files, ...added]) }, []);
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

/** The `.po` that a locale's changes are written to. It may not exist yet. */
export function catalogFile({ files, settings }: Project, locale: string): string {
  return files.get(locale)?.write ?? path.join(catalogFolder(settings), `${locale}.po`);
}
