import type { Translator } from '../../catalog/translator.js';
import { type Diagnostic, error } from '../../diagnostics/diagnostics.js';
import { AssetMap } from './asset-map.js';
import { type Base, basesOf } from './base-url.js';
import { groupPages, type PageGroup, prefixOf, splitLocale } from './page-groups.js';
import type { Project } from '../../project/project.js';
import { translatePath } from './translated-paths.js';
import { encodePath, folderOf } from './url-paths.js';

/** A file, not an inline script, so that a strict Content-Security-Policy lets it run. */
export const CHOICE_SCRIPT = 'html-l10n.js';

export interface SiteFiles {
  pages: readonly string[];
  assets: readonly string[];
}

/** Answers "where is this file in this locale", for links, head, sitemap and switcher alike. */
export class UrlMap {
  private readonly badPaths: Diagnostic[] = [];
  readonly groups: Map<string, PageGroup>;
  readonly assets: AssetMap;
  readonly locales: readonly string[];
  readonly sourceLocale: string;
  readonly layout: Project['settings']['layout'];
  private readonly bases: Map<string, Base>;
  private readonly pages: ReadonlySet<string>;
  private readonly translated = new Map<string, string>();

  constructor(project: Project, files: SiteFiles, translators: ReadonlyMap<string, Translator>) {
    const { settings, locales } = project;
    ({ sourceLocale: this.sourceLocale, layout: this.layout } = settings);
    this.locales = locales;
    this.bases = basesOf(settings, locales);
    this.pages = new Set(files.pages);
    this.assets = new AssetMap(project, files.assets, this.translated);
    this.groups = groupPages(files.pages, project);
    if (settings.translatePaths) this.translatePaths(translators);
  }

  baseOf(locale: string): Base {
    return this.bases.get(locale) ?? { origin: '', path: '' };
  }

  isPage(file: string): boolean {
    return this.pages.has(file);
  }

  groupOf(page: string): PageGroup | undefined {
    return this.groups.get(page) ?? this.groups.get(splitLocale(page, this.locales)?.rest ?? page);
  }

  /** The locales that an input page is rendered in. */
  localesOf(page: string): string[] {
    const group = this.groupOf(page);
    const own = this.locales.filter(
      (locale) => !group || (group.handWrittenPages.get(locale) ?? group.source) === page,
    );
    return own.length === 0 && this.layout === 'root' ? [this.sourceLocale] : own;
  }

  /** Where a group's page is in a locale, from that locale's site root. Nothing if it has no such version. */
  versionPath(group: PageGroup, locale: string): string | undefined {
    if (group.source === undefined && !group.handWrittenPages.has(locale)) return undefined;
    if (locale === this.sourceLocale && this.layout === 'root') return group.source;
    return prefixOf(locale, this) + (this.translated.get(`${locale}/${group.path}`) ?? group.path);
  }

  /** Where an input page, or else its version, is in a locale, from that locale's site root. */
  pagePath(page: string, locale: string): string | undefined {
    const group = this.groupOf(page);
    // Existing URLs keep working, even that of a page whose twin in `en/` takes its place.
    if (locale === this.sourceLocale && this.layout === 'root' && group?.path === page && this.isPage(page))
      return page;
    return group ? this.versionPath(group, locale) : prefixOf(locale, this) + page;
  }

  /** From the output folder, for a path from a locale's site root. */
  outputPath(path: string, locale: string): string {
    return this.layout === 'separate' ? `${locale}/${path}` : path;
  }

  /**
   * The URL of a path from a locale's site root: absolute if `isAbsolute` and the origin is known. `strippedUrlSuffix` is what a
   * page's canonical URL leaves off its path, where it has one.
   */
  urlOf(path: string, locale: string, isAbsolute: boolean, strippedUrlSuffix?: string): string {
    const { origin, path: root } = this.baseOf(locale);
    const shown =
      strippedUrlSuffix === undefined
        ? path.replace(/(?<=^|\/)index\.html?$/, '')
        : path.slice(0, path.length - strippedUrlSuffix.length);
    return `${isAbsolute ? origin : ''}/${encodePath(root + shown)}`;
  }

  /** Each version of a group, with its URL. */
  versions(group: PageGroup, isAbsolute: boolean, strippedUrlSuffix?: string): { locale: string; url: string }[] {
    return this.locales.flatMap((locale) => {
      const path = this.versionPath(group, locale);
      return path === undefined ? [] : { locale, url: this.urlOf(path, locale, isAbsolute, strippedUrlSuffix) };
    });
  }

  /** The `hreflang` set of a group. Trees whose addresses are unknown cannot name one another. */
  alternates(group: PageGroup, strippedUrlSuffix?: string): { locale: string; url: string }[] | undefined {
    if (!this.treesKnowEachOther) return undefined;
    const versions = this.versions(group, true, strippedUrlSuffix);
    const url =
      this.layout === 'prefixed'
        ? this.urlOf(group.path, this.sourceLocale, true, strippedUrlSuffix)
        : versions[0]?.url;
    return url === undefined ? versions : [...versions, { locale: 'x-default', url }];
  }

  get treesKnowEachOther(): boolean {
    const addresses = new Set([...this.bases.values()].map(({ origin, path }) => origin + path));
    return this.layout !== 'separate' || addresses.size === this.bases.size;
  }

  /** Reports translated paths that cannot be used, and two inputs that would be written to one place. */
  faults(nameOf: (file: string) => string): Diagnostic[] {
    const clashes = [...this.badPaths];
    const taken = new Map<string, string>();
    // Some hosts and disks do not tell letter cases apart, so translations must differ in more.
    const keyOf = (path: string, locale: string): string =>
      this.translated.size > 0 && locale !== this.sourceLocale ? path.toLowerCase() : path;
    for (const asset of this.assets.files)
      for (const { path } of this.assets.placementsOf(asset)) taken.set(path, asset);
    const reserved = [
      ...this.locales.filter((locale) => prefixOf(locale, this)),
      ...(this.layout === 'prefixed' ? [CHOICE_SCRIPT] : []),
    ];
    for (const name of reserved.filter((file) => this.assets.files.has(file))) {
      clashes.push(
        error('path-clash', `The built site needs the name ${name} for itself. Rename this file.`, {
          file: nameOf(name),
        }),
      );
    }
    for (const page of this.pages) {
      for (const locale of this.localesOf(page)) {
        const path = this.outputPath(this.pagePath(page, locale) ?? page, locale);
        const other = taken.get(keyOf(path, locale));
        if (other !== undefined && other.toLowerCase() !== page.toLowerCase()) {
          const message = `This and ${nameOf(other)} would both be written to ${path}. Rename one, or translate their URLs differently.`;
          clashes.push(error('path-clash', message, { file: nameOf(page) }));
        }
        taken.set(keyOf(path, locale), page);
      }
    }
    return clashes;
  }

  private translatePaths(translators: ReadonlyMap<string, Translator>): void {
    for (const [locale, translator] of translators) {
      if (locale === this.sourceLocale) continue;
      for (const page of this.groups.keys()) {
        let translated = translatePath(page, translator, this.badPaths);
        // Its folders are noted too.
        for (let path = page; path; path = folderOf(path.slice(0, -1))) {
          this.translated.set(`${locale}/${path}`, translated);
          translated = folderOf(translated.slice(0, -1));
        }
      }
    }
  }
}
