import { catchDiagnostics, type Diagnostic } from '../../diagnostics/diagnostics.js';
import { displayNameOf } from '../../project/input.js';
import type { Site } from '../site.js';
import { MkDocsSearch } from './mkdocs-search.js';
import { checkOtherIndexes, docSearchWarning } from './other-indexes.js';
import { findPagefindBundles, isPagefindFile, type PagefindBundle } from './pagefind-bundle.js';

/** The search indexes that a site's generator made. They hold the source text, so each is made again or reported. */
export class SiteSearch {
  readonly mkdocs: MkDocsSearch;
  private pagefind: { bundles: PagefindBundle[]; warnings: Diagnostic[] } | undefined;
  private warnings: Diagnostic[] | undefined;

  constructor(private readonly site: Site) {
    this.mkdocs = new MkDocsSearch(site);
  }

  /** The Pagefind bundles that are to be made again. */
  get bundles(): PagefindBundle[] {
    return this.readPagefind().bundles;
  }

  /** Whether an asset is part of a Pagefind bundle that is made again, and so is not copied. */
  replaces(asset: string): boolean {
    return isPagefindFile(asset) && this.bundles.some(({ files }) => files.has(asset));
  }

  /** A warning for each index that will not find the translated pages. `docSearchPage` is a page that uses DocSearch. */
  diagnostics(docSearchPage: string | undefined): Diagnostic[] {
    if (!this.isTranslated) return [];
    this.warnings ??= [...this.readPagefind().warnings, ...checkOtherIndexes(this.site)];
    if (docSearchPage === undefined) return this.warnings;
    return [...this.warnings, docSearchWarning(displayNameOf(this.site.input, docSearchPage))];
  }

  get isTranslated(): boolean {
    return this.site.rewritesUrls && this.site.map.locales.length > 1;
  }

  /** An asset's bytes. A file that cannot be read is reported when its own turn comes. */
  read(asset: string): Buffer | undefined {
    const content = catchDiagnostics([], () => this.site.findContent(asset));
    return content === undefined ? undefined : Buffer.from(content);
  }

  private readPagefind(): { bundles: PagefindBundle[]; warnings: Diagnostic[] } {
    const warnings: Diagnostic[] = [];
    this.pagefind ??= { bundles: this.isTranslated ? findPagefindBundles(this.site, warnings) : [], warnings };
    return this.pagefind;
  }
}
