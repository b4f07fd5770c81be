import fs from 'node:fs';
import path from 'node:path';
import {
  build,
  type Config,
  type Diagnostic,
  extract,
  formatDiagnostic,
  L10nError,
  type Options,
  resolveConfig,
} from '../../src/index.js';
import type { BuildEvent, EleventyConfig, TemplateResult } from './eleventy-api.js';
import { resolveInPlace, writeTexts } from './in-place.js';
import { pathInSite, RenderedSite, type Snapshot } from './rendered-site.js';

export interface PluginOptions extends Options {
  /** Keeps the catalogs current from the rendered pages. */
  extract?: boolean;
  /** For a site that renders a page for each locale: a page's locale, from its output path, such as `_site/de/index.html`. */
  langCallback?: (outputPath: string) => string | undefined;
}

/** A base URL with no path of its own gets Eleventy's. */
function withPathPrefix(baseUrl: Config['baseUrl'], pathPrefix = '/'): Config['baseUrl'] {
  const prefix = path.posix.join('/', pathPrefix, '/');
  const extend = (url: string): string => (/^https?:\/\/[^/]+\/?$/i.test(url) ? url.replace(/\/?$/, prefix) : url);
  if (typeof baseUrl !== 'object') return baseUrl === undefined ? prefix : extend(baseUrl);
  return Object.fromEntries(Object.entries(baseUrl).map(([locale, url]) => [locale, extend(url)]));
}

/** Turns what Eleventy wrote into one tree for each locale, after each build. */
export class AfterBuild {
  readonly site = new RenderedSite();
  /** Whether this build has rendered any template. */
  hasRendered = false;
  /** The source locale's files after the last build that succeeded. */
  private readonly lastGood = new Map<string, string>();

  constructor(
    private readonly eleventy: EleventyConfig,
    private readonly options: Options,
    private readonly own: Pick<PluginOptions, 'extract' | 'langCallback'>,
  ) {}

  async run(event: BuildEvent): Promise<void> {
    const results = event.results.filter((result) => result !== undefined);
    const isDryRun = (this.hasRendered && results.length === 0) || process.argv.includes('--dryrun');
    if (isDryRun || event.outputMode === 'ndjson') return;
    const { output } = event.directories;
    const snapshot = this.site.update(event);
    try {
      const config = await resolveConfig(this.options);
      const options = {
        ...config,
        config: this.options.config,
        input: output,
        baseUrl: withPathPrefix(config.baseUrl, this.eleventy.pathPrefix),
      };
      if (event.outputMode === 'json') replaceContents(results, output, await this.inPlace(snapshot, options, output));
      else await this.write(snapshot, options, output);
    } catch (failure) {
      if (!(failure instanceof L10nError)) throw failure;
      // Eleventy logs what is thrown.
      if (event.runMode === 'build') throw failure;
      this.log(failure.diagnostics);
      await this.restore(snapshot, output);
      replaceContents(results, output, this.lastGood);
      return;
    }
    if (event.outputMode !== 'fs') return;
    this.site.save(output);
    // Live reload sends these contents, not the files.
    for (const { path: file, content } of snapshot.files) {
      const target = path.join(output, file);
      if (typeof content === 'string' && fs.existsSync(target))
        this.lastGood.set(file, fs.readFileSync(target, 'utf8'));
    }
    replaceContents(results, output, this.lastGood);
  }

  private async write(snapshot: Snapshot, options: Options, output: string): Promise<void> {
    const { files: rendered, isPartial, hasGaps } = snapshot;
    if (!rendered.some((file) => /\.x?html?$/i.test(file.path))) return;
    const diagnostics: Diagnostic[] = [];
    if (this.own.extract) {
      const result = await extract({ ...options, rendered, partial: isPartial });
      if (result.written.length > 0) this.eleventy.logger.log(`[html-l10n] Wrote ${result.written.join(', ')}`);
      diagnostics.push(...result.diagnostics);
    }
    if (this.own.langCallback || hasGaps) {
      writeTexts(await this.inPlace(snapshot, options, output), output);
      if (!this.own.langCallback)
        this.eleventy.logger.warn(
          '[html-l10n] The other locales are not updated, since some pages have never been rendered. Run one full build.',
        );
    } else {
      const result = await build({ ...options, rendered });
      diagnostics.push(...result.diagnostics);
      const summary = result.locales.map(({ locale, pages, percent }) => `${locale} (${pages} pages, ${percent}%)`);
      this.eleventy.logger.log(`[html-l10n] Built ${summary.join(', ')}`);
    }
    this.log(diagnostics);
  }

  private async inPlace({ files }: Snapshot, options: Options, output: string): Promise<Map<string, string>> {
    const { langCallback } = this.own;
    const localeOf =
      langCallback && ((file: string): string | undefined => langCallback(path.posix.join(output, file)));
    const { texts, diagnostics } = await resolveInPlace(files, options, localeOf);
    if (diagnostics.some(({ severity }) => options.strict || severity === 'error')) throw new L10nError(diagnostics);
    this.log(diagnostics);
    return texts;
  }

  /** Eleventy has written its pages with their marks. While something is broken, the last good ones stand in. */
  private async restore({ files }: Snapshot, output: string): Promise<void> {
    const unseen = files.filter((file) => !this.lastGood.has(file.path));
    const { texts } = await resolveInPlace(unseen, { config: false, catalogs: {} });
    for (const [file, text] of texts) this.lastGood.set(file, text);
    const current = new Set(files.map((file) => file.path));
    writeTexts(new Map([...this.lastGood].filter(([file]) => current.has(file))), output);
  }

  private log(diagnostics: readonly Diagnostic[]): void {
    const lines = new Map(diagnostics.map((diagnostic) => [formatDiagnostic(diagnostic), diagnostic.severity]));
    for (const [line, severity] of lines)
      this.eleventy.logger[severity === 'error' ? 'error' : 'warn'](`[html-l10n] ${line}`);
  }
}

function replaceContents(results: readonly TemplateResult[], output: string, texts: ReadonlyMap<string, string>): void {
  for (const result of results) result.content = texts.get(pathInSite(result, output) ?? '') ?? result.content;
}
