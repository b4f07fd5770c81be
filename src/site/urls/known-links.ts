import { detachedText } from '../../text/detached.js';

/** It counts all URLs from the root, those of assets too. A site's menus fit many times over. */
const MOST_LINKS = 20_000;

/** What links to pages from the root became. That is the same on every page of a locale, so it is worked out once. */
export class KnownLinks {
  private readonly byUrl = new Map<string, KnownLink>();

  /** Starts an empty record for a URL that is new. Returns `undefined` if there is no room for more. */
  recordOf(url: string): KnownLink | undefined {
    let link = this.byUrl.get(url);
    if (!link && this.byUrl.size < MOST_LINKS) this.byUrl.set(detachedText(url), (link = []));
    return link;
  }
}

/** By the locale's place in the site's list. It has `null` where the link stays as it is. */
export type KnownLink = (string | null | undefined)[];
