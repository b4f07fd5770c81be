import type { Options, Progress } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import { type Diagnostic, throwIfErrors } from '../diagnostics/diagnostics.js';
import { countWords } from '../message/word-count.js';
import { targetLocales } from '../project/project.js';
import type { Coverage } from '../site/coverage.js';
import { runWithMemoryGuard } from '../tasks/memory-guard.js';
import type { Job } from '../workers/job.js';
import { inspect, type InspectionPlan, planInspection } from './inspection.js';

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
  return runWithMemoryGuard(statusJob, { ...(await planInspection(settings)), pages }, options.onProgress);
}

type StatusPlan = InspectionPlan & Pick<StatusOptions, 'pages'>;

export const statusJob: Job<StatusPlan, Progress, StatusResult> = {
  module: import.meta.url,
  name: 'statusJob',
  run: countMessages,
};

async function countMessages({ pages, ...plan }: StatusPlan, onProgress: Options['onProgress']): Promise<StatusResult> {
  const { report, collection, diagnostics } = await inspect(plan, { target: 'skip', countsPages: pages, onProgress });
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
  const warnings = throwIfErrors([...diagnostics, ...report.fileDiagnostics()], plan.project.settings.strict);
  return { locales, ...(pages && { pages: byPage }), diagnostics: warnings };
}
