import { setImmediate } from 'node:timers/promises';
import type { Settings } from '../config/settings.js';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import type { Catalogs } from '../project/catalogs.js';
import type { Input } from '../project/input.js';
import { type Project, withLocales } from '../project/project.js';
import { FileProcessor } from '../site/file-processor.js';
import type { Output } from '../site/outputs.js';
import type { SitePage } from '../site/site-page.js';
import { SiteReport } from '../site/site-report.js';
import { filesToProcess, Site } from '../site/site.js';
import { readScriptMessages } from '../site/source-messages.js';
import { FileSet } from '../site/urls/file-set.js';

const PSEUDO_LOCALES = ['en-XA', 'ar-XB'];

/** The site as it is at one moment. Pages are parsed when they are asked for. */
export class Snapshot {
  readonly settings: Settings;
  /** The site as `build` has it. Its switchers and alternates do not list the pseudo-locales. */
  readonly built: Site;
  readonly withPseudoLocales: Site;
  private readonly outputs: ReadonlyMap<string, Output>;
  private readonly paths: FileSet;
  private lastParsed: { site: Site; page: SitePage } | undefined;
  private fullReport: Promise<SiteReport> | undefined;

  constructor(
    readonly version: string,
    readonly project: Project,
    readonly catalogs: Catalogs,
    readonly input: Input,
    readonly diagnostics: Diagnostic[],
  ) {
    this.settings = project.settings;
    this.built = new Site(project, catalogs, input);
    this.withPseudoLocales = new Site(withLocales(project, PSEUDO_LOCALES), catalogs, input);
    this.outputs = new Map(this.withPseudoLocales.outputs().map((output) => [output.path, output]));
    this.paths = new FileSet([...this.outputs.keys()]);
    diagnostics.push(...this.built.pathDiagnostics());
  }

  /** Goes through the whole site as a build does. That is slow, so it happens once, and only when it is asked for. */
  report(): Promise<SiteReport> {
    return (this.fullReport ??= this.processAllFiles());
  }

  /** What the preview serves at a path from the site root. */
  outputAt(path: string): Output | undefined {
    return this.outputs.get(this.paths.find(path) ?? path);
  }

  siteOf(locale: string): Site {
    return this.project.locales.includes(locale) ? this.built : this.withPseudoLocales;
  }

  /** The last page is kept, since each keystroke in the editor asks for it again. */
  parse(file: string, locale = this.settings.sourceLocale): SitePage {
    const site = this.siteOf(locale);
    if (this.lastParsed?.site !== site || this.lastParsed.page.file !== file)
      this.lastParsed = { site, page: site.readPage(file) };
    return this.lastParsed.page;
  }

  private async processAllFiles(): Promise<SiteReport> {
    const { built, project, input } = this;
    const processor = new FileProcessor(built, { locales: project.locales, countsPages: true });
    const report = new SiteReport(built, project.locales, await readScriptMessages(project, input));
    for (const file of filesToProcess(project, input)) {
      // The outputs are rendered for their warnings.
      report.add(processor.process(file, { onOutput: () => undefined }));
      // Lets the server answer other requests meanwhile.
      await setImmediate();
    }
    return report;
  }
}
