import type { Occurrence } from '../catalog/message-collection.js';
import { type Diagnostic, formatDiagnostic, sortDiagnostics, warning } from '../diagnostics/diagnostics.js';
import { atTemplates, contentOf, decodeContent, displayNameOf } from '../project/input.js';
import { type BuiltLocale, type Coverage, CoverageCounter } from './coverage.js';
import type { FileReport, PageSummary } from './file-processor.js';
import { type GeneratedOutput, SITEMAP, sitemaps, type SitemapSource } from './files/sitemap.js';
import { isOutputFor } from './outputs.js';
import { extendsSitemap, type Site } from './site.js';
import { StatusChecker } from './status-checker.js';
import { pathOccurrences } from './urls/translated-paths.js';

/** Adds up the reports of a site's files, to give the site's diagnostics, its coverage and its sitemaps. */
export class SiteReport {
  readonly coverage: CoverageCounter;
  private readonly found = new Map<string, Diagnostic>();
  private readonly pages = new Map<string, Pick<PageSummary, 'locales' | 'coverage'>>();
  private readonly indexable = new Map<string, string | undefined>();
  private projectRuleWarnings: Diagnostic[] | undefined;
  private firstAbsoluteCanonical: string | undefined;

  constructor(
    readonly site: Site,
    /** The locales that the files are processed for. */
    readonly locales: readonly string[],
    /** The messages of the scripts and templates in `sources`, which count toward coverage too. */
    scriptMessages: readonly Occurrence[],
  ) {
    this.coverage = new CoverageCounter(locales);
    this.addOccurrences([...pathOccurrences(site.map.groups, site.project), ...scriptMessages]);
  }

  add({ file, diagnostics, page }: FileReport): void {
    this.addDiagnostics(diagnostics);
    if (!page) return;
    this.coverage.add(page.statuses);
    this.pages.set(file, { locales: page.locales, coverage: page.coverage });
    if (page.listing) this.indexable.set(file, page.listing.strippedUrlSuffix);
    if (page.hasAbsoluteCanonical) this.firstAbsoluteCanonical ??= file;
  }

  addDiagnostics(diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) this.found.set(formatDiagnostic(diagnostic), diagnostic);
  }

  /**
   * The files that come from no single input file. Call it once all pages are added, since the sitemaps list them.
   * `ownSitemap` is the sitemap to extend, with its marks resolved.
   */
  generatedFiles(ownSitemap = this.readOwnSitemap()): GeneratedOutput[] {
    const { site } = this;
    const disallowTestFor: SitemapSource['disallowTestFor'] = (owner) => site.rules.disallowTestFor(owner);
    const source = { map: site.map, indexable: this.indexable, existing: ownSitemap, disallowTestFor };
    const outputs = [...sitemaps(source), ...site.scripts()];
    return outputs.filter((output) => isOutputFor(output, this.locales));
  }

  /** What the files that were added have to report, each once. */
  fileDiagnostics(): Diagnostic[] {
    return sortDiagnostics(atTemplates(this.site.input, [...this.found.values()]));
  }

  /** All that a build has to report: those of the files, and those of the site as a whole. */
  diagnostics(): Diagnostic[] {
    const { site } = this;
    this.projectRuleWarnings ??= site.rewritesUrls ? site.rules.checkProjectFiles() : [];
    const ofSite = [...site.pathDiagnostics(), ...this.canonicalWarning(), ...this.projectRuleWarnings];
    return sortDiagnostics([...this.fileDiagnostics(), ...atTemplates(this.site.input, ofSite)]);
  }

  /** Without a base URL, we cannot tell whether an absolute canonical URL is this site's. One warning covers all pages. */
  canonicalWarning(): Diagnostic[] {
    const { map, input, rewritesUrls } = this.site;
    if (!this.firstAbsoluteCanonical || !rewritesUrls || map.baseOf(map.sourceLocale).origin) return [];
    const message =
      'Pages such as this have an absolute canonical URL. With no base URL it is kept in every locale, so search engines will skip the translations. Pass --base-url.';
    return [warning('no-base-url', message, { file: displayNameOf(input, this.firstAbsoluteCanonical) })];
  }

  summaries(): BuiltLocale[] {
    const pages = [...this.pages.values()];
    return this.locales.map((locale) => ({
      ...this.coverage.coverageOf(locale),
      pages: pages.filter(({ locales }) => locales.includes(locale)).length,
    }));
  }

  /** A page's own coverage in a locale. `undefined` if it is not built in that locale, or `countsPages` was not set. */
  pageCoverage(file: string, locale: string): Coverage | undefined {
    return this.pages.get(file)?.coverage.find((coverage) => coverage.locale === locale);
  }

  /** Counts messages that stand in no page's text. */
  private addOccurrences(occurrences: readonly Occurrence[]): void {
    const checker = new StatusChecker(this.site.translators, this.locales);
    const diagnostics: Diagnostic[] = [];
    for (const { message, shownIn = this.locales } of occurrences)
      this.coverage.add(checker.check([message], shownIn, diagnostics).fresh);
    this.addDiagnostics(diagnostics);
  }

  private readOwnSitemap(): string {
    const { project, input } = this.site;
    if (!extendsSitemap(project, input)) return '';
    const diagnostics: Diagnostic[] = [];
    const content = contentOf(input, SITEMAP, project.settings);
    const text = decodeContent(content, displayNameOf(input, SITEMAP), project.settings, diagnostics);
    const resolved = this.site.resolveMarks(SITEMAP, text, diagnostics);
    this.addDiagnostics(diagnostics);
    return resolved ?? text;
  }
}
