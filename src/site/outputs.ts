import type { Settings } from '../config/settings.js';
import { SHARED } from '../output/manifest.js';
import { checkOutputFolder } from '../output/output-checks.js';
import type { Input } from '../project/input.js';
import type { GeneratedOutput } from './sitemap/sitemap.js';
import type { Move } from './rules/moves.js';
import type { Placement } from './urls/asset-map.js';
import { mainPageOf } from './urls/page-groups.js';
import type { UrlMap } from './urls/url-map.js';
import { fileNameOf } from './urls/url-paths.js';

/**
 * A file that is made from one input file.
 *
 * - `page`: the page in the locale that owns it.
 * - `root`: under the prefixed layout, what stands at the page's path with no locale. Mostly it picks a language.
 * - `asset`: a copy of the asset.
 */
export interface FileOutput extends Placement {
  kind: 'page' | 'root' | 'asset';
  /** The input file. */
  file: string;
}

export type Output = FileOutput | GeneratedOutput;

/** The folder that a site on disk is built into. Throws if writing there could harm the input, or somebody's files. */
export function outputFolderOf({ out }: Settings, input: Input): string {
  const folder = out ?? `${input.folder}-l10n`;
  checkOutputFolder(folder, input.folder);
  return folder;
}

export function pageOutputs(map: UrlMap, file: string): FileOutput[] {
  const outputs = map
    .localesOf(file)
    .map((locale): FileOutput => ({ kind: 'page', file, owner: locale, path: map.pageOutputPath(file, locale) }));
  const group = map.groupOf(file);
  // A group has one root file, so only one of its pages makes it.
  const makesRoot = map.layout === 'prefixed' && group && file === mainPageOf(group);
  return makesRoot ? [...outputs, { kind: 'root', file, owner: SHARED, path: group.path }] : outputs;
}

/** Where the files of some outputs end up, for the rules that name them. */
export function movesOf(outputs: readonly FileOutput[], map: UrlMap): Move[] {
  return outputs.map(({ kind, file, path, owner }) => {
    const to = path.slice(map.outputPath('', owner).length);
    // A locale's own version is closed wherever the page or the asset is whose place it takes.
    const original = kind === 'asset' ? map.assets.standIns.originalOf(file) : map.groupOf(file)?.source;
    const takesItsPlace = kind === 'asset' ? fileNameOf(to) !== fileNameOf(file) : original !== file;
    return { from: original !== undefined && takesItsPlace ? [file, original] : [file], to, owner };
  });
}

/** Whether an output is part of a build of only these locales. */
export function isOutputFor({ owner }: Placement, locales: readonly string[]): boolean {
  return owner === SHARED || locales.includes(owner);
}
