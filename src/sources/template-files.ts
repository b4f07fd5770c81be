import { lookup } from 'mrmime';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import type { Message } from '../message/message.js';
import type { SourceText } from './source-text.js';
import { hasTemplateCode } from './template-syntax.js';

/** Faults in a mark's values. They lose no message, and may be gone once the engine has filled the values in. */
const VALUE_FAULTS = ['bad-value', 'dynamic-count', 'unknown-key', 'unknown-option'];
const ENCODING_FAULTS = ['bad-encoding', 'guessed-encoding'];

/** Whether a file is a picture, a sound, a film or a font. A folder of templates often has some. */
export function isMediaFile(file: string): boolean {
  const type = lookup(file) ?? '';
  // The extensions of TypeScript are also those of a video format.
  return /^(?:image|audio|video|font)\//.test(type) && !/xml|mp2t/.test(type);
}

/** Whether the template engine writes a part of a message's id or context. */
export function isComputed({ singular, plural, context }: Message): boolean {
  return [singular.id, plural?.id ?? '', context].some(hasTemplateCode);
}

/**
 * What to report of the faults found in a template. None is an error, since markup that looks broken may be whole once
 * the engine has run, as when both branches of an `if` open the same mark.
 */
export function templateDiagnostics({ text, findings }: SourceText): Diagnostic[] {
  const lines = text.split(/\r\n?|\n/);
  const isHarmless = ({ code, line = 0 }: Diagnostic): boolean =>
    ENCODING_FAULTS.includes(code)
      ? findings.occurrences.length === 0
      : VALUE_FAULTS.includes(code) && hasTemplateCode(lines[line - 1] ?? '');
  return findings.diagnostics
    .filter((diagnostic) => !isHarmless(diagnostic))
    .map((diagnostic) => ({ ...diagnostic, severity: 'warning' }));
}
