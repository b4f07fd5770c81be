import { type Diagnostic, warning } from '../diagnostics/diagnostics.js';
import type { Message } from '../message/message.js';
import { type ScannedPage, type ScanOptions, scanPage } from '../page/page.js';
import type { Rendering } from '../page/slots/slotted-source.js';
import { contentOf, decodeContent, displayNameOf, type Input } from '../project/input.js';
import type { Project } from '../project/project.js';
import { changedHashedBlock, scriptAccess } from './content-policy.js';
import { pickerPage } from './files/picker.js';
import type { Masker } from './hydration/masker.js';
import type { FileOutput } from './outputs.js';
import type { HostRules } from './rules/host-rules.js';
import { resolveUrl } from './urls/links.js';
import { hasSourceText, isNotFoundPage, type PageGroup } from './urls/page-groups.js';
import { pageLinksOf } from './urls/page-links.js';
import type { UrlMap } from './urls/url-map.js';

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
  const page = scanPage(
    source,
    { path, file, settings, strings, hasEntry },
    settings.auto && hasSourceText(path, project),
  );
  page.diagnostics.unshift(...diagnostics);
  return page;
}

/** How a page stands in the sitemap. */
export interface SitemapListing {
  /** What its canonical URL leaves off its path, such as `.html`. `undefined` if it has no canonical URL. */
  strippedUrlSuffix: string | undefined;
}

/** What a page needs from its site. */
export interface PageHost {
  readonly input: Input;
  readonly map: UrlMap;
  readonly rules: HostRules;
  readonly masker: Masker;
  /** If not, links stay as they are, and the page gets no alternates. */
  readonly rewritesUrls: boolean;
  renderingFor(locale: string, diagnostics: Diagnostic[]): Rendering;
}

/** A parsed page, which can be rendered for its place in the site in any locale. */
export class SitePage {
  /** The locales that the site has it in. */
  readonly locales: string[];
  /** `undefined` if it does not belong in the sitemap. */
  readonly listing: SitemapListing | undefined;
  private readonly group: PageGroup | undefined;
  private readonly strippedUrlSuffix: string | undefined;
  private readonly linksAt: ReturnType<typeof pageLinksOf> | undefined;

  constructor(
    private readonly site: PageHost,
    readonly file: string,
    readonly scanned: ScannedPage,
  ) {
    const { map } = site;
    const group = (this.group = map.groupOf(file));
    const { isDuplicate, strippedUrlSuffix } = readCanonical(scanned, file, map);
    // Hand-written versions may spell their canonical URLs differently, yet all versions must have the same alternates.
    this.strippedUrlSuffix = isDuplicate || group?.handWrittenPages.size ? undefined : strippedUrlSuffix;
    const isListed = scanned.head?.isIndexable && group && !isNotFoundPage(group) && !isDuplicate;
    this.listing = isListed ? { strippedUrlSuffix: this.strippedUrlSuffix } : undefined;
    this.locales = map.localesOf(file);
    this.linksAt = site.rewritesUrls ? pageLinksOf(file, scanned, map, this.strippedUrlSuffix) : undefined;
  }

  render(locale: string, diagnostics: Diagnostic[], annotate?: Rendering['annotate']): string {
    return this.renderAt(this.site.map.pagePath(this.file, locale) ?? this.file, locale, diagnostics, annotate);
  }

  /** The messages in script-texts.json that this page loads. */
  scriptMessages(): Message[] {
    return this.scanned.hydration ? this.site.masker.scriptMessagesOf(this.file) : [];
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
    return pickerPage(group, site.map, this.strippedUrlSuffix, hasScript);
  }

  private renderAt(path: string, locale: string, diagnostics: Diagnostic[], annotate?: Rendering['annotate']): string {
    const { site, scanned } = this;
    const policies = [...(scanned.head?.policies ?? []), ...site.rules.policiesFor(path, locale)];
    const allowsScript = scriptAccess(policies, site.map.baseOf(locale).origin) === 'allowed';
    const links = this.linksAt?.(locale, path, allowsScript);
    const rendering = { ...site.renderingFor(locale, diagnostics), links, annotate };
    const html = scanned.render(site.masker.prepare(scanned, { file: this.file, path, allowsScript }, rendering));
    const block = changedHashedBlock(policies, scanned.source, html);
    if (block) {
      const message = `The Content-Security-Policy admits a <${block}> of this page by its hash. The build changes that element for a locale, so browsers will block it there. Add the hash that it has in the output to the policy, or admit it in another way.`;
      diagnostics.push(warning('stale-hash', message, { file: displayNameOf(site.input, this.file) }));
    }
    return html;
  }
}

/** A page is a duplicate if its canonical URL names another page, or another site. */
function readCanonical(
  { head }: ScannedPage,
  file: string,
  map: UrlMap,
): { isDuplicate: boolean; strippedUrlSuffix?: string } {
  const url = head?.canonical?.replace(/[?#].*/s, '').trim();
  if (!url) return { isDuplicate: false };
  const target = resolveUrl(url, map.baseOf(map.sourceLocale).path + file, map)?.page;
  if (!target) return { isDuplicate: /^(?:https?:)?\/\//i.test(url) };
  return { isDuplicate: map.groupOf(target.file) !== map.groupOf(file), strippedUrlSuffix: target.strippedUrlSuffix };
}
