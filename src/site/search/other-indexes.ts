import { type Diagnostic, warning } from '../../diagnostics/diagnostics.js';
import { displayNameOf } from '../../project/input.js';
import { targetLocales } from '../../project/project.js';
import { decode, sniffEncoding } from '../../text/encodings.js';
import type { Site } from '../site.js';
import { resolveUrl } from '../urls/links.js';
import { splitLocale } from '../urls/locale-folders.js';

/** A kind of index that we cannot make again. A file must have both the name and the content. */
interface IndexKind {
  tool: string;
  name: RegExp;
  content: RegExp;
}

const ANY_NAME = /(?:search|lunr|fuse|index)[^/]*\.js(?:on)?$|(?:^|\/)search\/[^/]+\.js(?:on)?$/i;

// The libraries' own code has the same keys, but not in quotes and with data after them.
const KINDS: readonly IndexKind[] = [
  { tool: 'Sphinx', name: /(?:^|\/)searchindex\.js$/, content: /^\s*Search\.setIndex\(/ },
  { tool: 'mdBook', name: /(?:^|\/)searchindex[^/]*$/, content: /"doc_urls":\s*\[/ },
  { tool: 'VitePress', name: /@localSearchIndex[^/]*\.js$/, content: /documentCount/ },
  { tool: 'Docusaurus', name: /(?:^|\/)search-doc[^/]*\.json$/, content: /"searchDocs":/ },
  { tool: 'Documenter', name: /(?:^|\/)search_index\.js$/, content: /^\s*var documenterSearchIndex\b/ },
  { tool: 'Doxygen', name: /(?:^|\/)search\/searchdata\.js$/, content: /\bindexSectionsWithContent\b/ },
  { tool: 'TypeDoc', name: /(?:^|\/)assets\/search\.js$/, content: /^\s*window\.searchData\s*=/ },
  { tool: 'rustdoc', name: /(?:^|\/)search-index[^/]*\.js$/, content: /^\s*var searchIndex\s*=\s*(?:new Map|JSON)/ },
  { tool: 'lunr', name: ANY_NAME, content: /"fieldVectors":\s*\[\s*\[/ },
  { tool: 'elasticlunr', name: ANY_NAME, content: /"documentStore":\s*\{\s*"/ },
  { tool: 'MiniSearch', name: ANY_NAME, content: /"documentIds":\s*\{\s*"/ },
  { tool: 'Fuse', name: ANY_NAME, content: /"records":\s*\[\s*\{\s*"[iv]":/ },
];

/** Names of the plain lists of pages that lunr, Fuse or FlexSearch index in the browser. */
const LIST_NAME = /(?:^|[/._-])(?:search|lunr|fuse|flexsearch)[^/]*(?:\/index)?\.js(?:on)?$/i;
const TEXT_KEY = /"(?:contents?|body|text|summary|excerpt|description|title)":\s*"/;
const URL_KEY = /"(?:url|uri|href|link|permalink|relpermalink|relUrl|location|path)":\s*"([^"#?]{1,500})/gi;
/** A list's first few addresses tell whether it is about this site. */
const MOST_URLS_TRIED = 20;

const USE_PAGEFIND = 'Use Pagefind, whose index html-l10n makes again for each locale';

/** One warning for each kind of index that is copied as it is. */
export function checkOtherIndexes(site: Site): Diagnostic[] {
  const { input, map, search } = site;
  const warnings = new Map<string, Diagnostic>();
  // Hugo's themes call their list `index.json`, which is a search index only where something searches.
  const hasSearch = [...input.pages, ...input.assets].some((file) => /(?:^|[/._-])(?:search|fuse|lunr)/i.test(file));
  for (const file of input.assets) {
    if (!ANY_NAME.test(file) || map.assets.mkdocsFiles.has(file) || isForLocales(site, file)) continue;
    const kinds = KINDS.filter(({ name }) => name.test(file));
    const bytes = search.read(file);
    const text = bytes ? decode(bytes, sniffEncoding(bytes) ?? 'utf-8').text : '';
    const mayBeList = LIST_NAME.test(file) || (file === 'index.json' && hasSearch);
    const tool = kinds.find(({ content }) => content.test(text))?.tool;
    if ((tool === undefined && !(mayBeList && listsPages(site, text))) || warnings.has(tool ?? '')) continue;
    const message = `This ${tool ?? 'list of pages for'} search${tool ? ' index' : ''} is copied as it is, so search will not find the translated text. ${USE_PAGEFIND}, or make an index from each locale's pages after the build.`;
    warnings.set(tool ?? '', warning('untranslated-search', message, { file: displayNameOf(input, file) }));
  }
  return [...warnings.values()];
}

/** Whether the file is some locale's own, or each locale has its own version of it. */
function isForLocales({ map, project }: Site, file: string): boolean {
  const { standIns, files } = map.assets;
  if (splitLocale(file, map) ?? standIns.originalOf(file)) return true;
  return targetLocales(project).every(
    (locale) =>
      map.assets.differsIn(file, locale) || files.has(`${map.prefixOf(locale) || map.outputPath('', locale)}${file}`),
  );
}

function listsPages({ map }: Site, text: string): boolean {
  if (!TEXT_KEY.test(text)) return false;
  const root = map.baseOf(map.sourceLocale).path;
  let tried = 0;
  for (const [, url = ''] of text.matchAll(URL_KEY)) {
    // The host is dropped, since it is known only with a base URL.
    const path = url.replaceAll('\\/', '/').replace(/^https?:\/\/[^/]+/i, '');
    if (path !== '/' && path !== '' && resolveUrl(path, root, map)?.page) return true;
    if (++tried === MOST_URLS_TRIED) break;
  }
  return false;
}

const DOCSEARCH = /<(?:script|link|button|div)\s[^<>]*(?:\/@?docsearch\b|\bDocSearch-Button\b|\bid=["']?docsearch\b)/;

/** Whether a page has Algolia's DocSearch, and does not tell it the page's language in a way that the build updates. */
export function hasUnfilteredDocSearch(html: string): boolean {
  if (!/doc[sS]earch|DocSearch/.test(html) || !DOCSEARCH.test(html)) return false;
  // Docusaurus writes the meta, but filters by the language in its bundle.
  return !html.includes('docsearch:language') || html.includes('docsearch:docusaurus_tag');
}

export function docSearchWarning(file: string): Diagnostic {
  const message = `Pages such as this search with Algolia DocSearch, whose index is not part of the site, so it will not find the translated text. Have its crawler read each locale, add <meta name="docsearch:language"> to the pages, and filter by that language. Or ${USE_PAGEFIND.replace('Use', 'use')}.`;
  return warning('untranslated-search', message, { file });
}
