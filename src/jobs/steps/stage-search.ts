import type { Diagnostic } from '../../diagnostics/diagnostics.js';
import { SHARED } from '../../output/manifest.js';
import type { Stage, StagedFile } from '../../output/stage.js';
import { isPagefindData } from '../../site/search/pagefind-bundle.js';
import { rebuildPagefind } from '../../site/search/pagefind-rebuild.js';
import type { Site } from '../../site/site.js';

interface StagedSearch {
  staged: StagedFile[];
  /** The files of the index that a generator left in the output folder, and that the new one does not have. */
  outdated: string[];
  warnings: Diagnostic[];
}

/** Makes the site's Pagefind bundles again, and writes them to the staging folder. */
export async function stageSearch(site: Site, locales: readonly string[], stage: Stage): Promise<StagedSearch> {
  // In a generator's own folder, the bundle stays out of our manifest, so that the next build finds it in its input.
  const isInPlace = stage.folder === site.input.folder && site.map.layout !== 'separate';
  const staged: StagedFile[] = [];
  const written = new Set<string>();
  const warnings = await rebuildPagefind(site, locales, ({ path, owner, content }) => {
    const isChanged = stage.write(path, content);
    written.add(path);
    if (!isInPlace || owner !== SHARED) staged.push({ path, owner, isChanged });
  });
  const before = isInPlace ? site.search.bundles.flatMap(({ files }) => [...files]) : [];
  return { staged, outdated: before.filter((file) => isPagefindData(file) && !written.has(file)), warnings };
}
