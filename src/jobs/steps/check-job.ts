import type { Options, Progress } from '../../config/options.js';
import { catchDiagnostics, type Diagnostic, error, isError, sortDiagnostics } from '../../diagnostics/diagnostics.js';
import { checkRoomForSite } from '../../output/output-checks.js';
import { loadGlossary } from '../../project/glossary-file.js';
import { targetLocales } from '../../project/project.js';
import type { Coverage } from '../../site/coverage.js';
import { checkFreshness } from '../../site/freshness.js';
import { checkGlossary } from '../../site/glossary-check.js';
import { outputFolderOf } from '../../site/outputs.js';
import type { SiteReport } from '../../site/site-report.js';
import type { Site } from '../../site/site.js';
import type { Job } from '../../workers/job.js';
import { inspect, type InspectionPlan } from './inspection.js';
import type { CheckOptions, CheckResult } from '../check.js';

type CheckPlan = InspectionPlan & Pick<CheckOptions, 'unmarked'>;

export const checkJob: Job<CheckPlan, Progress, CheckResult> = {
  module: import.meta.url,
  name: 'checkJob',
  run: checkSite,
};

async function checkSite({ unmarked, ...plan }: CheckPlan, onProgress: Options['onProgress']): Promise<CheckResult> {
  const { settings } = plan.project;
  const { report, collection, formerIds, diagnostics } = await inspect(plan, {
    target: 'discard',
    unmarked,
    onProgress,
  });
  const { site } = report;
  const found = [...diagnostics, ...collection.diagnostics];
  // A wrong output folder is a usage error, so it is thrown as in a build.
  const folder = site.input.pages.length > 0 ? outputFolderOf(settings, site.input) : undefined;
  catchDiagnostics(found, () => checkOutputs(report, folder));
  const locales = targetLocales(site.project).map((locale) => report.coverage.coverageOf(locale));
  const glossary = catchDiagnostics(found, () => loadGlossary(settings));
  const faults = locales.flatMap((coverage) => [
    ...checkFreshness(site, collection, formerIds, coverage.locale),
    ...checkCoverage(site, coverage),
    ...(glossary ? checkGlossary(site, glossary, coverage.locale) : []),
  ]);
  const all = sortDiagnostics([...found, ...report.diagnostics(), ...faults].map(withStricterSeverity));
  return { ok: !all.some((fault) => settings.strict || isError(fault)), locales, diagnostics: all };
}

/** Makes the sitemaps, and looks whether the output folder could take the site. */
function checkOutputs(report: SiteReport, folder: string | undefined): void {
  const paths = [...report.site.outputs(), ...report.generatedFiles()].map(({ path }) => path);
  if (folder) checkRoomForSite(folder, paths);
}

function checkCoverage({ project, catalogs }: Site, { locale, messages, translated, percent }: Coverage): Diagnostic[] {
  const { minCoverage } = project.settings;
  const lacking = Math.ceil((minCoverage * messages) / 100) - translated;
  if (lacking <= 0) return [];
  const message = `${locale} is ${percent}% translated, and must be ${minCoverage}%. Translate ${lacking} more.`;
  return [error('low-coverage', message, { file: catalogs.get(locale)?.[0]?.file })];
}

/** A build only warns of an invalid translation, since it can show the fallback. The check is there to catch them. */
function withStricterSeverity(diagnostic: Diagnostic): Diagnostic {
  return diagnostic.code === 'invalid-translation' ? { ...diagnostic, severity: 'error' } : diagnostic;
}
