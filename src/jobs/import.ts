import path from 'node:path';
import { type Catalog, type Entry, entryKey, hasTranslation, newEntry, withFuzzy } from '../catalog/catalog.js';
import { findNamed } from '../catalog/folder.js';
import { returnedFilesAt } from '../exchange/agency/read-returned.js';
import { mergeTexts, readJsonTranslations } from '../exchange/json-translations.js';
import { withLineEndsOf } from '../catalog/merge/merge.js';
import { flattenStrings } from '../catalog/strings.js';
import type { Options } from '../config/options.js';
import { resolveSettings, type Settings } from '../config/settings.js';
import {
  catchDiagnostics,
  type Diagnostic,
  error,
  quote,
  throwIfErrors,
  usageError,
  warning,
} from '../diagnostics/diagnostics.js';
import { displayPath } from '../files/access.js';
import { type Draft, draftOf, saveFiles } from '../files/save.js';
import { readSettled } from '../files/settled.js';
import { withoutControls } from '../message/parts.js';
import { draftCatalog } from '../project/catalog-edits.js';
import { catalogFile, catalogFolder, openProject } from '../project/project.js';
import { isRecord, parseJson } from '../text/json.js';
import { importReturned } from './steps/import-returned.js';

export interface ImportOptions extends Options {
  /** XLIFF files and sheets, or else JSON files. A folder stands for the files in it. */
  files: string[];
  /** Takes the translation in XLIFF or a sheet even where the catalog's has changed since the export. */
  overwrite?: boolean;
}

/** Counts of messages. An import of JSON has only `added` and `kept`. */
export interface ImportedLocale {
  locale: string;
  /** They had no translation before. */
  added: number;
  /** They had a translation, which stays. */
  kept: number;
  /** Their translation or its state changed. */
  updated?: number;
  /** They got a translation that waits for review. */
  fuzzy?: number;
  /** Their translation is invalid or damaged. */
  refused?: number;
  /** The catalog's translation has changed since the export, and stays. */
  conflicts?: number;
  /** They were reworded or removed since the export. */
  outdated?: number;
}

export interface ImportResult {
  /** How many texts `strings.json` has now. */
  strings: number;
  locales: ImportedLocale[];
  written: string[];
  diagnostics: Diagnostic[];
}

/**
 * Takes back the XLIFF files and sheets that `exportTranslations` wrote, or turns nested JSON translations into
 * `strings.json` and catalogs.
 *
 * @example
 * await importTranslations({ files: ['locales/en.json', 'locales/de.json'] });
 */
export async function importTranslations({ files, overwrite, ...options }: ImportOptions): Promise<ImportResult> {
  const settings = await resolveSettings(options);
  const returned = files.map(returnedFilesAt);
  const json = files.find((_, index) => returned[index]?.length === 0);
  if (returned.flat().length === 0) {
    if (overwrite) throw usageError('bad-option', '--overwrite is only for XLIFF and sheets. Leave it out.');
    return importJson(files, settings);
  }
  if (json !== undefined)
    throw usageError('bad-option', `${json} would be read as JSON. Import it apart from XLIFF and sheets.`);
  return importReturned({ files: returned.flat(), overwrite, locales: options.locales }, settings);
}

/** Nothing that is in `strings.json` or a catalog is overwritten. */
function importJson(files: readonly string[], settings: Settings): ImportResult {
  const { sourceLocale } = settings;
  const folder = catalogFolder(settings);
  const diagnostics: Diagnostic[] = [];
  const project = openProject(settings, diagnostics);
  const byLocale = readJsonTranslations(files, settings, diagnostics);
  throwIfErrors(diagnostics);
  const stringsFile = findNamed(folder, 'strings.json');
  if (!byLocale.has(sourceLocale) && !stringsFile) {
    const has = byLocale.size > 0 ? `They have ${[...byLocale.keys()].join(', ')}` : 'They have no texts at all';
    throwIfErrors([
      error(
        'bad-import',
        `These files have no texts in the source locale, ${sourceLocale}. ${has}. Add its file, or pass --source-locale.`,
      ),
    ]);
  }

  const file = stringsFile ?? path.join(folder, 'strings.json');
  const imported = byLocale.get(sourceLocale) ?? {};
  const importedSources = flattenStrings(imported, displayPath(file)).texts;
  let sources = importedSources;
  const draftStrings = (): Draft => {
    const bytes = readSettled(file, { isExpected: stringsFile !== undefined });
    const old = bytes ? parseJson(bytes, displayPath(file)) : {};
    const merged = mergeTexts(isRecord(old) ? old : {}, imported);
    sources = flattenStrings(merged, displayPath(file)).texts;
    const isSame = JSON.stringify(merged) === JSON.stringify(old);
    return draftOf(file, bytes, isSame ? undefined : `${JSON.stringify(merged, null, 2)}\n`);
  };

  const localeOfFile = new Map([...byLocale.keys()].map((locale) => [catalogFile(project, locale), locale]));
  const summaries = new Map<string, ImportedLocale>();
  const draftLocale = (locale: string): Draft =>
    draftCatalog(project, locale, (catalog) => {
      const { texts } = flattenStrings(byLocale.get(locale), `${locale}.json`);
      const { changes, kept } = importInto(catalog, texts, { sourceLocale, sources, importedSources }, diagnostics);
      summaries.set(locale, { locale, added: changes.length, kept });
      return changes;
    });

  const drafts = [draftStrings()];
  for (const locale of byLocale.keys())
    if (locale !== sourceLocale) catchDiagnostics(diagnostics, () => drafts.push(draftLocale(locale)));
  const warnings = throwIfErrors(diagnostics, settings.strict);
  const written = saveFiles(drafts, (changed) => {
    const locale = localeOfFile.get(changed);
    return locale ? draftLocale(locale) : draftStrings();
  });
  return { strings: sources.size, locales: [...summaries.values()], written, diagnostics: warnings };
}

/** The source texts by their keys: those that `strings.json` will have, and those in the imported files. */
interface SourceTexts {
  sourceLocale: string;
  sources: ReadonlyMap<string, string>;
  importedSources: ReadonlyMap<string, string>;
}

/** The entries that `texts` add to a catalog, and how many of them have a translation there already. */
function importInto(
  catalog: Catalog,
  texts: ReadonlyMap<string, string>,
  { sourceLocale, sources, importedSources }: SourceTexts,
  diagnostics: Diagnostic[],
): { changes: Entry[]; kept: number } {
  const existing = new Map(catalog.entries.map((entry) => [entryKey(entry), entry]));
  let kept = 0;
  const changes = [...texts].flatMap(([key, text]) => {
    const source = sources.get(key);
    if (text.trim() === '' || source?.trim() === '') return [];
    if (source === undefined) {
      const message = `The key ${quote(key)} has no text in ${sourceLocale}, so the key itself is its id. Add its text to strings.json.`;
      diagnostics.push(warning('unknown-key', message, { file: catalog.file }));
    }
    const blank = newEntry(source === undefined ? { id: key } : { context: key, id: withoutControls(source) });
    const entry = existing.get(entryKey(blank)) ?? blank;
    kept += Number(hasTranslation(entry));
    // If strings.json already had another text for this key, the translation was written for a different wording.
    const isDoubtful = (importedSources.get(key) ?? source) !== source;
    const forms = [withLineEndsOf(entry.id, withoutControls(text))];
    return hasTranslation(entry)
      ? []
      : { ...entry, plural: undefined, forms, flags: withFuzzy(entry.flags, isDoubtful) };
  });
  return { changes, kept };
}
