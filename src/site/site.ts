import type { Status, Translator } from '../catalog/translator.js';
import { type Diagnostic, warning } from '../diagnostics/diagnostics.js';
import type { Message } from '../message/message.js';
import { SHARED } from '../output/manifest.js';
import { fileMayHoldMarks, isFeed, scanFeed } from '../page/feed.js';
import { type ScannedPage, scanPage } from '../page/page.js';
import type { PageLinks, Rendering } from '../page/slots/slotted-source.js';
import type { Catalogs } from '../project/catalogs.js';
import { decodeContent } from '../project/input.js';
import { type Project, unknownLocale } from '../project/project.js';
import { createTranslators } from '../project/translators.js';
import { choiceScript, pickerPage } from './files/picker.js';
import { type GeneratedFile, type Indexable, SITEMAP, sitemaps } from './files/sitemap.js';
import { resolveUrl } from './urls/links.js';
import { isNotFoundPage, splitLocale } from './urls/page-groups.js';
import { pageLinksOf } from './urls/page-links.js';
import { CHOICE_SCRIPT, type SiteFiles, UrlMap } from './urls/url-map.js';

/** Parses a page of the site. One that was already written in another language has no source text to find. */
export function scanSitePage(
  content: string | Uint8Array,
  path: string,
  file: string,
  { settings, strings, locales }: Project,
): ScannedPage {
  const diagnostics: Diagnostic[] = [];
  const source = decodeContent(content, file, settings, diagnostics);
  const isTranslated = (splitLocale(path, locales)?.locale ?? settings.sourceLocale) !== settings.sourceLocale;
  const page = scanPage(source, { path, file, settings, strings }, settings.auto && !isTranslated);
  page.diagnostics.unshift(...diagnostics);
  return page;
}

export interface SitePage {
  scanned: ScannedPage;
  /** The locales that the site has it in. */
  locales: string[];
  /** Set if it belongs in the sitemap, with what its canonical URL leaves off its path. */
  listing: { strippedUrlSuffix: string | undefined } | undefined;
  /** Where it is written in a locale. */
  pathIn(locale: string): string;
  render(locale: string, diagnostics: Diagnostic[], annotate?: Rendering['annotate']): string;
  /** Under the prefixed layout, what is written at its path with no locale. */
  rootFile(diagnostics: Diagnostic[]): GeneratedFile | undefined;
}

/** A whole site in memory, but for the content of its files. The build, the API and the preview all render through it. */
export class Site {
  readonly translators: ReadonlyMap<string, Translator>;
  readonly map: UrlMap;

  constructor(
    readonly project: Project,
    catalogs: Catalogs,
    /** Without these, pages are translated but their URLs stay as they are. */
    private readonly files: SiteFiles | undefined,
  ) {
    this.translators = createTranslators(project, catalogs);
    this.map = new UrlMap(project, files ?? { pages: [], assets: [] }, this.translators);
  }

  parse(content: string | Uint8Array, path: string, file: string): SitePage {
    const { map } = this;
    const scanned = scanSitePage(content, path, file, this.project);
    const group = map.groupOf(path);
    const placeIn = (locale: string): string => map.pagePath(path, locale) ?? path;
    const typedCanonical = scanned.head?.canonical?.replace(/[?#].*/s, '').trim();
    const canonical = typedCanonical && resolveUrl(typedCanonical, map.baseOf(map.sourceLocale).path + path, map)?.page;
    const isCopy = canonical ? map.groupOf(canonical.file) !== group : /^(?:https?:)?\/\//i.test(typedCanonical ?? '');
    // Versions that were written apart might spell theirs differently, and all must have one set of alternates.
    const strippedUrlSuffix =
      canonical && !isCopy && !group?.handWrittenPages.size ? canonical.strippedUrlSuffix : undefined;
    const around = this.files && pageLinksOf(path, scanned, map, strippedUrlSuffix);
    return {
      scanned,
      locales: map.localesOf(path),
      listing:
        scanned.head?.isIndexable && group && !isNotFoundPage(group) && !isCopy ? { strippedUrlSuffix } : undefined,
      pathIn: (locale) => map.outputPath(placeIn(locale), locale),
      render: (locale, diagnostics, annotate) =>
        scanned.render({ ...this.rendering(locale, around?.(locale, placeIn(locale)), diagnostics), annotate }),
      rootFile: (diagnostics) => {
        if (map.layout !== 'prefixed' || !group || path !== (group.source ?? [...group.handWrittenPages.values()][0]))
          return undefined;
        // A host shows its 404 page, and a script loads a fragment, as it is.
        const isPicker = scanned.head && !isNotFoundPage(group);
        const { sourceLocale } = map;
        const content = isPicker
          ? pickerPage(group, map, strippedUrlSuffix)
          : scanned.render(this.rendering(sourceLocale, around?.(sourceLocale, group.path), diagnostics));
        return { path: group.path, owner: SHARED, content };
      },
    };
  }

  /** How far each of `locales` has come with a message. */
  judge(message: Message, locales: readonly string[], diagnostics: Diagnostic[]): Status[] {
    return locales.map((locale) => this.translators.get(locale)?.statusOf(message, diagnostics) ?? 'missing');
  }

  /** The text of a feed, manifest or SVG file with its marks resolved, or nothing if it has none. */
  resolveMarks(
    path: string,
    file: string,
    content: string | Uint8Array,
    diagnostics: Diagnostic[],
  ): string | undefined {
    const { settings, strings } = this.project;
    if (!isFeed(path)) return undefined;
    const doubts: Diagnostic[] = [];
    const source = decodeContent(content, file, settings, doubts);
    if (!fileMayHoldMarks(source, { settings })) return undefined;
    const feed = scanFeed(source, { path, file, settings, strings });
    const resolved = feed.render(this.rendering(settings.sourceLocale, undefined, diagnostics));
    diagnostics.push(...feed.diagnostics, ...(resolved === source ? [] : doubts));
    return resolved === source ? undefined : resolved;
  }

  /** The files that come from no one page: sitemaps, and the script that picks a language. */
  generatedFiles(
    indexable: Indexable,
    existingSitemap: string | undefined,
    diagnostics: Diagnostic[],
  ): GeneratedFile[] {
    const resolved = existingSitemap && this.resolveMarks(SITEMAP, SITEMAP, existingSitemap, diagnostics);
    const files = sitemaps(this.map, indexable, resolved ?? existingSitemap);
    return this.map.layout === 'prefixed'
      ? [...files, { path: CHOICE_SCRIPT, owner: SHARED, content: choiceScript() }]
      : files;
  }

  /** One warning for a site whose canonical URLs cannot be told from another site's. */
  canonicalWarning(file: string): Diagnostic[] {
    if (this.map.baseOf(this.map.sourceLocale).origin) return [];
    const message =
      'Pages such as this have an absolute canonical URL. With no base URL it is kept in every locale, so search engines will skip the translations. Pass --base-url.';
    return [warning('no-base-url', message, { file })];
  }

  private rendering(locale: string, links: PageLinks | undefined, diagnostics: Diagnostic[]): Rendering {
    const translator = this.translators.get(locale);
    if (!translator) throw unknownLocale(locale, this.project.locales);
    return { locale, translator, links, diagnostics, declaresCharset: false, annotate: undefined };
  }
}
