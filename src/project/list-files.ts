import fs from 'node:fs';
import path from 'node:path';
import type { Settings } from '../config/settings.js';
import { type Diagnostic, warning } from '../diagnostics/diagnostics.js';
import { displayPath, isWithin, statOf, withFileErrors } from '../files/access.js';
import type { FolderListings } from '../files/folder-listings.js';
import { MANIFEST, STAGING } from '../output/manifest.js';

/** The size of each file under `root`, by its path from there. The catalog folder, our own files and `skipped` are left out. */
export function listFiles(
  root: string,
  { catalogs }: Settings,
  diagnostics: Diagnostic[],
  skipped: ReadonlySet<string> = new Set(),
  listings?: FolderListings,
): Map<string, number> {
  const sizes = new Map<string, number>();
  /** `ancestors` are the real paths of the folders that were entered to get here, this one last. */
  const walk = (folder: string, prefix: string, ancestors: readonly string[]): void => {
    for (const entry of withFileErrors(
      'read',
      folder,
      () => listings?.entriesOf(folder) ?? fs.readdirSync(folder, { withFileTypes: true }),
    )) {
      if (skipped.has(prefix + entry.name)) continue;
      const file = path.join(folder, entry.name);
      if (entry.name === '.git' || entry.name === MANIFEST || entry.name === STAGING || file === catalogs) continue;
      const real = entry.isSymbolicLink()
        ? followLink(file, root, ancestors, diagnostics)
        : path.join(ancestors.at(-1) ?? '', entry.name);
      if (real === undefined) continue;
      const stats = entry.isDirectory() ? undefined : statOf(file);
      if ((stats ?? entry).isDirectory()) walk(file, `${prefix}${entry.name}/`, [...ancestors, real]);
      else if (stats?.isFile()) sizes.set(prefix + entry.name, stats.size);
    }
  };
  listings?.startPass();
  walk(root, '', [fs.realpathSync.native(root)]);
  return sizes;
}

/** The real path that a symbolic link leads to, or `undefined`, with a warning, if it must not be followed. */
function followLink(
  link: string,
  root: string,
  ancestors: readonly string[],
  diagnostics: Diagnostic[],
): string | undefined {
  const skip = (fault: string): undefined => {
    const message = `This symbolic link ${fault}, so it is skipped. Replace it with a copy, or remove it.`;
    diagnostics.push(warning('skipped-link', message, { file: displayPath(link) }));
    return undefined;
  };
  if (!fs.existsSync(link)) return skip('leads nowhere');
  const real = fs.realpathSync.native(link);
  if (!isWithin(real, root)) return skip('leads out of the input');
  const isLoop = ancestors.some((ancestor) => `${ancestor}${path.sep}`.startsWith(`${real}${path.sep}`));
  return isLoop ? skip('makes a loop') : real;
}
