import type { Translator } from '../catalog/translator.js';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import type { Message } from '../message/message.js';
import { SHARED } from '../output/manifest.js';
import type { Rendering } from '../page/slots/slotted-source.js';
import type { Catalogs } from '../project/catalogs.js';
import { isFolderRuleFile } from '../project/file-kinds.js';
import { contentOf, displayNameOf, type Input } from '../project/input.js';
import { type Project, unknownLocale } from '../project/project.js';
import { anyCatalogHas, createTranslators } from '../project/translators.js';
import { choiceScript } from './files/picker.js';
import { type GeneratedOutput, SITEMAP } from './files/sitemap.js';
import { Masker } from './hydration/masker.js';
import { type FileOutput, movesOf, type Output, pageOutputs } from './outputs.js';
import { findPathClashes } from './path-clashes.js';
import { HostRules, type RuleHost } from './rules/host-rules.js';
import type { Move } from './rules/moves.js';
import { type PageHost, scanSitePage, SitePage } from './site-page.js';
import { basesOf } from './urls/base-url.js';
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
export class Site implements PageHost, RuleHost {
  readonly translators: ReadonlyMap<string, Translator>;
  readonly map: UrlMap;
  readonly rules: HostRules = new HostRules(this);
  readonly masker: Masker = new Masker(this);
  readonly rewritesUrls: boolean;
  readonly findContent: ContentFinder;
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
  }

  /** Every file of the output but the sitemaps, which depend on what the pages say. `SiteReport` adds those. */
  outputs(): Output[] {
    const fromFiles = filesToProcess(this.project, this.input).flatMap((file) => this.outputsOf(file));
    return [...fromFiles, ...this.scripts(), ...this.masker.scripts()];
  }

  outputsOf(file: string): FileOutput[] {
    return this.map.isPage(file) ? pageOutputs(this.map, file) : this.assetOutputs(file);
  }

  assetOutputs(file: string): FileOutput[] {
    const goesWithPages = isFolderRuleFile(file) && this.map.assets.files.has(file) && this.rewritesUrls;
    const placements = goesWithPages ? this.rules.placementsOf(file) : this.map.assets.placementsOf(file);
    return placements.map((placement) => ({ kind: 'asset', file, ...placement }));
  }

  listMoves(): Move[] {
    const files = [...this.input.pages, ...this.input.assets.filter((asset) => !isFolderRuleFile(asset))];
    return movesOf(
      files.flatMap((file) => this.outputsOf(file)),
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

  readonly hasEntry = (message: Message): boolean => anyCatalogHas(this.translators, message);

  renderingFor(locale: string, diagnostics: Diagnostic[]): Rendering {
    const translator = this.translatorFor(locale);
    return { locale, translator, links: undefined, diagnostics, declaresCharset: false, annotate: undefined };
  }

  translatorFor(locale: string): Translator {
    const translator = this.translators.get(locale);
    if (!translator) throw unknownLocale(locale, this.project.locales);
    return translator;
  }
}

/** Whether the input has a sitemap that the build extends, rather than copies. That takes a base URL with a host. */
export function extendsSitemap({ settings, locales }: Project, input: Input): boolean {
  return input.assets.includes(SITEMAP) && !!basesOf(settings, locales).get(settings.sourceLocale)?.origin;
}

/** The input files that each give outputs of their own: the pages, and then the assets. */
export function filesToProcess(project: Project, input: Input): string[] {
  const assets = extendsSitemap(project, input) ? input.assets.filter((asset) => asset !== SITEMAP) : input.assets;
  return [...input.pages, ...assets];
}
