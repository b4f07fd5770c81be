import { isDeepStrictEqual } from 'node:util';
import { withLookups } from '../catalog/lookups.js';
import type { Occurrence } from '../catalog/message-collection.js';
import { catchDiagnostics, type Diagnostic, sortDiagnostics } from '../diagnostics/diagnostics.js';
import { detached } from '../text/detached.js';
import { pageDigestOf } from './cache/site-digest.js';
import { type Coverage, CoverageCounter, type MessageStatus, percentOfWords } from './coverage.js';
import { type FileOutput, isOutputFor } from './outputs.js';
import { hasUnfilteredDocSearch } from './search/other-indexes.js';
import { type OutputContent, readAsset, type SiteAsset } from './site-asset.js';
import type { SitePage } from './site-page.js';
import type { Site } from './site.js';
import { StatusChecker } from './status-checker.js';
import type { Listing } from './urls/listing.js';

/** What reading one input file found. It is plain data, so a worker can send it. */
export interface FileReport {
  file: string;
  diagnostics: Diagnostic[];
  /** Only for a page that could be read. */
  page?: PageSummary;
  /** Those of its messages that no earlier file had. Sending just these saves much work between threads. */
  statuses?: MessageStatus[];
  /** It is a translated feed that links to pages by their full addresses. */
  hasAbsoluteLinks?: boolean;
  /** Only for a page, under `isForCache`: what its results were made from, and the `id` of each of its statuses. */
  sources?: PageSources;
  statusIds?: Float64Array;
}

/** What a page's results were made from. */
export interface PageSources {
  digest: string;
  /** What it looked up in the catalogs. */
  lookups: Int32Array;
}

/** The locales in which a page need not be rendered again, as long as it still has this listing and this digest. */
export interface KeptLocales {
  locales: string[];
  listing: Listing;
  digest: string;
}

type FileSummary = Omit<FileReport, 'file' | 'diagnostics'>;

export interface PageSummary {
  /** The locales that the site has it in. */
  locales: string[];
  /** In each of its locales, if `countsPages` is set. */
  coverage: Coverage[];
  listing: Listing;
  /** The locales that search engines are offered it in, although most of its words are not translated. */
  mostlyUntranslated: string[];
  isSwitchedOff: boolean;
  hasAbsoluteCanonical: boolean;
  hasDocSearch: boolean;
  /** Set if it hydrates: what is wrong with that. Such faults are the whole site's, so they name no file yet. */
  hydrationFaults?: Diagnostic[];
}

export interface ProcessOptions {
  /** The locales to work on. */
  locales: readonly string[];
  /** Also gives the coverage of each page. */
  countsPages?: boolean;
  /** Lists all statuses of each page, for a caller that may later replace the page that had a message first. */
  listsAllStatuses?: boolean;
  /** Also gives each page's `sources`. */
  isForCache?: boolean;
  /** By page. */
  kept?: ReadonlyMap<string, KeptLocales>;
}

export interface FileHandlers {
  onPage?: (page: SitePage, diagnostics: Diagnostic[]) => void;
  /** Gets a function that lists the messages of a page or an asset. */
  onMessages?: (occurrences: () => Occurrence[]) => void;
  /** Gets each output with its content, or with `undefined` for a plain copy. Without it, nothing is rendered. */
  onOutput?: (output: FileOutput, content: OutputContent) => void;
}

/** A page under this percentage is worth a hint in the summary. It is also what `init` sets `minPageCoverage` to. */
export const SENSIBLE_PAGE_COVERAGE = 50;

/** Reads and renders a site's files, one at a time. Each thread has its own, and a `SiteReport` adds up the results. */
export class FileProcessor {
  private readonly checker: StatusChecker;
  private readonly reported = new Set<MessageStatus>();

  constructor(
    private readonly site: Site,
    private readonly options: ProcessOptions,
  ) {
    const hasAllLocales = options.locales.length === site.map.locales.length;
    this.checker = hasAllLocales ? site.checker : new StatusChecker(site.translators, options.locales);
  }

  /** Bad input does not throw. Its errors are in the report. */
  process(file: string, handlers: FileHandlers): FileReport {
    const { site } = this;
    const { onMessages, onOutput } = handlers;
    const diagnostics: Diagnostic[] = [];
    const outputs = (site.search.replaces(file) ? [] : site.outputsOf(file)).filter((output) =>
      isOutputFor(output, this.options.locales),
    );
    let summary: FileSummary = {};
    catchDiagnostics(diagnostics, () => {
      if (site.map.isPage(file)) {
        summary = this.processPage(file, outputs, handlers, diagnostics);
      } else if (outputs.length > 0 && (onOutput || site.map.assets.translated.has(file))) {
        const asset = readAsset(site, file, diagnostics);
        summary = this.summarizeAsset(asset, diagnostics);
        onMessages?.(() => asset.translated?.occurrences ?? []);
        if (onOutput) for (const output of outputs) onOutput(output, asset.contentOf(output));
      }
    });
    return { file, diagnostics: diagnostics.length > 0 ? detached(sortDiagnostics(diagnostics)) : [], ...summary };
  }

  private processPage(
    file: string,
    outputs: readonly FileOutput[],
    { onPage, onMessages, onOutput }: FileHandlers,
    diagnostics: Diagnostic[],
  ): FileSummary {
    const { site, options } = this;
    const content = site.findContent(file);
    const digest = options.isForCache ? pageDigestOf(site, file, content) : '';
    const work = (): FileSummary => {
      const page = site.readPage(file, content);
      const summary = this.summarize(page, diagnostics);
      onMessages?.(() => page.scanned.occurrences());
      onPage?.(page, diagnostics);
      const kept = options.kept?.get(file);
      const skipped = kept?.digest === digest && isDeepStrictEqual(kept.listing, page.listing) ? kept.locales : [];
      for (const output of onOutput ? outputs : [])
        if (!skipped.includes(output.owner)) onOutput?.(output, page.renderOutput(output, diagnostics));
      return summary;
    };
    const [summary, lookups] = withLookups(work);
    return options.isForCache
      ? { sources: { digest, lookups: new Int32Array(new Set(lookups)) }, ...summary }
      : summary;
  }

  /** Checks the translations of a page's messages, and adds the page's own faults to `diagnostics`. */
  summarize(sitePage: SitePage, diagnostics: Diagnostic[]): FileSummary {
    const { scanned, locales, listing } = sitePage;
    const { options, site } = this;
    for (const diagnostic of scanned.diagnostics) diagnostics.push(diagnostic);
    const all = this.checker.check(scanned.messages, locales, diagnostics);
    const own = scanned.ownMessages === scanned.messages ? all : this.checker.check(scanned.ownMessages, locales, []);
    const counter = options.countsPages ? new CoverageCounter(options.locales).add(own) : undefined;
    const coverage = locales.flatMap((locale) => counter?.coverageOf(locale) ?? []);
    const mostlyUntranslated = options.locales.filter(
      (locale, index) =>
        listing.isIndexable &&
        locales.includes(locale) &&
        !listing.withheld.includes(locale) &&
        percentOfWords(scanned.ownMessages, own, index, site.map.settings.includeFuzzy) < SENSIBLE_PAGE_COVERAGE,
    );
    const { hasAbsoluteCanonical, isSwitchedOff } = scanned;
    const hasDocSearch = hasUnfilteredDocSearch(scanned.source);
    const hydrationFaults = sitePage.hydrationFaults(options.locales);
    const page = {
      locales,
      coverage,
      listing,
      mostlyUntranslated,
      isSwitchedOff,
      hasAbsoluteCanonical,
      hasDocSearch,
      hydrationFaults,
    };
    const statusIds = options.isForCache ? new Float64Array([...new Set(all)].map(({ id = 0 }) => id)) : undefined;
    return { page, statuses: this.toReport(all), statusIds };
  }

  /** Checks the translations of an asset's messages. */
  summarizeAsset({ translated }: SiteAsset, diagnostics: Diagnostic[]): FileSummary {
    if (!translated) return {};
    const messages = translated.occurrences.map(({ message }) => message);
    const statuses = this.toReport(this.checker.check(messages, this.site.map.locales, diagnostics));
    return { statuses, hasAbsoluteLinks: translated.hasAbsoluteLinks };
  }

  private toReport(statuses: MessageStatus[]): MessageStatus[] {
    if (this.options.listsAllStatuses) return statuses;
    return statuses.filter((status) => !this.reported.has(status) && this.reported.add(status));
  }
}
