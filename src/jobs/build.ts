import type { Options } from '../config/options.js';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import type { RenderedFile } from '../project/rendered-file.js';
import type { BuiltLocale } from '../site/coverage.js';
import type { AssetVersion } from '../site/urls/asset-version.js';
import { buildSite } from './steps/build-site.js';

export interface BuildOptions extends Options {
  /**
   * For a generator's plugin: the site's pages and feeds, with their marks. `input` is then the generator's own
   * output folder. It supplies the assets, and the trees are written into it.
   */
  rendered?: RenderedFile[];
}

export interface BuildResult {
  /** The output folder. */
  out: string;
  /** The source locale comes first. */
  locales: BuiltLocale[];
  /** How many files were written, how many were up to date already, and how many stale ones were removed. */
  written: number;
  unchanged: number;
  removed: number;
  /** The assets that are named for a locale, and whether each stands in for its original. */
  assetVersions: AssetVersion[];
  /** Advice for people to read, such as that search engines need a base URL. */
  hints: string[];
  diagnostics: Diagnostic[];
}

/**
 * Writes one tree for each locale. On bad input it writes nothing, and throws an `L10nError` that lists every fault.
 * If another build is at work in the output folder, it waits for that one to end.
 *
 * @example
 * const { locales, diagnostics } = await build({ input: 'dist', out: 'public', locales: ['de'] });
 */
export function build(options: BuildOptions = {}): Promise<BuildResult> {
  return buildSite(undefined, options);
}
