import { HTML_TEXT } from '../../page/parse/escape-context.js';
import { isHtmlFile } from '../../page/parse/file-types.js';
import { decodePath, folderOf, follow } from './url-paths.js';

/** The end of a name such as `logo.de.png`, where a URL's path ends. */
const VERSIONED_END = /\.[a-z]{2,3}(?:[-_][a-z\d]+){0,3}\.\w+(?=["'`)?#>\s,&]|$)/gi;
/** What a URL comes after: a quote, `url(`, `src=`, or the comma of a `srcset`. A name may have one of these in it too. */
const OPENERS = ['"', "'", '`', '(', '=', ','];
const LONGEST_URL = 1000;

/**
 * The paths in the site that a page, a style sheet or a script may mean, where it names a file such as `logo.de.png`. It
 * does not parse, since this must be known before any page is. So it gives several readings of each name.
 */
export function* versionedPathsIn(text: string, file: string, basePath: string): Generator<string> {
  let folders: string[] | undefined;
  for (const { 0: end, index } of text.matchAll(VERSIONED_END)) {
    // A name after `>` is the text of the page, which may speak of a file without loading it.
    const before =
      text
        .slice(Math.max(index - LONGEST_URL, 0), index)
        .split('>')
        .at(-1) ?? '';
    const starts = OPENERS.map((opener) => before.lastIndexOf(opener)).filter((start) => start >= 0);
    for (const start of starts) {
      const url = HTML_TEXT.decode(`${before.slice(start + 1)}${end}`.trim());
      for (const folder of (folders ??= foldersOf(text, file, basePath))) yield resolve(url, folder, basePath);
    }
  }
}

/** The folders that a file's relative URLs may count from. Those in a script count from some page, mostly at the root. */
function foldersOf(text: string, file: string, basePath: string): string[] {
  if (!isHtmlFile(file)) return /\.css$/i.test(file) ? [folderOf(file)] : [folderOf(file), ''];
  const base = /<base\s[^>]*?\bhref\s*=\s*["']?([^"'\s>]*)/i.exec(text)?.[1];
  return [folderOf(base ? resolve(base, folderOf(file), basePath) : file)];
}

function resolve(url: string, folder: string, basePath: string): string {
  const path = decodePath(url.replace(/^(?:https?:)?\/\/[^/]*/i, ''));
  if (!path.startsWith('/')) return follow(folder, path).replace(/^(?:\.\.\/)+/, '');
  const base = decodePath(`${basePath}/`);
  return follow('', path.slice(path.startsWith(base) ? base.length : 1));
}
