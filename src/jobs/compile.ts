import type { Options } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import { type Diagnostic, usageError } from '../diagnostics/diagnostics.js';
import { listedInput } from '../project/input.js';
import { openProject, requireLocales } from '../project/project.js';
import { runWithMemoryGuard } from '../tasks/memory-guard.js';
import { compileJob } from './steps/compile-job.js';

export interface CompileOptions extends Options {
  /** `json` (the default) is for `html-l10n/runtime`. */
  to?: 'json' | 'mo' | 'easygettext';
  /** Writes all messages to this file, in place of the `targets`. With `{locale}` in it, one file for each locale. */
  output?: string;
}

export interface CompileResult {
  /** The paths of all tables. `written` are those that changed. */
  files: string[];
  written: string[];
  diagnostics: Diagnostic[];
}

/**
 * Writes the tables that scripts translate from. Fuzzy entries are left out.
 *
 * @example
 * await compile({ targets: { 'public/tables/{locale}.json': ['src/**'] } });
 */
export async function compile({ to = 'json', output, ...options }: CompileOptions = {}): Promise<CompileResult> {
  const settings = await resolveSettings(options);
  if (!['json', 'mo', 'easygettext'].includes(to))
    throw usageError('bad-option', '"to" must be json, mo or easygettext.');
  const diagnostics: Diagnostic[] = [];
  const project = openProject(settings, diagnostics);
  requireLocales(project);
  const input = listedInput([], settings);
  return runWithMemoryGuard(compileJob, { project, input, diagnostics, to, output, config: options.config }, undefined);
}
