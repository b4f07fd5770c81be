import { randomUUID } from 'node:crypto';
import { CacheFile } from '../../output/cache-file.js';
import type { CachedSite } from './page-cache.js';

/** `id` tells that two files belong together, since a build may be killed after it has written only one. */
interface SavedCatalogs extends Pick<CachedSite, 'catalogs'> {
  id: string;
}

interface SavedPages extends Omit<CachedSite, 'catalogs'> {
  id: string;
}

/** Keeps a `CachedSite` on disk. Its catalogs are most of it, and change less often than its pages, so they have a file of their own. */
export class SiteCacheFiles {
  private readonly catalogFile: CacheFile<SavedCatalogs>;
  private readonly pageFile: CacheFile<SavedPages>;
  private saved: SavedCatalogs | undefined;
  private readonly writes: Promise<void>[] = [];

  /** The arguments are those of a `CacheFile`. */
  constructor(folder: string | undefined, name: string) {
    this.catalogFile = new CacheFile(folder, `catalogs ${name}`);
    this.pageFile = new CacheFile(folder, `pages ${name}`);
  }

  read(): CachedSite | undefined {
    const pages = this.pageFile.read();
    this.saved = pages && this.catalogFile.read();
    return pages && pages.id === this.saved?.id ? { ...pages, catalogs: this.saved.catalogs } : undefined;
  }

  /** Starts to write the catalogs, unless their file has them already. Returns their id. */
  saveCatalogs(catalogs: CachedSite['catalogs']): string {
    const { saved } = this;
    if (
      saved?.catalogs.size === catalogs.size &&
      [...catalogs].every(([file, each]) => saved.catalogs.get(file) === each)
    )
      return saved.id;
    this.saved = { id: randomUUID(), catalogs };
    this.writes.push(this.catalogFile.write(this.saved));
    return this.saved.id;
  }

  /** Starts to write the pages, and the catalogs if they have changed. */
  save({ catalogs, ...rest }: CachedSite): void {
    this.writes.push(this.pageFile.write({ ...rest, id: this.saveCatalogs(catalogs) }));
  }

  /** Waits for the writes. It never rejects. */
  async finish(): Promise<void> {
    await Promise.all(this.writes);
  }
}
