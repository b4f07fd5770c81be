import path from 'node:path';
import { type Catalog, type Entry, entryKey, hasTranslation, newEntry, withFuzzy } from '../catalog/catalog.js';
import { findNamed } from '../catalog/folder.js';
import { mergeTexts, readJsonTranslations } from '../exchange/json-translations.js';
import { withLineEndsOf } from '../catalog/merge/merge.js';
import { flattenStrings } from '../catalog/strings.js';
import type { Options } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import { catchDiagnostics, type Diagnostic, error, quote, throwIfErrors, warning } from '../diagnostics/diagnostics.js';
import { readBytes, displayPath, writeFiles } from '../files/access.js';
import { withoutControls } from '../message/parts.js';
import { editCatalog } from '../project/catalog-edits.js';
import { catalogFolder, openProject } from '../project/project.js';
import { isRecord, parseJson } from '../text/json.js';

export interface ImportOptions extends Options {
  /** JSON files, or folders of them. */
  files: string[];
}

export interface ImportResult {
  /** How many texts `strings.json` has now. */
  strings: number;
  /** `kept` entries had a translation already. */
  locales: { locale: string; added: number; kept: number }[];
  written: string[];
  diagnostics: Diagnostic[];
}

/**
 * Turns nested JSON translations into `strings.json` and catalogs. Nothing that is there is overwritten.
 *
 * @example
 * await importTranslations({ files: ['locales/en.json', 'locales/de.json'] });
 */
export async function importTranslations({ files, ...options }: ImportOptions): Promise<ImportResult> {
  const settings = await resolveSettings(options);
  const { sourceLocale } = settings;
  const folder = catalogFolder(settings);
  const diagnostics: Diagnostic[] = [];
  const project = openProject(settings, diagnostics);
  const byLocale = readJsonTranslations(files, sourceLocale, diagnostics);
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
  const old = stringsFile ? parseJson(readBytes(file), displayPath(file)) : {};
  const merged = mergeTexts(isRecord(old) ? old : {}, byLocale.get(sourceLocale) ?? {});
  const sources = flattenStrings(merged, displayPath(file)).texts;
  const importedSources = flattenStrings(byLocale.get(sourceLocale) ?? {}, displayPath(file)).texts;
  const updates: [string, string][] =
    JSON.stringify(merged) === JSON.stringify(old) ? [] : [[file, `${JSON.stringify(merged, null, 2)}\n`]];

  const locales = [...byLocale]
    .filter(([locale]) => locale !== sourceLocale)
    .map(([locale, texts]) => {
      const summary = { locale, added: 0, kept: 0 };
      const change = (catalog: Catalog): Entry[] => {
        const existing = new Map(catalog.entries.map((entry) => [entryKey(entry), entry]));
        const changes = [...flattenStrings(texts, `${locale}.json`).texts].flatMap(([key, text]) => {
          const source = sources.get(key);
          if (text.trim() === '' || source?.trim() === '') return [];
          if (source === undefined) {
            const message = `The key ${quote(key)} has no text in ${sourceLocale}, so the key itself is its id. Add its text to strings.json.`;
            diagnostics.push(warning('unknown-key', message, { file: catalog.file }));
          }
          const blank = newEntry(source === undefined ? { id: key } : { context: key, id: withoutControls(source) });
          const entry = existing.get(entryKey(blank)) ?? blank;
          summary.kept += Number(hasTranslation(entry));
          // If strings.json already had another text for this key, the translation was written for a different wording.
          const isDoubtful = (importedSources.get(key) ?? source) !== source;
          const forms = [withLineEndsOf(entry.id, withoutControls(text))];
          return hasTranslation(entry)
            ? []
            : { ...entry, plural: undefined, forms, flags: withFuzzy(entry.flags, isDoubtful) };
        });
        summary.added = changes.length;
        return changes;
      };
      updates.push(...(catchDiagnostics(diagnostics, () => editCatalog(project, locale, change)) ?? []));
      return summary;
    });
  const settled = throwIfErrors(diagnostics, settings.strict);
  return { strings: sources.size, locales, written: writeFiles(updates), diagnostics: settled };
}
