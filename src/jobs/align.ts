import path from 'node:path';
import type { Options } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import { type Diagnostic, error, throwIfErrors, usageError, warning } from '../diagnostics/diagnostics.js';
import type { Outcomes } from '../exchange/align/fill-catalog.js';
import { type PagePair, pairPages } from '../exchange/align/page-pairs.js';
import { displayPath, realPath, statOf } from '../files/access.js';
import { findInput, type Input, noPages } from '../project/input.js';
import { catalogFolder, openProject, type Project, targetLocales } from '../project/project.js';
import { runWithMemoryGuard } from '../tasks/memory-guard.js';
import { alignJob } from './steps/align-job.js';

export interface AlignOptions extends Options {
  /** The folder with the translated pages. */
  translatedInput: string;
}

export interface AlignResult {
  /** How many pages the source site has, and how many distinct messages. */
  pages: number;
  messages: number;
  /** For each locale, how many of the pages have a translation, and what became of the messages. */
  locales: ({ locale: string; pages: number } & Outcomes)[];
  /** The catalogs that changed. */
  written: string[];
  diagnostics: Diagnostic[];
}

/**
 * Fills catalogs from a site that is already translated. Sure translations are live, and the others are fuzzy. No
 * translation that a catalog has is changed.
 *
 * @example
 * const { locales } = await align({ input: 'dist', translatedInput: 'old-site/de', locales: ['de'], auto: true });
 */
export async function align({ translatedInput: folder, ...options }: AlignOptions): Promise<AlignResult> {
  if (typeof folder !== 'string' || folder === '')
    throw usageError('no-input', 'No folder of translated pages is given. Name it in "translatedInput".');
  const settings = await resolveSettings(options);
  // Called for its error if the catalogs are not on disk.
  catalogFolder(settings);
  const diagnostics: Diagnostic[] = [];
  const project = openProject(settings, diagnostics);
  if (targetLocales(project).length === 0)
    throw usageError('no-locales', 'Say which language the translated pages are in, as in --locales de.');
  const whole = findInput(settings, diagnostics);
  if (whole.pages.length === 0) throwIfErrors([...diagnostics, noPages(whole)]);
  if (!statOf(folder)?.isDirectory())
    throwIfErrors([
      error('no-input', 'There is no such folder. Name the folder with the translated pages.', {
        file: displayPath(path.resolve(folder)),
      }),
    ]);
  const translated = findInput({ ...settings, input: path.resolve(folder) }, diagnostics);

  const pairs = pairsByLocale(project, whole, translated, diagnostics);
  // Translations that lie among the source's pages, as `faq.de.html` may, have no source text.
  const [sourceRoot, translatedRoot] = [realPath(whole.folder), realPath(translated.folder)];
  const used = new Set([...pairs.values()].flat().map((pair) => path.join(translatedRoot, pair.translated)));
  const pages = whole.pages.filter((page) => !used.has(path.join(sourceRoot, page)));
  // The memory guard must know that a page and its translation are parsed together.
  const input = { ...whole, pages, largestParsedBytes: whole.largestParsedBytes + translated.largestParsedBytes };
  return runWithMemoryGuard(alignJob, { project, input, translated, pairs, diagnostics }, options.onProgress);
}

function pairsByLocale(
  project: Project,
  input: Input,
  translated: Input,
  diagnostics: Diagnostic[],
): Map<string, PagePair[]> {
  const { sourceLocale, localeFolders } = project.settings;
  const locales = targetLocales(project);
  const files = [...translated.pages, ...translated.assets];
  const [sourceRoot, translatedRoot] = [realPath(input.folder), realPath(translated.folder)];
  const location = { file: displayPath(translated.folder) };
  const all = locales.map((locale) => ({
    locale,
    pairs: pairPages(input.pages, files, { sourceLocale, locale, folder: localeFolders[locale] }).filter(
      (pair) => path.join(sourceRoot, pair.source) !== path.join(translatedRoot, pair.translated),
    ),
  }));
  // A path that names no locale can be used only if there is just one locale that it could be in.
  const hasLabels = all.some(({ pairs }) => pairs.some(({ isLabeled }) => isLabeled));
  if (!hasLabels && locales.length > 1 && all.some(({ pairs }) => pairs.length > 0)) {
    const message = `These pages' paths do not say which of ${locales.join(', ')} they are in. Name one, as in --locales ${locales[0]}.`;
    throw usageError('bad-option', message, location);
  }
  const byLocale = new Map<string, PagePair[]>();
  for (const { locale, pairs } of all) {
    const chosen = pairs.filter(({ isLabeled }) => isLabeled || locales.length === 1);
    if (chosen.length > 0) byLocale.set(locale, chosen);
  }
  for (const locale of locales.filter((each) => !byLocale.has(each))) {
    const page = input.pages[0] ?? '';
    const paths = `${locales.length === 1 && sourceRoot !== translatedRoot ? `${page}, ` : ''}${locale}/${page} or ${page.replace(/(?=\.\w+$)/, `.${locale}`)}`;
    const message = `No page here is the ${locale} translation of a source page. Pages pair by path, so that of ${page} must be ${paths}.`;
    diagnostics.push((byLocale.size === 0 ? error : warning)('no-translated-pages', message, location));
  }
  throwIfErrors(diagnostics);
  return byLocale;
}
