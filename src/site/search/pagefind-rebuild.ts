import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { groupBy } from '../../catalog/group-by.js';
import { type Diagnostic, error, L10nError, warning } from '../../diagnostics/diagnostics.js';
import { readBytes, withFileErrors } from '../../files/access.js';
import { SHARED } from '../../output/manifest.js';
import { displayNameOf } from '../../project/input.js';
import { listFiles } from '../../project/list-files.js';
import { type FileOutput, isOutputFor } from '../outputs.js';
import { readAsset } from '../site-asset.js';
import type { Site } from '../site.js';
import type { Placement } from '../urls/asset-map.js';
import { folderOf } from '../urls/url-paths.js';
import { isPagefindData, type PagefindBundle } from './pagefind-bundle.js';
import { runPagefind } from './pagefind-command.js';
import { ENTRY_FILE, hasLanguage, readEntry } from './pagefind-format.js';

/** A file of a new Pagefind bundle. */
export interface BundleFile extends Placement {
  content: Buffer;
}

/** One place in the output at which a bundle stands, and the temporary folder in which it is made. */
interface BundleCopy extends Placement {
  workFolder: string;
  /** The locales that have pages in it. */
  locales: Set<string>;
}

/**
 * Has Pagefind index the translated pages, and passes each file of the new bundles to `onFile`. A bundle that all locales
 * share has the pages of all, whatever `locales` says, so that every machine of a split build makes the same one.
 */
export async function rebuildPagefind(
  site: Site,
  locales: readonly string[],
  onFile: (file: BundleFile) => void,
): Promise<Diagnostic[]> {
  const warnings: Diagnostic[] = [];
  for (const bundle of site.search.bundles) {
    const work = withFileErrors('write', os.tmpdir(), () => fs.mkdtempSync(path.join(os.tmpdir(), 'html-l10n-')));
    try {
      const copies = site
        .assetOutputs(bundle.folder + ENTRY_FILE)
        .filter((output) => isOutputFor(output, locales))
        .map(({ path: entry, owner }, index): BundleCopy => {
          return { path: folderOf(entry), owner, workFolder: path.join(work, String(index)), locales: new Set() };
        });
      await writePages(site, bundle, copies);
      for (const copy of copies) warnings.push(...(await indexPages(site, bundle, copy, onFile)));
    } finally {
      fs.rmSync(work, { recursive: true, force: true });
    }
  }
  return warnings;
}

/** The pages are rendered anew, since a build writes only those that changed, and the preview writes none. */
async function writePages(site: Site, bundle: PagefindBundle, copies: readonly BundleCopy[]): Promise<void> {
  const byOwner = groupBy(copies, ({ owner }) => owner);
  for (const file of bundle.pages) {
    const page = site.map.isPage(file) ? site.readPage(file) : undefined;
    for (const output of site.outputsOf(file)) {
      const wanted = [...new Set([SHARED, output.owner])].flatMap((owner) => byOwner.get(owner) ?? []);
      // The pages that pick a language, and a locale's copies of an untranslated page, would be duplicates.
      const isDuplicate = output.kind === 'root' || (!page && output.owner !== SHARED && byOwner.has(SHARED));
      if (isDuplicate || wanted.length === 0) continue;
      const content =
        page?.renderOutput(output, []) ?? readAsset(site, file, []).contentOf(output) ?? site.search.read(file);
      for (const copy of wanted) {
        const target = path.join(copy.workFolder, 'site', pathInIndex(site, bundle, copy, output));
        withFileErrors('write', target, () => {
          fs.mkdirSync(path.dirname(target), { recursive: true });
          fs.writeFileSync(target, content ?? '');
        });
        copy.locales.add(output.owner);
      }
    }
    // Lets the preview answer other requests meanwhile.
    await setImmediate();
  }
}

/** In a browser, Pagefind puts what comes before `/pagefind` in its own address in front of each result's path. */
function pathInIndex({ map }: Site, { folder }: PagefindBundle, { owner }: BundleCopy, output: FileOutput): string {
  if (owner === SHARED) return output.path;
  const root = map.outputPath(/^_?pagefind/.test(folder) ? map.prefixOf(owner) : '', owner);
  return output.path.startsWith(root) ? output.path.slice(root.length) : output.path;
}

async function indexPages(
  site: Site,
  bundle: PagefindBundle,
  { path: folder, owner, workFolder, locales }: BundleCopy,
  onFile: (file: BundleFile) => void,
): Promise<Diagnostic[]> {
  const { input, project, map } = site;
  const location = { file: displayNameOf(input, bundle.folder + ENTRY_FILE) };
  const out = path.join(workFolder, 'bundle');
  // Pagefind fails on a site with no pages, which is what a locale has when only others have pages in the index.
  if (locales.size === 0) return [];
  const flags = ['--site', path.join(workFolder, 'site'), '--output-path', out, '--glob', '**/*.{html,htm,xhtml}'];
  const failure = await runPagefind(bundle.command, [...flags, '--silent', ...bundle.flags], project.settings.root);
  if (failure !== undefined) {
    const message = `Pagefind could not index the translated pages. Check its config, or install it again. It said: ${failure}`;
    throw new L10nError([error('search-failed', message, location)]);
  }

  const made = listFiles(out, project.settings, []);
  for (const name of made.keys()) {
    const isCopiedAsset = map.assets.files.has(bundle.folder + name) && !bundle.files.has(bundle.folder + name);
    if (!isCopiedAsset) onFile({ path: folder + name, owner, content: readBytes(path.join(out, name)) });
  }
  // A script that this version of Pagefind does not write may still be loaded by the pages.
  for (const file of bundle.files) {
    const name = file.slice(bundle.folder.length);
    if (!made.has(name) && !isPagefindData(name))
      onFile({ path: folder + name, owner, content: readBytes(path.join(input.folder, file)) });
  }

  const entry = readEntry(readBytes(path.join(out, ENTRY_FILE)));
  const mixed = map.locales.filter((locale) => locales.has(locale) && entry && !hasLanguage(entry, locale));
  if (owner !== SHARED || mixed.length === 0) return [];
  const message = `Pagefind made no index of its own for ${mixed.join(', ')}, so search will mix the languages. Remove force_language from its config, and give each page an <html> tag.`;
  return [warning('untranslated-search', message, location)];
}
