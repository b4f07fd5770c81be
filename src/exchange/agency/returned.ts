// What the readers of XLIFF and of sheets make of a file that comes back.
import { error, L10nError } from '../../diagnostics/diagnostics.js';
import type { Piece } from './inline-codes.js';
import type { UnitId } from './unit-id.js';

export interface ReturnedUnit {
  file: string;
  /** Its line, or its row in a workbook. */
  line: number | undefined;
  /** `undefined` if it has no id of ours. Its context and source then tell which message it is. */
  id: UnitId | undefined;
  context: string;
  /** Empty if the file does not have it. */
  source: string;
  target: Piece[];
  /** `undefined` if the file does not say. */
  state: 'fuzzy' | 'translated' | undefined;
  /** Why the translation cannot be read. */
  fault?: string;
  /** How a spreadsheet stored it: as a number, or in a charset that may lack some of its letters. */
  storedAs?: 'number' | 'legacy-text';
}

/** A sheet, or a `<file>` of XLIFF. */
export interface ReturnedPart {
  file: string;
  /** The target language as the file names it, or an empty string. */
  language: string;
  units: ReturnedUnit[];
}

export function badImport(message: string, file: string, line?: number): L10nError {
  return new L10nError([error('bad-import', message, { file, line })]);
}
