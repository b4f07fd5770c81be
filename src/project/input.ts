import path from 'node:path';
import type { Settings } from '../config/settings.js';
import { type Diagnostic, error, L10nError, usageError } from '../diagnostics/diagnostics.js';
import { checkSize, displayPath, readBytes, readChunks, statOf } from '../files/access.js';
import type { FolderListings } from '../files/folder-listings.js';
import { type Manifest, readManifest } from '../output/manifest.js';
import { fileMayHoldMarks, isXmlOrJsonFile } from '../page/files/file-marks.js';
import { decodePage } from '../page/parse/decode.js';
import { isHtmlFile } from '../page/parse/file-types.js';
import { showsRawMarks } from '../page/untranslated-page.js';
import { pageTest } from './file-kinds.js';
import { listFiles } from './list-files.js';
import type { RenderedFile } from './rendered-file.js';

/** The files of a site. It is plain data, so it can be sent to a worker. */
export interface Input {
  folder: string;
  /** Sorted paths from the folder, with forward slashes. */
  pages: string[];
  assets: string[];
  /** The size of all pages together. */
  pageBytes: number;
  /** The size of the largest file that is parsed: a page, or an XML or JSON asset. Other assets are only copied. */
  largestParsedBytes: number;
  /** Files whose content is held in memory. */
  rendered: Map<string, RenderedFile>;
}

/** A path in the form that `Input` has: `./a/b.html` and `/a/b.html` give `a/b.html`. */
export function sitePath(file: string): string {
  return path.posix.normalize(`/${file.replaceAll(path.sep, '/')}`).slice(1);
}

/** The input folder, with none of its files listed yet. Throws if there is no such folder. */
export function locateInput(settings: Settings): Input {
  const folder = settings.input;
  if (folder === undefined)
    throw usageError('no-input', 'No input folder is given. Name it after the command, or set "input" in the config.');
  const stats = statOf(folder);
  if (!stats?.isDirectory()) {
    const message = `This ${stats ? 'is not a folder' : 'folder does not exist'}. Name the folder that your generator writes the site to.`;
    throw new L10nError([error('no-input', message, { file: displayPath(folder) })]);
  }
  return sortFiles(folder, new Map(), settings);
}

/** Lists the site in the input folder. With `rendered`, those files are its pages, and the folder has only its assets. */
export function findInput(
  settings: Settings,
  diagnostics: Diagnostic[],
  rendered?: readonly RenderedFile[],
  manifest?: Manifest,
  listings?: FolderListings,
): Input {
  const folder = rendered ? (settings.input ?? process.cwd()) : locateInput(settings).folder;
  const isOnDisk = settings.input !== undefined && statOf(folder);
  // A generator's folder also holds our output from the last build, which is no input.
  const ours = new Set(rendered && [...(manifest ?? readManifest(folder)).values()].flat());
  const sizes = isOnDisk ? listFiles(folder, settings, diagnostics, ours, listings) : new Map<string, number>();
  return sortFiles(folder, sizes, settings, rendered);
}

/** The input of a generator that holds its files in memory. Nothing is looked for on disk. */
export function renderedInput(rendered: readonly RenderedFile[], settings: Settings): Input {
  return sortFiles(settings.input ?? '', new Map(), settings, rendered);
}

/** An input of which only the paths are known. The caller passes the content of each file when it is needed. */
export function listedInput(files: readonly string[], settings: Settings): Input {
  return sortFiles('', new Map(files.map((file) => [sitePath(file), 0])), settings);
}

function sortFiles(
  folder: string,
  sizes: Map<string, number>,
  settings: Settings,
  rendered?: readonly RenderedFile[],
): Input {
  const inMemory = new Map(rendered?.map((file) => [sitePath(file.path), file]));
  for (const [file, { content }] of inMemory) sizes.set(file, content.length);
  const isPage = pageTest(settings);
  const input: Input = { folder, pages: [], assets: [], pageBytes: 0, largestParsedBytes: 0, rendered: inMemory };
  for (const file of [...sizes.keys()].sort()) {
    const size = sizes.get(file) ?? 0;
    const isTranslated = isPage(file) && (!rendered || inMemory.has(file));
    (isTranslated ? input.pages : input.assets).push(file);
    if (isTranslated) input.pageBytes += size;
    if (isTranslated || isXmlOrJsonFile(file)) input.largestParsedBytes = Math.max(input.largestParsedBytes, size);
  }
  return input;
}

export function noPages({ folder }: Input): Diagnostic {
  return error('no-pages', 'There are no HTML pages here. Build the site first, and check --include and --exclude.', {
    file: displayPath(folder),
  });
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

/**
 * Whether to read an asset and resolve its marks. A file over the size limit is just copied if it has no marks. If it
 * has some, it is read, so that the limit is reported and no raw mark is published.
 */
export function isReadForMarks({ folder }: Input, asset: string, settings: Settings): boolean {
  const file = path.join(folder, asset);
  const isHtml = isHtmlFile(asset);
  if (!isHtml && !isXmlOrJsonFile(asset)) return false;
  if ((statOf(file)?.size ?? 0) <= settings.pageBytes) return true;
  const hasMarks = (text: string): boolean =>
    isHtml ? showsRawMarks(text, settings) : fileMayHoldMarks(text, { settings });
  for (const piece of readChunks(file)) if (hasMarks(piece.toString('latin1'))) return true;
  return false;
}

/** Checks the size of a file's content, and decodes it if it is bytes. */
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

/** Makes diagnostics name the template of a rendered file. Their line is one of the rendered file, so it moves into the message. */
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
