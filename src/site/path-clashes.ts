import { type Diagnostic, error } from '../diagnostics/diagnostics.js';
import type { FileOutput, Output } from './outputs.js';
import { CHOICE_SCRIPT, type UrlMap } from './urls/url-map.js';
import { folderOf } from './urls/url-paths.js';

type DisplayName = (file: string) => string;

/** Reports input files that take a name which the built site needs, and two files that need the same path. */
export function findPathClashes(map: UrlMap, outputs: readonly Output[], displayName: DisplayName): Diagnostic[] {
  // Assets come first, so that a clash between a page and an asset is reported at the page.
  const fromFiles = outputs
    .filter((output) => output.kind !== 'generated')
    .sort((a, b) => Number(b.kind === 'asset') - Number(a.kind === 'asset'));
  const clashes = [...findSharedPaths(map, fromFiles), ...findFilesInPlaceOfFolders(map, fromFiles)];
  return [
    ...findReservedNames(map, displayName),
    ...clashes.map(({ file, other, fault }) => {
      const message = `This and ${displayName(other)} ${fault}. Rename one, or translate their URLs differently.`;
      return error('path-clash', message, { file: displayName(file) });
    }),
  ];
}

function findReservedNames(map: UrlMap, displayName: DisplayName): Diagnostic[] {
  const localeFolders = map.locales.filter((locale) => map.prefixOf(locale)).map((locale) => map.folderOf(locale));
  return [...localeFolders, ...(map.layout === 'prefixed' ? [CHOICE_SCRIPT] : [])]
    .filter((name) => map.assets.files.has(name))
    .map((name) =>
      error('path-clash', `The built site needs the name ${name} for itself. Rename this file.`, {
        file: displayName(name),
      }),
    );
}

/** Two input files, and what is wrong between them. */
interface Clash {
  file: string;
  other: string;
  fault: string;
}

function findSharedPaths(map: UrlMap, outputs: readonly FileOutput[]): Clash[] {
  const fileAt = new Map<string, string>();
  return outputs.flatMap(({ kind, file, path, owner }) => {
    // Some hosts and disks ignore letter case, so two translated paths must differ in more than that.
    const key = kind === 'page' && map.hasTranslatedPaths && owner !== map.sourceLocale ? path.toLowerCase() : path;
    const other = fileAt.get(key);
    fileAt.set(key, file);
    const clashes = other !== undefined && other.toLowerCase() !== file.toLowerCase();
    return clashes ? { file, other, fault: `would both be written to ${path}` } : [];
  });
}

function findFilesInPlaceOfFolders(map: UrlMap, outputs: readonly FileOutput[]): Clash[] {
  const clashes: Clash[] = [];
  const fileAt = new Map(outputs.map(({ path, file }) => [path, file]));
  // A file with the name of a locale's folder is reported as a reserved name.
  const checked = new Set(['', ...map.locales.map((locale) => `${map.folderOf(locale)}/`)]);
  for (const { file, path } of outputs) {
    for (let folder = folderOf(path); !checked.has(folder); folder = folderOf(folder.slice(0, -1))) {
      checked.add(folder);
      const name = folder.slice(0, -1);
      const other = fileAt.get(name);
      if (other !== undefined) clashes.push({ file, other, fault: `both need ${name}, as a folder and as a file` });
    }
  }
  return clashes;
}
