import path from 'node:path';
import { usageError } from '../diagnostics/diagnostics.js';
import type { Config } from './options.js';

/** The keys whose value, if it is a string, is the path of a file or a folder. */
const PATH_KEYS = ['input', 'out', 'catalogs', 'replacements'] as const;

/** A config with `change` applied to each of its paths, and with the default catalog folder among them. */
export function mapPaths(config: Config, change: (file: string) => string): Config {
  const changed = { ...config, catalogs: config.catalogs ?? 'l10n' };
  for (const key of PATH_KEYS) {
    const value = changed[key];
    if (typeof value === 'string') changed[key] = change(value);
  }
  return changed;
}

/** Rewrites a config whose paths and globs count from the working folder, so that they count from `folder`. */
export function relocateConfig(config: Config, folder: string): Config {
  const relative = (file: string): string => path.relative(folder, file).replaceAll(path.sep, '/') || '.';
  const relocated = mapPaths(config, relative);
  if (relative('') === '.') return relocated;

  const relocateSource = (pattern: string): string => {
    if (pattern.startsWith('!')) return `!${relocateSource(pattern.slice(1))}`;
    if (regExpInSource(pattern) === undefined) return isDateData(pattern) ? pattern : relative(pattern);
    const message = `The source "${pattern}" is a regular expression, which finds only files under the config's folder. Write a glob.`;
    throw usageError('bad-option', message);
  };
  const { sources, targets } = config;
  return {
    ...relocated,
    sources: Array.isArray(sources)
      ? sources.map(relocateSource)
      : sources && { html: sources.html?.map(relocateSource), js: sources.js?.map(relocateSource) },
    targets:
      targets &&
      Object.fromEntries(Object.entries(targets).map(([table, own]) => [relative(table), own.map(relocateSource)])),
  };
}

/** In a list of source patterns, this stands before each that the config has under `html`. No path has a NUL. */
const HTML_PREFIX = 'html\0';

/** The config's `sources` as one list, to which jobs can add the files of the command line. */
export function flattenSources(sources: NonNullable<Config['sources']>): string[] {
  if (Array.isArray(sources)) return sources;
  return [...(sources.html ?? []).map((pattern) => HTML_PREFIX + pattern), ...(sources.js ?? [])];
}

/** Splits a list from `flattenSources` into the patterns that were under `html`, and all others. */
export function groupSources(patterns: readonly string[]): { html: string[]; others: string[] } {
  const isHtml = (pattern: string): boolean => pattern.startsWith(HTML_PREFIX);
  return {
    html: patterns.filter(isHtml).map((pattern) => pattern.slice(HTML_PREFIX.length)),
    others: patterns.filter((pattern) => !isHtml(pattern)),
  };
}

/** tuicom/l10n writes a regular expression among its sources as `|pattern|`. Returns the pattern of such a source. */
export function regExpInSource(source: string): string | undefined {
  return /^([|#~])(.+)\1$/.exec(source)?.[2];
}

/** lxg/l10n lists these among its sources to get its calendar data. Ours comes from Intl, so they name no file. */
export function isDateData(source: string): boolean {
  return source.startsWith('l10n:date:');
}
