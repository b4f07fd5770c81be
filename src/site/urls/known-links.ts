import { detached } from '../../text/detached.js';
import { TextMap } from '../../text/text-map.js';

/** A site's menus fit many times over. */
const MOST_LINKS = 20_000;

/** What links to pages from the root became in one locale. That is the same on every page, so it is worked out once. */
export class KnownLinks {
  /** `null` for a link that stays as it is. */
  private readonly rewritten = new TextMap<string | null>();
  private count = 0;

  get(url: string): string | null | undefined {
    return this.rewritten.get(url);
  }

  remember(url: string, rewritten: string | undefined): void {
    if (this.count++ < MOST_LINKS) this.rewritten.set(url, rewritten === undefined ? null : detached(rewritten));
  }
}
