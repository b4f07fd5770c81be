import { type Diagnostic, error } from '../diagnostics/diagnostics.js';
import type { Output } from './outputs.js';
import { prefixOf } from './urls/page-groups.js';
import { CHOICE_SCRIPT, type UrlMap } from './urls/url-map.js';

/** Reports input files that take a name which the built site needs, and two files that would be written to one path. */
export function findPathClashes(
  map: UrlMap,
  outputs: readonly Output[],
  displayName: (file: string) => string,
): Diagnostic[] {
  return [...findReservedNames(map, displayName), ...findSharedPaths(map, outputs, displayName)];
}

function findReservedNames(map: UrlMap, displayName: (file: string) => string): Diagnostic[] {
  const localeFolders = map.locales.filter((locale) => prefixOf(locale, map));
  return [...localeFolders, ...(map.layout === 'prefixed' ? [CHOICE_SCRIPT] : [])]
    .filter((name) => map.assets.files.has(name))
    .map((name) =>
      error('path-clash', `The built site needs the name ${name} for itself. Rename this file.`, {
        file: displayName(name),
      }),
    );
}

function findSharedPaths(map: UrlMap, outputs: readonly Output[], displayName: (file: string) => string): Diagnostic[] {
  const clashes: Diagnostic[] = [];
  const fileAt = new Map<string, string>();
  for (const output of outputs) if (output.kind === 'asset') fileAt.set(output.path, output.file);
  for (const output of outputs) {
    if (output.kind !== 'page') continue;
    const { file, path, owner } = output;
    // Some hosts and disks ignore letter case, so two translated paths must differ in more than that.
    const key = map.hasTranslatedPaths && owner !== map.sourceLocale ? path.toLowerCase() : path;
    const other = fileAt.get(key);
    if (other !== undefined && other.toLowerCase() !== file.toLowerCase()) {
      const message = `This and ${displayName(other)} would both be written to ${path}. Rename one, or translate their URLs differently.`;
      clashes.push(error('path-clash', message, { file: displayName(file) }));
    }
    fileAt.set(key, file);
  }
  return clashes;
}
