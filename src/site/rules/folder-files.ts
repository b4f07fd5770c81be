import { groupBy } from '../../catalog/group-by.js';
import { SHARED } from '../../output/manifest.js';
import type { Placement } from '../urls/asset-map.js';
import { splitLocale } from '../urls/locale-folders.js';
import type { UrlMap } from '../urls/url-map.js';
import { fileNameOf, folderOf } from '../urls/url-paths.js';
import type { Move } from './moves.js';

/**
 * Where each per-folder server file, such as `members/.htaccess`, must be copied to: into every folder of the output
 * that gets a file from its own folder. Where two want one place, the one that is nearer to it wins.
 */
export function placeFolderFiles(
  files: readonly string[],
  moves: readonly Move[],
  map: UrlMap,
): { placements: Map<string, Placement[]>; displaced: Map<string, string[]> } {
  const byFolder = groupBy(files, (file) => folderOf(file).normalize());
  const wantedBy = new Map<string, { file: string; owner: string }[]>();
  const want = (path: string, file: string, owner: string): void => {
    const rivals = wantedBy.get(path) ?? [];
    if (!rivals.some((rival) => rival.file === file)) wantedBy.set(path, [...rivals, { file, owner }]);
  };
  for (const { from, to, owner } of moves) {
    for (const [source, target] of from.flatMap((path) => pairFolders(path, to))) {
      // The pages that pick a language show no content of a locale's folder, and must not close the whole site.
      if (target === '' && owner === SHARED) continue;
      for (const file of byFolder.get(source.normalize()) ?? [])
        want(map.outputPath(target + fileNameOf(file), owner), file, owner);
    }
  }
  const standsAt = new Map<string, string>();
  for (const file of files) {
    for (const { path, owner } of map.assets.placementsOf(file)) {
      if (map.layout !== 'separate' || folderOf(file) === '') standsAt.set(path, file);
      want(path, file, owner);
    }
  }

  const placements = new Map<string, Placement[]>();
  const displaced = new Map<string, string[]>();
  for (const [path, rivals] of wantedBy) {
    const winner =
      rivals.find(({ file }) => file === standsAt.get(path)) ??
      rivals.find(({ file, owner }) => splitLocale(file, map)?.locale === owner) ??
      rivals[0];
    if (!winner) continue;
    const owner = map.layout !== 'separate' && path === winner.file ? SHARED : winner.owner;
    placements.set(winner.file, [...(placements.get(winner.file) ?? []), { path, owner }]);
    const losers = rivals.filter((rival) => rival !== winner).map(({ file }) => file);
    displaced.set(winner.file, [...new Set([...(displaced.get(winner.file) ?? []), ...losers])]);
  }
  return { placements, displaced };
}

/** The folders of a file before and after its move, from the innermost out: `a/b/c` to `de/x/y/c` gives `a/b/`, `de/x/y/` and so on. */
function pairFolders(from: string, to: string): [source: string, target: string][] {
  const pairs: [string, string][] = [];
  let [source, target] = [folderOf(from), folderOf(to)];
  while (source !== '') {
    pairs.push([source, target]);
    [source, target] = [folderOf(source.slice(0, -1)), folderOf(target.slice(0, -1))];
  }
  return pairs;
}
