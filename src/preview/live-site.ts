import { createHash } from 'node:crypto';
import path from 'node:path';
import { findNamed } from '../catalog/folder.js';
import type { Settings } from '../config/settings.js';
import { catchDiagnostics, type Diagnostic, isError, L10nError, sortDiagnostics } from '../diagnostics/diagnostics.js';
import { displayPath, statOf, withFileErrors } from '../files/access.js';
import { loadCatalogs, type LoadedCatalog, localesInChains } from '../project/catalogs.js';
import { findInput, noPages } from '../project/input.js';
import { catalogFolder, openProject } from '../project/project.js';
import { SCRIPT_TEXTS_NAME } from '../project/script-texts.js';
import { Snapshot } from './snapshot.js';

interface CachedCatalog extends LoadedCatalog {
  stamp: string;
}

/** A text that changes whenever the file does. */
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
  private readonly catalogs = new Map<string, CachedCatalog>();
  private readonly memory = {};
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

  /** The site as it was last seen. A page's images and scripts use this, so that each does not cause a new look at the disk. */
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
    const files = [
      ...[...input.pages, ...input.assets].map((file) => path.join(input.folder, file)),
      ...localesInChains(project).flatMap((locale) => project.files.get(locale)?.read ?? []),
      stringsFile ?? [],
      findNamed(catalogFolder(settings), SCRIPT_TEXTS_NAME) ?? [],
    ].flat();
    const version = createHash('sha1').update(files.map(stampOf).join('')).digest('hex');
    if (snapshot?.version === version) return snapshot;

    // While strings.json is broken, its last good version stays in use.
    if (snapshot && stringsFile && diagnostics.some(({ file }) => file === displayPath(stringsFile)))
      project.strings = snapshot.project.strings;
    const catalogs = loadCatalogs(project, diagnostics, {
      detail: 'all',
      cache: (file, load) => this.cachedCatalog(file, load),
    });
    return new Snapshot(version, project, catalogs, input, diagnostics, this.memory);
  }

  /** Reads a catalog again only if it has changed. While it is broken, its last good version stays in use. */
  private cachedCatalog(file: string, load: () => LoadedCatalog): LoadedCatalog {
    const stamp = stampOf(file);
    const old = this.catalogs.get(file);
    if (old?.stamp === stamp) return old;
    const { catalog = old?.catalog, diagnostics } = load();
    this.catalogs.set(file, { stamp, catalog, diagnostics });
    return { catalog, diagnostics };
  }
}
