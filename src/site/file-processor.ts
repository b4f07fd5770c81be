import { catchDiagnostics, type Diagnostic, sortDiagnostics } from '../diagnostics/diagnostics.js';
import { detached } from '../text/detached.js';
import { type Coverage, CoverageCounter, type MessageStatus } from './coverage.js';
import { type FileOutput, isOutputFor } from './outputs.js';
import { type OutputContent, readAsset } from './site-asset.js';
import type { SitemapListing, SitePage } from './site-page.js';
import type { Site } from './site.js';
import { StatusChecker } from './status-checker.js';

/** What reading one input file found. It is plain data, so a worker can send it. */
export interface FileReport {
  file: string;
  diagnostics: Diagnostic[];
  /** Only for a page that could be read. */
  page?: PageSummary;
}

export interface PageSummary {
  /** The locales that the site has it in. */
  locales: string[];
  /** Those of its messages that no earlier page had. Sending just these saves much work between threads. */
  statuses: MessageStatus[];
  /** In each of its locales, if `countsPages` is set. */
  coverage: Coverage[];
  listing: SitemapListing | undefined;
  hasAbsoluteCanonical: boolean;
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
}

export interface FileHandlers {
  onPage?: (page: SitePage, diagnostics: Diagnostic[]) => void;
  /** Gets each output with its content, or with `undefined` for a plain copy. Without it, nothing is rendered. */
  onOutput?: (output: FileOutput, content: OutputContent) => void;
}

/** Reads and renders a site's files, one at a time. Each thread has its own, and a `SiteReport` adds up the results. */
export class FileProcessor {
  private readonly checker: StatusChecker;

  constructor(
    private readonly site: Site,
    private readonly options: ProcessOptions,
  ) {
    this.checker = new StatusChecker(site.translators, options.locales);
  }

  /** Bad input does not throw. Its errors are in the report. */
  process(file: string, { onPage, onOutput }: FileHandlers): FileReport {
    const { site } = this;
    const diagnostics: Diagnostic[] = [];
    const outputs = site.outputsOf(file).filter((output) => isOutputFor(output, this.options.locales));
    let summary: PageSummary | undefined;
    catchDiagnostics(diagnostics, () => {
      if (site.map.isPage(file)) {
        const page = site.readPage(file);
        summary = this.summarize(page, diagnostics);
        onPage?.(page, diagnostics);
        if (onOutput) for (const output of outputs) onOutput(output, page.renderOutput(output, diagnostics));
      } else if (onOutput) {
        const asset = readAsset(site, file, diagnostics);
        for (const output of outputs) onOutput(output, asset(output));
      }
    });
    return { file, diagnostics: detached(sortDiagnostics(diagnostics)), page: summary };
  }

  /** Checks the translations of a page's messages, and adds the page's own faults to `diagnostics`. */
  summarize({ file, scanned, locales, listing }: SitePage, diagnostics: Diagnostic[]): PageSummary {
    for (const diagnostic of scanned.diagnostics) diagnostics.push(diagnostic);
    const { all, fresh } = this.checker.check(scanned.messages, locales, diagnostics);
    const counter = this.options.countsPages ? new CoverageCounter(this.options.locales).add(all) : undefined;
    const coverage = locales.flatMap((locale) => counter?.coverageOf(locale) ?? []);
    const statuses = this.options.listsAllStatuses ? all : fresh;
    const built = locales.filter((locale) => this.options.locales.includes(locale));
    const hydrationFaults = scanned.hydration && this.site.masker.faultsOf(scanned, file, built);
    return {
      locales,
      statuses,
      coverage,
      listing,
      hasAbsoluteCanonical: scanned.hasAbsoluteCanonical,
      hydrationFaults,
    };
  }
}
