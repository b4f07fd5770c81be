import { type Diagnostic, warning } from '../../diagnostics/diagnostics.js';
import { MKDOCS_INDEX } from '../../page/embedded/mkdocs-config.js';
import { displayNameOf } from '../../project/input.js';
import type { Site } from '../site.js';
import { fileNameOf, folderOf } from '../urls/url-paths.js';
import { translateIndex } from './mkdocs-index.js';

/** What Material's offline plugin puts before the index, to load it as a script. */
const AS_SCRIPT = 'var __index = ';

/** lunr's trimmer removes all but ASCII letters from both ends of a word. Our separator does its work instead. */
const NO_TRIMMER = `
// From html-l10n. Keeps the letters of every alphabet in the words that are indexed.
lunr.trimmer = function (token) { return token; };
lunr.Pipeline.registerFunction(lunr.trimmer, 'keepLetters');
`;

/** Gives each locale its own version of the files that MkDocs's search loads. */
export class MkDocsSearch {
  /** Each locale's index, by the input's. One pass over the pages makes them all. */
  private readonly indexes = new Map<string, Map<string, string> | undefined>();

  constructor(private readonly site: Site) {}

  /**
   * Returns a function that gives an asset's content for a locale, or `undefined` where it is to be copied. `given` is
   * the asset's content, where the caller holds that in memory.
   */
  versionsOf(
    asset: string,
    diagnostics: Diagnostic[],
    given?: string | Uint8Array,
  ): ((locale: string) => string | undefined) | undefined {
    const { map, search } = this.site;
    if (!map.assets.mkdocsFiles.has(asset) || !search.isTranslated) return undefined;
    const name = fileNameOf(asset);
    const bytes = (): Buffer | undefined => (given === undefined ? search.read(asset) : Buffer.from(given));
    const index = folderOf(asset) + fileNameOf(MKDOCS_INDEX);
    return (locale) => {
      if (locale === map.sourceLocale || !map.locales.includes(locale)) return undefined;
      if (name === 'lunr.js') return bytes()?.toString().concat(NO_TRIMMER);
      if (!name.startsWith('search_index.js')) return undefined;
      if (!this.indexes.get(index)?.has(locale)) {
        const { only = map.locales } = this.site.project.settings;
        const wanted = map.locales.filter(
          (each) => each === locale || (each !== map.sourceLocale && only.includes(each)),
        );
        this.indexes.set(
          index,
          translateIndex(this.site, index, asset === index ? bytes() : search.read(index), wanted),
        );
      }
      const json = this.indexes.get(index)?.get(locale);
      if (json === undefined) diagnostics.push(this.notRebuilt(index));
      return json === undefined || asset === index ? json : AS_SCRIPT + json;
    };
  }

  private notRebuilt(index: string): Diagnostic {
    const { input } = this.site;
    const remedy = input.folder
      ? 'Check that it is the file that MkDocs wrote, and that the pages which it lists can be read.'
      : 'Pass "read" to createLocalizer, so that the pages can be indexed.';
    const message = `This search index cannot be made again, so search will find only the source text. ${remedy}`;
    return warning('untranslated-search', message, { file: displayNameOf(input, index) });
  }
}
