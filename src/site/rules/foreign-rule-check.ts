import { groupBy } from '../../catalog/group-by.js';
import { type Diagnostic, warning } from '../../diagnostics/diagnostics.js';
import { setOf } from '../../text/patterns.js';
import { prefixOf, splitLocale } from '../urls/page-groups.js';
import type { UrlMap } from '../urls/url-map.js';
import { findForeignPatterns, type ForeignPattern } from './foreign-rules.js';
import type { Move } from './moves.js';
import type { RuleText } from './rule-text.js';

/** These paths are answered by a server's code, not by pages, so no locale needs them. */
const NOT_PAGES = setOf('api cgi-bin graphql');
const MOST_EXAMPLES = 4;

const withoutExtension = (name: string): string => name.replace(/\.x?html?$/i, '');

/** A path that a rule names, and the path that the rule needs as well. */
interface Gap {
  line: number;
  path: string;
  needed: string;
}

/**
 * Warns if a rule file that we cannot extend names paths that the build moves. `folder` is where the file is in the
 * site, or empty for its root. The warning ends once the file has rules for the new paths too.
 */
export function checkForeignRules(
  { name, folder, displayName }: { name: string; folder: string; displayName: string },
  text: RuleText,
  moves: readonly Move[],
  map: UrlMap,
): Diagnostic[] {
  const patterns = findForeignPatterns(name, text.lines, map.baseOf(map.sourceLocale).path);
  if (patterns.length === 0) return [];
  const inFolder = moves.filter(({ from }) => from.some((path) => path.startsWith(folder)));
  const gaps = [...findMovedFolders(patterns, folder, inFolder, map), ...findTranslatedNames(patterns, inFolder, map)];
  const [first] = gaps.sort((a, b) => a.line - b.line);
  if (!first) return [];
  const examples = [...groupBy(gaps, ({ path }) => path)].map(
    ([path, own]) => `${[...new Set(own.map(({ needed }) => needed))].join(' and ')} for ${path}`,
  );
  const more = examples.length > MOST_EXAMPLES ? `; and ${examples.length - MOST_EXAMPLES} more` : '';
  const message = `These rules name paths that are elsewhere in the locales, and html-l10n cannot extend this file. What they close or redirect is open there. Add the same rules: ${examples.slice(0, MOST_EXAMPLES).join('; ')}${more}.`;
  return [warning('unextended-rules', message, { file: displayName, line: first.line })];
}

/** Finds the patterns that start at the site root, and so miss the locales' folders. */
function findMovedFolders(
  patterns: readonly ForeignPattern[],
  folder: string,
  moves: readonly Move[],
  map: UrlMap,
): Gap[] {
  const firstNameOf = (path: string): string => withoutExtension(path.normalize().replace(/\/.*/s, ''));
  const byFirstName = groupBy(moves, ({ from }) => firstNameOf(from[0] ?? ''));
  const localeFolders = map.locales.filter((locale) => prefixOf(locale, map));
  const isLocale = (name: string): boolean => splitLocale(`${name}/`, map.locales) !== undefined;
  const namesAnyLocale = patterns.some(({ names }) => names.some(isLocale));

  const localesThatMove = (name: string): string[] => {
    const own = byFirstName.get(withoutExtension(name));
    // A path with no file is mostly an old address. An author who has rules for the locales has left it out on purpose.
    if (!own) return namesAnyLocale || NOT_PAGES.has(name) || folder !== '' ? [] : localeFolders;
    return localeFolders.filter((locale) => own.some(({ owner, from, to }) => owner === locale && from[0] !== to));
  };
  return patterns
    .filter(({ isAbsolute }) => folder === '' || isAbsolute)
    .flatMap(({ line, firstNames, names }) =>
      firstNames.flatMap((name) => {
        // A rule for `/en/members/` is about the source pages, where the input has them in that folder.
        const isSourceFolder = splitLocale(`${name}/`, [map.sourceLocale]) !== undefined;
        const shown = isSourceFolder ? (names[1] ?? '') : name;
        if (isLocale(name) && !isSourceFolder) return [];
        return localesThatMove(name).flatMap((locale) => {
          const translation = map.translatedName(shown, locale);
          const isAdded = patterns.some(
            (other) =>
              (shown === '' || other.names.includes(translation)) &&
              (other.names.includes(locale) || (other.firstNames.length === 0 && shown !== '')),
          );
          return isAdded
            ? []
            : { line, path: `/${isSourceFolder ? `${name}/` : ''}${shown}`, needed: `/${locale}/${translation}` };
        });
      }),
    );
}

/** Finds the patterns that name a page or a folder whose name is translated, such as `<Files secret.html>`. */
function findTranslatedNames(patterns: readonly ForeignPattern[], moves: readonly Move[], map: UrlMap): Gap[] {
  if (!map.hasTranslatedPaths) return [];
  const written = new Set(patterns.flatMap(({ names }) => names.map(withoutExtension)));
  const present = new Set(
    moves.flatMap(({ from }) => from.flatMap((path) => withoutExtension(path.normalize()).split('/'))),
  );
  return patterns.flatMap(({ line, names }) =>
    names
      .filter((name) => present.has(withoutExtension(name)))
      .flatMap((name) =>
        map.locales
          .map((locale) => ({ line, path: name, needed: map.translatedName(name, locale) }))
          .filter(({ needed }) => !written.has(withoutExtension(needed))),
      ),
  );
}
