import fs from 'node:fs';
import path from 'node:path';
import type { Settings } from '../../src/config/settings.js';
import { type Diagnostic, warning } from '../../src/diagnostics/diagnostics.js';
import { readBytes, statOf, writeFiles } from '../../src/files/access.js';
import type { RenderedFile } from '../../src/index.js';
import { isHtmlFile } from '../../src/page/parse/file-types.js';
import { listFiles } from '../../src/project/list-files.js';
import { escapeMarkers, hasLostSpaces } from './mark-protection.js';

/** What became of each file that a handler changed, by its path in the site. `undefined` if it was removed. */
export type Edits = ReadonlyMap<string, RenderedFile | undefined>;

const LOST_SPACES =
  'An eleventy.after handler removed the spaces beside marks in this page, so words run together. Run the minifier in a transform, where marks are kept from it, or after Eleventy has exited.';

/** Finds out what other `eleventy.after` handlers, such as Vite's, do to the files of one build. */
export class HandlerEdits {
  private readonly offered: { file: RenderedFile; bytes: Buffer }[];

  /** Makes sure that the handlers find the files with their marks. The dev server or an earlier build may have left others. */
  constructor(
    files: readonly RenderedFile[],
    private readonly output: string,
    private readonly settings: Settings,
  ) {
    this.offered = files.map((file) => {
      const { content } = file;
      const isPage = typeof content === 'string' && isHtmlFile(file.path);
      return { file, bytes: Buffer.from(isPage ? escapeMarkers(content, settings) : content) };
    });
    writeFiles(
      this.offered.map(({ file, bytes }) => [path.join(output, file.path), bytes] as const),
      { flush: false },
    );
  }

  read(diagnostics: Diagnostic[]): Edits {
    const edits = new Map<string, RenderedFile | undefined>();
    let others: Map<string, number> | undefined;
    for (const { file, bytes } of this.offered) {
      const target = path.join(this.output, file.path);
      if (!statOf(target)?.isFile()) {
        const moved = this.findMoved(bytes, (others ??= this.listOtherPages()));
        edits.set(file.path, moved === undefined ? undefined : { ...file, path: moved });
        continue;
      }
      const now = readBytes(target);
      if (now.equals(bytes)) continue;
      edits.set(file.path, { ...file, content: typeof file.content === 'string' ? now.toString() : now });
      if (isHtmlFile(file.path) && hasLostSpaces(bytes.toString(), now.toString()))
        diagnostics.push(warning('handler-conflict', LOST_SPACES, { file: file.source }));
    }
    return edits;
  }

  /** The size of each HTML file in the output folder that was not offered to the handlers. */
  private listOtherPages(): Map<string, number> {
    const sizes = fs.existsSync(this.output) ? listFiles(this.output, this.settings, []) : new Map<string, number>();
    for (const { file } of this.offered) sizes.delete(file.path);
    return new Map([...sizes].filter(([file]) => isHtmlFile(file)));
  }

  /** Where a page is that a handler has moved, as Vite does with those in `public`. */
  private findMoved(bytes: Buffer, others: Map<string, number>): string | undefined {
    for (const [file, size] of others) {
      if (size !== bytes.length || !readBytes(path.join(this.output, file)).equals(bytes)) continue;
      others.delete(file);
      return file;
    }
    return undefined;
  }
}
