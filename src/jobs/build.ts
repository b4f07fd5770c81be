import type { Options } from '../config/options.js';
import { resolveSettings, type Settings } from '../config/settings.js';
import { type Diagnostic, throwIfErrors, usageError } from '../diagnostics/diagnostics.js';
import { displayPath } from '../files/access.js';
import { SHARED } from '../output/manifest.js';
import { OutputFolder } from '../output/output-folder.js';
import { Stage, type StagedFile } from '../output/stage.js';
import { findInput, type Input, noPages } from '../project/input.js';
import { openProject, type Project, requireLocales } from '../project/project.js';
import type { RenderedFile } from '../project/rendered-file.js';
import type { BuiltLocale } from '../site/coverage.js';
import { outputFolderOf } from '../site/outputs.js';
import type { SiteReport } from '../site/site-report.js';
import { readScriptMessages } from '../site/source-messages.js';
import { loadCatalogsInPool } from '../tasks/load-task.js';
import { processSite, stageOutput } from '../tasks/site-task.js';
import { startWorkers } from '../tasks/start-workers.js';
import { withWorkerPool } from '../workers/pool.js';

export interface BuildOptions extends Options {
  /**
   * For a generator's plugin: the site's pages and feeds, with their marks. `input` is then the generator's own
   * output folder. It supplies the assets, and the trees are written into it.
   */
  rendered?: RenderedFile[];
}

export interface BuildResult {
  /** The output folder. */
  out: string;
  /** The source locale comes first. */
  locales: BuiltLocale[];
  /** How many files were written, how many were up to date already, and how many stale ones were removed. */
  written: number;
  unchanged: number;
  removed: number;
  diagnostics: Diagnostic[];
}

/**
 * Writes one tree for each locale. On bad input it writes nothing, and throws an `L10nError` that lists every fault.
 *
 * @example
 * const { locales, diagnostics } = await build({ input: 'dist', out: 'public', locales: ['de'] });
 */
export async function build({ rendered, ...options }: BuildOptions = {}): Promise<BuildResult> {
  const settings = await resolveSettings(options);
  const diagnostics: Diagnostic[] = [];
  const project = openProject(settings, diagnostics);
  if (rendered && !settings.input)
    throw usageError('no-input', 'With "rendered", "input" must name the folder to write into.');
  const input = findInput(settings, diagnostics, rendered);
  const out = rendered ? input.folder : outputFolderOf(settings, input);
  if (input.pages.length === 0) throwIfErrors([...diagnostics, noPages(input)]);
  if (!rendered) requireLocales(project);
  const locales = project.locales.filter((locale) => settings.only?.includes(locale) ?? true);

  const output = new OutputFolder(out);
  try {
    const { report, staged } = await stageSite(project, input, locales, output, diagnostics, options);
    const warnings = throwIfErrors([...diagnostics, ...report.diagnostics()], settings.strict);
    if (rendered) output.adopt(displacedFiles(input, settings, staged));
    const removed = output.commit(staged, (owner) => !settings.only || owner === SHARED || locales.includes(owner));
    const written = staged.filter(({ isChanged }) => isChanged).length;
    return {
      out: displayPath(out),
      locales: report.summaries(),
      written,
      unchanged: staged.length - written,
      removed,
      diagnostics: warnings,
    };
  } catch (failure) {
    output.abandon();
    throw failure;
  }
}

/** Writes every output to the staging folder. */
async function stageSite(
  project: Project,
  input: Input,
  locales: string[],
  { folder, isFresh }: OutputFolder,
  diagnostics: Diagnostic[],
  { onProgress }: Options,
): Promise<{ report: SiteReport; staged: StagedFile[] }> {
  const target = { folder, isFresh };
  const staged: StagedFile[] = [];
  const report = await withWorkerPool(async (pool) => {
    startWorkers(pool, project, input);
    const catalogs = await loadCatalogsInPool(project, pool, diagnostics);
    const plan = { project, catalogs, input, locales, target };
    const scriptMessages = await readScriptMessages(project, input);
    return processSite(plan, pool, { scriptMessages, onProgress, onFile: (result) => staged.push(...result.staged) });
  });
  const stage = new Stage(target);
  for (const file of report.generatedFiles()) staged.push(...stageOutput(stage, input, file, file.content));
  return { report, staged };
}

/** The files that a generator wrote to paths at which the built site has nothing, as `about.html` under `separate`. */
function displacedFiles(input: Input, { layout }: Settings, staged: readonly StagedFile[]): string[] {
  const outputs = new Set(staged.map(({ path }) => path));
  return (layout === 'separate' ? [...input.rendered.keys()] : input.pages).filter((file) => !outputs.has(file));
}
