import { createHash } from 'node:crypto';
import path from 'node:path';
import type { Catalog } from '../catalog/catalog.js';
import { findNamed, readCatalogFile } from '../catalog/folder.js';
import { pluralRuleOf } from '../catalog/header.js';
import type { Settings } from '../config/settings.js';
import { catchDiagnostics, type Diagnostic, isError, L10nError, sortDiagnostics } from '../diagnostics/diagnostics.js';
import { withFileErrors, displayPath, statOf } from '../files/access.js';
import { findInput, noPages } from '../project/input.js';
import { catalogFolder, type Catalogs, openProject } from '../project/project.js';
import { Snapshot } from './snapshot.js';

interface KnownCatalog {
  stamp: string;
  /** The last one that could be read. */
  catalog: Catalog | undefined;
  diagnostics: Diagnostic[];
}

function stampOf(file: string): string {
  const stats = statOf(file);
  return `${file} ${stats?.ino} ${stats?.size} ${stats?.ctimeMs}\n`;
}

/**
 * Follows the site on disk. It looks for changes when asked, rather than watching, since generators delete and
 * remake the very folder that a watcher would hold.
 */
export class LiveSite {
  private snapshot: Snapshot | undefined;
  private readonly known = new Map<string, KnownCatalog>();
  /** Why the site cannot be read at all just now. */
  private failure: Diagnostic[] = [];

  constructor(private readonly settings: Settings) {}

  /** Throws only if the site has never been readable. */
  current(): Snapshot {
    // A generator may delete any file between two of our calls.
    const load = (): Snapshot => withFileErrors('read', this.settings.input ?? '', () => this.load());
    this.failure = [];
    this.snapshot = this.snapshot ? (catchDiagnostics(this.failure, load) ?? this.snapshot) : load();
    return this.snapshot;
  }

  /** The site as it was last seen, for the many requests that follow a page's. */
  latest(): Snapshot {
    return this.snapshot ?? this.current();
  }

  get errors(): Diagnostic[] {
    return sortDiagnostics([...this.failure, ...(this.snapshot?.diagnostics ?? [])].filter(isError));
  }

  private load(): Snapshot {
    const { settings, snapshot } = this;
    const diagnostics: Diagnostic[] = [];
    const input = findInput(settings, diagnostics);
    if (input.pages.length === 0) throw new L10nError([noPages(input)]);
    const project = openProject(settings, diagnostics);
    const stringsFile = findNamed(catalogFolder(settings), 'strings.json');
    const inUse = new Set([...project.chains.values()].flat());
    const catalogFiles = [...project.files].filter(([locale]) => inUse.has(locale));
    const files = [
      ...[...input.pages, ...input.assets].map((file) => path.join(input.folder, file)),
      ...catalogFiles.flatMap(([, { read }]) => read),
      stringsFile ?? [],
    ].flat();
    const version = createHash('sha1').update(files.map(stampOf).join('')).digest('hex');
    if (snapshot?.version === version) return snapshot;

    if (snapshot && stringsFile && diagnostics.some(({ file }) => file === displayPath(stringsFile)))
      project.strings = snapshot.project.strings;
    const catalogs: Catalogs = new Map();
    for (const [locale, { read }] of catalogFiles) {
      const own = read.map((file) => this.readCatalog(file, locale));
      diagnostics.push(...own.flatMap((known) => known.diagnostics));
      catalogs.set(
        locale,
        own.flatMap(({ catalog }) => catalog ?? []),
      );
    }
    return new Snapshot(version, project, catalogs, input, diagnostics);
  }

  private readCatalog(file: string, locale: string): KnownCatalog {
    const stamp = stampOf(file);
    const old = this.known.get(file);
    if (old?.stamp === stamp) return old;
    const diagnostics: Diagnostic[] = [];
    const catalog = catchDiagnostics(diagnostics, () => readCatalogFile(file, this.settings, diagnostics));
    if (catalog) pluralRuleOf(catalog, locale, diagnostics);
    const known = { stamp, catalog: catalog ?? old?.catalog, diagnostics };
    this.known.set(file, known);
    return known;
  }
}
