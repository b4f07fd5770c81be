import pc from 'picocolors';
import { formatDiagnostic } from '../diagnostics/diagnostics.js';
import { printable, withoutWorkflowCommand } from '../diagnostics/printable.js';
import type { Diagnostic, L10nError, Options } from '../index.js';

export type Format = 'text' | 'json' | 'github';
export type Colors = ReturnType<typeof pc.createColors>;

/** A run this short needs no progress line. */
const QUIET_MILLISECONDS = 400;

function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted = FORCE_COLOR === undefined ? stream.isTTY === true && TERM !== 'dumb' : FORCE_COLOR !== '0';
  return pc.createColors(isWanted && !NO_COLOR);
}

function githubAnnotation({ severity, code, message, file, line, column }: Diagnostic): string {
  const escape = (text: string, characters: RegExp): string => text.replace(characters, encodeURIComponent);
  const properties = Object.entries({ file, line, col: column, title: code })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`);
  return printable(`::${severity} ${properties.join(',')}::${escape(message, /[%\r\n]/g)}`);
}

/** Makes every string in a job's result printable, in place. */
function makePrintable(container: object): void {
  const entries: [string, unknown][] = Object.entries(container);
  for (const [key, value] of entries) {
    if (typeof value === 'string') Reflect.set(container, key, printable(value));
    else if (typeof value === 'object' && value !== null) makePrintable(value);
  }
}

/** Results go to stdout, diagnostics and progress to stderr. */
export class Terminal {
  readonly colors = colorsFor(process.stdout);
  private nextProgress = performance.now() + QUIET_MILLISECONDS;
  private showsProgress = false;

  constructor(
    private readonly format: Format,
    private readonly quiet: boolean,
  ) {}

  readonly progress: NonNullable<Options['onProgress']> = ({ label, done, total }) => {
    if (this.quiet || !process.stderr.isTTY || process.env.TERM === 'dumb' || performance.now() < this.nextProgress)
      return;
    this.nextProgress = performance.now() + 80;
    this.showsProgress = true;
    process.stderr.write(`\r${bar(done / total)} ${done}/${total} ${printable(label)}\x1b[K`);
  };

  report(result: { diagnostics: Diagnostic[] }, hasFailed: boolean, describe: () => string[]): void {
    if (this.showsProgress) process.stderr.write('\r\x1b[K');
    if (this.format === 'json') {
      // JSON.stringify escapes only the control characters of ASCII.
      const json = JSON.stringify({ ok: !hasFailed, ...result }, null, 2);
      process.stdout.write(`${json.replace(/[^\n]+/g, printable)}\n`);
      return;
    }
    this.printDiagnostics(result.diagnostics);
    // This comes before `describe` adds colours, which could no longer be told from the escapes in a file's name.
    makePrintable(result);
    const lines = this.quiet && !hasFailed ? [] : describe().map(withoutWorkflowCommand);
    if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`);
  }

  reportFailure({ diagnostics, kind }: L10nError): void {
    this.report({ diagnostics }, true, () => []);
    if (this.format === 'json' || kind === 'usage') return;
    const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
    process.stderr.write(
      `Stopped by ${errors > 0 ? counted(errors, 'error') : `${counted(diagnostics.length, 'warning')} under --strict`}.\n`,
    );
  }

  printDiagnostics(diagnostics: readonly Diagnostic[]): void {
    const colors = colorsFor(process.stderr);
    for (const diagnostic of diagnostics) {
      const label = `${diagnostic.severity} ${diagnostic.code}:`;
      const paint = diagnostic.severity === 'error' ? colors.red : colors.yellow;
      if (this.format === 'github') process.stdout.write(`${githubAnnotation(diagnostic)}\n`);
      else process.stderr.write(`${formatDiagnostic(diagnostic).replace(label, paint)}\n`);
    }
  }
}

export function bar(share: number): string {
  return '█'.repeat(Math.floor(share * 20)).padEnd(20, '░');
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
