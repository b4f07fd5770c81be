// Reads the files that Pagefind writes, as far as it takes to tell what they index.
import { gunzipSync } from 'node:zlib';
import { attempt } from '../../files/attempt.js';
import { languageOf } from '../../locale/tag.js';
import { isRecord, parseJson } from '../../text/json.js';
import { fileNameOf } from '../urls/url-paths.js';

export const ENTRY_FILE = 'pagefind-entry.json';

export interface PagefindEntry {
  /** The hash that names each language's list of pages, by its tag in lower case. */
  languages: Map<string, string>;
  /** The characters that `--include-characters` added. */
  addedCharacters: string;
}

/** Each compressed file starts with this, once it is unpacked. */
const SIGNATURE = 'pagefind_dcd';
const MOST_UNPACKED_BYTES = 256 * 2 ** 20;
/** The start of a page's name, such as `en_a06d2ab`. It is longer only where two would be the same. */
const PAGE_HASH = /_[\da-f]{7}/g;

export function readEntry(bytes: Buffer | undefined): PagefindEntry | undefined {
  const json = bytes && attempt(() => parseJson(bytes, ENTRY_FILE));
  if (!isRecord(json) || !isRecord(json.languages)) return undefined;
  const languages = Object.entries(json.languages).map(
    ([tag, index]) => [tag, isRecord(index) ? String(index.hash) : ''] as const,
  );
  const characters = Array.isArray(json.include_characters) ? json.include_characters.join('') : '';
  // Pagefind lists the connectors, such as `_`, by itself.
  return { languages: new Map(languages), addedCharacters: characters.replace(/\p{Pc}/gu, '') };
}

/** Whether the pages of a locale are kept apart from those of other languages. */
export function hasLanguage({ languages }: PagefindEntry, locale: string): boolean {
  return [...languages.keys()].some((tag) => languageOf(tag) === languageOf(locale));
}

/** The address of everything in an index, or `undefined` if one of its files cannot be read. */
export function readIndexedUrls(
  { languages }: PagefindEntry,
  folder: string,
  files: readonly string[],
  read: (file: string) => Buffer | undefined,
): string[] | undefined {
  const lists = [...languages.values()].map((hash) => unpack(read(`${folder}pagefind.${hash}.pf_meta`)));
  if (lists.includes(undefined)) return undefined;
  // Pagefind never removes a file, so the folder may also have pages that only an earlier index had.
  const listed = new Set(lists.flatMap((list) => list?.toString('latin1').match(PAGE_HASH) ?? []));
  const isListed = (name: string): boolean => listed.has(name.match(PAGE_HASH)?.at(-1) ?? '');
  const urls: string[] = [];
  for (const file of files) {
    const name = fileNameOf(file);
    if (!name.endsWith('.pf_fragment') || !isListed(name)) continue;
    const json = attempt((): unknown => JSON.parse(unpack(read(file))?.toString() ?? ''));
    if (!isRecord(json)) return undefined;
    // Under `--max-fragments`, one file has many pages.
    for (const page of 'url' in json ? [json] : Object.values(json))
      if (isRecord(page) && typeof page.url === 'string') urls.push(page.url);
  }
  return urls;
}

function unpack(bytes: Buffer | undefined): Buffer | undefined {
  const unpacked = bytes && attempt(() => gunzipSync(bytes, { maxOutputLength: MOST_UNPACKED_BYTES }));
  return unpacked?.toString('latin1', 0, SIGNATURE.length) === SIGNATURE
    ? unpacked.subarray(SIGNATURE.length)
    : undefined;
}
