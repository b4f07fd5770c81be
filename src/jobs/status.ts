import type { Options } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import { type Diagnostic, throwIfErrors } from '../diagnostics/diagnostics.js';
import { countWords } from '../message/word-count.js';
import { targetLocales } from '../project/project.js';
import type { Coverage } from '../site/coverage.js';
import { inspect } from './inspection.js';

export interface StatusOptions extends Options {
  /** Also gives the coverage of each page. */
  pages?: boolean;
}

export interface StatusResult {
  locales: (Coverage & { wordsLeft: number })[];
  /** Each page in each locale, the least translated first. */
  pages?: (Coverage & { page: string })[];
  diagnostics: Diagnostic[];
}

/**
 * Counts each locale's translated, fuzzy, missing and invalid messages, and the words that are left.
 *
 * @example
 * const { locales } = await status({ input: 'dist' });
 */
export async function status({ pages, ...options }: StatusOptions = {}): Promise<StatusResult> {
  // Where the site is served does not bear on its coverage, so a base URL that needs a build's flags does no harm here.
  const settings = { ...(await resolveSettings(options)), baseUrl: undefined };
  const { report, collection, diagnostics } = await inspect(settings, {
    target: 'skip',
    countsPages: pages,
    onProgress: options.onProgress,
  });
  const targets = targetLocales(report.site.project);
  const locales = targets.map((locale) => {
    const left = [...collection.messages].filter(
      ([key]) => (report.coverage.statusOf(key, locale) ?? 'translated') !== 'translated',
    );
    const wordsLeft = left.reduce((sum, [, { message }]) => sum + countWords(message), 0);
    return { ...report.coverage.coverageOf(locale), wordsLeft };
  });
  const byPage = targets
    .flatMap((locale) =>
      report.site.input.pages.flatMap((page) => {
        const coverage = report.pageCoverage(page, locale);
        return coverage ? { page, ...coverage } : [];
      }),
    )
    .sort((a, b) => a.percent - b.percent || b.messages - a.messages);
  const warnings = throwIfErrors([...diagnostics, ...report.fileDiagnostics()], settings.strict);
  return { locales, ...(pages && { pages: byPage }), diagnostics: warnings };
}
