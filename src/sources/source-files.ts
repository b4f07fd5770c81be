import path from 'node:path';
import glob from 'fast-glob';
import { isDateData, regExpInSource } from '../config/config-paths.js';
import { usageError } from '../diagnostics/diagnostics.js';
import { statOf, withFileErrors } from '../files/access.js';
import { isHtmlFile } from '../page/parse/file-types.js';

type SourceKind = 'script' | 'html' | 'vue' | 'pug' | 'xml';

/** Tells a source file's language by its extension. Returns `undefined` for a file that we cannot read. */
export function kindOf(file: string): SourceKind | undefined {
  if (isHtmlFile(file)) return 'html';
  if (/\.(?:[cm]?[jt]s|[jt]sx)$/i.test(file)) return 'script';
  if (/\.vue$/i.test(file)) return 'vue';
  if (/\.(?:pug|jade)$/i.test(file)) return 'pug';
  if (/\.(?:xml|wxml|svg)$/i.test(file)) return 'xml';
  return undefined;
}

/**
 * Expands paths, folders and globs to a sorted list of absolute paths. `!glob` excludes files. As in tuicom/l10n,
 * `|pattern|`, `#pattern#` and `~pattern~` are regular expressions.
 */
export function findSourceFiles(patterns: readonly string[], root: string): string[] {
  const ignore = [
    '**/node_modules/**',
    ...patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => pattern.slice(1)),
  ];
  const list = (pattern: string): string[] =>
    withFileErrors('read', root, () => glob.sync(pattern, { cwd: root, ignore, followSymbolicLinks: false })).filter(
      kindOf,
    );

  const files = patterns.flatMap((pattern) => {
    if (isDateData(pattern) || pattern.startsWith('!')) return [];
    const expression = regExpInSource(pattern);
    const stats = expression ? undefined : statOf(path.resolve(root, pattern));
    if (stats?.isDirectory()) return list(`${glob.convertPathToPattern(pattern)}/**`);
    if (stats) return [pattern];
    const matches = expression
      ? list('**').filter((file) => toRegExp(expression).test(file))
      : list(withLiteralFolder(pattern));
    // Ignoring a misspelt name would make extract treat all of that file's messages as removed.
    if (matches.length === 0)
      throw usageError('no-sources', `No source file matches "${pattern}". Correct it, or remove it.`);
    return matches;
  });
  return [...new Set(files.map((file) => path.resolve(root, file)))].sort();
}

/** A glob from the command line has the working folder in front. This escapes that part, which may have brackets. */
function withLiteralFolder(pattern: string): string {
  const folder = process.cwd() + path.sep;
  if (!pattern.startsWith(folder)) return pattern;
  return glob.convertPathToPattern(folder) + pattern.slice(folder.length).replaceAll(path.sep, '/');
}

function toRegExp(expression: string): RegExp {
  try {
    return new RegExp(expression);
  } catch {
    throw usageError('bad-option', `"${expression}" is not a regular expression. Correct it, or write a glob.`);
  }
}
