import type { Occurrence } from '../catalog/message-collection.js';
import { type Diagnostic, formatDiagnostic, sortDiagnostics, warning } from '../diagnostics/diagnostics.js';
import { atTemplates, displayNameOf } from '../project/input.js';
import { type BuiltLocale, type Coverage, CoverageCounter, type MessageStatus } from './coverage.js';
import { type FileReport, type PageSummary, SENSIBLE_PAGE_COVERAGE } from './file-processor.js';
import { type GeneratedOutput, sitemaps } from './sitemap/sitemap.js';
import { isOutputFor } from './outputs.js';
import type { Site } from './site.js';
import { StatusChecker } from './status-checker.js';
import { checkSwitchedOff } from './switched-off.js';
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
      occurrences.flatMap(({ message, shownIn = locales }) => checker.check([message], shownIn, diagnostics));
    this.statusesOutsidePages = [
      ...check(pathOccurrences(site.map.groups, site.project), this.others),
      ...check(scriptMessages, this.scriptDiagnostics),
    ];
  }

  /** A file that was added before is replaced. */
  add({ file, diagnostics, ...summary }: FileReport): void {
    this.files.set(file, { ...summary, diagnostics: [] });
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
      for (const { statuses = [] } of this.files.values()) this.counter.add(statuses);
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

  /** The files that come from no single input file. Call it once all pages are added, since the sitemaps list them. */
  generatedFiles(): GeneratedOutput[] {
    const { site } = this;
    const listings = new Map(Array.from(this.pages(), ([file, { listing }]) => [file, listing]));
    const outputs = [...sitemaps(site, listings), ...site.scripts()];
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
      ...site.sitemaps.diagnostics,
      ...this.canonicalWarning(),
      ...this.projectRuleWarnings,
      ...this.feedWarning(),
      ...site.search.diagnostics([...this.pages()].find(([, page]) => page.hasDocSearch)?.[0]),
      ...(site.rewritesUrls ? site.map.assets.translated.checkDataGlobs(site.map.assets.files) : []),
      ...checkSwitchedOff(
        site.input,
        Array.from(this.pages(), ([, page]) => page.isSwitchedOff),
      ),
    ];
    return sortDiagnostics([...this.fileDiagnostics(), ...atTemplates(site.input, ofSite)]);
  }

  /** Advice for the summary, on what is no fault but keeps search engines from getting the site right. */
  hints(): string[] {
    const { map } = this.site;
    const pages = Array.from(this.pages(), ([, page]) => page);
    const countsOf = (localesOf: (page: PageSummary) => readonly string[]): string =>
      this.locales
        .map((locale) => ({ locale, count: pages.filter((page) => localesOf(page).includes(locale)).length }))
        .flatMap(({ locale, count }) => (count > 0 ? `${count} in ${locale}` : []))
        .join(', ');
    // A hand-written page lists the untranslated versions of its source page too, which must not count twice.
    const heldBack = countsOf(({ listing, locales }) =>
      listing.isIndexable ? listing.untranslated.filter((locale) => locales.includes(locale)) : [],
    );
    const offered = map.settings.minPageCoverage > 0 ? '' : countsOf((page) => page.mostlyUntranslated);
    return [
      heldBack && `Untranslated pages are built, but not offered to search engines: ${heldBack}.`,
      offered &&
        `Pages that are mostly or wholly untranslated are offered to search engines as translations: ${offered}. --min-page-coverage ${SENSIBLE_PAGE_COVERAGE} holds them back.`,
      map.baseOf(map.sourceLocale).origin
        ? ''
        : 'Search engines need full addresses to connect the languages. Pass --base-url (baseUrl) to get those, and a sitemap.',
    ].filter(Boolean);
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

  private feedWarning(): Diagnostic[] {
    const { map, input, rewritesUrls } = this.site;
    const [file] = [...this.files].find(([, { hasAbsoluteLinks }]) => hasAbsoluteLinks) ?? [];
    if (file === undefined || !rewritesUrls || map.baseOf(map.sourceLocale).origin) return [];
    const message =
      'Feeds such as this link to pages by their full addresses. With no base URL those are kept, so a translated feed leads to the source pages. Pass --base-url.';
    return [warning('no-base-url', message, { file: displayNameOf(input, file) })];
  }

  private *pages(): Generator<[file: string, page: PageSummary]> {
    for (const [file, { page }] of this.files) if (page) yield [file, page];
  }
}
