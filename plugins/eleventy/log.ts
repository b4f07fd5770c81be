import { printable } from '../../src/diagnostics/printable.js';
import { type Diagnostic, formatDiagnostic } from '../../src/index.js';
import type { EleventyConfig } from './eleventy-api.js';

const PREFIX = '[html-l10n]';

/** Eleventy's logger, with our name on each line. */
export class Log {
  constructor(private readonly eleventy: EleventyConfig) {}

  info(message: string): void {
    this.eleventy.logger.log(`${PREFIX} ${printable(message)}`);
  }

  report(diagnostics: readonly Diagnostic[]): void {
    const lines = new Map(diagnostics.map((diagnostic) => [formatDiagnostic(diagnostic), diagnostic.severity]));
    for (const [line, severity] of lines) {
      const isError = severity === 'error';
      this.eleventy.logger.logWithOptions({
        message: `${PREFIX} ${line}`,
        type: isError ? 'error' : 'warn',
        color: isError ? 'red' : 'yellow',
        // Otherwise `--quiet` and `--to=json` hide even errors.
        force: true,
      });
    }
  }
}
