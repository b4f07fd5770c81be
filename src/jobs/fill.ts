import type { Config, Options } from '../config/options.js';
import { resolveConfig, resolveOptions } from '../config/settings.js';
import { type Diagnostic, usageError } from '../diagnostics/diagnostics.js';
import { type EngineChoice, readingOf } from '../exchange/engines/choose-engine.js';
import { listedInput } from '../project/input.js';
import { openProject, requireLocales } from '../project/project.js';
import { runWithMemoryGuard } from '../tasks/memory-guard.js';
import { fillJob } from './steps/fill-job.js';

export interface FillOptions extends Options {
  /** A command that reads one message a line and writes one translation a line. It takes the place of any other engine. */
  command?: string;
  /** Also fills the messages that were reworded since they were translated. */
  stale?: boolean;
  /** Counts the characters that would be sent, and asks no engine. */
  dryRun?: boolean;
  /** How many entries go to the engine at once, within a service's own limits. Default: 50. */
  batchSize?: number;
  /** How many seconds one batch may take. Default: 120. */
  timeout?: number;
}

export interface FillResult {
  /** The engine answered every batch. What it answered before it failed is saved. */
  ok: boolean;
  locales: {
    locale: string;
    filled: number;
    /** How many results failed the checks. */
    refused: number;
    /** How many entries are still to be filled. */
    left: number;
    /** How many more `stale` would fill. It is left out if there are none. */
    reworded?: number;
    /** Only in a dry run: how many characters would be sent. */
    characters?: number;
  }[];
  diagnostics: Diagnostic[];
}

/**
 * Fills empty entries from a machine translation engine, and marks them fuzzy.
 *
 * @example
 * await fill({ locales: ['es'], engine: 'apertium' });
 */
export async function fill({
  command,
  stale = false,
  dryRun = false,
  batchSize = 50,
  timeout = 120,
  ...options
}: FillOptions = {}): Promise<FillResult> {
  const { settings, config } = await resolveOptions(options);
  // The config's address and model are for the config's engine. Another's key must not be sent there.
  const switchesEngine =
    !!options.engine && ((await resolveConfig({ config: options.config })).engine ?? options.engine) !== options.engine;
  const named = switchesEngine ? { ...config, url: options.url, model: options.model } : config;
  const choice = chooseEngine(command, options, named);
  if (!choice && !dryRun)
    throw usageError(
      'no-engine',
      'There is no engine. Pass --engine or --command, or set "engine" or "translate" in the config.',
    );
  if (!Number.isInteger(batchSize) || batchSize < 1 || !(timeout > 0))
    throw usageError('bad-option', 'The batch size must be a whole number, and it and the timeout more than 0.');
  const diagnostics: Diagnostic[] = [];
  const project = openProject(settings, diagnostics);
  requireLocales(project);
  const plan = {
    project,
    input: listedInput([], settings),
    diagnostics,
    choice: dryRun ? undefined : choice,
    reads: readingOf(choice),
    stale,
    batchSize,
    timeout,
  };
  // A function cannot be sent to another process.
  if (choice && 'translate' in choice) return fillJob.run(plan, options.onProgress);
  return runWithMemoryGuard(fillJob, plan, options.onProgress);
}

/** What the caller names comes before the config's engine. There is no default, so nothing is sent unasked. */
function chooseEngine(
  command: string | undefined,
  given: Options,
  { engine, url, model, translate }: Config,
): EngineChoice | undefined {
  if (command) return { command };
  if (translate && (!engine || (given.translate && !given.engine))) return { translate };
  return engine && { engine, url, model };
}
