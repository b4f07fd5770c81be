import path from 'node:path';
import { catchDiagnostics, type Diagnostic, warning } from '../../diagnostics/diagnostics.js';
import { displayPath, readBytes, statOf } from '../../files/access.js';
import { SHARED } from '../../output/manifest.js';
import { isFolderRuleFile } from '../../project/file-kinds.js';
import { displayNameOf, type Input } from '../../project/input.js';
import type { Project } from '../../project/project.js';
import type { Placement } from '../urls/asset-map.js';
import { resolveUrl } from '../urls/links.js';
import { splitLocale } from '../urls/locale-folders.js';
import type { UrlMap } from '../urls/url-map.js';
import { encodePath, fileNameOf, folderOf } from '../urls/url-paths.js';
import { forbidsByRewriteRule, replacesRewriteRules } from './apache-patterns.js';
import { placeFolderFiles } from './folder-files.js';
import { isForeignRuleFile } from './foreign-formats.js';
import { checkForeignRules } from './foreign-rule-check.js';
import { extendHeaders, headerLookup } from './headers-file.js';
import type { Move } from './moves.js';
import { comparablePath } from './path-pattern.js';
import { extendRedirects, redirectLookup } from './redirects-file.js';
import { disallowTest, extendRobots, rewriteSitemapUrls, sitemapUrlsIn } from './robots-file.js';
import { RuleExtender } from './rule-extender.js';
import { RuleText } from './rule-text.js';

const ROBOTS = 'robots.txt';
const HEADERS = '_headers';
const REDIRECTS = '_redirects';

/** Hosts read these from the project's folder, so they are mostly not among the built files. */
const PROJECT_FILES = [
  'vercel.json',
  'netlify.toml',
  'firebase.json',
  'staticwebapp.config.json',
  'render.yaml',
  'customHttp.yml',
];

const isExtended = (file: string): boolean => [ROBOTS, HEADERS, REDIRECTS].includes(file.toLowerCase());

/** Whether a host or a crawler reads rules about paths from this file of the site. */
export function isRuleFile(file: string): boolean {
  return isExtended(file) || isFolderRuleFile(file) || isForeignRuleFile(file);
}

/** What the rules need from the site. */
export interface RuleHost {
  readonly project: Project;
  readonly input: Input;
  readonly map: UrlMap;
  /** Where each page and each ordinary asset ends up. */
  listMoves(): Move[];
  /** `undefined` if only the file's path is known. */
  findContent(file: string): string | Uint8Array | undefined;
}

/** Keeps the rules for hosts and crawlers true for the files that the build moves, so that what was closed stays closed. */
export class HostRules {
  private cachedMoves: Move[] | undefined;
  private folderFiles: ReturnType<typeof placeFolderFiles> | undefined;
  private readonly extenders = new Map<string, RuleExtender>();
  private readonly policyLookups = new Map<string, (path: string) => string[]>();
  private redirectOf: ((path: string) => string | undefined) | undefined;
  private readonly redirectedPaths = new Map<string, string | undefined>();

  constructor(private readonly site: RuleHost) {}

  /** Every place that a per-folder server file is copied to. */
  placementsOf(file: string): Placement[] {
    return this.placedFolderFiles().placements.get(file) ?? [];
  }

  /** A rule file with the rules for the locales added, or `undefined` if it stays as it is. `owner` is that of its output. */
  extend(
    file: string,
    content: string | Uint8Array,
    owner: string,
    diagnostics: Diagnostic[],
  ): string | Buffer | undefined {
    if (!isExtended(file)) return undefined;
    const text = new RuleText(content);
    const extender = this.extenderFor(owner);
    let warnings: string[] = [];
    if (file.toLowerCase() === ROBOTS) {
      extendRobots(text, extender);
      if (owner !== SHARED) rewriteSitemapUrls(text, (url) => this.urlInOwnSite(url, owner));
    } else if (file.toLowerCase() === HEADERS) warnings = extendHeaders(text, extender);
    else warnings = extendRedirects(text, extender, this.site.map);
    const location = { file: displayNameOf(this.site.input, file) };
    for (const message of warnings) diagnostics.push(warning('unextended-rules', message, location));
    return text.result();
  }

  /** The warnings about a rule file of the site that we cannot extend. */
  check(file: string, content: string | Uint8Array): Diagnostic[] {
    if (isExtended(file)) return [];
    const text = new RuleText(content);
    const displayName = displayNameOf(this.site.input, file);
    const foreign = { name: fileNameOf(file), folder: folderOf(file), displayName, text: text.lines.join('\n') };
    return [
      ...checkForeignRules(foreign, this.moves(), this.site.map),
      ...this.checkDisplaced(file, text),
      ...this.checkInheritance(file, foreign.text),
    ];
  }

  /** The warnings about the rule files in the project's folder. */
  checkProjectFiles(): Diagnostic[] {
    const { root } = this.site.project.settings;
    return PROJECT_FILES.flatMap((name) => {
      const file = path.join(root, name);
      // A file that cannot be read is no part of the site, and no reason to stop.
      const content = catchDiagnostics([], () => (statOf(file)?.isFile() ? readBytes(file) : undefined));
      const text = new RuleText(content ?? '').lines.join('\n');
      if (text === '') return [];
      return checkForeignRules({ name, folder: '', displayName: displayPath(file), text }, this.moves(), this.site.map);
    });
  }

  /** Returns a test of whether the `robots.txt` of a site root disallows a URL's path. */
  disallowTestFor(owner: string): (path: string) => boolean {
    const { map } = this.site;
    const text = this.asBuilt(ROBOTS, owner);
    return text ? disallowTest(text, map.baseOf(owner === SHARED ? map.sourceLocale : owner).path) : () => false;
  }

  /** The Content-Security-Policy headers that `_headers` gives a page of the output. `path` is from its site root. */
  policiesFor(path: string, locale: string): string[] {
    const { map } = this.site;
    const owner = map.layout === 'separate' ? locale : SHARED;
    let lookup = this.policyLookups.get(owner);
    if (!lookup) {
      const text = this.asBuilt(HEADERS, owner);
      this.policyLookups.set(owner, (lookup = text ? headerLookup(text, 'content-security-policy') : () => []));
    }
    const base = map.baseOf(locale).path;
    return base === '' ? lookup(path) : [...lookup(path), ...lookup(base + path)];
  }

  /** The addresses of the sitemaps that the input's `robots.txt` names. */
  sitemapUrls(): string[] {
    const content = this.readRootFile(ROBOTS)?.content;
    return content === undefined ? [] : sitemapUrlsIn(new RuleText(content));
  }

  /**
   * For an old address that `_redirects` sends to a page: the address that it sends to that page in a locale. Both are
   * from the site root. It is `undefined` for any other address.
   */
  redirectedPath(inSite: string, locale: string): string | undefined {
    const { map } = this.site;
    if (map.prefixOf(locale) === '') return undefined;
    const key = `${locale} ${inSite}`;
    if (!this.redirectedPaths.has(key)) {
      this.redirectOf ??= redirectLookup(this.asBuilt(REDIRECTS, SHARED) ?? new RuleText(''));
      this.redirectedPaths.set(key, this.findRedirectedPath(inSite, locale, this.redirectOf));
    }
    return this.redirectedPaths.get(key);
  }

  private findRedirectedPath(
    inSite: string,
    locale: string,
    redirectOf: (path: string) => string | undefined,
  ): string | undefined {
    const { map } = this.site;
    // Rules for a site under a base path may be written with that path or without.
    for (const root of new Set([`/${map.baseOf(locale).path}`, '/'])) {
      const target = redirectOf(root + inSite.normalize());
      if (target === undefined || splitLocale(inSite, map)) continue;
      const localized = comparablePath(this.extenderFor(SHARED).localize(`/${encodePath(inSite)}`, locale, true)).slice(
        1,
      );
      return (redirectOf(root + localized) ?? target) === target ? undefined : localized;
    }
    return undefined;
  }

  /** Under the separate layout: where a locale's site has what the source locale's has at `url`. */
  private urlInOwnSite(url: string, locale: string): string | undefined {
    const { map } = this.site;
    // A site whose host is not known has no sitemap of its own to name.
    if (locale === map.sourceLocale || !map.baseOf(locale).origin) return undefined;
    const inSite = resolveUrl(url, '', map)?.inSite;
    return inSite === undefined ? undefined : map.urlOf(inSite, locale, true, '');
  }

  /** A root rule file as the output has it. */
  private asBuilt(name: string, owner: string): RuleText | undefined {
    const found = this.readRootFile(name);
    return found && new RuleText(this.extend(found.file, found.content, owner, []) ?? found.content);
  }

  /** If the file cannot be read, its own turn reports that. */
  private readRootFile(name: string): { file: string; content: string | Uint8Array } | undefined {
    const file = this.site.input.assets.find((asset) => asset.toLowerCase() === name);
    const content = file && catchDiagnostics([], () => this.site.findContent(file));
    return file && content !== undefined ? { file, content } : undefined;
  }

  /** A folder has one `.htaccess`, so the one that the author wrote for a locale must also have the rules of the source's. */
  private checkDisplaced(file: string, text: RuleText): Diagnostic[] {
    const { input } = this.site;
    const rulesOf = ({ lines }: RuleText): string[] =>
      lines.map((line) => line.trim()).filter((line) => /^[^#]/.test(line));
    const own = new Set(rulesOf(text));
    return (this.placedFolderFiles().displaced.get(file) ?? []).flatMap((other) => {
      const content = this.site.findContent(other);
      if (content !== undefined && rulesOf(new RuleText(content)).every((line) => own.has(line))) return [];
      const message = `This file takes the place of ${displayNameOf(input, other)} for some pages, and lacks rules of that one. What they close is open there. Copy them into this file.`;
      return warning('unextended-rules', message, { file: displayNameOf(input, file) });
    });
  }

  /** The generated pages of a locale land under its own `.htaccess`, which the source pages are not under. */
  private checkInheritance(file: string, text: string): Diagnostic[] {
    const { input, map } = this.site;
    const isAtLocaleRoot = splitLocale(file, map)?.rest.toLowerCase() === '.htaccess' && map.layout !== 'separate';
    const root = isAtLocaleRoot && replacesRewriteRules(text) ? this.asBuilt('.htaccess', SHARED) : undefined;
    if (!root || !forbidsByRewriteRule(root.lines.join('\n'))) return [];
    const message =
      'With rewrite rules here, Apache skips those of the root .htaccess for this locale, so what they close is open. Add "RewriteOptions Inherit", and try a closed path of this locale.';
    return [warning('unextended-rules', message, { file: displayNameOf(input, file) })];
  }

  private placedFolderFiles(): ReturnType<typeof placeFolderFiles> {
    const { input, map } = this.site;
    return (this.folderFiles ??= placeFolderFiles(input.assets.filter(isFolderRuleFile), this.moves(), map));
  }

  /** Under the separate layout, each locale is a site root with rule files of its own. */
  private extenderFor(owner: string): RuleExtender {
    let extender = this.extenders.get(owner);
    if (!extender) {
      const moves = this.moves().filter((move) => owner === SHARED || move.owner === owner);
      this.extenders.set(owner, (extender = new RuleExtender(this.site.map, moves)));
    }
    return extender;
  }

  private moves(): Move[] {
    return (this.cachedMoves ??= this.site.listMoves());
  }
}
