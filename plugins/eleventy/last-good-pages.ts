import fs from 'node:fs';
import path from 'node:path';
import { statOf } from '../../src/files/access.js';
import { stampOf } from '../../src/files/settled.js';
import type { RenderedFile } from '../../src/index.js';
import { translateInPlace } from '../../src/jobs/in-place.js';
import { writeTexts } from './paths.js';

/** Eleventy writes its pages with their marks. While a build is under way or broken, the last good pages are put in their place. */
export class LastGoodPages {
  /** The source locale's files, by their path in the site. */
  readonly texts = new Map<string, string>();
  /** A file that still has its stamp is not read again. */
  private readonly stamps = new Map<string, string>();

  /** Remembers the files as they are after a successful build. */
  remember(files: readonly RenderedFile[], output: string): void {
    const [texts, stamps] = [new Map(this.texts), new Map(this.stamps)];
    this.texts.clear();
    this.stamps.clear();
    for (const { path: file, content } of files) {
      const target = path.join(output, file);
      const stats = typeof content === 'string' ? statOf(target) : undefined;
      if (!stats) continue;
      const known = stamps.get(file) === stampOf(stats) ? texts.get(file) : undefined;
      this.texts.set(file, known ?? fs.readFileSync(target, 'utf8'));
      this.stamps.set(file, stampOf(stats));
    }
  }

  /** Writes the remembered text of each of these files. One that was never built gets its source text, without marks. */
  async restore(files: readonly string[], output: string): Promise<void> {
    const written = files.filter((file) => fs.existsSync(path.join(output, file)));
    const unseen = written
      .filter((file) => !this.texts.has(file))
      .map((file) => ({ path: file, content: fs.readFileSync(path.join(output, file)) }));
    const { texts } = await translateInPlace(unseen, { config: false, catalogs: {} });
    for (const [file, text] of texts) this.texts.set(file, text);
    const wanted = new Set(written);
    writeTexts(
      [...this.texts].filter(([file]) => wanted.has(file)),
      output,
    );
  }
}
