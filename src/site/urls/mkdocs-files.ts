import { MKDOCS_INDEX } from '../../page/embedded/mkdocs-config.js';
import { fileNameOf, folderOf } from './url-paths.js';

/** What a theme loads from beside the index. Its `main.js` is left out, since pages name that in a tag. */
const LOADED_BESIDE = /^(?:search_index\.js(?:on)?|worker\.js|tinyseg\.js|lunr(?:\.[\w.]+)?\.js)$/;

/** The files that MkDocs's search looks for under the root of the page's own locale. Each locale needs a copy of them. */
export function findMkDocsFiles(assets: readonly string[]): Set<string> {
  const folders = new Set(assets.filter((asset) => `/${asset}`.endsWith(`/${MKDOCS_INDEX}`)).map(folderOf));
  if (folders.size === 0) return folders;
  return new Set(assets.filter((asset) => folders.has(folderOf(asset)) && LOADED_BESIDE.test(fileNameOf(asset))));
}
