import path from 'node:path';
import { writeFiles } from '../../src/files/access.js';

/** A path from the project's folder, with forward slashes. */
export function projectPath(file: string): string {
  return path.relative('', file).replaceAll(path.sep, '/');
}

/** Where a template's output is within the site, if it is there at all. */
export function pathInSite(outputPath: string | false, output: string): string | undefined {
  const relative = outputPath ? path.relative(output, outputPath).replaceAll(path.sep, '/') : '../';
  return relative.startsWith('../') ? undefined : relative;
}

/** Writes texts into the output folder, by their paths in the site. */
export function writeTexts(texts: Iterable<[file: string, text: string]>, output: string): void {
  writeFiles(
    Array.from(texts, ([file, text]) => [path.join(output, file), text] as const),
    { flush: false },
  );
}
