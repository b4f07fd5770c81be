import { createRequire } from 'node:module';
import type picomatch from 'picomatch';
import type { Settings } from '../config/settings.js';
import { isHtmlFile } from '../page/parse/file-types.js';

/** picomatch is loaded only for a site that has globs, to keep start-up short. */
const require: (id: 'picomatch') => typeof picomatch = createRequire(import.meta.url);

const HOST_FILE = /(?:^|\/)\.|^(?:robots\.txt|CNAME|_redirects|_headers|sitemap[\w-]*\.xml(?:\.gz)?)$/i;

/** Services fetch these to verify who owns a site, and compare their content with what they handed out. */
const OWNERSHIP_FILE = new RegExp(
  `^(?:${[
    String.raw`google[\da-f]{12,}`,
    String.raw`(?:yandex_|naver|wmail_|loaderio-)[\da-f]{12,}`,
    String.raw`pinterest-(?=[a-f]*\d)[\da-f]{5,}`,
    String.raw`baidu_verify_[\w-]+`,
    String.raw`mailru-(?:verification|domain)\w+`,
    'ByteDanceVerify',
    'zohoverify/verifyforzoho',
    // Facebook's has nothing but its random name, which has more digits than a page's title would.
    String.raw`(?=(?:[a-z]*\d){4})[a-z\d]{30}`,
  ].join('|')})\\.html?$`,
  'i',
);

/** Whether hosts and crawlers look for a file at a fixed place, so that it is no page and gets no copy for a locale. */
export function isHostFile(file: string): boolean {
  return HOST_FILE.test(file) || OWNERSHIP_FILE.test(file) || isFolderRuleFile(file);
}

/** Whether a server applies this file to the folder that it is in, as Apache does `.htaccess` and IIS `web.config`. */
export function isFolderRuleFile(file: string): boolean {
  return /(?:^|\/)(?:\.htaccess|\.user\.ini|web\.config)$/i.test(file);
}

/** Returns a test of whether a file of the site is a page to translate. Every other file is an asset. */
export function pageTest({ include, exclude }: Settings): (file: string) => boolean {
  const isIncluded = include.length > 0 ? globMatcher(include) : () => true;
  const isExcluded = exclude.length > 0 ? globMatcher(exclude) : () => false;
  return (file) => isHtmlFile(file) && !isHostFile(file) && isIncluded(file) && !isExcluded(file);
}

export function globMatcher(globs: readonly string[]): (file: string) => boolean {
  // A folder's name also matches everything in that folder.
  const patterns = globs
    .map((glob) => glob.normalize().replace(/^\.?\/|\/$/g, ''))
    .flatMap((glob) => [glob, `${glob}/**`]);
  const matches = require('picomatch')(patterns, { dot: true });
  return (file) => matches(file.normalize());
}
