import type { Options } from '../../config/options.js';
import { resolveSettings, type Settings } from '../../config/settings.js';
import { type Diagnostic, throwIfErrors, usageError } from '../../diagnostics/diagnostics.js';
import { displayPath } from '../../files/access.js';
import { FolderListings } from '../../files/folder-listings.js';
import { CacheFile, cacheFolderOf } from '../../output/cache-file.js';
import { KnownOutputs, type Stamps } from '../../output/known-outputs.js';
import { readManifest, SHARED } from '../../output/manifest.js';
import { OutputFolder } from '../../output/output-folder.js';
import { type OutputLock, withOutputLock } from '../../output/output-lock.js';
import type { StagedFile } from '../../output/stage.js';
import { findInput, type Input, locateInput, noPages } from '../../project/input.js';
import { openProject, requireLocales } from '../../project/project.js';
import type { RenderedFile } from '../../project/rendered-file.js';
import { outputFolderOf } from '../../site/outputs.js';
import { runWithMemoryGuard } from '../../tasks/memory-guard.js';
import type { BuildOptions, BuildResult } from '../build.js';
import type { BuildMemory } from './build-memory.js';
import { stageJob, stageSite } from './stage-job.js';

/** Does what `build` says. The Eleventy plugin gives each of its builds the same `memory`. */
export async function buildSite(
  memory: BuildMemory | undefined,
  { rendered, ...options }: BuildOptions,
): Promise<BuildResult> {
  const settings = await resolveSettings(options);
  const out = rendered ? settings.input : outputFolderOf(settings, locateInput(settings));
  if (!out) throw usageError('no-input', 'With "rendered", "input" must name the folder to write into.');
  const warm = settings.cache && memory?.isWarm ? memory : undefined;
  // The input is listed under the lock, since it may change while this build waits for another.
  const result = await withOutputLock(out, options.onProgress, (lock) =>
    buildInto(lock, settings, rendered, warm, options),
  );
  if (memory) memory.isWarm = true;
  return result;
}

async function buildInto(
  lock: OutputLock,
  settings: Settings,
  rendered: RenderedFile[] | undefined,
  memory: BuildMemory | undefined,
  { onProgress }: Options,
): Promise<BuildResult> {
  const diagnostics: Diagnostic[] = [];
  const project = openProject(settings, diagnostics);
  const cacheFolder = cacheFolderOf(settings, lock.folder);
  const stampFile = new CacheFile<Stamps>(cacheFolder, `outputs ${lock.folder}`);
  const stampsBefore = memory?.stamps ?? stampFile.read();
  const known = new KnownOutputs(lock.folder, stampsBefore);
  const manifest = readManifest(lock.folder, known.paths);
  const listings = memory && (memory.folders ??= new FolderListings());
  const input = findInput(settings, diagnostics, rendered, manifest, listings);
  if (input.pages.length === 0) throwIfErrors([...diagnostics, noPages(input)]);
  if (!rendered) requireLocales(project);
  const locales = project.locales.filter((locale) => settings.only?.includes(locale) ?? true);

  const output = new OutputFolder(lock, manifest);
  const target = { folder: output.folder, staging: output.staging, isFresh: output.isFresh };
  const plan = { project, input, locales, target, diagnostics, cacheFolder, knownChecksums: known.checksums };
  const staging = memory
    ? stageSite(plan, onProgress, memory)
    : runWithMemoryGuard(stageJob, plan, onProgress, { keepsCatalogsPacked: true });
  const { staged, outdated, summaries, assetVersions, hints, warnings } = await staging.catch((failure) => {
    // Whoever took the lock has removed the staging folder, and a failure to write there is only the symptom.
    lock.throwIfLost();
    throw failure;
  });
  if (rendered) output.adopt([...displacedFiles(input, settings, staged), ...outdated]);
  const removed = output.commit(staged, (owner) => !settings.only || owner === SHARED || locales.includes(owner));
  const stamps = known.stampsOf(staged);
  if (memory) memory.stamps = stamps;
  else if (stamps !== stampsBefore) await stampFile.write(stamps);
  const written = staged.filter(({ isChanged }) => isChanged).length;
  return {
    out: displayPath(output.folder),
    locales: summaries,
    written,
    unchanged: staged.length - written,
    removed,
    assetVersions,
    hints,
    diagnostics: warnings,
  };
}

/** The files that a generator wrote to paths at which the built site has nothing, as `about.html` under `separate`. */
function displacedFiles(input: Input, { layout }: Settings, staged: readonly StagedFile[]): string[] {
  const outputs = new Set(staged.map(({ path }) => path));
  return (layout === 'separate' ? [...input.rendered.keys()] : input.pages).filter((file) => !outputs.has(file));
}
