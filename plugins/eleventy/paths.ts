import path from 'node:path';

export function isPage(file: string): boolean {
  return /\.(?:html?|xhtml)$/i.test(file);
}

/** A path from the project's folder, with forward slashes. */
export function shown(file: string): string {
  return path.relative('', file).replaceAll(path.sep, '/');
}

/** Where a template's output is within the site, if it is there at all. */
export function pathInSite(outputPath: string | false, output: string): string | undefined {
  const relative = outputPath ? path.relative(output, outputPath).replaceAll(path.sep, '/') : '../';
  return relative.startsWith('../') ? undefined : relative;
}
