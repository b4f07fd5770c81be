import { type Diagnostic, warning } from '../diagnostics/diagnostics.js';
import { displayNameOf } from '../project/input.js';
import { decode, sniffEncoding } from '../text/encodings.js';
import { positionsIn } from '../text/lines.js';
import type { Site } from './site.js';
import { resolveUrl } from './urls/links.js';

/** Service workers and checksum files stand at the root, or have one of these names. */
const AT_ROOT = /^[^/]+\.(?:[cm]?js|json|txt|appcache)$/i;
const BY_NAME =
  /(?:^|\/)(?:ngsw\.json|(?:sw|[\w.-]*service[-_]?worker|precache)[\w.-]*\.m?js|(?:md5|sha\d+|check)sums?(?:\.txt)?)$|\.(?:md5|sha\d+)$/i;

const HASH = String.raw`(?:[\da-f]{32,128}|sha\d{3}-[\w+/=-]{40,90})`;
const Q = String.raw`["'\x60]`;
const PATH = String.raw`([^"'\x60\s]{1,300})`;
/** Each has the path in its first group that matched. */
const ENTRY = new RegExp(
  [
    // Workbox and Blazor: {url: "index.html", revision: "…"}, in either order.
    String.raw`\burl${Q}?\s*:\s*${Q}${PATH}${Q}\s*,\s*${Q}?(?:revision|hash|integrity)${Q}?\s*:\s*${Q}`,
    String.raw`\b(?:revision|hash|integrity)${Q}?\s*:\s*${Q}[^"'\x60]{1,140}${Q}\s*,\s*${Q}?url${Q}?\s*:\s*${Q}${PATH}${Q}`,
    // Angular and Flutter: "/index.html": "…". sw-precache has the same as a pair.
    String.raw`${Q}(?!(?:revision|hash|integrity)${Q})${PATH}${Q}\s*[:,]\s*${Q}${HASH}${Q}`,
    // sha256sum and its like, with and without --tag.
    String.raw`^(?:MD5|SHA\d+) ?\((.{1,300})\) ?= ${HASH}`,
    String.raw`^${HASH} [ *](.{1,300}?)\r?$`,
  ].join('|'),
  'gim',
);

export function mayListHashes(file: string): boolean {
  return AT_ROOT.test(file) || BY_NAME.test(file);
}

/** Warns if an asset records the hash of a page. Every page changes in the build, so that hash is out of date. */
export function checkHashList({ map, input }: Site, file: string, content: string | Uint8Array): Diagnostic[] {
  const bytes = Buffer.from(content);
  const { text } = decode(bytes, sniffEncoding(bytes) ?? 'utf-8');
  if (!/[\da-f]{32}|sha\d{3}-|revision/i.test(text)) return [];
  const from = map.baseOf(map.sourceLocale).path + file;
  for (const match of text.matchAll(ENTRY)) {
    const url = match.slice(1).find(Boolean) ?? '';
    const page = resolveUrl(url, from, map)?.page?.file;
    // A bare word beside a hash is more likely an id than the address of a page.
    if (page === undefined || !/\/|\.x?html?$/i.test(url)) continue;
    const message = `This lists a hash of ${page}, which the build changes, and lacks the pages of the locales. A service worker may then keep or reject the wrong pages. Make this file after the build, from the output folder.`;
    return [
      warning('stale-hash', message, { file: displayNameOf(input, file), line: positionsIn(text)(match.index).line }),
    ];
  }
  return [];
}
