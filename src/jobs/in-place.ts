import type { Options } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import {
  catchDiagnostics,
  type Diagnostic,
  isError,
  sortDiagnostics,
  throwIfErrors,
} from '../diagnostics/diagnostics.js';
import { loadCatalogs } from '../project/catalogs.js';
import { contentOf, renderedInput } from '../project/input.js';
import { withPageLocales } from '../project/page-locales.js';
import { openProject, withLocales } from '../project/project.js';
import type { LocaleCallback, RenderedFile } from '../project/rendered-file.js';
import { resolveAssetMarks } from '../site/asset-marks.js';
import { FileProcessor } from '../site/file-processor.js';
import type { SitePage } from '../site/site-page.js';
import { SiteReport } from '../site/site-report.js';
import { Site } from '../site/site.js';

export interface InPlaceResult {
  /** The new text of each file that has one, by its path in the site. A file with an error has none. */
  texts: Map<string, string>;
  /** The errors too. They are not thrown, so that the caller can use the files that are sound. */
  diagnostics: Diagnostic[];
}

/**
 * Translates each rendered file where it is, and makes no locale trees. With `localeOf`, each page gets the locale that
 * it names, and keeps its links. Without it, all get the source locale. For the Eleventy plugin; it writes nothing.
 */
export async function translateInPlace(
  rendered: readonly RenderedFile[],
  options: Options,
  localeOf?: LocaleCallback,
): Promise<InPlaceResult> {
  const settings = await resolveSettings(options);
  const diagnostics: Diagnostic[] = [];
  const input = renderedInput(rendered, settings);
  let project = openProject(settings, diagnostics);
  if (localeOf) project = withPageLocales(project, input.pages, localeOf);
  // A page may be in a regional form of a locale, which needs a translator of its own.
  project = withLocales(project, [...(project.pageLocales?.values() ?? [])]);
  const site = new Site(project, loadCatalogs(project, diagnostics), input, { rewritesUrls: !localeOf });
  throwIfErrors(diagnostics);

  const locales = localeOf ? project.locales : [settings.sourceLocale];
  const processor = new FileProcessor(site, { locales });
  const report = new SiteReport(site, locales, []);
  const texts = new Map<string, string>();
  for (const file of input.pages) {
    const onPage = (page: SitePage, found: Diagnostic[]): void => {
      const locale = project.pageLocales?.get(file) ?? settings.sourceLocale;
      if (!found.some(isError)) texts.set(file, page.render(locale, found));
    };
    report.add(processor.process(file, { onPage }));
  }
  for (const file of input.assets) {
    const found: Diagnostic[] = [];
    const text = catchDiagnostics(found, () => resolveAssetMarks(site, file, contentOf(input, file, settings), found));
    if (text !== undefined && !found.some(isError)) texts.set(file, text);
    report.addDiagnostics(found);
  }
  const ofSite = localeOf ? report.fileDiagnostics() : report.diagnostics();
  return { texts, diagnostics: sortDiagnostics([...diagnostics, ...ofSite]) };
}
