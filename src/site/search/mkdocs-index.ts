import { catchDiagnostics } from '../../diagnostics/diagnostics.js';
import { MKDOCS_INDEX } from '../../page/embedded/mkdocs-config.js';
import { languageOf } from '../../locale/tag.js';
import { escapeText } from '../../page/parse/escape-context.js';
import { isRecord, parseJson } from '../../text/json.js';
import type { SitePage } from '../site-page.js';
import type { Site } from '../site.js';
import { resolveUrl, rewriteUrl } from '../urls/links.js';
import { pageFor } from '../urls/page-groups.js';
import { decodePath, folderOf } from '../urls/url-paths.js';
import { type PageText, readPageText } from './page-text.js';

/** A page or one of its sections, as MkDocs lists it. Themes add fields, such as `tags`. */
interface Doc extends Record<string, unknown> {
  location: string;
}

/** How the texts of one locale's index are written. */
interface TextFormat {
  /** From version 9, Material has HTML in its index, and a page's entry ends at the next heading. */
  isMaterial9: boolean;
  /** For a language that has no spaces between its words. */
  segmenter: Intl.Segmenter | undefined;
}

/**
 * lunr splits words only at white space and hyphens, and leaves punctuation to a trimmer that works for English alone.
 * `*` and `+` are left out, since they mean something in a query.
 */
const PUNCTUATION = String.raw`[!"$%&'(),./:;<=>?@\[\\\]\x60{|}\xa1\xab\xbb\xbf\u060c\u061b\u061f\u06d4\u0964\u0965\u200b\u200e-\u202e\u2039\u203a\u2066-\u2069\u3000-\u3003\u3008-\u3011\uff01\uff08\uff09\uff0c\uff0e\uff1a\uff1b\uff1f]`;
const HAS_NO_SPACES = new Set(['ja', 'zh', 'yue', 'th', 'lo', 'km', 'my']);
const ZERO_WIDTH_SPACE = '\u200b';

/** Makes MkDocs's index for each of `locales` from the translated pages. Returns `undefined` if a file cannot be read. */
export function translateIndex(
  site: Site,
  file: string,
  bytes: Buffer | undefined,
  locales: readonly string[],
): Map<string, string> | undefined {
  const json = bytes && catchDiagnostics([], () => parseJson(bytes, file));
  if (!isRecord(json) || !Array.isArray(json.docs) || !json.docs.every(isDoc)) return undefined;
  const config = isRecord(json.config) ? json.config : {};
  const { map } = site;
  const root = map.baseOf(map.sourceLocale).path + file.slice(0, -MKDOCS_INDEX.length);
  const docsByPage = new Map<string | undefined, Doc[]>();
  for (const doc of json.docs) {
    const page = resolveUrl(pathOf(doc), root, map)?.page?.file;
    if (!docsByPage.get(page)?.push(doc)) docsByPage.set(page, [doc]);
  }

  const indexes = locales.map((locale) => {
    const folder = map.baseOf(locale).path + folderOf(folderOf(map.assets.pathOf(file, locale, true)).slice(0, -1));
    return { locale, folder, format: formatFor(config, locale), docs: new Array<Doc>() };
  });
  for (const [page, docs] of docsByPage) {
    const group = page === undefined ? undefined : map.groupOf(page);
    const parsed = new Map<string, SitePage | undefined>();
    for (const { locale, folder, format, docs: translated } of indexes) {
      const version = group && pageFor(group, locale);
      // The index has entries of its own for a hand-written version that MkDocs built.
      if (group && (version === undefined || (version !== page && docsByPage.has(version)))) continue;
      if (version !== undefined && !parsed.has(version)) parsed.set(version, readPage(site, version));
      const html = version === undefined ? undefined : parsed.get(version)?.render(locale, []);
      if (group && html === undefined) return undefined;
      const text = html === undefined ? undefined : readPageText(html);
      for (const doc of docs) {
        const reference = resolveUrl(pathOf(doc), root, map);
        const moved = reference && rewriteUrl(reference, 'follows', { locale, folder, needsRootUrls: false }, map);
        const location = (moved?.replace(/^\.\/$/, '') ?? pathOf(doc)) + doc.location.slice(pathOf(doc).length);
        const fields = text ? fieldsOf(doc, text, format) : {};
        if (fields) translated.push({ ...doc, ...fields, location });
      }
    }
  }
  // An index that MkDocs built in advance is left out, so the browser builds one from the entries.
  return new Map(
    indexes.map(({ locale, docs }) => [locale, JSON.stringify({ config: configFor(config, locale), docs })]),
  );
}

function isDoc(doc: unknown): doc is Doc {
  return isRecord(doc) && typeof doc.location === 'string';
}

function pathOf({ location }: Doc): string {
  return location.replace(/[?#].*/s, '');
}

function readPage(site: Site, file: string): SitePage | undefined {
  return catchDiagnostics([], () => {
    const content = site.findContent(file);
    return content === undefined ? undefined : site.readPage(file, content);
  });
}

/** Whether the author has set lunr up for a locale's language, with `lang` in `mkdocs.yml`. */
function knowsLanguage({ lang }: Record<string, unknown>, locale: string): boolean {
  return Array.isArray(lang) && lang.includes(languageOf(locale));
}

function configFor(config: Record<string, unknown>, locale: string): Record<string, unknown> {
  const { separator, pipeline, lang } = config;
  return {
    ...config,
    // For `en`, lunr loads no rules of another language, and the site may have no file for those of this one.
    lang: knowsLanguage(config, locale) ? lang : ['en'],
    separator: `${typeof separator === 'string' && separator ? separator : String.raw`[\s\-]+`}|${PUNCTUATION}`,
    ...(Array.isArray(pipeline) && !knowsLanguage(config, locale) && { pipeline: [] }),
    // Such a language has words of one or two characters.
    ...(HAS_NO_SPACES.has(languageOf(locale)) && { min_search_length: 1 }),
    ...('prebuild_index' in config && { prebuild_index: false }),
  };
}

function formatFor(config: Record<string, unknown>, locale: string): TextFormat {
  const needsSegmenter = HAS_NO_SPACES.has(languageOf(locale));
  return {
    isMaterial9: Array.isArray(config.pipeline),
    segmenter: needsSegmenter ? new Intl.Segmenter(languageOf(locale), { granularity: 'word' }) : undefined,
  };
}

/** An entry's title and text on a translated page, or `undefined` if that page has no such section. */
function fieldsOf(doc: Doc, page: PageText, format: TextFormat): { title: unknown; text: string } | undefined {
  const id = /#(.+)/s.exec(doc.location)?.[1];
  const section = id === undefined ? undefined : (page.sections.get(id) ?? page.sections.get(decodePath(id)));
  if (id !== undefined && !section) return undefined;
  const title = section?.title ?? page.title;
  // MkDocs leaves the text out under `indexing: titles`.
  const blocks = doc.text ? (section?.blocks ?? (format.isMaterial9 ? page.opening : page.blocks)) : [];
  const texts = blocks.map((block) => writeText(block, format));
  return {
    title: title ? writeText(title, format) : doc.title,
    text: format.isMaterial9 ? texts.map((text) => `<p>${text}</p>`).join('') : texts.join(' '),
  };
}

function writeText(text: string, { isMaterial9, segmenter }: TextFormat): string {
  const spaced = segmenter
    ? Array.from(segmenter.segment(text), ({ segment }) => segment).join(ZERO_WIDTH_SPACE)
    : text;
  // Some themes show a field as text and others as HTML. With an invisible character after it, `<` starts a tag in neither.
  return isMaterial9 ? escapeText(spaced) : spaced.replaceAll('<', `<${ZERO_WIDTH_SPACE}`);
}
