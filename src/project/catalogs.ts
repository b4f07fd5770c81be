import type { Catalog } from '../catalog/catalog.js';
import { readCatalog, readCatalogBytes } from '../catalog/folder.js';
import { pluralRuleOf } from '../catalog/header.js';
import { type PackedCatalog, unpack } from '../catalog/packed.js';
import type { Detail } from '../catalog/po/comments.js';
import { catchDiagnostics, type Diagnostic } from '../diagnostics/diagnostics.js';
import { displayPath, readBytes } from '../files/access.js';
import { digestOf } from '../text/digest.js';
import type { Project } from './project.js';

/** Each locale's catalogs, in the order in which they are searched. */
export type Catalogs = Map<string, Catalog[]>;

export interface LoadedCatalog {
  /** `undefined` if the file cannot be read. */
  catalog: Catalog | undefined;
  diagnostics: Diagnostic[];
}

export interface LoadOptions {
  /** Default: every locale that is in some fallback chain. */
  locales?: readonly string[];
  /** Default: `flags`, which skips the comments. `includeStale` needs those, for the earlier ids. */
  detail?: Detail;
  /** Lets a long-running process answer from memory for a file that has not changed. */
  cache?: (file: string, load: () => LoadedCatalog) => LoadedCatalog;
  /** By file: the catalogs as an earlier build read them. One that has not changed is not parsed again. */
  known?: ReadonlyMap<string, PackedCatalog>;
}

/** The locales whose catalogs a build reads. */
export function localesInChains({ chains }: Project): string[] {
  return [...new Set([...chains.values()].flat())];
}

/** Reads catalogs, from disk or from the options. One that cannot be read is left out, and adds an error. */
export function loadCatalogs(project: Project, diagnostics: Diagnostic[], options: LoadOptions = {}): Catalogs {
  const {
    locales = localesInChains(project),
    detail = project.settings.includeStale ? 'all' : 'flags',
    cache = (_, load) => load(),
    known,
  } = options;
  const { settings, files } = project;
  const readFile = (file: string, found: Diagnostic[]): Catalog => {
    // If the file is gone, `readBytes` reports that.
    const bytes = readCatalogBytes(file, settings, true) ?? readBytes(file);
    const digest = `${digestOf(bytes)} ${detail} ${settings.pluralFormula}`;
    const earlier = known?.get(displayPath(file));
    if (earlier?.digest === digest) return unpack(earlier);
    const catalog = readCatalog(bytes, displayPath(file), settings, found, detail);
    return found.length === 0 ? { ...catalog, digest } : catalog;
  };
  const catalogs: Catalogs = new Map();
  for (const locale of locales) {
    const text = typeof settings.catalogs === 'string' ? undefined : settings.catalogs[locale];
    const loaded =
      text === undefined
        ? (files.get(locale)?.read ?? []).map((file) =>
            cache(file, () => loadCatalog(locale, (found) => readFile(file, found))),
          )
        : [loadCatalog(locale, (found) => readCatalog(toUtf8(text), `${locale}.po`, settings, found, detail))];
    diagnostics.push(...loaded.flatMap((each) => each.diagnostics));
    const readable = loaded.flatMap(({ catalog }) => catalog ?? []);
    if (readable.length > 0) catalogs.set(locale, readable);
  }
  return catalogs;
}

function loadCatalog(locale: string, read: (diagnostics: Diagnostic[]) => Catalog): LoadedCatalog {
  const diagnostics: Diagnostic[] = [];
  const catalog = catchDiagnostics(diagnostics, () => read(diagnostics));
  // Called for its warning about a broken Plural-Forms header.
  if (catalog) pluralRuleOf(catalog, locale, diagnostics);
  return { catalog, diagnostics };
}

/** The byte order mark overrides the charset in the header, which does not apply to text that is already decoded. */
function toUtf8(text: string): Buffer {
  return Buffer.from(`\ufeff${text.replace(/^\ufeff/, '')}`);
}
