import path from 'node:path';
import glob from 'fast-glob';
import { usageError } from '../diagnostics/diagnostics.js';
import { withFileErrors, statOf } from '../files/access.js';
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

/** lxg/l10n lists these to get its calendar data, which here comes from Intl. */
const DATE_DATA = /^l10n:date:/;

/** The sorted source files that paths, folders and globs name. tuicom/l10n's `|pattern|` is a regular expression. */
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
    if (DATE_DATA.test(pattern) || pattern.startsWith('!')) return [];
    const [, , expression] = /^([|#~])(.+)\1$/.exec(pattern) ?? [];
    const stats = expression ? undefined : statOf(path.resolve(root, pattern));
    if (stats?.isDirectory()) return list(`${glob.convertPathToPattern(pattern)}/**`);
    if (stats) return [pattern];
    const matches = expression
      ? list('**').filter((file) => toRegExp(expression).test(file))
      : list(withLiteralFolder(pattern));
    // With a misspelt name, extract would take all that file's messages for gone.
    if (matches.length === 0)
      throw usageError('no-sources', `No source file matches "${pattern}". Correct it, or remove it.`);
    return matches;
  });
  return [...new Set(files.map((file) => path.resolve(root, file)))].sort();
}

/** A glob from the command line starts with the working folder, whose name may have brackets and is no pattern. */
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
