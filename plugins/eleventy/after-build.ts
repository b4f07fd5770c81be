import path from 'node:path';
import { build, type Diagnostic, extract, L10nError, type Options, resolveConfig } from '../../src/index.js';
import type { BuildEvent, EleventyConfig, TemplateResult } from './eleventy-api.js';
import { resolveInPlace, writeTexts } from './in-place.js';
import { Log } from './log.js';
import { withPathPrefix } from './path-prefix.js';
import { isPage, pathInSite } from './paths.js';
import { RenderedSite, type Snapshot } from './rendered-site.js';
import { StandIns } from './stand-ins.js';

export interface PluginOptions extends Options {
  /** Keeps the catalogs current from the rendered pages. */
  extract?: boolean;
  /** For a site that renders a page for each locale: a page's locale, from its output path, such as `_site/de/index.html`. */
  langCallback?: (outputPath: string) => string | undefined;
}

const NOT_RENDERED: Diagnostic = {
  severity: 'warning',
  code: 'not-rendered',
  message: 'The other locales are not updated, since some pages have never been rendered. Run one full build.',
};

/** Turns what Eleventy wrote into one tree for each locale, after each build. */
export class AfterBuild {
  readonly site = new RenderedSite();
  private readonly standIns = new StandIns();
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

  /** Leaves no mark in the output, though a build is under way, or a template has failed and so ended it unannounced. */
  hideMarks(): Promise<void> {
    return this.inTurn(async () => {
      const files = [...this.marked].flatMap((outputPath) => pathInSite(outputPath, this.output) ?? []);
      if (files.length > 0) await this.standIns.restore(files, this.output);
    });
  }

  run(event: BuildEvent): Promise<void> {
    return this.inTurn(() => this.localize(event));
  }

  private inTurn(step: () => Promise<void>): Promise<void> {
    const done = this.queue.then(step);
    this.queue = done.catch(() => undefined);
    return done;
  }

  private async localize(event: BuildEvent): Promise<void> {
    const results = event.results.filter((result) => result !== undefined);
    // Eleventy does not tell a plugin of a dry run. It renders, and gives no results.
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
      this.standIns.remember(snapshot.files, this.output);
    } catch (failure) {
      if (!(failure instanceof L10nError)) throw failure;
      const files = snapshot.files.map((file) => file.path);
      await this.standIns.restore(files, this.output);
      // Eleventy logs what is thrown.
      if (event.runMode === 'build') throw failure;
      this.log.report(failure.diagnostics);
    }
    this.site.save(this.output);
    // Live reload sends these contents, not the files.
    this.replaceContents(results, this.standIns.texts);
  }

  private async resolveOptions(): Promise<Options> {
    const config = await resolveConfig(this.options);
    const baseUrl = withPathPrefix(config.baseUrl, this.eleventy.pathPrefix);
    return { ...config, config: this.options.config, input: this.output, baseUrl };
  }

  private async write(snapshot: Snapshot, options: Options): Promise<void> {
    const { files: rendered, isPartial, hasGaps } = snapshot;
    const hasPages = rendered.some((file) => isPage(file.path));
    const diagnostics: Diagnostic[] = [];
    if (this.own.extract && hasPages) {
      const result = await extract({ ...options, rendered, partial: isPartial });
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
    }
    this.log.report(diagnostics);
  }

  private async inPlace({ files }: Snapshot, options: Options): Promise<Map<string, string>> {
    const { langCallback } = this.own;
    // With no leading `./`, so that `path.split('/')[1]` is the first segment, as with eleventy-plugin-l10n.
    const localeOf = langCallback && ((file: string): unknown => langCallback(path.posix.join(this.output, file)));
    const { texts, diagnostics } = await resolveInPlace(files, options, localeOf);
    if (diagnostics.some(({ severity }) => options.strict || severity === 'error')) throw new L10nError(diagnostics);
    this.log.report(diagnostics);
    return texts;
  }

  private replaceContents(results: readonly TemplateResult[], texts: ReadonlyMap<string, string>): void {
    for (const result of results)
      result.content = texts.get(pathInSite(result.outputPath, this.output) ?? '') ?? result.content;
  }
}
