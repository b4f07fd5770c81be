import path from 'node:path';
import { type Diagnostic, quote, warning } from '../../diagnostics/diagnostics.js';
import { statOf } from '../../files/access.js';
import { isHtmlFile } from '../../page/parse/file-types.js';
import { displayNameOf } from '../../project/input.js';
import type { Site } from '../site.js';
import { resolveUrl } from '../urls/links.js';
import { splitLocale } from '../urls/locale-folders.js';
import { pageFor } from '../urls/page-groups.js';
import { fileNameOf, folderOf } from '../urls/url-paths.js';
import { findPagefindCommand } from './pagefind-command.js';
import { ENTRY_FILE, hasLanguage, type PagefindEntry, readEntry, readIndexedUrls } from './pagefind-format.js';

/** A folder that Pagefind wrote, and what it takes to write it again. */
export interface PagefindBundle {
  /** Such as `pagefind/`. */
  folder: string;
  /** The assets in it that are Pagefind's. */
  files: ReadonlySet<string>;
  /** The input files to index: those that the index has, and their hand-written versions. */
  pages: string[];
  /** The script that runs Pagefind. */
  command: string;
  /** The flags that the index shows it was made with. */
  flags: string[];
}

const DATA_NAME = String.raw`(?:fragment|index|filter)/[^/]+\.pf_\w+|pagefind\.[^/]+\.pf_meta|wasm\.[^/]+\.pagefind`;
const CODE_NAME = String.raw`pagefind(?:-[\w-]+)?\.(?:js|json|css)`;
const DATA = new RegExp(`(?:^|/)(?:${DATA_NAME})$`);
const AT_ANY_PLACE = new RegExp(`(?:^|/)(?:${DATA_NAME}|${CODE_NAME})$`);
const IN_BUNDLE = new RegExp(`^(?:${DATA_NAME}|${CODE_NAME})$`);

const RUN_AFTERWARDS = 'run Pagefind on the output folder, and not before html-l10n';

export function isPagefindFile(file: string): boolean {
  return AT_ANY_PLACE.test(file);
}

/** Whether a file is part of the index itself, rather than a script or a style sheet. */
export function isPagefindData(file: string): boolean {
  return DATA.test(file);
}

/** The bundles that can be made again. Any other is copied as it is, with a warning. */
export function findPagefindBundles(site: Site, warnings: Diagnostic[]): PagefindBundle[] {
  // A bundle in a locale's folder was made for that locale.
  const entries = site.input.assets.filter(
    (asset) => fileNameOf(asset) === ENTRY_FILE && !splitLocale(asset, site.map),
  );
  return entries.flatMap((file) => {
    const bundle = readBundle(site, file);
    if (typeof bundle !== 'string') return bundle ?? [];
    const message = `This Pagefind index is copied as it is, so search will not find the translated pages. ${bundle}`;
    warnings.push(warning('untranslated-search', message, { file: displayNameOf(site.input, file) }));
    return [];
  });
}

/** Returns the reason and the remedy if the bundle cannot be made again, and `undefined` if it need not be. */
function readBundle(site: Site, entryFile: string): PagefindBundle | string | undefined {
  const { input, search, project } = site;
  // The localizer has no input folder. Its files are text, which a bundle's are not.
  if (!input.folder) return `createLocalizer cannot make it again, so ${RUN_AFTERWARDS}.`;
  const folder = folderOf(entryFile);
  const files = input.assets.filter((asset) => asset.startsWith(folder) && IN_BUNDLE.test(asset.slice(folder.length)));
  const entry = readEntry(search.read(entryFile));
  if (entry && isFromEarlierOutput(site, entryFile, entry)) return undefined;
  const urls = entry && readIndexedUrls(entry, folder, files, (file) => search.read(file));
  if (!urls) return `It is damaged, or in a format that is not known. Make it anew, or ${RUN_AFTERWARDS}.`;

  const record = urls.find((url) => !looksLikePage(url) && filesAt(site, url).length === 0);
  if (record !== undefined)
    return `It has records that are not pages, such as ${quote(record)}, which would be lost. Instead, ${RUN_AFTERWARDS}.`;
  const pages = [...new Set(urls.flatMap((url) => filesAt(site, url)))].sort();
  if (pages.length === 0 || isOfSubfolder(site, folder, urls))
    return `Its addresses do not count from the root of this site. Index the whole site, or ${RUN_AFTERWARDS}.`;
  const command = findPagefindCommand(project.settings.root);
  if (!command) return `Run "npm install --save-dev pagefind" to have it made again, or ${RUN_AFTERWARDS}.`;
  const flags = [
    ...(urls.some((url) => url.endsWith('/index.html')) ? ['--keep-index-url'] : []),
    ...(entry.addedCharacters ? [`--include-characters=${entry.addedCharacters}`] : []),
  ];
  return { folder, files: new Set(files), pages, command, flags };
}

/**
 * A generator's own folder still has what Pagefind wrote after the last build. That index knows every language, and is
 * older than the pages that the generator has just written.
 */
function isFromEarlierOutput({ input, map }: Site, entryFile: string, entry: PagefindEntry): boolean {
  if (input.rendered.size === 0 || !map.locales.every((locale) => hasLanguage(entry, locale))) return false;
  const timeOf = (file: string): number => statOf(path.join(input.folder, file))?.mtimeMs ?? 0;
  const indexed = timeOf(entryFile);
  return input.pages.some((page) => timeOf(page) > indexed);
}

/** Such an address that leads nowhere is a page that was removed, and is no loss. */
function looksLikePage(url: string): boolean {
  return /^\/(?!\/)[^?#]*$/.test(url) && (url.endsWith('/') || isHtmlFile(url));
}

/** The input files for an address in the index: each version of a page, or an HTML file that is not translated. */
function filesAt({ map }: Site, url: string, folder = ''): string[] {
  if (/^(?:[a-z][\w+.-]*:|\/\/)|[?#]/i.test(url)) return [];
  const root = map.baseOf(map.sourceLocale).path + folder;
  const { page, inSite } = resolveUrl(`./${url.replace(/^\//, '')}`, root, map) ?? {};
  const group = page && map.groupOf(page.file);
  if (group) return map.locales.flatMap((locale) => pageFor(group, locale) ?? []);
  const asset = inSite === undefined ? undefined : map.assets.files.find(inSite.replace(/(?<=^|\/)$/, 'index.html'));
  return asset !== undefined && isHtmlFile(asset) ? [asset] : [];
}

/** Whether Pagefind was run on a folder of the site, as with `--site dist/docs`. Its addresses then count from there. */
function isOfSubfolder(site: Site, bundleFolder: string, urls: readonly string[]): boolean {
  const parent = folderOf(bundleFolder.slice(0, -1));
  if (parent === '') return false;
  const foundFrom = (folder: string): number => urls.filter((url) => filesAt(site, url, folder).length > 0).length;
  return foundFrom(parent) >= foundFrom('');
}
