import type { Settings } from '../../config/settings.js';
import { type Diagnostic, quote, warning } from '../../diagnostics/diagnostics.js';
import { languageOf, scriptOf, tidyLocaleTag } from '../../locale/tag.js';
import { contentOf, decodeContent, displayNameOf, type Input } from '../../project/input.js';
import type { Project } from '../../project/project.js';
import { detached } from '../../text/detached.js';
import { setOf } from '../../text/patterns.js';
import { type AlignedPage, alignPage } from './align-page.js';
import { type BlockPage, readBlocks } from './blocks.js';
import type { PagePair } from './page-pairs.js';

/** The two sites. */
export interface Sites {
  project: Project;
  input: Input;
  translated: Input;
}

/** The languages that were written in windows-1252, which is what a page without a charset is read as. */
const WESTERN = setOf('af br ca cy da de en es eu fi fo fr ga gd gl id is it lb ms nb nl nn no oc pt sq sv sw');

function readPage(project: Project, input: Input, path: string, diagnostics: Diagnostic[], locale?: string): BlockPage {
  const { settings, strings } = project;
  const file = displayNameOf(input, path);
  const source = decodeContent(contentOf(input, path, settings), file, settings, diagnostics);
  return readBlocks(source, { path, file, settings, strings }, locale);
}

/** Reads and aligns one pair of pages. Returns `undefined`, with a warning, if the translation is in another language. */
export function alignFiles(
  { project, input, translated }: Sites,
  pair: PagePair,
  locale: string,
  diagnostics: Diagnostic[],
): AlignedPage | undefined {
  const { settings } = project;
  const problems: Diagnostic[] = [];
  const page = readPage(project, translated, pair.translated, problems, locale);
  diagnostics.push(...problems);
  if (isOtherLanguage(page.language, locale, settings)) {
    const message = `This page says that its language is ${quote(page.language ?? '')}, so it is not used for ${locale}. Correct --locales, or the page's lang.`;
    diagnostics.push(warning('other-language', message, { file: displayNameOf(translated, pair.translated) }));
    return undefined;
  }
  // What is wrong with the source page was reported when its messages were collected.
  const aligned = alignPage(readPage(project, input, pair.source, []).blocks, page.blocks, locale, settings);
  const mayBeGarbled = problems.some(({ code }) => code === 'bad-encoding' || !WESTERN.has(languageOf(locale)));
  if (mayBeGarbled)
    for (const finding of aligned.findings)
      if (/[^\0-\x7f]/.test(finding.text)) finding.doubt = "the page's charset may have been misread";
  return detached(aligned);
}

/** Translators often leave the source's `lang` as it is, so that one says nothing. */
function isOtherLanguage(declared: string | undefined, locale: string, { sourceLocale }: Settings): boolean {
  const tag = tidyLocaleTag(declared ?? '');
  if (tag === undefined || languageOf(tag) === languageOf(sourceLocale)) return false;
  // `Intl` knows which codes name one language, such as `iw` and `he`. Pages in Bokmål mostly say `no`.
  const canonical = (each: string): string => new Intl.Locale(each).language.replace(/^n[bn]$/, 'no');
  return canonical(tag) !== canonical(locale) || scriptOf(tag) !== scriptOf(locale);
}
