import type { ScannedPage, ScanOptions } from '../page.js';
import type { Rendering, UrlRole } from '../slots/slotted-source.js';
import { fileMayHoldMarks, kindOfFile } from './file-marks.js';
import { scanTextFile } from './text-file.js';

/**
 * Reads a feed that is named like a page, as `feed/index.html` is in a copy of a WordPress site. Read as HTML, its CDATA
 * sections would be broken. Returns `undefined` for a real page, and for a feed with nothing to translate.
 */
export function scanFeedAsPage(source: string, options: ScanOptions, isAuto: boolean): ScannedPage | undefined {
  const isFeed = /^\s*<(?:\?xml|rss|feed)\b/.test(source) && kindOfFile(options.path, source) === 'feed';
  if (!isFeed || !(isAuto || fileMayHoldMarks(source, options))) return undefined;
  const feed = scanTextFile(source, { ...options, isAuto });
  const messages = feed.occurrences.map(({ message }) => message);
  return {
    source,
    messages,
    ownMessages: messages,
    formerKeys: [],
    occurrences: () => feed.occurrences,
    diagnostics: feed.diagnostics,
    head: undefined,
    base: undefined,
    hasAbsoluteCanonical: feed.hasAbsoluteLinks,
    isSwitchedOff: false,
    keepsLanguage: () => false,
    render: (rendering) => feed.render(withoutCanonical(rendering)),
  };
}

/** A feed's links lead to its locale's pages even if it is under `minPageCoverage`. */
function withoutCanonical({ links, ...rendering }: Rendering): Rendering {
  const rewrite = (url: string, role: UrlRole): string | undefined =>
    links?.rewrite(url, role === 'canonical' ? 'follows' : role);
  return { ...rendering, links: links && { ...links, rewrite } };
}
