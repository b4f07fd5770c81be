import { gzipSync } from 'node:zlib';
import { SHARED } from '../../output/manifest.js';
import type { Listing } from '../urls/listing.js';
import type { Site } from '../site.js';
import type { Placement } from '../urls/asset-map.js';
import { type OwnSitemap, SITEMAP } from './own-sitemaps.js';
import { blankEntry, type EntryText, entryText, SitemapEntries } from './sitemap-entries.js';
import type { ParsedSitemap, SitemapKind } from './sitemap-syntax.js';

// The protocol's limits, less room for the opening and closing tags.
const MOST_URLS = 50_000;
const MOST_BYTES = 49_000_000;

const XHTML_NAMESPACE = 'xmlns:xhtml="http://www.w3.org/1999/xhtml"';

/** Whether `sitemaps` may give a file this name. */
export function isSitemapName(file: string, site: Site): boolean {
  return /^sitemap(?:-l10n-\d+)?\.(?:xml|txt)$/.test(file) || site.sitemaps.files.has(file);
}

/** A file that is made for the site as a whole, such as the sitemap. */
export interface GeneratedOutput extends Placement {
  kind: 'generated';
  /** A sitemap makes this anew each time it is read, since all of a large site's would not fit in memory at once. */
  readonly content: string;
  isGzipped?: boolean;
}

/** What to write for a generated file. */
export function bytesOf({ content, isGzipped }: GeneratedOutput): string | Buffer {
  return isGzipped ? gzipSync(content) : content;
}

/** A sitemap of the output. */
interface Draft extends Omit<ParsedSitemap, 'entries'>, Pick<OwnSitemap, 'file' | 'isGzipped'> {
  entries: EntryText[];
}

function blankDraft(file: string, kind: SitemapKind): Draft {
  const name = kind === 'index' ? 'sitemapindex' : 'urlset';
  const head = `<?xml version="1.0" encoding="UTF-8"?>\n<${name} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`;
  return { file, kind, isGzipped: false, head, entries: [], tail: `\n</${name}>\n` };
}

/** The sitemaps of each site root whose origin is known. `listings` has each input page that was read. */
export function sitemaps(site: Site, listings: ReadonlyMap<string, Listing>): GeneratedOutput[] {
  const { map } = site;
  const isSeparate = map.layout === 'separate';
  const roots = (isSeparate ? map.locales : [map.sourceLocale]).filter((root) => map.baseOf(root).origin);
  return roots.flatMap((root) =>
    withinLimits(draftSitemaps(site, new SitemapEntries(site, listings, root)), site, root).map((draft) => ({
      kind: 'generated',
      path: map.outputPath(draft.file, root),
      owner: isSeparate ? root : SHARED,
      isGzipped: draft.isGzipped,
      get content() {
        return [headOf(draft), ...draft.entries.flat(), draft.tail].join('');
      },
    })),
  );
}

function headOf({ kind, head }: Draft): string {
  return kind !== 'urlset' || head.includes('xmlns:xhtml') ? head : `${head.slice(0, -1)} ${XHTML_NAMESPACE}>`;
}

/** The author's sitemaps with the translations added. If those name none of the pages, all pages are added. */
function draftSitemaps({ sitemaps: own }: Site, entries: SitemapEntries): Draft[] {
  const drafts: Draft[] = Array.from(own.files.values(), (sitemap) => ({
    ...sitemap,
    entries: entries.extending(sitemap),
  }));
  if (own.listsPages) return drafts;
  const [first = blankDraft(SITEMAP, 'urlset'), ...others] = drafts;
  if (first.kind !== 'index')
    return [{ ...first, entries: [...entries.ofAllPages(first.kind), ...first.entries] }, ...others];
  // It has no name yet, so it is given one and added to the index.
  return [first, ...others, { ...blankDraft('', 'urlset'), entries: entries.ofAllPages('urlset') }];
}

/** Splits each sitemap that is too large. Its parts join the index that lists it, or else it becomes their index. */
function withinLimits(drafts: readonly Draft[], { map, sitemaps: own }: Site, root: string): Draft[] {
  const added: Draft[] = [];
  for (const draft of drafts.filter(({ kind }) => kind !== 'index')) {
    const parts = split(draft.entries);
    if (parts.length === 1 && draft.file !== '') continue;
    const listsDraft = ({ file }: Draft): boolean =>
      draft.file === '' || !!own.files.get(file)?.entries.some(({ inSite }) => inSite === draft.file);
    const parent = drafts.find((each) => each.kind === 'index' && listsDraft(each));
    if (parent && draft.file !== '') draft.entries = parts.shift() ?? [];
    const extension = draft.kind === 'text' ? 'txt' : 'xml';
    const files = parts.map((entries) => {
      const file = `sitemap-l10n-${added.length + 1}.${extension}`;
      added.push({ ...draft, file, isGzipped: false, entries });
      return file;
    });
    const index = parent ?? Object.assign(draft, blankDraft(draft.file, 'index'), { isGzipped: draft.isGzipped });
    for (const url of files.map((file) => map.urlOf(file, root, true)))
      if (!index.entries.some(([text]) => text?.includes(url))) index.entries.push(entryText(blankEntry('index'), url));
  }
  return [...drafts.filter(({ file }) => file !== ''), ...added];
}

function split(entries: readonly EntryText[]): EntryText[][] {
  let part: EntryText[] = [];
  const parts = [part];
  let bytes = 0;
  for (const entry of entries) {
    const size = entry.reduce((sum, piece) => sum + Buffer.byteLength(piece), 0);
    if (part.length === MOST_URLS || bytes + size > MOST_BYTES) {
      parts.push((part = []));
      bytes = 0;
    }
    part.push(entry);
    bytes += size;
  }
  return parts;
}
