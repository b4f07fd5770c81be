import type { Translator } from '../catalog/translator.js';
import { catchDiagnostics, type Diagnostic } from '../diagnostics/diagnostics.js';
import type { Message } from '../message/message.js';
import { SHARED } from '../output/manifest.js';
import type { ScannedPage } from '../page/page.js';
import type { Rendering } from '../page/slots/slotted-source.js';
import type { Catalogs } from '../project/catalogs.js';
import { isFolderRuleFile } from '../project/file-kinds.js';
import { contentOf, displayNameOf, type Input } from '../project/input.js';
import { type Project, unknownLocale } from '../project/project.js';
import { anyCatalogHas, createTranslators } from '../project/translators.js';
import { choiceScript } from './files/picker.js';
import { Masker } from './hydration/masker.js';
import { OwnSitemaps } from './sitemap/own-sitemaps.js';
import type { GeneratedOutput } from './sitemap/sitemap.js';
import { type FileOutput, movesOf, type Output, pageOutputs } from './outputs.js';
import { findPathClashes } from './path-clashes.js';
import { HostRules, type RuleHost } from './rules/host-rules.js';
import type { Move } from './rules/moves.js';
import { SiteSearch } from './search/site-search.js';
import { scanSitePage, SitePage } from './site-page.js';
import { StatusChecker } from './status-checker.js';
import type { ContentFinder } from './urls/stand-ins.js';
import { CHOICE_SCRIPT, UrlMap } from './urls/url-map.js';

export interface SiteOptions {
  /** Set it to `false` when the input does not list all files, since no link can be resolved then. */
  rewritesUrls?: boolean;
  /** For an input that is neither on disk nor in memory. Default: the content is taken from the input. */
  findContent?: ContentFinder;
}

/**
 * The one model of a site: which files the output has, and what is in each. The build, the checks, the localizer, the
 * preview and the plugin all ask it. It holds no file's content, and reads each when it is asked for.
 */
export class Site implements RuleHost {
  readonly translators: ReadonlyMap<string, Translator>;
  readonly map: UrlMap;
  readonly rules: HostRules = new HostRules(this);
  readonly search: SiteSearch = new SiteSearch(this);
  readonly masker: Masker = new Masker(this);
  /** If not, links stay as they are, and pages get no alternates. */
  readonly rewritesUrls: boolean;
  readonly findContent: ContentFinder;
  /** Checks messages in all of the site's locales. */
  readonly checker: StatusChecker;
  private ownSitemaps: OwnSitemaps | undefined;
  private pathFaults: Diagnostic[] | undefined;

  constructor(
    readonly project: Project,
    readonly catalogs: Catalogs,
    readonly input: Input,
    { rewritesUrls = true, findContent }: SiteOptions = {},
  ) {
    this.rewritesUrls = rewritesUrls;
    this.findContent = findContent ?? ((file) => contentOf(input, file, project.settings));
    this.translators = createTranslators(project, catalogs);
    this.map = new UrlMap(project, input, this.translators, this.findContent);
    this.checker = new StatusChecker(this.translators, project.locales);
  }

  /** The sitemaps that the input has. They are read when they are first needed. */
  get sitemaps(): OwnSitemaps {
    return (this.ownSitemaps ??= new OwnSitemaps(this));
  }

  /** Reads the sitemaps again, for a caller that has only now got their content. `given` is the text of `sitemap.xml`. */
  reloadSitemaps(given?: string): void {
    this.ownSitemaps = new OwnSitemaps(this, given);
  }

  /** Every file of the output but the sitemaps, which depend on what the pages say. `SiteReport` adds those. */
  outputs(): Output[] {
    const fromFiles = filesToProcess(this.input).flatMap((file) => this.outputsOf(file));
    return [...fromFiles, ...this.scripts(), ...this.masker.scripts()];
  }

  outputsOf(file: string): FileOutput[] {
    if (this.map.isPage(file)) return pageOutputs(this.map, file);
    return this.sitemaps.files.has(file) ? [] : this.assetOutputs(file);
  }

  assetOutputs(file: string): FileOutput[] {
    const goesWithPages = isFolderRuleFile(file) && this.map.assets.files.has(file) && this.rewritesUrls;
    const placements = goesWithPages ? this.rules.placementsOf(file) : this.map.assets.placementsOf(file);
    return placements.map((placement) => ({ kind: 'asset', file, ...placement }));
  }

  listMoves(): Move[] {
    const files = [...this.input.pages, ...this.input.assets.filter((asset) => !isFolderRuleFile(asset))];
    return movesOf(
      files.flatMap((file) => (this.map.isPage(file) ? pageOutputs(this.map, file) : this.assetOutputs(file))),
      this.map,
    );
  }

  /** The scripts that the site gets from us. */
  scripts(): GeneratedOutput[] {
    if (this.map.layout !== 'prefixed') return [];
    return [{ kind: 'generated', path: CHOICE_SCRIPT, owner: SHARED, content: choiceScript() }];
  }

  /** The faults that show in the paths alone, before any file is read. */
  pathDiagnostics(): Diagnostic[] {
    this.pathFaults ??= [
      ...this.map.badPaths,
      ...findPathClashes(this.map, this.outputs(), (file) => displayNameOf(this.input, file)),
    ];
    return this.pathFaults;
  }

  /** Without `content`, it is taken from the input. */
  readPage(file: string, content?: string | Uint8Array): SitePage {
    return new SitePage(this, file, scanSitePage(this, file, content));
  }

  /** Parses a page for the sake of another. Its faults are left for its own turn. `undefined` if it cannot be read. */
  peekAtPage(file: string): ScannedPage | undefined {
    return catchDiagnostics([], () => {
      const content = this.findContent(file);
      return content === undefined ? undefined : scanSitePage(this, file, content);
    });
  }

  readonly hasEntry = (message: Message): boolean => anyCatalogHas(this.translators, message);

  renderingFor(locale: string, diagnostics: Diagnostic[]): Rendering {
    const translator = this.translatorFor(locale);
    return {
      locale,
      translator,
      links: undefined,
      diagnostics,
      declaresCharset: false,
      showsNotice: false,
      labels: undefined,
      annotate: undefined,
    };
  }

  translatorFor(locale: string): Translator {
    const translator = this.translators.get(locale);
    if (!translator) throw unknownLocale(locale, this.project.locales);
    return translator;
  }
}

/** The input files in the order in which they are processed: the pages, and then the assets. */
export function filesToProcess({ pages, assets }: Input): string[] {
  return [...pages, ...assets];
}
