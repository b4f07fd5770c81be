import type { Occurrence } from '../catalog/message-collection.js';
import type { Settings } from '../config/settings.js';
import type { DiagnosticCode } from '../diagnostics/codes.js';
import { type Diagnostic, error, warning } from '../diagnostics/diagnostics.js';
import { type PlainFields, plainMessage } from '../message/message.js';
import { withoutControls } from '../message/parts.js';
import { type Position, positionsIn } from '../text/lines.js';

export interface SourceFindings {
  occurrences: Occurrence[];
  diagnostics: Diagnostic[];
}

/** A source file, or a part of one such as an inline script. It maps its offsets to lines and columns of the file. */
export class SourceText {
  constructor(
    readonly text: string,
    readonly file: string,
    readonly settings: Settings,
    readonly findings: SourceFindings = { occurrences: [], diagnostics: [] },
    private readonly positionOf: (offset: number) => Position = positionsIn(text),
  ) {}

  slice(start: number, end: number): SourceText {
    return new SourceText(this.text.slice(start, end), this.file, this.settings, this.findings, (offset) =>
      this.positionOf(start + offset),
    );
  }

  /** Wraps a text in which each offset means the same place as in this one. */
  withText(text: string): SourceText {
    return new SourceText(text, this.file, this.settings, this.findings, this.positionOf);
  }

  /**
   * Wraps text that was generated from this one, such as the HTML from Pug. There is no source map, so a position is
   * estimated by searching this text for the words at that offset.
   */
  derive(text: string): SourceText {
    const positionOf = (offset: number): Position => {
      const words = /[^\s<>][^<>\n]{0,30}/.exec(text.slice(offset, offset + 200))?.[0] ?? '';
      return this.positionOf(Math.max(this.text.indexOf(words), 0));
    };
    return new SourceText(text, this.file, this.settings, this.findings, positionOf);
  }

  /** Records a message with its id exactly as written. Its translations are plain text, and are not checked as HTML. */
  recordMessage({ id, context = '', plural = '', comment = '' }: PlainFields, offset: number): void {
    if (id.trim() === '')
      this.warn(
        'empty-mark',
        'This message is empty, so there is nothing to translate. Fill it, or remove it.',
        offset,
      );
    else if (withoutControls(id + plural + context) !== id + plural + context) {
      this.warn(
        'dynamic-message',
        'This message has a control character, which a catalog cannot hold. Move it out of the message.',
        offset,
      );
    } else if (!this.settings.ignoreMessages.has(id)) {
      const message = plainMessage({ id, context, plural: plural || undefined, comment });
      this.findings.occurrences.push({ message, file: this.file, ...this.positionOf(offset) });
    }
  }

  warn(code: DiagnosticCode, message: string, offset: number): void {
    this.findings.diagnostics.push(warning(code, message, { file: this.file, ...this.positionOf(offset) }));
  }

  syntaxError(reason: string, offset: number): void {
    // Drop the "(line:column)" that Babel appends, since the diagnostic has its own position.
    const message = `${reason.replace(/\.?\s*(?:\(\d+:\d+\))?$/, '')}. Correct it.`;
    this.findings.diagnostics.push(error('syntax-error', message, { file: this.file, ...this.positionOf(offset) }));
  }
}
