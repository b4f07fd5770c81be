import { notesOf } from '../catalog/message-collection.js';
import type { Options } from '../config/options.js';
import { checkLocale, resolveSettings } from '../config/settings.js';
import { type Diagnostic, sortDiagnostics, throwIfErrors } from '../diagnostics/diagnostics.js';
import { loadCatalogs } from '../project/catalogs.js';
import { listedInput, sitePath } from '../project/input.js';
import { openProject } from '../project/project.js';
import { FileProcessor } from '../site/file-processor.js';
import { assetOutputs, pageOutputs } from '../site/outputs.js';
import { SiteReport } from '../site/site-report.js';
import { Site } from '../site/site.js';
import { readScriptMessages } from '../site/source-messages.js';

export interface LocalizerOptions extends Options {
  /** The paths of all the site's files, pages and assets alike. With them, links and head are localized too. */
  files?: string[];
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
}

export interface Localizer {
  /** The source locale comes first. */
  readonly locales: string[];
  /** Warnings about the catalogs. */
  readonly diagnostics: Diagnostic[];
  /** Parses a page or a fragment, given as text or as bytes. Throws an `L10nError` if a mark is malformed. */
  parse(html: string | Uint8Array, options?: { path?: string }): Page;
  /** Every path that an asset is to be copied to. `content` is the text to write instead, if it had marks. */
  asset(path: string, content?: string | Uint8Array): { path: string; content?: string }[];
  /** The sitemap and the pages that pick a language, for the pages parsed so far. Pass a sitemap to extend it. */
  siteFiles(options?: { sitemap?: string }): OutputFile[];
}

/**
 * Reads the catalogs once, for a generator that translates its pages in memory.
 *
 * @example
 * const localizer = await createLocalizer({ catalogs: 'l10n' });
 * const { html } = localizer.parse('<p translate>Hello</p>').render('de');
 */
export async function createLocalizer({ files, ...options }: LocalizerOptions = {}): Promise<Localizer> {
  const settings = await resolveSettings(options);
  const diagnostics: Diagnostic[] = [];
  const project = openProject(settings, diagnostics);
  const catalogs = loadCatalogs(project, diagnostics);
  const site = new Site(project, catalogs, listedInput(files ?? [], settings), { rewritesUrls: files !== undefined });
  const processor = new FileProcessor(site, { locales: project.locales });
  const report = new SiteReport(site, project.locales, await readScriptMessages(project, site.input));
  const rootFiles = new Map<string, OutputFile>();

  return {
    locales: project.locales,
    diagnostics: throwIfErrors([...diagnostics, ...site.pathDiagnostics()], settings.strict),
    parse(html, { path: name = 'index.html' } = {}) {
      const path = sitePath(name);
      const page = site.readPage(path, html);
      const warnings = throwIfErrors(page.scanned.diagnostics, settings.strict);
      report.add({ file: path, diagnostics: [], page: processor.summarize(page, []) });
      for (const output of pageOutputs(site.map, path))
        if (output.kind === 'root')
          rootFiles.set(output.path, { path: output.path, content: page.renderOutput(output, []) });
      return {
        get messages() {
          return page.scanned.occurrences().map(({ message, line }) => ({
            id: message.singular.id,
            context: message.context,
            plural: message.plural?.id,
            notes: notesOf({ message, comments: [message.comment] }, settings.basePath)
              .split('\n')
              .filter(Boolean),
            line,
          }));
        },
        locales: page.locales,
        render(name) {
          const locale = project.locales.includes(name) ? name : checkLocale(name);
          const found = [...warnings];
          const rendered = page.render(locale, found);
          return {
            html: rendered,
            path: site.map.pageOutputPath(path, locale),
            diagnostics: settings.strict ? throwIfErrors(found, true) : sortDiagnostics(found),
          };
        },
      };
    },
    asset(name, content) {
      const asset = sitePath(name);
      const found: Diagnostic[] = [];
      const resolved = content === undefined ? undefined : site.resolveMarks(asset, content, found);
      throwIfErrors(found, settings.strict);
      return assetOutputs(site.map, asset).map(({ path }) =>
        resolved === undefined ? { path } : { path, content: resolved },
      );
    },
    siteFiles: ({ sitemap = '' } = {}) => [
      ...rootFiles.values(),
      ...report.generatedFiles(sitemap).map(({ path, content }) => ({ path, content })),
    ],
  };
}
