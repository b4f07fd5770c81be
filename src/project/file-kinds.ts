import { createRequire } from 'node:module';
import type picomatch from 'picomatch';
import type { Settings } from '../config/settings.js';
import { isHtmlFile } from '../page/parse/file-types.js';

/** picomatch is loaded only for a site that has globs, to keep start-up short. */
const require: (id: 'picomatch') => typeof picomatch = createRequire(import.meta.url);

/** Whether hosts and crawlers look for a file at a fixed place, so that it must not move into a locale's folder. */
export function isHostFile(file: string): boolean {
  return /(?:^|\/)\.|^(?:robots\.txt|CNAME|_redirects|_headers|sitemap[\w-]*\.xml(?:\.gz)?)$/i.test(file);
}

/** Returns a test of whether a file of the site is a page to translate. Every other file is an asset. */
export function pageTest({ include, exclude }: Settings): (file: string) => boolean {
  const isIncluded = include.length > 0 ? globMatcher(include) : () => true;
  const isExcluded = exclude.length > 0 ? globMatcher(exclude) : () => false;
  return (file) => isHtmlFile(file) && !isHostFile(file) && isIncluded(file) && !isExcluded(file);
}

function globMatcher(globs: readonly string[]): (file: string) => boolean {
  // A folder's name also matches everything in that folder.
  const patterns = globs.map((glob) => glob.replace(/^\.?\/|\/$/g, '')).flatMap((glob) => [glob, `${glob}/**`]);
  return require('picomatch')(patterns, { dot: true });
}
