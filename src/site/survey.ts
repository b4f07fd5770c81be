import { type Occurrence, Template } from '../catalog/template.js';
import type { Options } from '../config/options.js';
import { collecting, type Diagnostic } from '../diagnostics.js';
import type { Task } from '../threads/task.js';
import type { Team } from '../threads/team.js';
import { atTemplates, contentOf, type Input, nameOf } from './input.js';
import { groupPages } from './page-groups.js';
import type { Project } from './project.js';
import { scanSitePage } from './site.js';
import { pathMessages } from './translated-paths.js';

interface PageSurvey {
  occurrences: Occurrence[];
  diagnostics: Diagnostic[];
}

export const surveyTask: Task<{ project: Project; input: Input }, string, PageSurvey> = {
  module: import.meta.url,
  name: 'surveyTask',
  prepare:
    ({ project, input }) =>
    (file) => {
      const diagnostics: Diagnostic[] = [];
      const page = collecting(diagnostics, () =>
        scanSitePage(contentOf(input, file, project.settings), file, nameOf(input, file), project),
      );
      return { occurrences: page?.occurrences() ?? [], diagnostics: page?.diagnostics ?? diagnostics };
    },
};

export interface SurveyOptions extends Pick<Options, 'onProgress'> {
  onPage?: (page: string, occurrences: readonly Occurrence[]) => void;
}

/** Finds the messages of every page. */
export async function surveyPages(
  project: Project,
  input: Input,
  team: Team,
  diagnostics: Diagnostic[],
  options: SurveyOptions,
): Promise<Template> {
  const template = new Template(project.settings);
  const { pages } = input;
  const found: Diagnostic[] = [];
  await team.run(surveyTask, { project, input }, pages, (survey, index) => {
    const page = pages[index] ?? '';
    const source = input.rendered.get(page)?.source;
    for (const occurrence of survey.occurrences)
      template.add(source ? { ...occurrence, file: source, line: 0 } : occurrence);
    for (const diagnostic of survey.diagnostics) found.push(diagnostic);
    options.onPage?.(page, survey.occurrences);
    options.onProgress?.({ label: 'pages', done: index + 1, total: pages.length });
  });
  for (const file of project.settings.translatePaths ? groupPages(pages, project).keys() : []) {
    for (const message of pathMessages(file)) template.add({ message, file, line: 0 });
  }
  for (const diagnostic of atTemplates(input, found)) diagnostics.push(diagnostic);
  return template;
}
