import { SHARED } from '../../output/manifest.js';
import { isHostFile } from '../../project/file-kinds.js';
import type { Project } from '../../project/project.js';
import { prefixOf, splitLocale } from './page-groups.js';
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
  readonly files: ReadonlySet<string>;
  /** For each locale, the assets that have a version of their own in it. */
  private readonly variants: Map<string, Map<string, string>>;

  constructor(
    private readonly project: Project,
    files: readonly string[],
    /** The translated path of each page and its folders, by locale and path. */
    private readonly translated: ReadonlyMap<string, string>,
  ) {
    this.files = new Set(files);
    this.variants = findVariants(this.files, project.locales);
  }

  /** Where a page in `locale` finds an asset, from its site root. A relative URL uses the locale's own copy, if there is one. */
  pathOf(asset: string, locale: string, isRelative: boolean): string {
    const file = this.versionOf(asset, locale);
    return isRelative && this.isCopiedFor(file, locale) ? this.copyPath(file, locale) : file;
  }

  /** Every path that an asset is copied to. Where German has its own copies, `logo.de.png` is also written as `de/logo.png`. */
  placementsOf(asset: string): Placement[] {
    const common = asset.replace(/\.[\w-]+(\.\w+)$/, '$1');
    const names = common !== asset && this.files.has(common) ? [asset, common] : [asset];
    const copies = this.project.locales.flatMap((locale) =>
      names.flatMap((name) => {
        const path = this.versionOf(name, locale) === asset ? this.ownCopy(name, locale) : undefined;
        return path === undefined ? [] : { path, owner: locale };
      }),
    );
    return this.project.settings.layout === 'separate' ? copies : [{ path: asset, owner: SHARED }, ...copies];
  }

  private versionOf(asset: string, locale: string): string {
    return this.variants.get(locale)?.get(asset) ?? asset;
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
      settings.assets === 'copy' &&
      prefixOf(locale, settings) !== '' &&
      !isHostFile(asset) &&
      !splitLocale(asset, locales)
    );
  }
}

/** `logo.de.png` stands in for `logo.png` in `de`, and in `de-AT` unless that has its own. */
function findVariants(assets: ReadonlySet<string>, locales: readonly string[]): Map<string, Map<string, string>> {
  const bySuffix = new Map<string, [common: string, variant: string][]>();
  for (const asset of assets) {
    const [, stem, suffix = '', extension] = /^(.*)\.([a-z]{2,3}(?:[-_]\w+)*)(\.\w+)$/is.exec(asset) ?? [];
    if (!stem || !assets.has(stem + extension)) continue;
    const key = suffix.toLowerCase().replaceAll('_', '-');
    if (!bySuffix.get(key)?.push([stem + extension, asset])) bySuffix.set(key, [[stem + extension, asset]]);
  }
  return new Map(
    locales.map((locale) => {
      const subtags = locale.toLowerCase().split('-');
      const leastWantedFirst = subtags.map((_, index) => subtags.slice(0, index + 1).join('-'));
      return [locale, new Map(leastWantedFirst.flatMap((suffix) => bySuffix.get(suffix) ?? []))];
    }),
  );
}
