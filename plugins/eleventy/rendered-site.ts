import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Settings } from '../../src/config/settings.js';
import { attempt } from '../../src/files/attempt.js';
import type { RenderedFile } from '../../src/index.js';
import { fileMayHoldMarks, isXmlOrJsonFile } from '../../src/page/files/file-marks.js';
import { isHtmlFile } from '../../src/page/parse/file-types.js';
import { decode, sniffEncoding } from '../../src/text/encodings.js';
import type { BuildEvent } from './eleventy-api.js';
import type { Edits } from './handler-edits.js';
import { pathInSite, projectPath } from './paths.js';

export interface Snapshot {
  files: RenderedFile[];
  /** Some of the files were not rendered by this build. */
  isPartial: boolean;
  /** Some pages of the site are not among the files. */
  hasGaps: boolean;
}

/** Whether Eleventy was told to look at only some of the templates. */
function isNarrowed({ inputFile, inputGlob }: BuildEvent['directories']): boolean {
  return Boolean(inputFile ?? inputGlob) || process.argv.some((argument) => /^--formats(?:=|$)/.test(argument));
}

function cacheFile(output: string): string {
  const name = createHash('sha256').update(path.resolve(output)).digest('hex').slice(0, 16);
  return path.join('node_modules', '.cache', 'html-l10n', `${name}.json`);
}

function isTextList(row: unknown): row is string[] {
  return Array.isArray(row) && row.every((cell) => typeof cell === 'string');
}

function renderedByUrl({ results, directories }: BuildEvent): Map<string, RenderedFile> {
  const files = new Map<string, RenderedFile>();
  for (const result of results) {
    const file = result && pathInSite(result.outputPath, directories.output);
    if (file === undefined || result?.content === undefined) continue;
    files.set(result.url || file, { path: file, content: result.content, source: projectPath(result.inputPath) });
  }
  return files;
}

/** By output folder. When Eleventy reloads its config, a new site takes the place of the old. */
const unsaved = new Map<string, RenderedSite>();

/** All that Eleventy has rendered, with its marks. An incremental build gives only what changed, so the rest is kept. */
export class RenderedSite {
  /** As they were at the start of the build. `undefined` if they have a fault. */
  settings: Settings | undefined;
  /** The URL of every page that the site has now. */
  private urls: readonly string[] = [];
  private readonly byUrl = new Map<string, RenderedFile>();
  private readonly copied = new Map<string, string>();
  private readonly removedByHandlers = new Set<string>();

  noteUrls(urls: readonly string[]): void {
    this.urls = urls;
  }

  notePassthrough(map: Readonly<Record<string, string>>): void {
    for (const [url, source] of Object.entries(map))
      if (isHtmlFile(url) || isXmlOrJsonFile(url)) this.copied.set(decodeURI(url).slice(1), source);
  }

  /** What this build has rendered, and the pages and marked files that Eleventy copies. */
  freshFiles(event: BuildEvent): RenderedFile[] {
    return [...this.readCopies(), ...renderedByUrl(event).values()];
  }

  update(event: BuildEvent, edits: Edits = new Map()): Snapshot {
    const { directories, incremental } = event;
    const { output } = directories;
    const fresh = renderedByUrl(event);
    const edited = (file: RenderedFile): RenderedFile | undefined =>
      edits.has(file.path) ? edits.get(file.path) : file;
    const isWhole = !isNarrowed(directories) && !(incremental && this.urls.length === 0);
    // `--ignore-initial` skips every page.
    const skipped = incremental || fresh.size === 0 ? this.urls.filter((url) => !fresh.has(url)) : [];
    if (this.byUrl.size === 0 && (skipped.length > 0 || !isWhole)) this.load(output);
    const isKept = this.keepTest(isWhole, skipped, fresh, output);
    for (const [url, file] of this.byUrl) if (!isKept(url, file)) this.byUrl.delete(url);
    for (const [url, rendered] of fresh) {
      const file = edited(rendered);
      if (file) this.byUrl.set(url, file);
      else this.byUrl.delete(url);
      if (!file) this.removedByHandlers.add(url);
    }

    const copies = this.readCopies().flatMap((file) => edited(file) ?? []);
    const isMissing = (url: string): boolean => !this.byUrl.has(url) && !this.removedByHandlers.has(url);
    const hasGaps = skipped.some(isMissing) || (!isWhole && this.byUrl.size === 0);
    return { files: [...copies, ...this.byUrl.values()], isPartial: skipped.length > 0 || !isWhole, hasGaps };
  }

  /** Saves the pages for a later run of Eleventy that renders only some of them. */
  save(output: string): void {
    const pages = [...this.byUrl].flatMap(([url, { path: file, source, content }]) =>
      typeof content === 'string' ? [[url, file, source, content]] : [],
    );
    try {
      fs.mkdirSync(path.dirname(cacheFile(output)), { recursive: true });
      fs.writeFileSync(cacheFile(output), JSON.stringify([...pages, ...this.copied]));
    } catch {
      // The cache is optional. A run that needs it and finds none gives a warning.
    }
  }

  /** Saving takes longer than a rebuild under the watcher, so it waits. Until then there is no cache, not an outdated one. */
  saveOnExit(output: string): void {
    attempt(() => fs.rmSync(cacheFile(output), { force: true }));
    if (unsaved.size === 0) process.once('exit', () => unsaved.forEach((site, folder) => site.save(folder)));
    unsaved.set(output, this);
  }

  private readCopies(): RenderedFile[] {
    for (const [file, source] of this.copied) if (!fs.existsSync(source)) this.copied.delete(file);
    return [...this.copied].flatMap(([file, source]) => {
      const isPage = isHtmlFile(file);
      if (!isPage && fs.statSync(source).size > (this.settings?.pageBytes ?? 0)) return [];
      const content = fs.readFileSync(source);
      return isPage || this.mayHoldMarks(content) ? { path: file, content, source: projectPath(source) } : [];
    });
  }

  /** A build resolves the marks of a copied file in its place, so an incremental build needs its source again. */
  private mayHoldMarks(content: Buffer): boolean {
    const { settings } = this;
    return !!settings && fileMayHoldMarks(decode(content, sniffEncoding(content) ?? 'utf-8').text, { settings });
  }

  /** Returns a test of whether a file from an earlier build is still part of the site. */
  private keepTest(
    isWhole: boolean,
    skipped: readonly string[],
    fresh: ReadonlyMap<string, RenderedFile>,
    output: string,
  ): (url: string, file: RenderedFile) => boolean {
    const urls = new Set(skipped);
    if (isWhole) return (url) => urls.has(url);
    // An incremental build for a passthrough file lists no pages at all.
    if (this.urls.length === 0) return () => true;
    const sources = new Set(Array.from(fresh.values(), ({ source }) => source));
    return (_url, { path: file, source = '' }) =>
      !sources.has(source) && fs.existsSync(source) && fs.existsSync(path.join(output, file));
  }

  private load(output: string): void {
    unsaved.get(output)?.save(output);
    let rows: unknown;
    try {
      rows = JSON.parse(fs.readFileSync(cacheFile(output), 'utf8'));
    } catch {
      return;
    }
    for (const [key = '', file = '', source, content] of Array.isArray(rows) ? rows.filter(isTextList) : []) {
      if (content === undefined) this.copied.set(key, this.copied.get(key) ?? file);
      else if (!this.byUrl.has(key)) this.byUrl.set(key, { path: file, source, content });
    }
  }
}
