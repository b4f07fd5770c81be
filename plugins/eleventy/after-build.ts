import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { resolveSettings } from '../../src/config/settings.js';
import { error, throwIfErrors, warning } from '../../src/diagnostics/diagnostics.js';
import { type Diagnostic, L10nError, type Options, resolveConfig } from '../../src/index.js';
import { extractSite } from '../../src/jobs/extract.js';
import { translateInPlace } from '../../src/jobs/in-place.js';
import type { BuildMemory } from '../../src/jobs/steps/build-memory.js';
import { buildSite } from '../../src/jobs/steps/build-site.js';
import { MANIFEST } from '../../src/output/manifest.js';
import { isHtmlFile } from '../../src/page/parse/file-types.js';
import type { LocaleCallback } from '../../src/project/rendered-file.js';
import { ENTRY_FILE } from '../../src/site/search/pagefind-format.js';
import { describeAssetVersions } from '../../src/site/urls/asset-version.js';
import type { AfterSteps } from './after-handlers.js';
import type { BuildEvent, EleventyConfig, TemplateResult } from './eleventy-api.js';
import { HandlerEdits } from './handler-edits.js';
import { LastGoodPages } from './last-good-pages.js';
import { Log } from './log.js';
import type { PluginOptions } from './options.js';
import { withPathPrefix } from './path-prefix.js';
import { pathInSite, writeTexts } from './paths.js';
import { RenderedSite, type Snapshot } from './rendered-site.js';

const NOT_RENDERED: Diagnostic = {
  severity: 'warning',
  code: 'not-rendered',
  message: 'The other locales are not updated, since some pages have never been rendered. Run one full build.',
};

const TREES_REMOVED =
  "An eleventy.after handler that runs after html-l10n removed the locales' pages. Add its plugin, such as Vite's, before html-l10n.";
const LATE_FAILURE =
  "An eleventy.after handler failed on the translated site. If it builds pages, as Vite's does, add its plugin before html-l10n.";
const INDEXED_TOO_EARLY =
  'An eleventy.after handler made this index before the pages were translated, and with langCallback it is not made again. Run Pagefind after Eleventy has exited.';

/** How long a request waits for other handlers. It cannot wait for good, since one of them may have sent it. */
const LONGEST_WAIT_MS = 5000;

/** Turns what Eleventy wrote into one tree for each locale, after each build. */
export class AfterBuild implements AfterSteps {
  readonly site = new RenderedSite();
  private readonly lastGoodPages = new LastGoodPages();
  private readonly memory: BuildMemory = { isWarm: false };
  private readonly log: Log;
  private output = '';
  /** The output paths of what this build has rendered, until their marks are resolved. */
  private readonly marked = new Set<string | false>();
  private queue: Promise<unknown> = Promise.resolve();
  /** Set while other `eleventy.after` handlers are at work. */
  private handlers: { edits: HandlerEdits; startTime: number } | undefined;
  /** Whether the last build wrote the locale trees, and so a manifest. */
  private hasBuiltTrees = false;

  constructor(
    private readonly eleventy: EleventyConfig,
    private readonly options: Options,
    private readonly own: Pick<PluginOptions, 'extract' | 'langCallback'>,
  ) {
    this.log = new Log(eleventy);
  }

  async begin(output: string): Promise<void> {
    this.output = output;
    // A fault in the options is reported after the build.
    this.site.settings = await resolveSettings(this.options).catch(() => undefined);
  }

  noteRendered(outputPath: string | false): void {
    this.marked.add(outputPath);
  }

  /**
   * Called before the dev server answers. Eleventy writes its pages with their marks, and fires no event when a template
   * fails, so the output may show marks during a build or after a failed one. This replaces those pages.
   */
  async hideMarks(): Promise<void> {
    for (let waited = 0; this.handlers && waited < LONGEST_WAIT_MS; waited += 50) await setTimeout(50);
    return this.inTurn(async () => {
      // What the handlers leave in the files is read as the pages' source, so it must keep its marks.
      if (this.handlers) return;
      const files = [...this.marked].flatMap((outputPath) => pathInSite(outputPath, this.output) ?? []);
      if (files.length > 0) await this.lastGoodPages.restore(files, this.output);
    });
  }

  prepare(event: BuildEvent): Promise<void> {
    return this.inTurn(async () => {
      if (this.wroteNothing(event) || event.outputMode !== 'fs') return;
      const settings = this.site.settings ?? (await resolveSettings({ config: false }));
      const edits = new HandlerEdits(this.site.freshFiles(event), this.output, settings);
      this.handlers = { edits, startTime: Date.now() };
    });
  }

  finish(event: BuildEvent): Promise<void> {
    return this.inTurn(() => this.localize(event).finally(() => this.abandon()));
  }

  abandon(): void {
    this.handlers = undefined;
  }

  verify(): void {
    const isEmptied = this.hasBuiltTrees && !fs.existsSync(path.join(this.output, MANIFEST));
    if (isEmptied) throw new L10nError([error('handler-conflict', TREES_REMOVED, { file: this.output })]);
  }

  explainLateFailure(): void {
    this.log.report([warning('handler-conflict', LATE_FAILURE)]);
  }

  /** Runs one step at a time, since a request can come in the middle of a build. */
  private inTurn(step: () => Promise<void>): Promise<void> {
    const done = this.queue.then(step);
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** Eleventy does not tell plugins about a dry run. It shows only in that pages are rendered but there are no results. */
  private wroteNothing({ runMode, results }: BuildEvent): boolean {
    const hasNoResults = runMode === 'build' && this.marked.size > 0 && results.every((result) => result === undefined);
    return hasNoResults || process.argv.includes('--dryrun');
  }

  /** Pages that are translated in place do not go through a build, which is what makes an index again. */
  private checkEarlyIndex(): Diagnostic[] {
    if (!this.own.langCallback || !this.handlers) return [];
    const file = path.posix.join(this.output, 'pagefind', ENTRY_FILE);
    const isNew = (fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) >= this.handlers.startTime;
    return isNew ? [warning('untranslated-search', INDEXED_TOO_EARLY, { file })] : [];
  }

  private async localize(event: BuildEvent): Promise<void> {
    const results = event.results.filter((result) => result !== undefined);
    const wroteNothing = this.wroteNothing(event);
    this.marked.clear();
    this.hasBuiltTrees = false;
    if (wroteNothing || event.outputMode === 'ndjson') return;
    const ofHandlers = this.checkEarlyIndex();
    const snapshot = this.site.update(event, this.handlers?.edits.read(ofHandlers));
    if (event.outputMode === 'json') {
      this.replaceContents(results, await this.inPlace(snapshot, await this.resolveOptions()));
      return;
    }
    try {
      const options = await this.resolveOptions();
      this.log.report(throwIfErrors(ofHandlers, options.strict));
      await this.write(snapshot, options);
      this.lastGoodPages.remember(snapshot.files, this.output);
    } catch (failure) {
      if (!(failure instanceof L10nError)) throw failure;
      const files = snapshot.files.map((file) => file.path);
      await this.lastGoodPages.restore(files, this.output);
      // Eleventy logs what is thrown.
      if (event.runMode === 'build') throw failure;
      this.log.report(failure.diagnostics);
    }
    if (event.runMode === 'build') this.site.save(this.output);
    else this.site.saveOnExit(this.output);
    // Live reload sends these contents, not the files.
    this.replaceContents(results, this.lastGoodPages.texts);
  }

  private async resolveOptions(): Promise<Options> {
    const config = await resolveConfig(this.options);
    const baseUrl = withPathPrefix(config.baseUrl, this.eleventy.pathPrefix);
    return { ...config, config: this.options.config, input: this.output, baseUrl };
  }

  private async write(snapshot: Snapshot, options: Options): Promise<void> {
    const { files: rendered, isPartial, hasGaps } = snapshot;
    // A project may have no HTML yet. If it has some and the globs leave none, the build says so.
    const hasPages = rendered.some((file) => isHtmlFile(file.path));
    const diagnostics: Diagnostic[] = [];
    if (this.own.extract && hasPages) {
      const result = await extractSite({ ...options, rendered, partial: isPartial }, this.localeCallback());
      if (result.written.length > 0) this.log.info(`Wrote ${result.written.join(', ')}`);
      diagnostics.push(...result.diagnostics);
    }
    if (this.own.langCallback || hasGaps || !hasPages) {
      writeTexts(await this.inPlace(snapshot, options), this.output);
      if (hasGaps && !this.own.langCallback) diagnostics.push(NOT_RENDERED);
    } else {
      const result = await buildSite(this.memory, { ...options, rendered });
      diagnostics.push(...result.diagnostics);
      this.hasBuiltTrees = true;
      const summary = result.locales.map(
        ({ locale, pages, percent }) => `${locale} (${pages} ${pages === 1 ? 'page' : 'pages'}, ${percent}%)`,
      );
      this.log.info(`Built ${summary.join(', ')}`);
      for (const line of [...describeAssetVersions(result.assetVersions), ...result.hints]) this.log.info(line);
    }
    this.log.report(diagnostics);
  }

  private localeCallback(): LocaleCallback | undefined {
    const { langCallback } = this.own;
    // The path has no leading `./`, so that `path.split('/')[1]` is its first segment, as with eleventy-plugin-l10n.
    return langCallback && ((file) => langCallback(path.posix.join(this.output, file)));
  }

  private async inPlace({ files }: Snapshot, options: Options): Promise<Map<string, string>> {
    const { texts, diagnostics } = await translateInPlace(files, options, this.localeCallback());
    this.log.report(throwIfErrors(diagnostics, options.strict));
    return texts;
  }

  private replaceContents(results: readonly TemplateResult[], texts: ReadonlyMap<string, string>): void {
    for (const result of results)
      result.content = texts.get(pathInSite(result.outputPath, this.output) ?? '') ?? result.content;
  }
}
