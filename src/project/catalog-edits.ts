import { type Catalog, emptyCatalog, type Entry } from '../catalog/catalog.js';
import { readCatalog, readCatalogBytes } from '../catalog/folder.js';
import { withEntries } from '../catalog/po/edit.js';
import { type Diagnostic, throwIfErrors } from '../diagnostics/diagnostics.js';
import { displayPath } from '../files/access.js';
import { type Draft, draftOf, saveFiles } from '../files/save.js';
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

/** The `.po` that a locale's changes go to, and its bytes as they are on disk now, if it exists. */
export function readWritableCatalog(project: Project, locale: string): { file: string; bytes: Buffer | undefined } {
  const file = catalogFile(project, locale);
  const wasListed = project.files.get(locale)?.read.includes(file) ?? false;
  return { file, bytes: readCatalogBytes(file, project.settings, wasListed) };
}

/** A locale's catalogs other than the one that changes go to. */
export function loadReadOnlyCatalogs(project: Project, locale: string, diagnostics: Diagnostic[]): Catalog[] {
  const write = catalogFile(project, locale);
  const read = project.files.get(locale)?.read.filter((file) => file !== write) ?? [];
  const others = { ...project, files: new Map([[locale, { read, write }]]) };
  return loadCatalogs(others, diagnostics, { locales: [locale], detail: 'all' }).get(locale) ?? [];
}

/** Gives the entries to replace or add. It is called again whenever someone else has saved the catalog meanwhile. */
export type CatalogChange = (catalog: Catalog) => Entry[];

/** Reads a locale's catalog as it is on disk now, and drafts it with the entries that `change` gives. */
export function draftCatalog(project: Project, locale: string, change: CatalogChange): Draft {
  const { file, bytes } = readWritableCatalog(project, locale);
  const diagnostics: Diagnostic[] = [];
  const catalog = bytes
    ? readCatalog(bytes, displayPath(file), project.settings, [])
    : startCatalog(file, loadReadOnlyCatalogs(project, locale, diagnostics));
  throwIfErrors(diagnostics);
  const changes = change(catalog);
  return draftOf(file, bytes, changes.length === 0 ? undefined : withEntries(catalog, bytes, changes, locale));
}

/** Saves a locale's catalog with the entries that `change` gives. */
export function editCatalog(project: Project, locale: string, change: CatalogChange): void {
  const draft = (): Draft => draftCatalog(project, locale, change);
  saveFiles([draft()], draft);
}
