import type { Options } from '../config/options.js';
import { resolveOptions } from '../config/settings.js';
import { type Diagnostic, usageError } from '../diagnostics/diagnostics.js';
import { listedInput } from '../project/input.js';
import { openProject, requireLocales } from '../project/project.js';
import { runWithMemoryGuard } from '../tasks/memory-guard.js';
import { fillJob } from './steps/fill-job.js';

export interface FillOptions extends Options {
  /** A command that reads one message a line and writes one translation a line. It takes the place of `translate`. */
  command?: string;
  /** How many entries go to the engine at once. Default: 50. */
  batchSize?: number;
  /** How many seconds one batch may take. Default: 120. */
  timeout?: number;
}

export interface FillResult {
  /** The engine answered every batch. What it answered before it failed is saved. */
  ok: boolean;
  /** `refused` results failed the checks. `left` entries are still empty. */
  locales: { locale: string; filled: number; refused: number; left: number }[];
  diagnostics: Diagnostic[];
}

/**
 * Fills empty entries from a machine translation engine, and marks them fuzzy.
 *
 * @example
 * await fill({ locales: ['es'], command: './translate.sh {locale}' });
 */
export async function fill({
  command,
  batchSize = 50,
  timeout = 120,
  ...options
}: FillOptions = {}): Promise<FillResult> {
  const { settings, config } = await resolveOptions(options);
  const engine = command || config.translate;
  if (!engine)
    throw usageError('no-engine', 'There is no engine. Pass --command, or set a "translate" function in the config.');
  if (!Number.isInteger(batchSize) || batchSize < 1 || !(timeout > 0))
    throw usageError('bad-option', 'The batch size must be a whole number, and it and the timeout more than 0.');
  const diagnostics: Diagnostic[] = [];
  const project = openProject(settings, diagnostics);
  requireLocales(project);
  const plan = { project, input: listedInput([], settings), diagnostics, engine, batchSize, timeout };
  // A function cannot be sent to another process.
  if (typeof engine !== 'string') return fillJob.run(plan, options.onProgress);
  return runWithMemoryGuard(fillJob, plan, options.onProgress);
}
