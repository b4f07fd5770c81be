import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { RenderedFile } from '../../src/index.js';
import type { BuildEvent, TemplateResult } from './eleventy-api.js';

export interface Snapshot {
  files: RenderedFile[];
  /** Some of the files were not rendered by this build. */
  isPartial: boolean;
  /** Some pages of the site are not among the files. */
  hasGaps: boolean;
}

export function pathInSite({ outputPath }: TemplateResult, output: string): string | undefined {
  const relative = outputPath ? path.relative(output, outputPath).replaceAll(path.sep, '/') : '..';
  return relative.startsWith('..') ? undefined : relative;
}

function shown(file: string): string {
  return path.relative('', file).replaceAll(path.sep, '/');
}

function cacheFile(output: string): string {
  const name = createHash('sha256').update(path.resolve(output)).digest('hex').slice(0, 16);
  return path.join('node_modules', '.cache', 'html-l10n', `${name}.json`);
}

function isTextList(row: unknown): row is string[] {
  return Array.isArray(row) && row.every((cell) => typeof cell === 'string');
}

/** All that Eleventy has rendered, with its marks. An incremental build gives only what changed, so the rest is kept. */
export class RenderedSite {
  /** The URL of every page that the site has now. */
  urls: readonly string[] = [];
  private readonly byUrl = new Map<string, RenderedFile>();
  private readonly copied = new Map<string, string>();

  notePassthrough(map: Readonly<Record<string, string>>): void {
    for (const [url, source] of Object.entries(map))
      if (/\.(?:html?|xhtml)$/i.test(url)) this.copied.set(decodeURI(url).slice(1), source);
  }

  update({ results, directories: { output }, incremental }: BuildEvent): Snapshot {
    const fresh = new Set<string>();
    if (!incremental) this.byUrl.clear();
    for (const result of results) {
      const file = result && pathInSite(result, output);
      if (file === undefined || result?.content === undefined) continue;
      const url = result.url || file;
      this.byUrl.set(url, { path: file, content: result.content, source: shown(result.inputPath) });
      fresh.add(url);
    }
    const skipped = incremental ? this.urls.filter((url) => !fresh.has(url)) : [];
    if (skipped.some((url) => !this.byUrl.has(url))) this.load(output);
    const current = new Set([...fresh, ...skipped]);
    for (const url of this.byUrl.keys()) if (!current.has(url)) this.byUrl.delete(url);
    for (const [file, source] of this.copied) if (!fs.existsSync(source)) this.copied.delete(file);

    const copies = Array.from(this.copied, ([file, source]) => ({
      path: file,
      content: fs.readFileSync(source),
      source: shown(source),
    }));
    const hasGaps = skipped.some((url) => !this.byUrl.has(url));
    return { files: [...copies, ...this.byUrl.values()], isPartial: skipped.length > 0, hasGaps };
  }

  /** For a later `--incremental` run that starts with one file. */
  save(output: string): void {
    const pages = [...this.byUrl].flatMap(([url, { path: file, source, content }]) =>
      typeof content === 'string' ? [[url, file, source, content]] : [],
    );
    try {
      fs.mkdirSync(path.dirname(cacheFile(output)), { recursive: true });
      fs.writeFileSync(cacheFile(output), JSON.stringify([...pages, ...this.copied]));
    } catch {
      // That run will find no cache, and say so.
    }
  }

  private load(output: string): void {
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
