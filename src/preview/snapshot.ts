import type { Settings } from '../config/settings.js';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import type { Catalogs } from '../project/catalogs.js';
import { contentOf, displayNameOf, type Input } from '../project/input.js';
import type { Project } from '../project/project.js';
import { Site, type SitePage } from '../site/site.js';
import { CHOICE_SCRIPT } from '../site/urls/url-map.js';

const PSEUDO_LOCALES = ['en-XA', 'ar-XB'];

export type Route =
  { kind: 'page'; file: string; locale: string } | { kind: 'root' | 'asset' | 'generated'; file: string };

/** The site as it is at one moment, and what it has at each path. Pages are parsed when they are asked for. */
export class Snapshot {
  readonly routes = new Map<string, Route>();
  readonly settings: Settings;
  /** The site as `build` has it, so that its switcher and head do not list the pseudo-locales. */
  readonly built: Site;
  /** The same, with the pseudo-locales. */
  readonly withPseudoLocales: Site;
  private lastParsed: { site: Site; file: string; page: SitePage } | undefined;

  constructor(
    readonly version: string,
    readonly project: Project,
    readonly catalogs: Catalogs,
    readonly input: Input,
    readonly diagnostics: Diagnostic[],
  ) {
    this.settings = project.settings;
    this.built = new Site(project, catalogs, input);
    const extra = PSEUDO_LOCALES.filter((locale) => !project.locales.includes(locale));
    const sourceChain = project.chains.get(this.settings.sourceLocale) ?? [];
    const chains = new Map([...project.chains, ...extra.map((locale) => [locale, sourceChain] as const)]);
    this.withPseudoLocales = new Site({ ...project, locales: [...project.locales, ...extra], chains }, catalogs, input);
    diagnostics.push(...this.built.map.faults((file) => displayNameOf(input, file)));
    this.addRoutes();
  }

  siteOf(locale: string): Site {
    return this.project.locales.includes(locale) ? this.built : this.withPseudoLocales;
  }

  /** The last page is kept, since each keystroke in the editor asks for it again. */
  parse(file: string, locale = this.settings.sourceLocale): SitePage {
    const site = this.siteOf(locale);
    if (this.lastParsed?.site !== site || this.lastParsed.file !== file) {
      this.lastParsed = {
        site,
        file,
        page: site.parse(contentOf(this.input, file, this.settings), file, displayNameOf(this.input, file)),
      };
    }
    return this.lastParsed.page;
  }

  private addRoutes(): void {
    const { map } = this.withPseudoLocales;
    for (const asset of this.input.assets) {
      for (const { path } of map.assets.placementsOf(asset)) this.routes.set(path, { kind: 'asset', file: asset });
    }
    for (const file of this.input.pages) {
      for (const locale of map.localesOf(file))
        this.routes.set(map.pagePath(file, locale) ?? file, { kind: 'page', file, locale });
    }
    if (map.layout === 'prefixed') {
      for (const { path, source, handWrittenPages } of map.groups.values())
        this.routes.set(path, { kind: 'root', file: source ?? [...handWrittenPages.values()][0] ?? '' });
      this.routes.set(CHOICE_SCRIPT, { kind: 'generated', file: CHOICE_SCRIPT });
    }
  }
}
