import type { Options, Progress } from '../../config/options.js';
import { throwIfErrors } from '../../diagnostics/diagnostics.js';
import { countWords } from '../../message/word-count.js';
import { targetLocales } from '../../project/project.js';
import type { Job } from '../../workers/job.js';
import { inspect, type InspectionPlan } from './inspection.js';
import type { StatusOptions, StatusResult } from '../status.js';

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
