import path from 'node:path';
import type { Options, Progress } from '../../config/options.js';
import { type Diagnostic, isError, throwIfErrors } from '../../diagnostics/diagnostics.js';
import { readBytes } from '../../files/access.js';
import { attempt } from '../../files/attempt.js';
import { Stage, type StagedFile, type StageTarget } from '../../output/stage.js';
import type { Input } from '../../project/input.js';
import type { Project } from '../../project/project.js';
import { type CachedOutput, PageCache } from '../../site/cache/page-cache.js';
import { SiteCacheFiles } from '../../site/cache/site-cache-files.js';
import type { BuiltLocale } from '../../site/coverage.js';
import type { SiteReport } from '../../site/site-report.js';
import { bytesOf } from '../../site/sitemap/sitemap.js';
import { readScriptMessages } from '../../site/source-messages.js';
import type { AssetVersion } from '../../site/urls/asset-version.js';
import { loadCatalogsInPool } from '../../tasks/load-task.js';
import { stageOutput } from '../../tasks/output-queue.js';
import { type FileResult, processSite, siteFor, type SitePlan } from '../../tasks/site-task.js';
import { startWorkers } from '../../tasks/start-workers.js';
import { checksumOf } from '../../text/digest.js';
import type { Job } from '../../workers/job.js';
import { withWorkerPool } from '../../workers/pool.js';
import type { BuildMemory } from './build-memory.js';
import { stageSearch } from './stage-search.js';

interface StagePlan {
  project: Project;
  input: Input;
  locales: string[];
  target: StageTarget;
  /** What was found before the job began. */
  diagnostics: Diagnostic[];
  /** `undefined` if there is to be no cache. */
  cacheFolder: string | undefined;
  /** The checksums of those files of the output folder that are known without reading them. */
  knownChecksums: ReadonlyMap<string, string>;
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
export function stageSite(
  job: StagePlan,
  onProgress: Options['onProgress'],
  memory?: BuildMemory,
): Promise<StagedSite> {
  const cacheFiles = new SiteCacheFiles(job.cacheFolder, `${job.target.folder} ${job.locales.join()}`);
  return stageFiles(job, cacheFiles, onProgress, memory).finally(() => cacheFiles.finish());
}

async function stageFiles(
  job: StagePlan,
  cacheFiles: SiteCacheFiles,
  onProgress: Options['onProgress'],
  memory?: BuildMemory,
): Promise<StagedSite> {
  const { project, input, locales, target, diagnostics, cacheFolder } = job;
  const staged: StagedFile[] = [];
  const before = target.isFresh ? undefined : (memory?.pages ?? cacheFiles.read());
  const { report, cache } = await withWorkerPool(async (pool) => {
    // With a cache, there may be too little left to do for a worker to pay.
    if (!before) startWorkers(pool, project, input);
    const catalogs = await loadCatalogsInPool(project, pool, diagnostics, before?.catalogs);
    const plan: SitePlan = { project, catalogs, input, locales, target, isForCache: cacheFolder !== undefined };
    const cache = plan.isForCache
      ? new PageCache(
          () => siteFor(plan),
          locales,
          before,
          (output) => isInPlace(output, job),
        )
      : undefined;
    if (before && cache) {
      plan.kept = cache.partlyCurrent;
      startWorkers(pool, project, input, 1 - cache.current.size / input.pages.length);
    }
    const scriptMessages = await readScriptMessages(project, input);
    let savesCatalogsEarly = !before && !memory && !diagnostics.some(isError);
    const onFile = (result: FileResult): void => {
      // By the first result the workers are busy, so nobody waits while this thread saves the catalogs.
      if (savesCatalogsEarly && cache) cacheFiles.saveCatalogs(cache.catalogs());
      savesCatalogsEarly = false;
      staged.push(...result.staged);
    };
    return { cache, report: await processSite(plan, pool, { scriptMessages, onProgress, onFile, cache }) };
  });
  // With a catalog that cannot be read, the pages say nothing that a later build could use.
  const after = diagnostics.some(isError) ? before : cache?.content();
  if (memory) memory.pages = after;
  else if (after && after !== before) cacheFiles.save(after);
  return stageRest(job, report, staged);
}

/** Stages the outputs that come from the site as a whole. `staged` are those of its files. */
async function stageRest(
  { project, input, locales, target, diagnostics }: StagePlan,
  report: SiteReport,
  staged: StagedFile[],
): Promise<StagedSite> {
  const stage = new Stage(target);
  const generated = report.generatedFiles().flatMap((file) => stageOutput(stage, input, file, bytesOf(file)) ?? []);
  const found = throwIfErrors([...diagnostics, ...report.diagnostics()], project.settings.strict);
  const search = await stageSearch(report.site, locales, stage);
  const warnings = throwIfErrors([...found, ...search.warnings], project.settings.strict);
  return {
    staged: staged.concat(generated, search.staged),
    outdated: search.outdated,
    summaries: report.summaries(),
    assetVersions: report.site.map.assets.standIns.list(),
    hints: report.hints(),
    warnings,
  };
}

function isInPlace({ path: file, checksum }: CachedOutput, { target, knownChecksums }: StagePlan): boolean {
  return (
    checksum === (knownChecksums.get(file) ?? attempt(() => checksumOf(readBytes(path.join(target.folder, file)))))
  );
}
