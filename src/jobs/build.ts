import type { Status } from '../catalog/translator.js';
import type { Options } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import {
  type Diagnostic,
  isError,
  L10nError,
  sortDiagnostics,
  throwIfErrors,
  usageError,
} from '../diagnostics/diagnostics.js';
import { displayPath } from '../files/access.js';
import { messageKey } from '../message/message.js';
import { type Manifest, SHARED } from '../output/manifest.js';
import { checkOutput, Output, Stage } from '../output/output-folder.js';
import {
  atTemplates,
  contentOf,
  decodeContent,
  displayNameOf,
  findInput,
  noPages,
  type RenderedFile,
} from '../project/input.js';
import { openProject, requireLocales } from '../project/project.js';
import { type Coverage, coverageOf } from '../site/coverage.js';
import { SITEMAP } from '../site/files/sitemap.js';
import type { Placement } from '../site/urls/asset-map.js';
import { basesOf } from '../site/urls/base-url.js';
import { pathMessages } from '../site/urls/translated-paths.js';
import { type BuildPlan, buildTask, siteFor } from '../tasks/build-task.js';
import { loadCatalogsInPool } from '../tasks/load-task.js';
import { startWorkers } from '../tasks/start-workers.js';
import { withWorkerPool, type WorkerPool } from '../workers/pool.js';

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
  locales: (Coverage & { pages: number })[];
  /** How many files were written, were right already, and were stale and removed. */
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
  const out = rendered ? input.folder : (settings.out ?? `${input.folder}-l10n`);
  if (!rendered) checkOutput(out, input.folder);
  if (input.pages.length === 0) throwIfErrors([...diagnostics, noPages(input)]);
  if (!rendered) requireLocales(project);
  const locales = project.locales.filter((locale) => settings.only?.includes(locale) ?? true);

  const output = new Output(out);
  let tally: Tally;
  let settled: Diagnostic[];
  let removed: number;
  try {
    tally = await withWorkerPool(async (pool) => {
      startWorkers(pool, project, input);
      const catalogs = await loadCatalogsInPool(project, pool, diagnostics);
      return stageSite({ project, catalogs, input, out, isFresh: output.isFresh, locales }, pool, diagnostics, options);
    });
    settled = throwIfErrors(atTemplates(input, diagnostics), settings.strict);
    if (rendered)
      output.adopt(
        (settings.layout === 'separate' ? [...input.rendered.keys()] : input.pages).filter(
          (file) => !tally.files.has(file),
        ),
      );
    removed = output.commit(tally.manifest, (owner) => !settings.only || owner === SHARED || locales.includes(owner));
  } catch (failure) {
    output.abandon();
    throw failure;
  }

  const written = [...tally.files.values()].filter(Boolean).length;
  const summaries = locales.map((locale, index) => ({
    ...coverageOf(
      locale,
      Array.from(tally.statuses.values(), (all) =>
        locale === settings.sourceLocale ? 'translated' : (all[index] ?? 'missing'),
      ),
    ),
    pages: tally.pages.get(locale) ?? 0,
  }));
  return {
    out: displayPath(out),
    locales: summaries,
    written,
    unchanged: tally.files.size - written,
    removed,
    diagnostics: settled,
  };
}

interface Tally {
  manifest: Manifest;
  /** Whether each output file changed. */
  files: Map<string, boolean>;
  pages: Map<string, number>;
  statuses: Map<string, Status[]>;
}

async function stageSite(
  plan: BuildPlan,
  pool: WorkerPool,
  diagnostics: Diagnostic[],
  { onProgress }: Options,
): Promise<Tally> {
  const { input, project, locales } = plan;
  const tally: Tally = {
    manifest: new Map(),
    files: new Map(),
    pages: new Map(),
    statuses: new Map(),
  };
  const note = ({ path, owner }: Placement, isChanged: boolean): void => {
    tally.files.set(path, isChanged);
    if (!tally.manifest.get(owner)?.push(path)) tally.manifest.set(owner, [path]);
  };
  const { settings } = project;
  const replacesSitemap =
    input.assets.includes(SITEMAP) && !!basesOf(settings, project.locales).get(settings.sourceLocale)?.origin;
  const files = [...input.pages, ...input.assets.filter((asset) => !(replacesSitemap && asset === SITEMAP))];
  const indexable = new Map<string, string | undefined>();
  let absoluteCanonical: string | undefined;
  await pool.run(buildTask, plan, files, (report, _, index) => {
    const file = files[index] ?? '';
    // Only now, so that the workers do not wait while this thread makes its site.
    if (index === 0)
      for (const fault of siteFor(plan).map.faults((each) => displayNameOf(input, each))) diagnostics.push(fault);
    // On a full disk every further file would fail too.
    const unwritable = report.diagnostics.filter(({ code }) => code === 'cannot-write');
    if (unwritable.length > 0) throw new L10nError(sortDiagnostics([...diagnostics.filter(isError), ...unwritable]));
    for (const diagnostic of report.diagnostics) diagnostics.push(diagnostic);
    for (const { isChanged, ...placement } of report.outputs) {
      note(placement, isChanged);
      if (index < input.pages.length) tally.pages.set(placement.owner, (tally.pages.get(placement.owner) ?? 0) + 1);
    }
    for (const [key, isPlural, statuses] of report.statuses)
      if (isPlural || !tally.statuses.has(key)) tally.statuses.set(key, statuses);
    if (report.listing) indexable.set(file, report.listing.strippedUrlSuffix);
    if (report.hasAbsoluteCanonical) absoluteCanonical ??= displayNameOf(input, file);
    onProgress?.({ label: 'files', done: index + 1, total: files.length });
  });
  const site = siteFor(plan);
  if (absoluteCanonical) diagnostics.push(...site.canonicalWarning(absoluteCanonical));
  for (const message of settings.translatePaths ? [...site.map.groups.keys()].flatMap(pathMessages) : []) {
    tally.statuses.set(messageKey(message), site.judge(message, locales, diagnostics));
  }

  const existing = replacesSitemap
    ? decodeContent(contentOf(input, SITEMAP, settings), displayNameOf(input, SITEMAP), settings, diagnostics)
    : undefined;
  const stage = new Stage(plan.out, plan.isFresh);
  for (const file of site.generatedFiles(indexable, existing, diagnostics)) {
    if (file.owner !== SHARED && !locales.includes(file.owner)) continue;
    const isChanged = stage.write(file.path, file.content);
    const isGenerators = plan.out === input.folder && input.assets.includes(file.path);
    if (!isGenerators) note(file, isChanged);
  }
  return tally;
}
