import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type picomatch from 'picomatch';
import type { Settings } from '../config/settings.js';
import { type Diagnostic, error, L10nError, usageError, warning } from '../diagnostics/diagnostics.js';
import { withFileErrors, checkSize, isWithin, readChunks, readBytes, displayPath, statOf } from '../files/access.js';
import { decodePage } from '../page/parse/decode.js';
import { fileMayHoldMarks, isFeed } from '../page/feed.js';
import { MANIFEST, readManifest, STAGING } from '../output/manifest.js';

/** A file that a generator has rendered, with its marks still in it. */
export interface RenderedFile {
  /** Its path within the site, such as `about/index.html`. */
  path: string;
  content: string | Uint8Array;
  /** The template that it came from, for diagnostics and for the references in catalogs. */
  source?: string;
}

/** The files of a site. Plain data, so threads can share it. */
export interface Input {
  folder: string;
  /** Sorted paths, with forward slashes. */
  pages: string[];
  assets: string[];
  pageBytes: number;
  /** Files whose content is held in memory. */
  rendered: Map<string, RenderedFile>;
}

const require: (id: 'picomatch') => typeof picomatch = createRequire(import.meta.url);

/** Files that hosts and crawlers look for at the root, and nowhere else. */
export function isHostFile(file: string): boolean {
  return /(?:^|\/)\.|^(?:robots\.txt|CNAME|_redirects|_headers|sitemap[\w-]*\.xml(?:\.gz)?)$/i.test(file);
}

export function sitePath(file: string): string {
  return path.posix.normalize(`/${file.replaceAll(path.sep, '/')}`).slice(1);
}

/** Returns a test of whether a file of the site is a page to translate. */
export function pageTest({ include, exclude }: Settings): (file: string) => boolean {
  const matcher = (globs: readonly string[]): ((file: string) => boolean) => {
    // The name of a folder stands for all in it.
    const patterns = globs.map((glob) => glob.replace(/^\.?\/|\/$/g, '')).flatMap((glob) => [glob, `${glob}/**`]);
    return require('picomatch')(patterns, { dot: true });
  };
  const isIncluded = include.length > 0 ? matcher(include) : () => true;
  const isExcluded = exclude.length > 0 ? matcher(exclude) : () => false;
  return (file) => /\.(?:html?|xhtml)$/i.test(file) && !isHostFile(file) && isIncluded(file) && !isExcluded(file);
}

/** Lists the site in the input folder. With `rendered`, those are its pages, and the folder has only its assets. */
export function findInput(settings: Settings, diagnostics: Diagnostic[], rendered?: readonly RenderedFile[]): Input {
  const folder = settings.input ?? (rendered && process.cwd());
  if (folder === undefined)
    throw usageError('no-input', 'No input folder is given. Name it after the command, or set "input" in the config.');
  const stats = settings.input === undefined ? undefined : statOf(folder);
  if (!rendered && !stats?.isDirectory()) {
    const message = `This ${stats ? 'is not a folder' : 'folder does not exist'}. Name the folder that your generator writes the site to.`;
    throw new L10nError([error('no-input', message, { file: displayPath(folder) })]);
  }
  const sizes = stats ? listFiles(folder, settings, diagnostics) : new Map<string, number>();
  const inMemory = new Map(rendered?.map((file) => [sitePath(file.path), file]));
  if (rendered) for (const file of [...readManifest(folder).values()].flat()) sizes.delete(file);
  for (const [file, { content }] of inMemory) sizes.set(file, content.length);

  const isPage = pageTest(settings);
  const input: Input = { folder, pages: [], assets: [], pageBytes: 0, rendered: inMemory };
  for (const file of [...sizes.keys()].sort()) {
    if (isPage(file) && (!rendered || inMemory.has(file))) {
      input.pages.push(file);
      input.pageBytes += sizes.get(file) ?? 0;
    } else input.assets.push(file);
  }
  return input;
}

export function noPages({ folder }: Input): Diagnostic {
  return error('no-pages', 'There are no HTML pages here. Build the site first, and check --include and --exclude.', {
    file: displayPath(folder),
  });
}

function listFiles(root: string, { catalogs }: Settings, diagnostics: Diagnostic[]): Map<string, number> {
  const sizes = new Map<string, number>();
  const skip = (file: string, fault: string): void => {
    diagnostics.push(
      warning('skipped-link', `This symbolic link ${fault}, so it is skipped. Replace it with a copy, or remove it.`, {
        file: displayPath(file),
      }),
    );
  };
  /** `above` holds the real paths of the folders that were entered to get here. */
  const walk = (folder: string, prefix: string, above: readonly string[]): void => {
    for (const entry of withFileErrors('read', folder, () => fs.readdirSync(folder, { withFileTypes: true }))) {
      const file = path.join(folder, entry.name);
      if (entry.name === '.git' || entry.name === MANIFEST || entry.name === STAGING || file === catalogs) continue;
      let real = path.join(above.at(-1) ?? '', entry.name);
      if (entry.isSymbolicLink()) {
        real = fs.existsSync(file) ? fs.realpathSync.native(file) : '';
        const isLoop = above.some((ancestor) => `${ancestor}${path.sep}`.startsWith(`${real}${path.sep}`));
        const fault = !real
          ? 'leads nowhere'
          : !isWithin(real, root)
            ? 'leads out of the input'
            : isLoop
              ? 'makes a loop'
              : '';
        if (fault) {
          skip(file, fault);
          continue;
        }
      }
      const stats = statOf(file);
      if (stats?.isDirectory()) walk(file, `${prefix}${entry.name}/`, [...above, real]);
      else if (stats?.isFile()) sizes.set(prefix + entry.name, stats.size);
    }
  };
  walk(root, '', [fs.realpathSync.native(root)]);
  return sizes;
}

/** A file's name in diagnostics. */
export function displayNameOf({ folder }: Input, file: string): string {
  return displayPath(path.join(folder, file));
}

export function contentOf({ folder, rendered }: Input, file: string, { pageBytes }: Settings): string | Uint8Array {
  return (
    rendered.get(file)?.content ?? readBytes(path.join(folder, file), { bytes: pageBytes, name: 'limits.pageBytes' })
  );
}

/** Whether to read an asset for marks. Data past the limit is just copied, unless it has marks that would get out. */
export function isFeedToRead({ folder }: Input, asset: string, settings: Settings): boolean {
  const file = path.join(folder, asset);
  if (!isFeed(asset)) return false;
  if ((statOf(file)?.size ?? 0) <= settings.pageBytes) return true;
  for (const piece of readChunks(file)) if (fileMayHoldMarks(piece.toString('latin1'), { settings })) return true;
  return false;
}

/** The text of a page that came as text or as bytes. */
export function decodeContent(
  content: string | Uint8Array,
  name: string,
  { pageBytes }: Settings,
  diagnostics: Diagnostic[],
): string {
  checkSize(Buffer.byteLength(content), { bytes: pageBytes, name: 'limits.pageBytes' }, name);
  return typeof content === 'string'
    ? content
    : decodePage(Buffer.from(content.buffer, content.byteOffset, content.length), name, diagnostics);
}

/** Points a diagnostic in a rendered file at its template. The line counts in what the template rendered. */
export function atTemplates({ rendered, folder }: Input, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const sources = new Map(Array.from(rendered, ([file, { source }]) => [displayPath(path.join(folder, file)), source]));
  return diagnostics.map((diagnostic) => {
    const { severity, code, message, file = '', line } = diagnostic;
    const source = sources.get(file);
    return source
      ? {
          severity,
          code,
          file: source,
          message: `${message} (In the rendered ${file}${line ? `, line ${line}` : ''}.)`,
        }
      : diagnostic;
  });
}
