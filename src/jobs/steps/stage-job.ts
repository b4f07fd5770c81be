import type { Options, Progress } from '../../config/options.js';
import { type Diagnostic, throwIfErrors } from '../../diagnostics/diagnostics.js';
import { Stage, type StagedFile, type StageTarget } from '../../output/stage.js';
import type { Input } from '../../project/input.js';
import type { Project } from '../../project/project.js';
import type { BuiltLocale } from '../../site/coverage.js';
import { bytesOf } from '../../site/sitemap/sitemap.js';
import { readScriptMessages } from '../../site/source-messages.js';
import type { AssetVersion } from '../../site/urls/asset-version.js';
import { loadCatalogsInPool } from '../../tasks/load-task.js';
import { processSite, stageOutput } from '../../tasks/site-task.js';
import { startWorkers } from '../../tasks/start-workers.js';
import type { Job } from '../../workers/job.js';
import { withWorkerPool } from '../../workers/pool.js';
import { stageSearch } from './stage-search.js';

interface StagePlan {
  project: Project;
  input: Input;
  locales: string[];
  target: StageTarget;
  /** What was found before the job began. */
  diagnostics: Diagnostic[];
}

interface StagedSite {
  staged: StagedFile[];
  /** A generator's files in the output folder that this build's take the place of. */
  outdated: string[];
  summaries: BuiltLocale[];
  assetVersions: AssetVersion[];
  hints: string[];
  warnings: Diagnostic[];
}

export const stageJob: Job<StagePlan, Progress, StagedSite> = {
  module: import.meta.url,
  name: 'stageJob',
  run: stageSite,
};

/** Writes every output to the staging folder. Throws if the site has errors. */
async function stageSite(
  { project, input, locales, target, diagnostics }: StagePlan,
  onProgress: Options['onProgress'],
): Promise<StagedSite> {
  const staged: StagedFile[] = [];
  const report = await withWorkerPool(async (pool) => {
    startWorkers(pool, project, input);
    const catalogs = await loadCatalogsInPool(project, pool, diagnostics);
    const plan = { project, catalogs, input, locales, target };
    const scriptMessages = await readScriptMessages(project, input);
    return processSite(plan, pool, { scriptMessages, onProgress, onFile: (result) => staged.push(...result.staged) });
  });
  const stage = new Stage(target);
  for (const file of report.generatedFiles()) staged.push(...stageOutput(stage, input, file, bytesOf(file)));
  const found = throwIfErrors([...diagnostics, ...report.diagnostics()], project.settings.strict);
  const search = await stageSearch(report.site, locales, stage);
  const warnings = throwIfErrors([...found, ...search.warnings], project.settings.strict);
  return {
    staged: staged.concat(search.staged),
    outdated: search.outdated,
    summaries: report.summaries(),
    assetVersions: report.site.map.assets.standIns.list(),
    hints: report.hints(),
    warnings,
  };
}
