import path from 'node:path';
import type { Occurrence } from '../../catalog/message-collection.js';
import { type Diagnostic, error, throwIfErrors } from '../../diagnostics/diagnostics.js';
import { findInput, type Input, listedInput, noPages } from '../../project/input.js';
import type { Project } from '../../project/project.js';
import type { RenderedFile } from '../../project/rendered-file.js';
import { checkScriptTextPages, scriptTextOccurrences } from '../../site/hydration/script-texts.js';
import { readSources } from '../../site/source-messages.js';

/** Where a job that lists messages finds them: the site's pages, and any scripts and templates. */
export interface MessageSources {
  input: Input;
  /** The messages of the scripts and templates. */
  scriptMessages: Occurrence[];
  /** How many pages, scripts and templates there are. */
  files: number;
}

/** Lists the pages and reads the scripts. A project may have only scripts, but it fails if there is nothing to read. */
export async function openMessageSources(
  project: Project,
  diagnostics: Diagnostic[],
  { rendered, files = [] }: { rendered?: RenderedFile[]; files?: string[] } = {},
): Promise<MessageSources> {
  const { settings } = project;
  const patterns = [...settings.sources, ...files.map((file) => path.resolve(file))];
  const hasOnlyScripts = settings.input === undefined && !rendered && patterns.length > 0;
  const input = hasOnlyScripts ? listedInput([], settings) : findInput(settings, diagnostics, rendered);
  if (!hasOnlyScripts && input.pages.length === 0) throwIfErrors([...diagnostics, noPages(input)]);
  const scripts = await readSources(project, patterns, diagnostics, input);
  if (hasOnlyScripts && scripts.files === 0)
    throwIfErrors([...diagnostics, error('no-sources', 'The sources have no script or template. Check their paths.')]);
  if (!hasOnlyScripts) diagnostics.push(...checkScriptTextPages(project, input.pages));
  const listed = hasOnlyScripts ? [] : scriptTextOccurrences(project, diagnostics);
  return { input, scriptMessages: [...scripts.occurrences, ...listed], files: input.pages.length + scripts.files };
}
