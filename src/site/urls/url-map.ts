import type { Translator } from '../../catalog/translator.js';
import type { Diagnostic } from '../../diagnostics/diagnostics.js';
import type { PageVersion } from '../../page/slots/slotted-source.js';
import type { Input } from '../../project/input.js';
import type { Project } from '../../project/project.js';
import { AssetMap } from './asset-map.js';
import { type Base, basesOf } from './base-url.js';
import { FileSet } from './file-set.js';
import { KnownLinks } from './known-links.js';
import { nameLocaleFolders } from './locale-folders.js';
import { findGroup, groupPages, localesOfPage, pageFor, type PageGroup } from './page-groups.js';
import type { ContentFinder } from './stand-ins.js';
import { translatePath } from './translated-paths.js';
import { encodePath, folderOf } from './url-paths.js';

/** The script that picks a language. It is a file, not inline, so that a strict Content-Security-Policy lets it run. */
export const CHOICE_SCRIPT = 'html-l10n.js';

/** Answers "where is this file in this locale", for links, head, sitemap and switcher alike. */
export class UrlMap {
  /** Errors about translated segments that cannot be part of a path. */
  readonly badPaths: Diagnostic[] = [];
  readonly groups: Map<string, PageGroup>;
  readonly pages: FileSet;
  readonly assets: AssetMap;
  readonly locales: readonly string[];
  readonly sourceLocale: string;
  readonly layout: Project['settings']['layout'];
  readonly settings: Project['settings'];
  readonly knownLinks: KnownLinks = new KnownLinks();
  private readonly folders: ReadonlyMap<string, string>;
  private readonly bases: Map<string, Base>;
  /** The translated path of each page and of its folders, by `locale/path`. */
  private readonly translated = new Map<string, string>();
  /** The segments that have a translation, by `locale/segment`. */
  private readonly translatedNames = new Map<string, string>();

  constructor(
    private readonly project: Project,
    files: Pick<Input, 'pages' | 'assets'>,
    translators: ReadonlyMap<string, Translator>,
    findContent: ContentFinder,
  ) {
    const { settings, locales } = project;
    ({ sourceLocale: this.sourceLocale, layout: this.layout } = settings);
    this.locales = locales;
    this.settings = settings;
    this.folders = nameLocaleFolders(project, [...files.pages, ...files.assets]);
    this.bases = basesOf(settings, locales);
    this.pages = new FileSet(files.pages);
    this.assets = new AssetMap(project, files, findContent, this);
    this.groups = groupPages(files.pages, project);
    if (settings.translatePaths) this.translatePaths(translators);
  }

  get hasTranslatedPaths(): boolean {
    return this.translated.size > 0;
  }

  /** The translation of one segment of a path, such as `about` or `about.html`. It is the segment itself if it has none. */
  translatedName(segment: string, locale: string): string {
    const name = segment.normalize();
    const [, stem = name, extension = ''] = /^(.*)(\.x?html?)$/is.exec(name) ?? [];
    const translation = this.translatedNames.get(`${locale}/${stem}`);
    return translation === undefined ? segment : translation + extension;
  }

  /** The name of a locale's folder in the output, such as `de`. */
  folderOf(locale: string): string {
    return this.folders.get(locale) ?? locale;
  }

  /** What the paths of a locale's pages start with, such as `de/`. It is empty for a locale that has a site root to itself. */
  prefixOf(locale: string): string {
    const hasRoot = this.layout === 'separate' || (this.layout === 'root' && locale === this.sourceLocale);
    return hasRoot ? '' : `${this.folderOf(locale)}/`;
  }

  /** Where a file lies beside the pages of its folder in a locale, from that locale's site root. */
  pathBesidePages(file: string, locale: string): string {
    for (let folder = folderOf(file); folder && this.hasTranslatedPaths; folder = folderOf(folder.slice(0, -1))) {
      const translated = this.translated.get(`${locale}/${folder}`);
      if (translated !== undefined) return this.prefixOf(locale) + translated + file.slice(folder.length);
    }
    return this.prefixOf(locale) + file;
  }

  baseOf(locale: string): Base {
    return this.bases.get(locale) ?? { origin: '', path: '' };
  }

  isPage(file: string): boolean {
    return this.pages.has(file);
  }

  groupOf(page: string): PageGroup | undefined {
    return findGroup(this.groups, page, this);
  }

  localesOf(page: string): string[] {
    return localesOfPage(this.groups, page, this.project);
  }

  /** Where a group's page is in a locale, from that locale's site root, or `undefined` if it has no such version. */
  versionPath(group: PageGroup, locale: string): string | undefined {
    if (pageFor(group, locale) === undefined) return undefined;
    if (locale === this.sourceLocale && this.layout === 'root') return group.source;
    return this.prefixOf(locale) + (this.translated.get(`${locale}/${group.path}`) ?? group.path);
  }

  /** Where a locale has an input page, or its own version of that page, from that locale's site root. */
  pagePath(page: string, locale: string): string | undefined {
    const group = this.groupOf(page);
    // With both `faq.html` and `en/faq.html`, the second is the source page, but the URL of the first keeps working.
    if (locale === this.sourceLocale && this.layout === 'root' && group?.path === page && this.isPage(page))
      return page;
    return group ? this.versionPath(group, locale) : this.prefixOf(locale) + page;
  }

  /** Where an input page is written in a locale, from the output folder. */
  pageOutputPath(page: string, locale: string): string {
    return this.outputPath(this.pagePath(page, locale) ?? page, locale);
  }

  /** Turns a path from a locale's site root into one from the output folder. */
  outputPath(path: string, locale: string): string {
    return this.layout === 'separate' ? `${this.folderOf(locale)}/${path}` : path;
  }

  /**
   * The URL for a path from a locale's site root. It is absolute if `isAbsolute` is set and the origin is known.
   * `strippedUrlSuffix` is left off its end. By default, that is any `index.html`.
   */
  urlOf(path: string, locale: string, isAbsolute: boolean, strippedUrlSuffix?: string): string {
    const { origin, path: root } = this.baseOf(locale);
    const urlPath =
      strippedUrlSuffix === undefined
        ? path.replace(/(?<=^|\/)index\.html?$/, '')
        : path.slice(0, Math.max(path.length - strippedUrlSuffix.length, 0));
    return `${isAbsolute ? origin : ''}/${encodePath(root + urlPath)}`;
  }

  /** Each version of a group, with its URL. */
  versions(group: PageGroup, isAbsolute: boolean, strippedUrlSuffix?: string): PageVersion[] {
    return this.locales.flatMap((locale) => {
      const path = this.versionPath(group, locale);
      return path === undefined ? [] : { locale, url: this.urlOf(path, locale, isAbsolute, strippedUrlSuffix) };
    });
  }

  /** The versions that a visitor may choose from, which are all but those in `unlistedLocales`. */
  listedVersions(group: PageGroup, isAbsolute: boolean, strippedUrlSuffix?: string): PageVersion[] {
    const { unlistedLocales } = this.settings;
    return this.versions(group, isAbsolute, strippedUrlSuffix).filter(
      ({ locale }) => !unlistedLocales.includes(locale),
    );
  }

  /** The `hreflang` alternates of a group but for `withheld`, or `undefined` if the addresses of the locales are not known. */
  alternates(
    group: PageGroup,
    strippedUrlSuffix: string | undefined,
    withheld: readonly string[],
  ): PageVersion[] | undefined {
    if (!this.canLinkBetweenLocales) return undefined;
    const versions = this.versions(group, true, strippedUrlSuffix).filter(({ locale }) => !withheld.includes(locale));
    const url =
      this.layout === 'prefixed'
        ? this.urlOf(group.path, this.sourceLocale, true, strippedUrlSuffix)
        : versions[0]?.url;
    return url === undefined ? versions : [...versions, { locale: 'x-default', url }];
  }

  /** Under the separate layout, a locale can link to another only if each has a base URL of its own. */
  get canLinkBetweenLocales(): boolean {
    const addresses = new Set([...this.bases.values()].map(({ origin, path }) => origin + path));
    return this.layout !== 'separate' || addresses.size === this.bases.size;
  }

  private translatePaths(translators: ReadonlyMap<string, Translator>): void {
    for (const [locale, translator] of translators) {
      if (locale === this.sourceLocale) continue;
      for (const { path: page } of this.groups.values()) {
        let translated = translatePath(page, translator, this.badPaths);
        const [names = [], translations = []] = [page, translated].map((path) => path.replace(/\.\w+$/, '').split('/'));
        names.forEach((name, index) => {
          const translation = translations[index] ?? name;
          if (translation !== name.normalize()) this.translatedNames.set(`${locale}/${name.normalize()}`, translation);
        });
        // Its folders are recorded too, since the copies of assets move with them.
        for (let path = page; path; path = folderOf(path.slice(0, -1))) {
          this.translated.set(`${locale}/${path}`, translated);
          translated = folderOf(translated.slice(0, -1));
        }
      }
    }
  }
}
