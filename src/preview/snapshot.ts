import { setImmediate } from 'node:timers/promises';
import type { Settings } from '../config/settings.js';
import { catchDiagnostics, type Diagnostic } from '../diagnostics/diagnostics.js';
import type { Catalogs } from '../project/catalogs.js';
import type { Input } from '../project/input.js';
import { type Project, withLocales } from '../project/project.js';
import { type CachedSite, PageCache } from '../site/cache/page-cache.js';
import { FileProcessor, type FileReport } from '../site/file-processor.js';
import type { Output } from '../site/outputs.js';
import type { SitePage } from '../site/site-page.js';
import { SiteReport } from '../site/site-report.js';
import { filesToProcess, Site } from '../site/site.js';
import { readScriptMessages } from '../site/source-messages.js';
import { FileSet } from '../site/urls/file-set.js';
import { hasLocaleHosts } from './locale-hosts.js';

const PSEUDO_LOCALES = ['en-XA', 'ar-XB'];

/** The site as it is at one moment. Pages are parsed when they are asked for. */
export class Snapshot {
  readonly settings: Settings;
  /** The faults that are known without reading a page. */
  readonly diagnostics: Diagnostic[];
  /** The site that is served. Its switchers and alternates do not list the pseudo-locales. */
  readonly served: Site;
  readonly withPseudoLocales: Site;
  private readonly outputs: ReadonlyMap<string, Output>;
  private readonly paths: FileSet;
  private lastParsed: { site: Site; page: SitePage } | undefined;
  private processed: Promise<{ site: Site; reports: FileReport[] }> | undefined;

  constructor(
    readonly version: string,
    readonly project: Project,
    readonly catalogs: Catalogs,
    readonly input: Input,
    private readonly loadDiagnostics: Diagnostic[],
    /** The snapshots of one preview share this, so that each reads only the pages that a change concerns. */
    private readonly memory: { lastPass?: CachedSite },
  ) {
    this.settings = servedSettings(project.settings);
    const servedProject = { ...project, settings: this.settings };
    this.served = new Site(servedProject, catalogs, input);
    this.withPseudoLocales = new Site(withLocales(servedProject, PSEUDO_LOCALES), catalogs, input);
    this.outputs = new Map(this.withPseudoLocales.outputs().map((output) => [output.path, output]));
    this.paths = new FileSet([...this.outputs.keys()]);
    this.diagnostics = [...loadDiagnostics, ...this.served.pathDiagnostics()];
  }

  /** What a build would report. The files are read once for a snapshot. The scripts are read each time, as they are not watched. */
  async report(): Promise<SiteReport> {
    const { site, reports } = await (this.processed ??= this.processAllFiles());
    const report = new SiteReport(site, this.project.locales, await readScriptMessages(this.project, this.input));
    report.addDiagnostics(this.loadDiagnostics);
    for (const fileReport of reports) report.add(fileReport);
    return report;
  }

  /** What the preview serves at a path from the site root. */
  outputAt(path: string): Output | undefined {
    return this.outputs.get(this.paths.find(path) ?? path);
  }

  siteOf(locale: string): Site {
    return this.project.locales.includes(locale) ? this.served : this.withPseudoLocales;
  }

  /** The last page is kept, since each keystroke in the editor asks for it again. */
  parse(file: string, locale = this.settings.sourceLocale): SitePage {
    const site = this.siteOf(locale);
    if (this.lastParsed?.site !== site || this.lastParsed.page.file !== file)
      this.lastParsed = { site, page: site.readPage(file) };
    return this.lastParsed.page;
  }

  private async processAllFiles(): Promise<{ site: Site; reports: FileReport[] }> {
    const site = this.inOwnLayout();
    const { locales, settings } = this.project;
    const cache = new PageCache(() => site, locales, this.memory.lastPass);
    const options = { locales, countsPages: true, isForCache: settings.cache, kept: cache.partlyCurrent };
    const processor = new FileProcessor(site, options);
    const reports: FileReport[] = [];
    for (const file of filesToProcess(site.input)) {
      if (cache.current.has(file)) {
        reports.push(cache.resultOf(file).report);
        continue;
      }
      // The outputs are rendered for their warnings.
      const report = processor.process(file, { onOutput: () => undefined });
      cache.add(report, []);
      reports.push(report);
      // Lets the server answer other requests meanwhile.
      await setImmediate();
    }
    this.memory.lastPass = cache.content();
    return { site, reports };
  }

  /** The site in the layout of the config. If its base URL does not suit that, the preview goes on, and reports it. */
  private inOwnLayout(): Site {
    if (this.settings === this.project.settings) return this.served;
    return (
      catchDiagnostics(this.loadDiagnostics, () => new Site(this.project, this.catalogs, this.input)) ?? this.served
    );
  }
}

/** The preview shows the site roots of the separate layout as folders of one address, unless a router may need a root. */
function servedSettings(settings: Settings): Settings {
  if (settings.layout !== 'separate') return settings;
  if (hasLocaleHosts(settings)) return { ...settings, baseUrl: `${settings.basePath}/` };
  return { ...settings, layout: 'root', assets: 'copy', baseUrl: `${settings.basePath}/` };
}
