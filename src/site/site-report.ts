import type { Occurrence } from '../catalog/message-collection.js';
import { type Diagnostic, formatDiagnostic, sortDiagnostics, warning } from '../diagnostics/diagnostics.js';
import { atTemplates, contentOf, decodeContent, displayNameOf } from '../project/input.js';
import { resolveAssetMarks } from './asset-marks.js';
import { type BuiltLocale, type Coverage, CoverageCounter, type MessageStatus } from './coverage.js';
import type { FileReport, PageSummary } from './file-processor.js';
import { type GeneratedOutput, SITEMAP, sitemaps, type SitemapSource } from './files/sitemap.js';
import { isOutputFor } from './outputs.js';
import { extendsSitemap, type Site } from './site.js';
import { StatusChecker } from './status-checker.js';
import { pathOccurrences } from './urls/translated-paths.js';

/** Adds up the reports of a site's files, to give the site's diagnostics, its coverage and its sitemaps. */
export class SiteReport {
  /** What is wrong with the translations of scripts. No output shows those, so they are not among the `diagnostics`. */
  readonly scriptDiagnostics: Diagnostic[] = [];
  private readonly files = new Map<string, Omit<FileReport, 'file'>>();
  /** The diagnostics that belong to no input file's report. */
  private readonly others: Diagnostic[] = [];
  /** One object for each distinct diagnostic, since thousands of pages can repeat the same one. */
  private readonly distinct = new Map<string, Diagnostic>();
  private readonly statusesOutsidePages: MessageStatus[];
  private counter: CoverageCounter | undefined;
  private projectRuleWarnings: Diagnostic[] | undefined;

  constructor(
    readonly site: Site,
    /** The locales that the files are processed for. */
    readonly locales: readonly string[],
    /** The messages of the scripts and templates in `sources`, which count toward coverage too. */
    scriptMessages: readonly Occurrence[],
  ) {
    const checker = new StatusChecker(site.translators, locales);
    const check = (occurrences: readonly Occurrence[], diagnostics: Diagnostic[]): MessageStatus[] =>
      occurrences.flatMap(({ message, shownIn = locales }) => checker.check([message], shownIn, diagnostics).fresh);
    this.statusesOutsidePages = [
      ...check(pathOccurrences(site.map.groups, site.project), this.others),
      ...check(scriptMessages, this.scriptDiagnostics),
    ];
  }

  /** A file that was added before is replaced. */
  add({ file, diagnostics, page }: FileReport): void {
    this.files.set(file, { diagnostics: [], page });
    this.addDiagnostics(diagnostics, file);
    this.counter = undefined;
  }

  /** Those of a `file` go when that file is added again. */
  addDiagnostics(diagnostics: readonly Diagnostic[], file = ''): void {
    const list = this.files.get(file)?.diagnostics ?? this.others;
    const listed = new Set(diagnostics.length > 0 ? list : []);
    for (const diagnostic of diagnostics) {
      const line = formatDiagnostic(diagnostic);
      const known = this.distinct.get(line) ?? diagnostic;
      this.distinct.set(line, known);
      if (!listed.has(known)) list.push(known);
    }
  }

  get coverage(): CoverageCounter {
    if (!this.counter) {
      this.counter = new CoverageCounter(this.locales).add(this.statusesOutsidePages);
      for (const [, page] of this.pages()) this.counter.add(page.statuses);
    }
    return this.counter;
  }

  /** A page's own coverage in a locale. `undefined` if it is not built in that locale, or `countsPages` was not set. */
  pageCoverage(file: string, locale: string): Coverage | undefined {
    return this.files.get(file)?.page?.coverage.find((coverage) => coverage.locale === locale);
  }

  summaries(): BuiltLocale[] {
    const pages = [...this.pages()];
    return this.locales.map((locale) => ({
      ...this.coverage.coverageOf(locale),
      pages: pages.filter(([, { locales }]) => locales.includes(locale)).length,
    }));
  }

  /**
   * The files that come from no single input file. Call it once all pages are added, since the sitemaps list them.
   * `ownSitemap` is the sitemap to extend, with its marks resolved.
   */
  generatedFiles(ownSitemap = this.readOwnSitemap()): GeneratedOutput[] {
    const { site } = this;
    const indexable = new Map<string, string | undefined>();
    for (const [file, { listing }] of this.pages()) if (listing) indexable.set(file, listing.strippedUrlSuffix);
    const disallowTestFor: SitemapSource['disallowTestFor'] = (owner) => site.rules.disallowTestFor(owner);
    const outputs = [
      ...sitemaps({ map: site.map, indexable, existing: ownSitemap, disallowTestFor }),
      ...site.scripts(),
      ...([...this.pages()].some(([, page]) => page.hydrationFaults) ? site.masker.scripts() : []),
    ];
    return outputs.filter((output) => isOutputFor(output, this.locales));
  }

  /** What the files that were added have to report, each once. */
  fileDiagnostics(): Diagnostic[] {
    const all = new Set([...this.others, ...[...this.files.values()].flatMap(({ diagnostics }) => diagnostics)]);
    return sortDiagnostics(atTemplates(this.site.input, [...all]));
  }

  /** All that a build has to report: those of the files, and those of the site as a whole. */
  diagnostics(): Diagnostic[] {
    const { site } = this;
    this.projectRuleWarnings ??= site.rewritesUrls ? site.rules.checkProjectFiles() : [];
    const ofSite = [
      ...site.pathDiagnostics(),
      ...this.canonicalWarning(),
      ...this.hydrationFaults(),
      ...this.projectRuleWarnings,
    ];
    return sortDiagnostics([...this.fileDiagnostics(), ...atTemplates(site.input, ofSite)]);
  }

  /** Without a base URL, we cannot tell whether an absolute canonical URL is this site's. One warning covers all pages. */
  canonicalWarning(): Diagnostic[] {
    const { map, input, rewritesUrls } = this.site;
    if (!rewritesUrls || map.baseOf(map.sourceLocale).origin) return [];
    const message =
      'Pages such as this have an absolute canonical URL. With no base URL it is kept in every locale, so search engines will skip the translations. Pass --base-url.';
    for (const [file, page] of this.pages())
      if (page.hasAbsoluteCanonical) return [warning('no-base-url', message, { file: displayNameOf(input, file) })];
    return [];
  }

  /** What is wrong with the pages that hydrate. Each fault is given once, at the first page that has it. */
  hydrationFaults(): Diagnostic[] {
    const faults = new Map<string, Diagnostic>();
    for (const [file, { hydrationFaults = [] }] of this.pages())
      for (const fault of hydrationFaults)
        if (!faults.has(fault.message))
          faults.set(fault.message, { ...fault, file: displayNameOf(this.site.input, file) });
    return [...faults.values()];
  }

  private *pages(): Generator<[file: string, page: PageSummary]> {
    for (const [file, { page }] of this.files) if (page) yield [file, page];
  }

  private readOwnSitemap(): string {
    const { project, input } = this.site;
    if (!extendsSitemap(project, input)) return '';
    const diagnostics: Diagnostic[] = [];
    const content = contentOf(input, SITEMAP, project.settings);
    const text = decodeContent(content, displayNameOf(input, SITEMAP), project.settings, diagnostics);
    const resolved = resolveAssetMarks(this.site, SITEMAP, text, diagnostics);
    this.addDiagnostics(diagnostics);
    return resolved ?? text;
  }
}
