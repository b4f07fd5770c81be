import path from 'node:path';
import glob from 'fast-glob';
import picomatch from 'picomatch';
import { groupSources, isDateData, regExpInSource } from '../config/config-paths.js';
import type { Settings } from '../config/settings.js';
import { usageError } from '../diagnostics/diagnostics.js';
import { statOf, withFileErrors } from '../files/access.js';
import { isHtmlFile } from '../page/parse/file-types.js';

/** A `template` is HTML with the syntax of a template engine in it. */
type SourceKind = 'script' | 'html' | 'template' | 'vue' | 'pug' | 'xml';

const TEMPLATE_FILE =
  /\.(?:njk|nunjucks|liquid|hbs|handlebars|mustache|twig|ejs|eta|erb|jinja2?|j2|webc|gohtml|tmpl|tpl)$/i;

/** Tells a source file's language by its extension. Returns `undefined` for a file that we cannot read. */
export function kindOf(file: string): SourceKind | undefined {
  if (isHtmlFile(file)) return 'html';
  if (/\.(?:[cm]?[jt]s|[jt]sx)$/i.test(file)) return 'script';
  if (TEMPLATE_FILE.test(file)) return 'template';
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
  const { html, others } = groupSources(patterns);
  const files = [...expand(html, root, () => true), ...expand(others, root, (file) => kindOf(file) !== undefined)];
  return [...new Set(files.map((file) => path.resolve(root, file)))].sort();
}

/** Whether the config has a file under `html` in its `sources`. */
export function isListedAsHtml(absolute: string, { sources, root }: Settings): boolean {
  const { html } = groupSources(sources);
  const fromRoot = (file: string): string => path.relative(root, path.resolve(root, file)).replaceAll(path.sep, '/');
  const file = fromRoot(absolute);
  const matches = (pattern: string): boolean => {
    const expression = regExpInSource(pattern);
    if (expression) return toRegExp(expression).test(file);
    const relative = fromRoot(pattern);
    return relative === '' || `${file}/`.startsWith(`${relative}/`) || picomatch.isMatch(file, relative);
  };
  return html.some((pattern) => !pattern.startsWith('!') && matches(pattern)) && !exclusionsIn(html).some(matches);
}

function exclusionsIn(patterns: readonly string[]): string[] {
  return patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => pattern.slice(1));
}

/** Of the files in a folder or a glob, this takes those that are `isWanted`. A file that is named is always taken. */
function expand(patterns: readonly string[], root: string, isWanted: (file: string) => boolean): string[] {
  const ignore = ['**/node_modules/**', ...exclusionsIn(patterns)];
  const list = (pattern: string): string[] =>
    withFileErrors('read', root, () => glob.sync(pattern, { cwd: root, ignore, followSymbolicLinks: false })).filter(
      isWanted,
    );

  return patterns.flatMap((pattern) => {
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
