import { SHARED } from '../../output/manifest.js';
import { isHostFile } from '../../project/file-kinds.js';
import type { Input } from '../../project/input.js';
import type { Project } from '../../project/project.js';
import { FileSet } from './file-set.js';
import { findMkDocsFiles } from './mkdocs-files.js';
import { prefixOf, splitLocale } from './page-groups.js';
import { type ContentFinder, StandIns } from './stand-ins.js';
import { folderOf } from './url-paths.js';

/** A file of the output. */
export interface Placement {
  /** Its path from the output folder. */
  path: string;
  /** The locale that it is for, or `SHARED`. */
  owner: string;
}

/** Says where each asset is copied to, and which file a locale uses in its place. */
export class AssetMap {
  readonly files: FileSet;
  readonly standIns: StandIns;
  readonly mkdocsFiles: ReadonlySet<string>;

  constructor(
    private readonly project: Project,
    input: Pick<Input, 'pages' | 'assets'>,
    findContent: ContentFinder,
    /** The translated path of each page and its folders, by locale and path. */
    private readonly translated: ReadonlyMap<string, string>,
  ) {
    this.files = new FileSet(input.assets);
    this.standIns = new StandIns(project, input, this.files, findContent);
    this.mkdocsFiles = findMkDocsFiles(input.assets);
  }

  /** Where a page in `locale` finds an asset, from its site root. A relative URL uses the locale's own copy, if there is one. */
  pathOf(asset: string, locale: string, isRelative: boolean): string {
    const file = this.standIns.versionOf(asset, locale);
    return (isRelative || this.mkdocsFiles.has(file)) && this.isCopiedFor(file, locale) ? this.copyPath(file, locale) : file;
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
    if (layout === 'separate') return asset === 'CNAME' && locale !== sourceLocale ? undefined : `${locale}/${asset}`;
    const path = this.isCopiedFor(asset, locale) ? this.copyPath(asset, locale) : undefined;
    return path === undefined || this.files.has(path) ? undefined : path;
  }

  /** A copy lies beside the pages of its folder, so it moves with them when their paths are translated. */
  private copyPath(asset: string, locale: string): string {
    for (let folder = folderOf(asset); folder && this.translated.size > 0; folder = folderOf(folder.slice(0, -1))) {
      const translated = this.translated.get(`${locale}/${folder}`);
      if (translated !== undefined) return `${locale}/${translated}${asset.slice(folder.length)}`;
    }
    return `${locale}/${asset}`;
  }

  private isCopiedFor(asset: string, locale: string): boolean {
    const { settings, locales } = this.project;
    return (
      (settings.assets === 'copy' || this.mkdocsFiles.has(asset)) &&
      prefixOf(locale, settings) !== '' &&
      !isHostFile(asset) &&
      !splitLocale(asset, locales)
    );
  }
}
