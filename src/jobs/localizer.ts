import { notesOf } from '../catalog/message-collection.js';
import type { Options } from '../config/options.js';
import { checkLocale, resolveSettings, type Settings } from '../config/settings.js';
import { type Diagnostic, throwIfErrors } from '../diagnostics/diagnostics.js';
import { loadCatalogs } from '../project/catalogs.js';
import { listedInput, sitePath } from '../project/input.js';
import { openProject } from '../project/project.js';
import { resolveAssetMarks } from '../site/asset-marks.js';
import type { BuiltLocale } from '../site/coverage.js';
import { FileProcessor } from '../site/file-processor.js';
import { pageOutputs } from '../site/outputs.js';
import { isRuleFile } from '../site/rules/host-rules.js';
import { readAsset } from '../site/site-asset.js';
import type { SitePage } from '../site/site-page.js';
import { SiteReport } from '../site/site-report.js';
import { Site } from '../site/site.js';
import { SITEMAP } from '../site/sitemap/own-sitemaps.js';
import { bytesOf, type GeneratedOutput } from '../site/sitemap/sitemap.js';
import { readScriptMessages } from '../site/source-messages.js';
import { decode, sniffEncoding } from '../text/encodings.js';

export interface LocalizerOptions extends Options {
  /** The paths of all the site's files, pages and assets alike. With them, links and head are localized too. */
  files?: string[];
  /**
   * Gives the content of one of the `files`, or `undefined` if it is not at hand. With it, the localizer knows what
   * `build` does of files that it was not yet passed: which assets are translated or stand in for others, their hashes,
   * the site's own sitemaps, and the host's rules.
   */
  read?: (path: string) => string | Uint8Array | undefined;
}

export interface PageMessage {
  /** The `msgid`. */
  id: string;
  /** The `msgctxt`, or empty. */
  context: string;
  plural: string | undefined;
  /** Notes for the translator. */
  notes: string[];
  line: number;
}

export interface RenderResult {
  html: string;
  /** Where `build` would write it, from the output folder. */
  path: string;
  diagnostics: Diagnostic[];
}

export interface Page {
  /** In source order, with repeats. */
  readonly messages: PageMessage[];
  /** The locales that the site has this page in: all, unless some have their own page. */
  readonly locales: string[];
  render(locale: string): RenderResult;
}

export interface OutputFile {
  /** From the output folder. */
  path: string;
  content: string;
  /** Only for a gzipped sitemap: the bytes to write in place of `content`. */
  bytes?: Uint8Array;
}

export interface Localizer {
  /** The source locale comes first. */
  readonly locales: string[];
  /** Every warning so far, each once. At first they are about the catalogs. Once all is rendered, they are those of `build`. */
  readonly diagnostics: Diagnostic[];
  /** Parses a page or a fragment, given as text or as bytes. Throws an `L10nError` if a mark is malformed. */
  parse(html: string | Uint8Array, options?: { path?: string }): Page;
  /** Every path that an asset is to be copied to. `content` is the text to write instead, if it is translated or had rules to extend. */
  asset(path: string, content?: string | Uint8Array): { path: string; content?: string }[];
  /** The sitemap and the pages that pick a language, for the pages parsed so far. Pass a sitemap to extend it. */
  siteFiles(options?: { sitemap?: string }): OutputFile[];
  /** Each locale's coverage and number of pages, for the pages parsed so far. */
  coverage(): BuiltLocale[];
}

/**
 * Reads the catalogs once, for a generator that translates its pages in memory.
 *
 * @example
 * const localizer = await createLocalizer({ catalogs: 'l10n' });
 * const { html } = localizer.parse('<p translate>Hello</p>').render('de');
 */
export async function createLocalizer({ files, read, ...options }: LocalizerOptions = {}): Promise<Localizer> {
  const settings = await resolveSettings(options);
  const diagnostics: Diagnostic[] = [];
  const project = openProject(settings, diagnostics);
  const catalogs = loadCatalogs(project, diagnostics);
  /** What the caller has passed of the files that other files depend on. */
  const passed = new Map<string, string | Uint8Array>();
  const site = new Site(project, catalogs, listedInput(files ?? [], settings), {
    rewritesUrls: files !== undefined,
    findContent: (file) => passed.get(file) ?? read?.(file),
  });
  const report = new SiteReport(site, project.locales, await readScriptMessages(project, site.input));
  report.addDiagnostics(diagnostics);
  throwIfErrors(report.diagnostics(), settings.strict);
  const processor = new FileProcessor(site, { locales: project.locales, listsAllStatuses: true });
  const rootFiles = new Map<string, OutputFile>();

  function parse(html: string | Uint8Array, { path = 'index.html' } = {}): Page {
    const page = site.readPage(sitePath(path), html);
    const { file } = page;
    if (!read) site.map.assets.standIns.noteReferences(file, html);
    if (!read && site.map.groupOf(file)?.handWrittenPages.size) passed.set(file, html);
    const pageWarnings = throwIfErrors(page.scanned.diagnostics, settings.strict);
    const found: Diagnostic[] = [];
    const summary = processor.summarize(page, found);
    for (const output of pageOutputs(site.map, file).filter(({ kind }) => kind === 'root'))
      rootFiles.set(output.path, { path: output.path, content: page.renderOutput(output, found) });
    report.add({ file, diagnostics: found, ...summary });
    const ofSite = [
      ...(summary.page?.hasAbsoluteCanonical ? report.canonicalWarning() : []),
      ...(summary.page?.hydrationFaults?.length ? report.hydrationFaults() : []),
    ];
    const warnings = [...pageWarnings, ...ofSite.filter((warning) => warning.file === file)];
    return {
      get messages() {
        return listMessages(page, settings);
      },
      locales: page.locales,
      render: (locale) => render(page, project.locales.includes(locale) ? locale : checkLocale(locale), warnings),
    };
  }

  function render(page: SitePage, locale: string, pageWarnings: readonly Diagnostic[]): RenderResult {
    const found = [...pageWarnings];
    const html = page.render(locale, found);
    // Rendering reads only the plural form that the page shows, but a build checks them all.
    for (const message of page.scanned.messages)
      if (message.plural) site.translatorFor(locale).statusOf(message, found);
    const warnings = throwIfErrors(found, settings.strict);
    report.addDiagnostics(warnings, page.file);
    return { html, path: site.map.pageOutputPath(page.file, locale), diagnostics: warnings };
  }

  function asset(name: string, given?: string | Uint8Array): { path: string; content?: string }[] {
    const file = sitePath(name);
    if (given !== undefined) passed.set(file, given);
    const found: Diagnostic[] = [];
    const siteAsset = readAsset(site, file, found, given);
    const copies = site.assetOutputs(file).map((output) => {
      const content = siteAsset.contentOf(output);
      return content === undefined ? { path: output.path } : { path: output.path, content: toText(content) };
    });
    if (!isRuleFile(file)) passed.delete(file);
    const summary = processor.summarizeAsset(siteAsset, found);
    report.add({ file, ...summary, diagnostics: throwIfErrors(found, settings.strict) });
    return copies;
  }

  function siteFiles({ sitemap = '' } = {}): OutputFile[] {
    const found: Diagnostic[] = [];
    site.reloadSitemaps((resolveAssetMarks(site, SITEMAP, sitemap, found) ?? sitemap) || undefined);
    throwIfErrors([...found, ...site.sitemaps.diagnostics], settings.strict);
    if (sitemap !== '') report.add({ file: SITEMAP, diagnostics: found });
    return [...rootFiles.values(), ...report.generatedFiles().map(toOutputFile)];
  }

  return {
    locales: project.locales,
    get diagnostics() {
      return report.diagnostics();
    },
    parse,
    asset,
    siteFiles,
    coverage: () => report.summaries(),
  };
}

function listMessages({ scanned }: SitePage, { basePath }: Settings): PageMessage[] {
  return scanned.occurrences().map(({ message, line }) => ({
    id: message.singular.id,
    context: message.context,
    plural: message.plural?.id,
    notes: notesOf({ message, comments: [message.comment] }, basePath)
      .split('\n')
      .filter(Boolean),
    line,
  }));
}

/** The content stays a getter, so that only one sitemap of a large site is in memory at a time. */
function toOutputFile(output: GeneratedOutput): OutputFile {
  return {
    path: output.path,
    get content() {
      return output.content;
    },
    ...(output.isGzipped && { bytes: Buffer.from(bytesOf(output)) }),
  };
}

/** Only a rule file that is not UTF-8 comes as bytes. */
function toText(content: string | Buffer): string {
  return typeof content === 'string' ? content : decode(content, sniffEncoding(content) ?? 'windows-1252').text;
}
