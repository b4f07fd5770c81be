import { type Diagnostic, warning } from '../diagnostics/diagnostics.js';
import { scanFeedAsPage } from '../page/files/feed-page.js';
import { type ScannedPage, type ScanOptions, scanPage } from '../page/page.js';
import type { Rendering } from '../page/slots/slotted-source.js';
import { contentOf, decodeContent, displayNameOf, type Input } from '../project/input.js';
import type { Project } from '../project/project.js';
import { changedHashedBlock, scriptAccess } from './content-policy.js';
import { pickerPage } from './files/picker.js';
import type { FileOutput } from './outputs.js';
import { listingOf } from './page-listing.js';
import type { Site } from './site.js';
import type { Listing } from './urls/listing.js';
import { hasSourceText, isNotFoundPage, type PageGroup } from './urls/page-groups.js';
import { type LinksAt, pageLinksOf } from './urls/page-links.js';

/** What it takes to parse a page. A `Site` is one. */
export interface PageSource {
  readonly project: Project;
  readonly input: Input;
  readonly hasEntry: ScanOptions['hasEntry'];
}

/** Parses a page of the site. Auto mode skips one that was written in another language, as it has no source text. */
export function scanSitePage(
  { project, input, hasEntry }: PageSource,
  path: string,
  content = contentOf(input, path, project.settings),
): ScannedPage {
  const { settings, strings } = project;
  const file = displayNameOf(input, path);
  const diagnostics: Diagnostic[] = [];
  const source = decodeContent(content, file, settings, diagnostics);
  const isHandWritten = !hasSourceText(path, project);
  const options = { path, file, settings, strings, hasEntry, isHandWritten, locales: project.locales };
  const isAuto = settings.auto && !isHandWritten;
  const page = scanFeedAsPage(source, options, isAuto) ?? scanPage(source, options, isAuto);
  page.diagnostics.unshift(...diagnostics);
  return page;
}

/** A parsed page, which can be rendered for its place in the site in any locale. */
export class SitePage {
  /** The locales that the site has it in. */
  readonly locales: string[];
  readonly listing: Listing;
  private readonly group: PageGroup | undefined;
  private readonly linksAt: LinksAt | undefined;

  constructor(
    private readonly site: Site,
    readonly file: string,
    readonly scanned: ScannedPage,
  ) {
    this.group = site.map.groupOf(file);
    this.listing = listingOf(site, file, scanned);
    this.locales = site.map.localesOf(file);
    this.linksAt = site.rewritesUrls ? pageLinksOf(site, file, scanned.base, this.listing) : undefined;
  }

  render(locale: string, diagnostics: Diagnostic[], annotate?: Rendering['annotate']): string {
    return this.renderAt(this.site.map.pagePath(this.file, locale) ?? this.file, locale, diagnostics, annotate);
  }

  /** The content of one of this page's outputs. */
  renderOutput({ kind, owner, path }: FileOutput, diagnostics: Diagnostic[]): string {
    if (kind === 'page') return this.render(owner, diagnostics);
    const { group, site } = this;
    // A host shows its 404 page at any address, and a script inserts a fragment as it is, so neither can redirect.
    const picksLanguage = group && this.scanned.head && !isNotFoundPage(group);
    if (!picksLanguage) return this.renderAt(path, site.map.sourceLocale, diagnostics);
    // The picker has the host's headers, but not the page's own policy. It follows that only where it forbids all scripts.
    const { sourceLocale } = site.map;
    const { origin } = site.map.baseOf(sourceLocale);
    const hasScript =
      scriptAccess(site.rules.policiesFor(path, sourceLocale), origin) === 'allowed' &&
      scriptAccess(this.scanned.head?.policies ?? [], origin) !== 'forbidden';
    return pickerPage(group, site.map, this.listing, hasScript);
  }

  private renderAt(path: string, locale: string, diagnostics: Diagnostic[], annotate?: Rendering['annotate']): string {
    const { site, scanned } = this;
    const policies = [...(scanned.head?.policies ?? []), ...site.rules.policiesFor(path, locale)];
    const allowsScript = scriptAccess(policies, site.map.baseOf(locale).origin) === 'allowed';
    const links = this.linksAt?.(locale, path, allowsScript);
    const showsNotice = this.listing.untranslated.includes(locale);
    const html = scanned.render({ ...site.renderingFor(locale, diagnostics), links, annotate, showsNotice });
    const block = changedHashedBlock(policies, scanned.source, html);
    if (block) {
      const message = `The Content-Security-Policy admits a <${block}> of this page by its hash. The build changes that element for a locale, so browsers will block it there. Add the hash that it has in the output to the policy, or admit it in another way.`;
      diagnostics.push(warning('stale-hash', message, { file: displayNameOf(site.input, this.file) }));
    }
    return html;
  }
}
