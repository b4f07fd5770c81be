// The columns of an exported sheet, in a workbook and in CSV alike.
import { quote } from '../../diagnostics/diagnostics.js';
import { withoutGuards } from './cell-guard.js';
import { badImport, type ReturnedPart, type ReturnedUnit } from './returned.js';
import { parseUnitId, type State } from './unit-id.js';
import type { UnitFile } from './units.js';

const STATE_NAMES: Record<State, string> = { new: 'new', fuzzy: 'needs review', translated: 'translated' };

/** What people type in the State column. */
const STATE_PATTERNS: readonly (readonly [State, RegExp])[] = [
  ['new', /^(?:new|untranslated|)$/],
  ['fuzzy', /^(?:needs[ -](?:review|work)|review|fuzzy|draft)$/],
  ['translated', /^(?:translated|reviewed|approved|final|done|ok)$/],
];

export function tableOf({ sourceLocale, locale, units }: UnitFile): string[][] {
  return [
    ['ID', 'Context', `Source (${sourceLocale})`, `Translation (${locale})`, 'State', 'Notes', 'Used in'],
    ...units.map(({ id, context, source, target, state, notes, references }) => [
      id,
      context,
      source,
      target,
      STATE_NAMES[state],
      notes.join('\n'),
      references,
    ]),
  ];
}

export interface Row {
  line: number;
  /** A number stands for a cell that a workbook stores as one, and `false` for a date or a truth value. */
  cells: readonly (string | number | false)[];
}

const HEADINGS = {
  id: /^id$/i,
  context: /^context$/i,
  source: /^source\s*(?:\(.*\))?$/i,
  target: /^(?:translation|target)\s*(?:\((.*)\))?$/i,
  state: /^stat(?:e|us)$/i,
};

type Column = keyof typeof HEADINGS;

/** A heading or a state, which may have been typed in full-width letters or with a full stop. */
function labelIn(cell: Row['cells'][number] = ''): string {
  return String(cell).normalize('NFKC').trim().replace(/[.:]$/, '');
}

function columnsNamed({ cells }: Row, name: Column): number[] {
  return cells.flatMap((cell, index) => (HEADINGS[name].test(labelIn(cell)) ? index : []));
}

export function isHeader(row: Row): boolean {
  const has = (name: Column): boolean => columnsNamed(row, name).length > 0;
  return has('target') && (has('id') || has('source'));
}

/** The `de` of the heading "Translation (de)". */
export function languageIn(header: Row): string {
  const [column = -1] = columnsNamed(header, 'target');
  return HEADINGS.target.exec(labelIn(header.cells[column]))?.[1]?.trim() ?? '';
}

export function noHeader(file: string): Error {
  const message =
    'No row has the headings "Translation" and "ID" or "Source". Put back the first row of the exported sheet.';
  return badImport(message, file);
}

/** Finds the columns by their headings, below any title. Returns `undefined` if the sheet has no headings. */
export function readTable(rows: readonly Row[], file: string): ReturnedPart | undefined {
  const header = rows.find(isHeader);
  if (!header) return undefined;
  const columnOf = (name: Column): number => {
    const [first = -1, second] = columnsNamed(header, name);
    if (second === undefined) return first;
    throw badImport(
      `Two columns have the heading ${quote(String(header.cells[second]))}. Rename or remove one.`,
      file,
      header.line,
    );
  };
  const columns = {
    id: columnOf('id'),
    context: columnOf('context'),
    source: columnOf('source'),
    target: columnOf('target'),
    state: columnOf('state'),
  };
  const units = rows
    .filter((row) => row.line > header.line)
    .filter((row) => row.cells[columns.target] !== header.cells[columns.target] || !isHeader(row))
    .map((row) => ({ file, ...readRow(row, columns, header.cells.length) }));
  return { file, language: languageIn(header), units };
}

function readRow({ line, cells }: Row, columns: Record<Column, number>, width: number): Omit<ReturnedUnit, 'file'> {
  const text = (name: Column): string => {
    const cell = cells[columns[name]] ?? '';
    return cell === false ? '' : String(cell);
  };
  const id = parseUnitId(text('id'));
  const target = cells[columns.target];
  const stateName = labelIn(cells[columns.state]);
  const [state] = STATE_PATTERNS.find(([, pattern]) => pattern.test(stateName.toLowerCase())) ?? [];
  const faults = [
    cells.slice(width).some(Boolean) &&
      'its row has more cells than there are headings, as when a text with a separator lacks its quotes',
    target === false &&
      'the spreadsheet has turned it into a date or a truth value, so its cell must have the format Text',
    !state && `its state, ${quote(stateName)}, is none of "new", "needs review" and "translated"`,
  ];
  return {
    line,
    id,
    context: withoutGuards(text('context')),
    source: withoutGuards(text('source')),
    target: [{ code: withoutGuards(text('target'), text('source')) }],
    // People type a translation and leave the state alone, so it counts only if they changed it.
    state: state === 'new' || state === id?.state ? undefined : state,
    fault: faults.find((fault) => fault !== false),
    storedAs: typeof target === 'number' ? 'number' : undefined,
  };
}
