import type { FolderListings } from '../../files/folder-listings.js';
import type { Stamps } from '../../output/known-outputs.js';
import type { CachedSite } from '../../site/cache/page-cache.js';

/** The build cache of a process that builds one site again and again. Keeping it in memory saves reading and writing it. */
export interface BuildMemory {
  /** A build has succeeded, so the site is known to fit the heap. Only then can builds run in this process, and use the rest. */
  isWarm: boolean;
  pages?: CachedSite;
  stamps?: Stamps;
  folders?: FolderListings;
}
