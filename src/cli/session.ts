import type { Command } from 'commander';
import { L10nError } from '../diagnostics/diagnostics.js';
import type { Diagnostic, Options } from '../index.js';
import { folderArgument, shellWord } from './shell.js';
import { type Format, Terminal } from './terminal.js';

export interface Session {
  program: Command;
  args: readonly string[];
  exitCode: number;
}

/** A command's flags: the options of its job, and how to print. */
export type Flags<JobOptions = Options> = JobOptions & { quiet?: boolean; format?: Format; attribute?: string[] };

/** The flags that decide which messages a run finds, and in which catalogs. */
const CARRIED_SWITCHES = ['--auto', '--translate-paths'];
const CARRIED_VALUES = [
  '--attribute',
  '--catalogs',
  '--config',
  '--exclude',
  '--include',
  '--replacements',
  '--source-locale',
];

function carriedFlags(args: readonly string[]): string[] {
  const carried: string[] = [];
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined && arg !== '--'; arg = rest.shift()) {
    if (CARRIED_VALUES.includes(arg)) carried.push(arg, ...rest.splice(0, 1));
    else if ([...CARRIED_SWITCHES, ...CARRIED_VALUES].includes(arg.replace(/=.*/s, ''))) carried.push(arg);
  }
  return carried;
}

/** A command for the user to copy into a shell, in quotation marks. */
export function suggestedCommand(args: readonly string[]): string {
  return `"html-l10n ${args.map(shellWord).join(' ')}"`;
}

/** A command to suggest as the next step. It repeats this run's flags, since it would find other messages without them. */
export function nextCommand({ args }: Session, name: string, input: string | undefined): string {
  return suggestedCommand([name, ...(input === undefined ? [] : [folderArgument(input)]), ...carriedFlags(args)]);
}

/**
 * Runs a job, prints its diagnostics and its result, and sets the exit code. A job is a function of the public API,
 * which each command imports when it runs, so that starting one does not load them all.
 */
export async function runJob<JobOptions extends Options, Result extends { diagnostics: Diagnostic[]; ok?: boolean }>(
  session: Session,
  { quiet = false, format = 'text', attribute, ...options }: Flags<JobOptions>,
  job: (options: Omit<Flags<JobOptions>, 'quiet' | 'format' | 'attribute'>) => Promise<Result>,
  describe: (result: Result, terminal: Terminal) => string[],
): Promise<void> {
  const terminal = new Terminal(format, quiet);
  try {
    const result = await job({ ...options, attributes: attribute, onProgress: terminal.progress });
    terminal.report(result, result.ok === false, () => describe(result, terminal));
    if (result.ok === false) session.exitCode = 1;
  } catch (failure) {
    if (!(failure instanceof L10nError)) throw failure;
    terminal.reportFailure(failure);
    session.exitCode = failure.kind === 'usage' ? 2 : 1;
  }
}
