import path from 'node:path';
import glob from 'fast-glob';
import { usageError } from '../diagnostics/diagnostics.js';
import { withFileErrors, statOf } from '../files/access.js';

const KINDS = {
  script: /\.(?:[cm]?[jt]s|[jt]sx)$/i,
  html: /\.(?:html?|xhtml)$/i,
  vue: /\.vue$/i,
  pug: /\.(?:pug|jade)$/i,
  xml: /\.(?:xml|wxml|svg)$/i,
};

export function kindOf(file: string): string | undefined {
  return Object.entries(KINDS).find(([, pattern]) => pattern.test(file))?.[0];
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
    const found = expression
      ? list('**').filter((file) => toRegExp(expression).test(file))
      : list(withLiteralFolder(pattern));
    // With a misspelt name, extract would take all that file's messages for gone.
    if (found.length === 0)
      throw usageError('no-sources', `No source file matches "${pattern}". Correct it, or remove it.`);
    return found;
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
