import type { Catalog, Entry } from '../catalog/catalog.js';
import { withEntries } from '../catalog/edit.js';
import { readCatalog, readCatalogFile } from '../catalog/folder.js';
import { readBytes, shown, statOf } from '../files/access.js';
import { startCatalog } from './merge-task.js';
import { catalogFile, type Project } from './project.js';

/**
 * Reads a locale's catalog as it is on disk now, and returns its path and its text with the entries that `change`
 * gives. Returns nothing to write if it gives none.
 */
export function editCatalog(
  project: Project,
  locale: string,
  change: (catalog: Catalog) => Entry[],
): [file: string, text: string][] {
  const { settings, files } = project;
  const file = catalogFile(project, locale);
  const bytes = statOf(file) && readBytes(file, { bytes: settings.catalogBytes, name: 'limits.catalogBytes' });
  const catalog = bytes
    ? readCatalog(bytes, shown(file), settings, [])
    : startCatalog(
        file,
        (files.get(locale)?.read ?? []).map((lender) => readCatalogFile(lender, settings, [])),
      );
  const changes = change(catalog);
  return changes.length === 0 ? [] : [[file, withEntries(catalog, bytes, changes, locale)]];
}
