import type { Template } from '../catalog/template.js';
import type { Status, Translator } from '../catalog/translator.js';
import type { Options } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import { type Diagnostic, settle } from '../diagnostics.js';
import {
  type Catalogs,
  createTranslators,
  openProject,
  type Project,
  readCatalogs,
  requireLocales,
} from '../site/project.js';
import { survey, type SurveyOptions } from '../site/survey.js';
import { withTeam } from '../threads/team.js';

/** The site's messages beside its catalogs. */
export interface Inspection {
  project: Project;
  template: Template;
  catalogs: Catalogs;
  translators: Map<string, Translator>;
  diagnostics: Diagnostic[];
}

/** Reads the site and its catalogs. Throws if any of it cannot be read. */
export async function inspect(options: Options, extras: SurveyOptions): Promise<Inspection> {
  const diagnostics: Diagnostic[] = [];
  const project = openProject(await resolveSettings(options), diagnostics);
  return withTeam(async (team) => {
    const { template } = await survey(project, team, diagnostics, { ...extras, onProgress: options.onProgress });
    requireLocales(project);
    const catalogs = await readCatalogs(project, diagnostics, { team });
    return {
      project,
      template,
      catalogs,
      translators: createTranslators(project, catalogs),
      diagnostics: settle(diagnostics),
    };
  });
}

/** The status of each message that a build would show, by its key. */
export function statusesIn(
  { template, translators }: Inspection,
  locale: string,
  diagnostics: Diagnostic[],
): Map<string, Status> {
  const statuses = new Map<string, Status>();
  const translator = translators.get(locale);
  for (const [key, { message, variants, isOnlyNewWording }] of template.messages) {
    if (!translator || isOnlyNewWording) continue;
    const judged = [message, ...variants.slice(1)].map((variant) => translator.judge(variant, diagnostics));
    statuses.set(key, judged.find((status) => status !== 'translated') ?? 'translated');
  }
  return statuses;
}
