import { type Catalog, emptyCatalog, type Entry } from '../catalog/catalog.js';
import { readCatalog } from '../catalog/folder.js';
import { withEntries } from '../catalog/po/edit.js';
import { type Diagnostic, throwIfErrors } from '../diagnostics/diagnostics.js';
import { displayPath, readBytes, statOf } from '../files/access.js';
import { loadCatalogs } from './catalogs.js';
import { catalogFile, type Project } from './project.js';

/** A new catalog. One that takes over from a `.mo` keeps its header, and its entries if there is just that one. */
export function startCatalog(file: string, readOnlyCatalogs: readonly Catalog[]): Catalog {
  const [first] = readOnlyCatalogs;
  return {
    ...emptyCatalog(displayPath(file)),
    header: first?.header,
    entries: first && readOnlyCatalogs.length === 1 ? first.entries : [],
  };
}

/**
 * Reads a locale's catalog as it is on disk now, and returns its path and its text with the entries that `change`
 * gives. Returns nothing to write if it gives none.
 */
export function editCatalog(
  project: Project,
  locale: string,
  change: (catalog: Catalog) => Entry[],
): [file: string, text: string][] {
  const { settings } = project;
  const file = catalogFile(project, locale);
  const bytes = statOf(file) && readBytes(file, { bytes: settings.catalogBytes, name: 'limits.catalogBytes' });
  const catalog = bytes
    ? readCatalog(bytes, displayPath(file), settings, [])
    : startCatalog(file, loadReadOnlyCatalogs(project, locale));
  const changes = change(catalog);
  return changes.length === 0 ? [] : [[file, withEntries(catalog, bytes, changes, locale)]];
}

function loadReadOnlyCatalogs(project: Project, locale: string): Catalog[] {
  const diagnostics: Diagnostic[] = [];
  const catalogs = loadCatalogs(project, diagnostics, { locales: [locale], detail: 'all' });
  throwIfErrors(diagnostics);
  return catalogs.get(locale) ?? [];
}
