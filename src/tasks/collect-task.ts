import path from 'node:path';
import { MessageCollection, type Occurrence } from '../catalog/message-collection.js';
import type { Options } from '../config/options.js';
import { catchDiagnostics, type Diagnostic, error, quote, throwIfErrors, warning } from '../diagnostics/diagnostics.js';
import { type Message, messageKey } from '../message/message.js';
import { stripped } from '../message/notes.js';
import {
  atTemplates,
  contentOf,
  displayNameOf,
  findInput,
  type Input,
  noPages,
  type RenderedFile,
} from '../project/input.js';
import type { Project } from '../project/project.js';
import { scanSitePage } from '../site/site-page.js';
import { groupPages } from '../site/urls/page-groups.js';
import { pathMessages } from '../site/urls/translated-paths.js';
import type { WorkerPool } from '../workers/pool.js';
import type { Task } from '../workers/task.js';
import { startWorkers } from './start-workers.js';

export interface CollectOptions extends Pick<Options, 'onProgress'> {
  rendered?: RenderedFile[];
  /** Sources besides those of the config. */
  files?: string[];
  /** Warns of visible text that nobody marked. */
  unmarked?: boolean;
  /** The messages are only to be listed, so they can do without their elements. */
  strips?: boolean;
  /** Gets the distinct messages of each page. */
  onPage?: (page: string, keys: string[]) => void;
}

interface SurveyPlan {
  project: Project;
  input: Input;
  unmarked: boolean;
  strips: boolean;
}

interface PageSurvey {
  /** A message that this thread has sent before, and that says nothing new here, is sent as just its key. */
  sightings: { key: string; line: number; message?: Message }[];
  diagnostics: Diagnostic[];
}

export const collectTask: Task<SurveyPlan, string, PageSurvey> = {
  module: import.meta.url,
  name: 'collectTask',
  prepare(plan) {
    const sent = new Map<string, Message>();
    const toSend = (message: Message): Message =>
      plan.strips ? stripped(message, plan.project.settings.basePath) : message;
    return (file) => {
      const faults: Diagnostic[] = [];
      const { occurrences = [], diagnostics = faults } = catchDiagnostics(faults, () => surveyPage(file, plan)) ?? {};
      const isNew = ({ message }: Occurrence): boolean => {
        const known = sent.get(messageKey(message));
        return (
          !known ||
          known.raw !== message.raw ||
          known.comment !== message.comment ||
          known.plural?.id !== message.plural?.id
        );
      };
      // Copies, or each message would keep the whole page that it was cut from in memory.
      const copies = structuredClone(
        occurrences.map((occurrence) => (isNew(occurrence) ? toSend(occurrence.message) : undefined)),
      );
      const sightings = occurrences.map(({ message: original, line }, index) => {
        const message = copies[index];
        const key = messageKey(message ?? original);
        if (message) sent.set(key, message);
        return { key, line, message };
      });
      return { sightings, diagnostics };
    };
  },
};

function surveyPage(
  file: string,
  { project, input, unmarked }: SurveyPlan,
): { occurrences: Occurrence[]; diagnostics: Diagnostic[] } {
  const content = contentOf(input, file, project.settings);
  const name = displayNameOf(input, file);
  const page = scanSitePage(content, file, name, project);
  const occurrences = page.occurrences();
  if (!unmarked) return { occurrences, diagnostics: page.diagnostics };

  // Auto mode changes no id, so what it finds in addition is what nobody marked.
  const placeOf = ({ message, line, column }: Occurrence): string => `${line}:${column}:${messageKey(message)}`;
  const marked = new Set(occurrences.map(placeOf));
  const all = scanSitePage(content, file, name, {
    ...project,
    settings: { ...project.settings, auto: true },
  }).occurrences();
  const warnings = all
    .filter((occurrence) => !marked.has(placeOf(occurrence)))
    .map(({ message, line, column }) =>
      warning('unmarked-text', `${quote(message.singular.id)} is not marked. Give it translate, or translate="no".`, {
        file: name,
        line,
        column,
      }),
    );
  return { occurrences, diagnostics: [...page.diagnostics, ...warnings] };
}

/** Finds the messages of the whole site. Fails if it has no file to read. */
export async function collectMessages(
  project: Project,
  pool: WorkerPool,
  diagnostics: Diagnostic[],
  options: CollectOptions,
): Promise<{ template: MessageCollection; files: number }> {
  const { settings } = project;
  const template = new MessageCollection(settings);
  const patterns = [...settings.sources, ...(options.files ?? []).map((file) => path.resolve(file))];
  const input =
    settings.input === undefined && !options.rendered && patterns.length > 0
      ? undefined
      : findInput(settings, diagnostics, options.rendered);
  if (input?.pages.length === 0) throwIfErrors([...diagnostics, noPages(input)]);
  if (input) await surveyPages(project, template, input, pool, diagnostics, options);
  const files =
    (input?.pages.length ?? 0) + (await collectFromSources(project, template, patterns, diagnostics, input));
  if (files === 0)
    throwIfErrors([...diagnostics, error('no-sources', 'The sources have no script or template. Check their paths.')]);
  return { template, files };
}

/** Adds the messages of scripts and templates, and returns how many files it read. */
export async function collectFromSources(
  { settings, strings }: Project,
  template: MessageCollection,
  patterns: readonly string[],
  diagnostics: Diagnostic[],
  input?: Input,
): Promise<number> {
  if (patterns.length === 0) return 0;
  const { findSourceFiles, scanSource } = await import('../sources/index.js');
  const pages = new Set(input?.pages.map((page) => path.join(input.folder, page)));
  const files = findSourceFiles(patterns, settings.root);
  for (const file of files) {
    const findings = catchDiagnostics(diagnostics, () => scanSource(file, settings, strings, pages.has(file)));
    for (const occurrence of findings?.occurrences ?? []) template.add(occurrence);
    for (const diagnostic of findings?.diagnostics ?? []) diagnostics.push(diagnostic);
  }
  return files.length;
}

async function surveyPages(
  project: Project,
  template: MessageCollection,
  input: Input,
  pool: WorkerPool,
  diagnostics: Diagnostic[],
  options: CollectOptions,
): Promise<void> {
  const { settings } = project;
  const { pages } = input;
  startWorkers(pool, project, input);

  const found: Diagnostic[] = [];
  await pool.run(
    collectTask,
    { project, input, unmarked: options.unmarked ?? false, strips: options.strips ?? false },
    pages,
    ({ sightings, diagnostics: own }, _, index) => {
      const page = pages[index] ?? '';
      const source = input.rendered.get(page)?.source;
      for (const { key, line, message = template.messages.get(key)?.message } of sightings) {
        if (message) template.add({ message, file: source ?? page, line: source ? 0 : line });
      }
      for (const diagnostic of own) found.push(diagnostic);
      options.onPage?.(page, [...new Set(sightings.map(({ key }) => key))]);
      options.onProgress?.({ label: 'pages', done: index + 1, total: pages.length });
    },
  );
  for (const file of settings.translatePaths ? groupPages(pages, project).keys() : []) {
    for (const message of pathMessages(file)) template.add({ message, file, line: 0 });
  }
  for (const diagnostic of atTemplates(input, found)) diagnostics.push(diagnostic);
}
