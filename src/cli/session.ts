import type { Command } from 'commander';
import { L10nError } from '../diagnostics.js';
import type { Diagnostic, Options } from '../index.js';
import { type Format, Terminal } from './terminal.js';

export interface Session {
  program: Command;
  exitCode: number;
}

/** A command's flags: the options of its job, and how to print. */
export type Flags<JobOptions = Options> = JobOptions & { quiet?: boolean; format?: Format };

/**
 * Runs a job, prints its diagnostics and its result, and sets the exit code. A job is a function of the public API,
 * which each command imports when it runs, so that starting one does not load them all.
 */
export async function runJob<JobOptions extends Options, Result extends { diagnostics: Diagnostic[]; ok?: boolean }>(
  session: Session,
  { quiet = false, format = 'text', ...options }: Flags<JobOptions>,
  job: (options: Omit<Flags<JobOptions>, 'quiet' | 'format'>) => Promise<Result>,
  describe: (result: Result, terminal: Terminal) => string[],
): Promise<void> {
  const terminal = new Terminal(format, quiet);
  try {
    const result = await job({ ...options, onProgress: terminal.progress });
    terminal.report(result, result.ok === false, () => describe(result, terminal));
    if (result.ok === false) session.exitCode = 1;
  } catch (failure) {
    if (!(failure instanceof L10nError)) throw failure;
    terminal.reportFailure(failure);
    session.exitCode = failure.kind === 'usage' ? 2 : 1;
  }
}
