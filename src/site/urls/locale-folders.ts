import type { Settings } from '../../config/settings.js';
import { quote, usageError } from '../../diagnostics/diagnostics.js';
import { segmentFault } from './path-segment.js';

/** What it takes to tell which locale a folder is for. A `Project` and a `UrlMap` each have it. */
export interface FolderNaming {
  readonly locales: readonly string[];
  readonly settings: Pick<Settings, 'localeFolders'>;
}

const comparable = (folder: string): string => folder.toLowerCase().replaceAll('_', '-');

/** Splits off the first segment of a path, if it is a locale's tag or the folder that the config gives a locale. */
export function splitLocale(
  file: string,
  { locales, settings }: FolderNaming,
): { locale: string; rest: string } | undefined {
  const slash = file.indexOf('/');
  if (slash < 0) return undefined;
  const folder = comparable(file.slice(0, slash));
  const isFolder = (name: string | undefined): boolean => name?.length === slash && comparable(name) === folder;
  const locale = locales.find((each) => isFolder(settings.localeFolders[each])) ?? locales.find(isFolder);
  return locale === undefined ? undefined : { locale, rest: file.slice(slash + 1) };
}

/**
 * The name of each locale's folder in the output. It is the one from the config, or else the one that the input
 * already has, such as `zh-cn`, so that no address changes. Failing both, it is the locale's tag.
 */
export function nameLocaleFolders(
  naming: FolderNaming & { settings: Pick<Settings, 'layout'> },
  files: readonly string[],
): Map<string, string> {
  const { locales, settings } = naming;
  const inInput = new Map<string, string>();
  // Under the separate layout, a locale's folder is no part of any address.
  const topFolders = new Set(settings.layout === 'separate' ? [] : files.map((file) => file.replace(/(?<=\/).*/s, '')));
  for (const folder of topFolders) {
    const locale = splitLocale(folder, naming)?.locale;
    if (locale && !inInput.has(locale)) inInput.set(locale, folder.slice(0, -1));
  }
  const folders = new Map(
    locales.map((locale) => [locale, settings.localeFolders[locale] ?? inInput.get(locale) ?? locale]),
  );
  checkFolders(folders);
  return folders;
}

function checkFolders(folders: ReadonlyMap<string, string>): void {
  const owners = new Map<string, string>();
  for (const [locale, folder] of folders) {
    const other = owners.get(comparable(folder));
    const fault = segmentFault(folder) ?? (other && `${other} has it too. Give each locale its own`);
    if (fault)
      throw usageError('bad-option', `"localeFolders": ${quote(folder)} cannot be the folder of ${locale}: ${fault}.`);
    owners.set(comparable(folder), locale);
  }
}
