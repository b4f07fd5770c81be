import { emptyCatalog } from '../../catalog/catalog.js';
import { pack, type PackedCatalog } from '../../catalog/packed.js';
import { isError } from '../../diagnostics/diagnostics.js';
import { createListSharer, type MessageStatus } from '../coverage.js';
import type { FileReport, KeptLocales, PageSources } from '../file-processor.js';
import type { Site } from '../site.js';
import type { Placement } from '../urls/asset-map.js';
import { changesBetween } from './catalog-changes.js';
import { contentIfReadable, pageDigestOf, siteDigestOf } from './site-digest.js';

/** An output of a page, and the checksum of its content. */
export interface CachedOutput extends Placement {
  checksum?: string;
}

interface CachedPage extends Pick<FileReport, 'diagnostics' | 'page' | 'statusIds'> {
  sources: PageSources;
  outputs: CachedOutput[];
}

/** What one pass over a site leaves for the next. It is plain data, so it can be saved. */
export interface CachedSite {
  digest: string;
  /** By the catalog's file. */
  catalogs: Map<string, PackedCatalog>;
  pages: Map<string, CachedPage>;
  /** The statuses of the pages' messages, by their `id`. */
  statuses: Map<number, MessageStatus>;
}

/** How the catalogs differ from those of the last pass. */
interface CatalogChanges {
  /** For each lookup that now gives another result, the locales that may show it. */
  localesByLookup: Map<number, string[]>;
  /** The catalogs that were read again. A warning about one of them may now have another line. */
  reread: Set<string>;
}

/**
 * Finds the pages for which the last pass over a site still holds, and gathers the new results for the next pass. The
 * build, and with it the plugin, keeps that in a file. The preview keeps it in memory.
 */
export class PageCache {
  /** The pages that need no processing. */
  readonly current = new Set<string>();
  /** The pages that must be read again, though only for some of their locales. */
  readonly partlyCurrent = new Map<string, KeptLocales>();
  private readonly pages = new Map<string, CachedPage>();
  private readonly statuses: Map<number, MessageStatus>;
  private readonly reported = new Set<number>();
  private digests: Pick<CachedSite, 'digest' | 'catalogs'> | undefined;

  /** `isInPlace` tells whether the output folder has an output as it was made. */
  constructor(
    private readonly getSite: () => Site,
    private readonly locales: readonly string[],
    private readonly before: CachedSite | undefined,
    isInPlace: (output: CachedOutput) => boolean = () => true,
  ) {
    const holds = !!before && before.digest === this.digest().digest;
    this.statuses = new Map(holds ? before.statuses : []);
    if (!holds) return;
    const changes = this.changesSince(before);
    for (const [file, page] of before.pages) this.check(file, page, changes, isInPlace);
  }

  /** What processing a current page gave. Like a `FileProcessor`, it lists each status once. */
  resultOf(file: string): { report: FileReport; outputs: CachedOutput[] } {
    const { diagnostics = [], page, statusIds = [], outputs = [] } = this.pages.get(file) ?? {};
    const statuses: MessageStatus[] = [];
    for (const id of statusIds) {
      const status = this.reported.has(id) ? undefined : this.statuses.get(id);
      if (status) statuses.push(status);
      this.reported.add(id);
    }
    return { report: { file, diagnostics, page, statuses }, outputs };
  }

  /** Takes what processing a file gave. Returns the outputs from the last pass that were not made again. */
  add(
    { file, diagnostics, page, statuses = [], statusIds, sources }: FileReport,
    made: readonly CachedOutput[],
  ): CachedOutput[] {
    for (const status of statuses) if (status.id !== undefined) this.statuses.set(status.id, status);
    const old = this.partlyCurrent.has(file) ? this.before?.pages.get(file) : undefined;
    const kept = old?.outputs.filter(({ path }) => !made.some((output) => output.path === path)) ?? [];
    if (!sources || diagnostics.some(isError)) return kept;
    const lookups = old ? Int32Array.from(new Set([...old.sources.lookups, ...sources.lookups])) : sources.lookups;
    const outputs = [...kept, ...made.map(({ path, owner, checksum }) => ({ path, owner, checksum }))];
    this.pages.set(file, { diagnostics, page, statusIds, sources: { ...sources, lookups }, outputs });
    return kept;
  }

  /** What to give the next pass. It is the last pass's own, if that serves as well. */
  content(): CachedSite {
    const { pages, before } = this;
    const digests = this.digest();
    const hasSameCatalogs = [...digests.catalogs].every(
      ([file, { digest }]) => digest && digest === before?.catalogs.get(file)?.digest,
    );
    if (before && hasSameCatalogs && this.current.size === pages.size && pages.size === before.pages.size)
      return before;
    const statuses = new Map<number, MessageStatus>();
    const share = createListSharer();
    for (const { statusIds = [] } of pages.values())
      for (const id of statusIds) {
        const status = statuses.has(id) ? undefined : this.statuses.get(id);
        if (status) statuses.set(id, { key: status.key, statuses: share(status.statuses) });
      }
    return { ...digests, pages, statuses };
  }

  /** That part of `content` which is known before any page is added. */
  catalogs(): CachedSite['catalogs'] {
    return this.digest().catalogs;
  }

  /** A first build does not wait for this, so that its workers can start. */
  private digest(): Pick<CachedSite, 'digest' | 'catalogs'> {
    if (!this.digests) {
      const site = this.getSite();
      const catalogs = [...site.catalogs.values()].flat().map((catalog) => {
        const old = this.before?.catalogs.get(catalog.file);
        return [catalog.file, catalog.digest && old?.digest === catalog.digest ? old : pack(catalog)] as const;
      });
      this.digests = { digest: siteDigestOf(site, this.locales), catalogs: new Map(catalogs) };
    }
    return this.digests;
  }

  private changesSince(before: CachedSite): CatalogChanges {
    const { translators, project } = this.getSite();
    const changes: CatalogChanges = { localesByLookup: new Map(), reread: new Set() };
    for (const [file, now] of this.digest().catalogs) {
      const old = before.catalogs.get(file) ?? pack(emptyCatalog(file));
      if (old === now) continue;
      const readers = project.locales.filter((locale) =>
        translators.get(locale)?.chain.some((each) => each.file === file),
      );
      changes.reread.add(file);
      for (const { lookup, isNewOrGone } of changesBetween(old, now)) {
        // Whether any catalog has an entry can decide how a page is read, in all of its locales.
        const earlier = changes.localesByLookup.get(lookup);
        const locales = isNewOrGone ? project.locales : earlier ? [...new Set([...earlier, ...readers])] : readers;
        changes.localesByLookup.set(lookup, locales);
      }
    }
    return changes;
  }

  private check(
    file: string,
    cached: CachedPage,
    { localesByLookup, reread }: CatalogChanges,
    isInPlace: (output: CachedOutput) => boolean,
  ): void {
    const site = this.getSite();
    const { diagnostics, page, sources, outputs } = cached;
    if (!page || sources.digest !== pageDigestOf(site, file, contentIfReadable(site, file))) return;
    const outdated = new Set(outputs.flatMap((output) => (isInPlace(output) ? [] : output.owner)));
    if (localesByLookup.size > 0)
      for (const lookup of sources.lookups) localesByLookup.get(lookup)?.forEach((locale) => outdated.add(locale));
    if (outdated.size === 0 && !diagnostics.some((diagnostic) => reread.has(diagnostic.file ?? ''))) {
      this.current.add(file);
      this.pages.set(file, cached);
    } else if (diagnostics.length === 0) {
      // A page with warnings is rendered in all locales, since we cannot tell which of them gave those.
      const locales = page.locales.filter((locale) => !outdated.has(locale));
      this.partlyCurrent.set(file, { locales, listing: page.listing, digest: sources.digest });
    }
  }
}
