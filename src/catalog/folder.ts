import path from 'node:path';
import { type Diagnostic, error, warning } from '../diagnostics/diagnostics.js';
import { displayPath, readBytes, statOf } from '../files/access.js';
import { attempt } from '../files/attempt.js';
import { listSettled, readSettled } from '../files/settled.js';
import { isWellKnown, languageOf, localeTag, suggestLocale } from '../locale/tag.js';
import type { Catalog } from './catalog.js';
import { checkFormulaLength } from './header.js';
import type { Detail } from './po/comments.js';
import { readMo, readPo } from './po/read.js';

/** A locale's catalogs on disk. */
export interface CatalogFiles {
  /** In the order in which they are searched. */
  read: string[];
  /** The `.po` that changes are written to. It may not exist yet. */
  write: string;
}

export interface CatalogLimits {
  catalogBytes: number;
  pluralFormula: number;
}

/** The name of an editor's backup or swap file, such as `de.po~` or `.de.po.swp`, with the original's name in it. */
const BACKUP = /^[.#]*(.+?\.po(?!t)|strings\.json)./i;

export const TEMPLATE_NAME = 'messages.pot';

function namesIn(folder: string): string[] {
  if (!statOf(folder)?.isDirectory()) return [];
  return listSettled(folder, (name) => BACKUP.exec(name)?.[1])
    .filter((name) => !name.startsWith('.'))
    .sort();
}

/** The file or folder called `name` in any letter case. */
export function findNamed(folder: string, name: string): string | undefined {
  const found = namesIn(folder).find((candidate) => candidate.toLowerCase() === name.toLowerCase());
  return found && path.join(folder, found);
}

const isPo = (file: string): boolean => /\.po$/i.test(file);
const isCatalog = (file: string): boolean => /\.[pm]o$/i.test(file);
const stemOf = (file: string): string => path.parse(file).name;

/** Whether a catalog's Language header names the language of `locale`. The file is not parsed, since it may be broken. */
function declaresLanguage(file: string, locale: string): boolean {
  // Without its NULs, the ASCII in a UTF-16 file reads like any other.
  const text = readBytes(file).toString('latin1').replaceAll('\0', '');
  return /Language:[ \t]*([a-z]+)/i.exec(text)?.[1]?.toLowerCase() === languageOf(locale);
}

/** Finds `de.po`, `de/LC_MESSAGES/*.po` and their other spellings, and a `.mo` where there is no `.po`. */
export function findCatalogs(
  folder: string,
  namedLocales: readonly string[],
  diagnostics: Diagnostic[],
): Map<string, CatalogFiles> {
  const placesByLocale = new Map<string, string[][]>();
  for (const name of namesIn(folder)) {
    const place = path.join(folder, name);
    const domains = isCatalog(name) ? undefined : findNamed(place, 'LC_MESSAGES');
    const files = (domains ? namesIn(domains).map((file) => path.join(domains, file)) : [place]).filter(isCatalog);
    if (files.length === 0) continue;
    const localeName = domains ? name : stemOf(name);
    const locale = localeTag(localeName);
    // `app.po` is hardly ever in Apma, so the code of a rare language needs the options or the header to confirm it.
    const isMeant =
      locale &&
      (isWellKnown(locale) || namedLocales.includes(locale) || files.some((file) => declaresLanguage(file, locale)));
    if (isMeant) placesByLocale.set(locale, [...(placesByLocale.get(locale) ?? []), files]);
    else {
      const message = locale
        ? `This is not read, since nothing says that "${localeName}" is meant as a locale. If it is, set its Language header to ${locale}. Otherwise rename or move it.`
        : `"${localeName}" is no locale, so this is not read. Rename or move it.${suggestLocale(localeName)}`;
      diagnostics.push(warning('unknown-catalog', message, { file: displayPath(place) }));
    }
  }

  const found = new Map<string, CatalogFiles>();
  for (const [locale, places] of [...placesByLocale].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const [files = [], rival] = [
      ...places.filter((place) => place.some(isPo)),
      ...places.filter((place) => !place.some(isPo)),
    ];
    if (rival?.some(isPo)) {
      const message = `This and ${displayPath(files[0] ?? '')} are both catalogs for ${locale}. Join them with msgcat, and keep one.`;
      diagnostics.push(error('duplicate-catalog', message, { file: displayPath(rival[0] ?? '') }));
    }
    found.set(locale, chooseFiles(files));
  }
  return found;
}

function chooseFiles(files: readonly string[]): CatalogFiles {
  const sources = new Set(files.filter(isPo).map(stemOf));
  const read = files.filter((file) => isPo(file) || !sources.has(stemOf(file)));
  const [first = ''] = read;
  // If there are several gettext domains, we change only `messages`. The others hold messages that are not this site's.
  const stem = read.length > 1 ? 'messages' : stemOf(first);
  const write =
    read.find((file) => isPo(file) && stemOf(file) === stem) ?? path.join(path.dirname(first), `${stem}.po`);
  return { read: [...read.filter((file) => file === write), ...read.filter((file) => file !== write)], write };
}

/** A catalog's bytes once no editor is in the middle of saving it, or `undefined` if there is no such file. */
export function readCatalogBytes(file: string, limits: CatalogLimits, isExpected: boolean): Buffer | undefined {
  const limit = { bytes: limits.catalogBytes, name: 'limits.catalogBytes' };
  return readSettled(file, { limit, isExpected, looksCutOff: (bytes) => isPo(file) && lacksEntries(bytes, file) });
}

/**
 * Whether a catalog has fewer entries than the template that it was merged from. A file that is cut off between two
 * entries is valid, so this is the only sign of it.
 */
function lacksEntries(bytes: Buffer, file: string): boolean {
  const folder = path.dirname(file).replace(/[\\/][^\\/]+[\\/]LC_MESSAGES$/i, '');
  const template = attempt(() => readBytes(path.join(folder, TEMPLATE_NAME)));
  return !!template && countEntries(bytes) < countEntries(template);
}

function countEntries(bytes: Buffer): number {
  const keyword = Buffer.from('msgid ');
  let count = 0;
  for (let at = bytes.indexOf(keyword); at >= 0; at = bytes.indexOf(keyword, at + 1)) count++;
  return count;
}

export function readCatalog(
  bytes: Buffer,
  file: string,
  limits: CatalogLimits,
  diagnostics: Diagnostic[],
  detail: Detail = 'all',
): Catalog {
  const catalog = /\.mo$/i.test(file) ? readMo(bytes, file) : readPo(bytes, file, diagnostics, detail);
  checkFormulaLength(catalog, limits.pluralFormula);
  return catalog;
}
