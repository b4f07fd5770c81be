import { SHARED } from '../../output/manifest.js';
import { isHostFile } from '../../project/file-kinds.js';
import type { Input } from '../../project/input.js';
import type { Project } from '../../project/project.js';
import { FileSet } from './file-set.js';
import { splitLocale } from './locale-folders.js';
import { findMkDocsFiles } from './mkdocs-files.js';
import { type ContentFinder, StandIns } from './stand-ins.js';
import { TranslatedAssets } from './translated-assets.js';
import { fileNameOf, folderOf } from './url-paths.js';

/** Matches a file of SvelteKit or Nuxt. They load data from under their router's base, which is the locale's folder. */
const LOADS_FROM_BASE =
  /\/immutable\/(?:entry\/start|bundle)\.[\w-]+\.js$|\/builds\/latest\.json$|(?:^|\/)_payload\.json$/;

/** A file of the output. */
export interface Placement {
  /** Its path from the output folder. */
  path: string;
  /** The locale that it is for, or `SHARED`. */
  owner: string;
}

/** Where the files of each locale lie. The `UrlMap` knows. */
interface LocaleLayout {
  prefixOf(locale: string): string;
  outputPath(path: string, locale: string): string;
  pathBesidePages(file: string, locale: string): string;
}

/** Says where each asset is copied to, and which file a locale uses in its place. */
export class AssetMap {
  readonly files: FileSet;
  readonly standIns: StandIns;
  readonly translated: TranslatedAssets;
  readonly mkdocsFiles: ReadonlySet<string>;
  private readonly copiesAll: boolean;

  constructor(
    private readonly project: Project,
    input: Pick<Input, 'pages' | 'assets'>,
    findContent: ContentFinder,
    private readonly layout: LocaleLayout,
  ) {
    const { assets, keepTranslated } = project.settings;
    this.copiesAll = assets === 'copy' || (keepTranslated && input.assets.some((file) => LOADS_FROM_BASE.test(file)));
    this.files = new FileSet(input.assets);
    this.standIns = new StandIns(project, input, this.files, findContent);
    this.translated = new TranslatedAssets(project, findContent);
    this.mkdocsFiles = findMkDocsFiles(input.assets);
  }

  /** Where a page in `locale` finds an asset, from its site root. A relative URL uses the locale's own copy, if there is one. */
  pathOf(asset: string, locale: string, isRelative: boolean): string {
    const file = this.standIns.versionOf(asset, locale);
    const usesCopy = (isRelative || this.hasVersions(file)) && this.isCopiedFor(file, locale);
    return usesCopy ? this.copyPath(file, locale) : file;
  }

  /** Whether a locale's pages get other content for an asset than the input has. */
  differsIn(asset: string, locale: string): boolean {
    return this.standIns.versionOf(asset, locale) !== asset || this.hasVersions(asset);
  }

  /** Every path that an asset is copied to. Where German has its own copies, `logo.de.png` is also written as `de/logo.png`. */
  placementsOf(asset: string): Placement[] {
    const names = [asset, this.standIns.originalOf(asset) ?? []].flat();
    const copies = this.project.locales.flatMap((locale) =>
      names.flatMap((name) => {
        const path = this.standIns.versionOf(name, locale) === asset ? this.ownCopy(name, locale) : undefined;
        return path === undefined ? [] : { path, owner: locale };
      }),
    );
    return this.project.settings.layout === 'separate' ? copies : [{ path: asset, owner: SHARED }, ...copies];
  }

  /** Where in the output a locale gets a copy of an asset, if it does. */
  private ownCopy(asset: string, locale: string): string | undefined {
    const { layout, sourceLocale } = this.project.settings;
    // A CNAME file names the source locale's domain, which would be wrong for the others.
    if (layout === 'separate')
      return asset === 'CNAME' && locale !== sourceLocale ? undefined : this.layout.outputPath(asset, locale);
    const path = this.isCopiedFor(asset, locale) ? this.copyPath(asset, locale) : undefined;
    return path === undefined || this.files.has(path) ? undefined : path;
  }

  private hasVersions(asset: string): boolean {
    return this.mkdocsFiles.has(asset) || this.translated.has(asset);
  }

  private copyPath(asset: string, locale: string): string {
    if (!this.mkdocsFiles.has(asset)) return this.layout.pathBesidePages(asset, locale);
    // MkDocs's scripts look in `search/`, so that folder keeps its name even where a page of that name is translated.
    return `${this.layout.pathBesidePages(folderOf(asset).slice(0, -1), locale)}/${fileNameOf(asset)}`;
  }

  private isCopiedFor(asset: string, locale: string): boolean {
    return (
      this.layout.prefixOf(locale) !== '' &&
      (this.copiesAll || this.hasVersions(asset)) &&
      !isHostFile(asset) &&
      !splitLocale(asset, this.project)
    );
  }
}
