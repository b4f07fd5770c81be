import path from 'node:path';
import type { Status } from '../catalog/translator.js';
import { catchDiagnostics, type Diagnostic, sortDiagnostics } from '../diagnostics/diagnostics.js';
import { messageKey } from '../message/message.js';
import { SHARED } from '../output/manifest.js';
import { Stage } from '../output/output-folder.js';
import { contentOf, displayNameOf, type Input, isFeedToRead } from '../project/input.js';
import type { Project } from '../project/project.js';
import { Site, type SitePage } from '../site/site.js';
import type { Placement } from '../site/urls/asset-map.js';
import type { Task } from '../workers/task.js';
import { type PortableCatalogs, unpackCatalogs } from './load-task.js';

export interface BuildPlan {
  project: Project;
  catalogs: PortableCatalogs;
  input: Input;
  out: string;
  isFresh: boolean;
  /** The locales to write. */
  locales: string[];
}

/** What became of one input file. */
export interface FileReport {
  diagnostics: Diagnostic[];
  outputs: (Placement & { isChanged: boolean })[];
  /** The messages that this thread had not met before, with their status in each locale to write. */
  statuses: [key: string, isPlural: boolean, statuses: Status[]][];
  listing: SitePage['listing'];
  hasAbsoluteCanonical: boolean;
}

const sites = new WeakMap<BuildPlan, Site>();

/** A thread's one site for a plan. */
export function siteFor(plan: BuildPlan): Site {
  const site = sites.get(plan) ?? new Site(plan.project, unpackCatalogs(plan.catalogs), plan.input);
  sites.set(plan, site);
  return site;
}

export const buildTask: Task<BuildPlan, string, FileReport> = {
  module: import.meta.url,
  name: 'buildTask',
  prepare(plan) {
    const builder = new FileBuilder(plan);
    return (file) => builder.build(file);
  },
};

class FileBuilder {
  private readonly site: Site;
  private readonly stage: Stage;
  private readonly judged = new Set<string>();

  constructor(private readonly plan: BuildPlan) {
    this.site = siteFor(plan);
    this.stage = new Stage(plan.out, plan.isFresh);
  }

  build(file: string): FileReport {
    const report: FileReport = {
      diagnostics: [],
      outputs: [],
      statuses: [],
      listing: undefined,
      hasAbsoluteCanonical: false,
    };
    catchDiagnostics(report.diagnostics, () =>
      this.site.map.isPage(file) ? this.buildPage(file, report) : this.buildAsset(file, report),
    );
    return { ...report, diagnostics: sortDiagnostics(report.diagnostics) };
  }

  private buildPage(file: string, report: FileReport): void {
    const { input, project, locales } = this.plan;
    const { diagnostics, outputs } = report;
    const page = this.site.parse(contentOf(input, file, project.settings), file, displayNameOf(input, file));
    for (const diagnostic of page.scanned.diagnostics) diagnostics.push(diagnostic);
    report.listing = page.listing;
    report.hasAbsoluteCanonical = page.scanned.hasAbsoluteCanonical;

    for (const message of page.scanned.messages) {
      const key = messageKey(message);
      // One that was met as a singular has more forms to check as a plural.
      const use = message.plural ? `${key}\0` : key;
      if (this.judged.has(use)) continue;
      // A copy, or the key would keep the whole page that it was cut from in memory.
      this.judged.add(structuredClone(use));
      report.statuses.push([key, message.plural !== undefined, this.site.judge(message, locales, diagnostics)]);
    }
    for (const locale of page.locales.filter((own) => locales.includes(own))) {
      const path = page.pathIn(locale);
      outputs.push({ path, owner: locale, isChanged: this.stage.write(path, page.render(locale, diagnostics)) });
    }
    const root = page.rootFile(diagnostics);
    if (root)
      outputs.push({ path: root.path, owner: root.owner, isChanged: this.stage.write(root.path, root.content) });
  }

  private buildAsset(file: string, { diagnostics, outputs }: FileReport): void {
    const { input, out, locales } = this.plan;
    const text = this.textOf(file, diagnostics);
    for (const placement of this.site.map.assets.placementsOf(file)) {
      if (placement.owner !== SHARED && !locales.includes(placement.owner)) continue;
      // When a generator's own folder is the output, its assets are where they belong, and are not ours to remove.
      const isInPlace = out === input.folder && placement.path === file;
      if (isInPlace && text === undefined) continue;
      const isChanged =
        text === undefined
          ? this.stage.copy(placement.path, path.join(input.folder, file))
          : this.stage.write(placement.path, text);
      if (!isInPlace) outputs.push({ ...placement, isChanged });
    }
  }

  /** An asset's text, if it has marks or is held in memory. */
  private textOf(asset: string, diagnostics: Diagnostic[]): string | undefined {
    const {
      input,
      project: { settings },
    } = this.plan;
    const isInMemory = input.rendered.has(asset);
    if (!isInMemory && !isFeedToRead(input, asset, settings)) return undefined;
    const content = contentOf(input, asset, settings);
    const resolved = this.site.resolveMarks(asset, displayNameOf(input, asset), content, diagnostics);
    return resolved ?? (typeof content === 'string' ? content : undefined);
  }
}
