import { gunzipSync } from 'node:zlib';
import { catchDiagnostics, type Diagnostic, warning } from '../../diagnostics/diagnostics.js';
import { decodeContent, displayNameOf } from '../../project/input.js';
import { resolveAssetMarks } from '../asset-marks.js';
import type { Site } from '../site.js';
import { resolveUrl } from '../urls/links.js';
import { splitLocale } from '../urls/locale-folders.js';
import type { PageGroup } from '../urls/page-groups.js';
import { type ParsedSitemap, parseSitemap, type SitemapEntry } from './sitemap-syntax.js';

export const SITEMAP = 'sitemap.xml';

/** Crawlers and people look for these even where `robots.txt` does not name them. */
const USUAL_NAME = /^sitemap(?:[-_]index)?\.xml(?:\.gz)?$/i;

/** The page of the site that an entry names. */
export interface EntryPage {
  group: PageGroup;
  /** The locale whose folder the address names, if it names one. */
  folderLocale: string | undefined;
  /** What the address leaves off the page's path, such as `.html`. */
  strippedUrlSuffix: string;
}

export interface OwnEntry extends SitemapEntry {
  page: EntryPage | undefined;
  /** Where it leads from the site's root, or `undefined` if it leaves the site. */
  inSite: string | undefined;
}

export interface OwnSitemap extends ParsedSitemap {
  file: string;
  isGzipped: boolean;
  entries: OwnEntry[];
}

/** The sitemaps that the input has. It takes a base URL with a host to tell which of their addresses are the site's. */
export class OwnSitemaps {
  readonly files = new Map<string, OwnSitemap>();
  readonly diagnostics: Diagnostic[] = [];
  private readonly suffixes = new Map<PageGroup, string>();
  /** The suffix that most addresses leave off, for each kind of page. */
  private readonly usualSuffixes = new Map<string, string>();

  /** `given` is a `sitemap.xml` that the input need not list. */
  constructor(
    private readonly site: Site,
    given?: string,
  ) {
    const { map, input, rules } = site;
    if (!map.baseOf(map.sourceLocale).origin) return;
    const named = rules.sitemapUrls().flatMap((url) => this.fileNamedInRobots(url) ?? []);
    const pending = new Set([
      ...(given ? [SITEMAP] : []),
      ...named,
      ...input.assets.filter((asset) => USUAL_NAME.test(asset)),
    ]);
    for (const file of pending) {
      const sitemap = catchDiagnostics(this.diagnostics, () => this.read(file, file === SITEMAP ? given : undefined));
      if (!sitemap) continue;
      this.files.set(file, sitemap);
      for (const { inSite = '' } of sitemap.kind === 'index' ? sitemap.entries : [])
        if (map.assets.files.has(inSite)) pending.add(inSite);
    }
    this.learnSpelling();
  }

  /** If no entry names a page, as in an empty sitemap, the author has not chosen which pages to list. */
  get listsPages(): boolean {
    return this.suffixes.size > 0;
  }

  /** What the author leaves off a page's path. A page that has no entry is spelt as most of its kind are. */
  strippedUrlSuffixOf(group: PageGroup): string | undefined {
    const usual = this.usualSuffixes.get(kindOf(group));
    // The root cannot lose its slash, so its own entry does not tell whether the German home page is `/de` or `/de/`.
    return isHomePage(group) && usual?.startsWith('/') ? usual : (this.suffixes.get(group) ?? usual);
  }

  private fileNamedInRobots(url: string): string | undefined {
    const { map, input } = this.site;
    const inSite = resolveUrl(url.replace(/[?#].*/s, ''), map.baseOf(map.sourceLocale).path, map)?.inSite;
    return inSite === undefined ? undefined : input.assets.find((asset) => asset.normalize() === inSite.normalize());
  }

  private read(file: string, given: string | undefined): OwnSitemap | undefined {
    const { input, project } = this.site;
    let content = given ?? this.site.findContent(file);
    if (content === undefined) return undefined;
    const name = displayNameOf(input, file);
    const isGzipped = typeof content !== 'string' && content[0] === 0x1f && content[1] === 0x8b;
    try {
      if (isGzipped) content = gunzipSync(content, { maxOutputLength: project.settings.pageBytes });
    } catch {
      const message =
        'This sitemap cannot be unpacked, so the locales are not added to it. Make it again, or raise limits.pageBytes.';
      this.diagnostics.push(warning('unextended-rules', message, { file: name }));
      return undefined;
    }
    const text = decodeContent(content, name, project.settings, this.diagnostics);
    const parsed = parseSitemap(resolveAssetMarks(this.site, file, text, this.diagnostics) ?? text);
    return parsed && { ...parsed, file, isGzipped, entries: parsed.entries.map((entry) => this.resolve(entry)) };
  }

  private resolve(entry: SitemapEntry): OwnEntry {
    const { map } = this.site;
    const { page, inSite } = resolveUrl(entry.url, '', map) ?? {};
    const group = page && map.groupOf(page.file);
    if (!page || !group) return { ...entry, inSite, page: undefined };
    const folderLocale = splitLocale(page.file, map)?.locale;
    return { ...entry, inSite, page: { group, folderLocale, strippedUrlSuffix: page.strippedUrlSuffix } };
  }

  private learnSpelling(): void {
    for (const { entries } of this.files.values())
      for (const { page } of entries)
        if (page && !this.suffixes.has(page.group)) this.suffixes.set(page.group, page.strippedUrlSuffix);
    const counts = new Map<string, number>();
    for (const [group, suffix] of this.suffixes) {
      if (isHomePage(group)) continue;
      const kind = kindOf(group);
      const countOf = (each: string | undefined): number => counts.get(`${kind} ${each}`) ?? 0;
      counts.set(`${kind} ${suffix}`, countOf(suffix) + 1);
      if (countOf(suffix) > countOf(this.usualSuffixes.get(kind))) this.usualSuffixes.set(kind, suffix);
    }
  }
}

function isHomePage({ path }: PageGroup): boolean {
  return /^index\.\w+$/.test(path);
}

/** Pages of one kind can be spelt alike: all that are named `index.html`, or all others that end in `.html`. */
function kindOf({ path }: PageGroup): string {
  return /(?:(?<=^|\/)index)?\.\w+$/.exec(path)?.[0] ?? '';
}
