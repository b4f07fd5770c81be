import type { DiagnosticCode } from './codes.js';
import { printable, withoutWorkflowCommand } from './printable.js';

/** Where a fault is. Lines and columns count from 1. */
export interface Location {
  file?: string;
  line?: number;
  column?: number;
}

/** A fault in a page, a catalog or the options: what is wrong, where, and what to do. */
export interface Diagnostic extends Location {
  severity: 'error' | 'warning';
  /** A stable name for the kind of fault, such as `unclosed-mark`. A program may format diagnostics with its own codes. */
  code: DiagnosticCode | (string & {});
  message: string;
}

export function error(code: DiagnosticCode, message: string, location: Location = {}): Diagnostic {
  return { severity: 'error', code, message, ...location };
}

export function warning(code: DiagnosticCode, message: string, location: Location = {}): Diagnostic {
  return { severity: 'warning', code, message, ...location };
}

/**
 * Gives a diagnostic as one line of text that is safe to print, whatever file names and texts it quotes.
 *
 * @example
 * formatDiagnostic(diagnostic); // 'dist/index.html:2:1: error unclosed-mark: …'
 */
export function formatDiagnostic({ file, line, column, severity, code, message }: Diagnostic): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  const text = `${place ? `${place}: ` : ''}${severity} ${code}: ${message.replace(/[\t\n\r]+/g, ' ')}`;
  return withoutWorkflowCommand(printable(text));
}

/** Thrown when a job cannot be done. It lists every fault that the run found. */
export class L10nError extends Error {
  override readonly name = 'L10nError';

  constructor(
    readonly diagnostics: Diagnostic[],
    /** `usage` when the options or the config are wrong, `input` when a file is. */
    readonly kind: 'input' | 'usage' = 'input',
  ) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
  }
}

export function usageError(code: DiagnosticCode, message: string, location?: Location): L10nError {
  return new L10nError([error(code, message, location)], 'usage');
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

/** Drops repeats and sorts by place, so that a report does not depend on the order of the work. */
export function sortDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map(diagnostics.map((diagnostic) => [formatDiagnostic(diagnostic), diagnostic]));
  return [...distinct.values()].sort(
    (a, b) =>
      compareText(a.file ?? '', b.file ?? '') ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0) ||
      compareText(a.message, b.message),
  );
}

/** Throws the diagnostics if one is an error, or under `strict` if there is any at all. Otherwise returns them sorted. */
export function throwIfErrors(diagnostics: readonly Diagnostic[], strict = false): Diagnostic[] {
  const all = sortDiagnostics(diagnostics);
  if (all.some(isError) || (strict && all.length > 0)) throw new L10nError(all);
  return all;
}

/** Runs `step`. If it fails on bad input, adds the faults to `diagnostics`, so that one run can list them all. */
export function catchDiagnostics<Result>(diagnostics: Diagnostic[], step: () => Result): Result | undefined {
  try {
    return step();
  } catch (failure) {
    if (!(failure instanceof L10nError)) throw failure;
    for (const diagnostic of failure.diagnostics) diagnostics.push(diagnostic);
    return undefined;
  }
}

/** Text for a diagnostic: in quotes, and cut when long. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
