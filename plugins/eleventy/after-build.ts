import path from 'node:path';
import { throwIfErrors } from '../../src/diagnostics/diagnostics.js';
import { build, type Diagnostic, L10nError, type Options, resolveConfig } from '../../src/index.js';
import { extractSite } from '../../src/jobs/extract.js';
import { translateInPlace } from '../../src/jobs/in-place.js';
import { isHtmlFile } from '../../src/page/parse/file-types.js';
import type { LocaleCallback } from '../../src/project/rendered-file.js';
import { describeAssetVersions } from '../../src/site/urls/asset-version.js';
import type { BuildEvent, EleventyConfig, TemplateResult } from './eleventy-api.js';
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

/** Turns what Eleventy wrote into one tree for each locale, after each build. */
export class AfterBuild {
  readonly site = new RenderedSite();
  private readonly lastGoodPages = new LastGoodPages();
  private readonly log: Log;
  private output = '';
  /** The output paths of what this build has rendered, until their marks are resolved. */
  private readonly marked = new Set<string | false>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly eleventy: EleventyConfig,
    private readonly options: Options,
    private readonly own: Pick<PluginOptions, 'extract' | 'langCallback'>,
  ) {
    this.log = new Log(eleventy);
  }

  begin(output: string): void {
    this.output = output;
  }

  noteRendered(outputPath: string | false): void {
    this.marked.add(outputPath);
  }

  /**
   * Called before the dev server answers. Eleventy writes its pages with their marks, and fires no event when a template
   * fails, so the output may show marks during a build or after a failed one. This replaces those pages.
   */
  hideMarks(): Promise<void> {
    return this.inTurn(async () => {
      const files = [...this.marked].flatMap((outputPath) => pathInSite(outputPath, this.output) ?? []);
      if (files.length > 0) await this.lastGoodPages.restore(files, this.output);
    });
  }

  run(event: BuildEvent): Promise<void> {
    return this.inTurn(() => this.localize(event));
  }

  /** Runs one step at a time, since a request can come in the middle of a build. */
  private inTurn(step: () => Promise<void>): Promise<void> {
    const done = this.queue.then(step);
    this.queue = done.catch(() => undefined);
    return done;
  }

  private async localize(event: BuildEvent): Promise<void> {
    const results = event.results.filter((result) => result !== undefined);
    // Eleventy does not tell plugins about a dry run. It shows only in that pages are rendered but there are no results.
    const wroteNothing = event.runMode === 'build' && this.marked.size > 0 && results.length === 0;
    this.marked.clear();
    if (wroteNothing || process.argv.includes('--dryrun') || event.outputMode === 'ndjson') return;
    const snapshot = this.site.update(event);
    if (event.outputMode === 'json') {
      this.replaceContents(results, await this.inPlace(snapshot, await this.resolveOptions()));
      return;
    }
    try {
      await this.write(snapshot, await this.resolveOptions());
      this.lastGoodPages.remember(snapshot.files, this.output);
    } catch (failure) {
      if (!(failure instanceof L10nError)) throw failure;
      const files = snapshot.files.map((file) => file.path);
      await this.lastGoodPages.restore(files, this.output);
      // Eleventy logs what is thrown.
      if (event.runMode === 'build') throw failure;
      this.log.report(failure.diagnostics);
    }
    this.site.save(this.output);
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
      const result = await build({ ...options, rendered });
      diagnostics.push(...result.diagnostics);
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
