import { stripVTControlCharacters } from 'node:util';
import type { Coverage } from '../index.js';
import { bar, type Colors } from './terminal.js';

/** Lines up rows under their headings, with numbers to the right. */
export function table(
  headings: readonly string[],
  rows: readonly (readonly (string | number)[])[],
  colors: Colors,
): string[] {
  if (rows.length === 0) return [];
  const widthOf = (cell: string | number = ''): number => stripVTControlCharacters(String(cell)).length;
  const widths = headings.map((heading, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column])), heading.length),
  );
  const line = (row: readonly (string | number)[]): string =>
    row
      .map((cell, column) => {
        const padding = ' '.repeat((widths[column] ?? 0) - widthOf(cell));
        return typeof rows[0]?.[column] === 'number' ? padding + cell : cell + padding;
      })
      .join('  ')
      .trimEnd();
  return [colors.bold(line(headings)), ...rows.map(line), ''];
}

function coverageCell({ percent }: Pick<Coverage, 'percent'>, colors: Colors): string {
  const paint = percent === 100 ? colors.green : percent >= 50 ? colors.yellow : colors.red;
  return `${paint(bar(percent / 100))} ${`${percent}%`.padStart(5)}`;
}

export const COVERAGE_HEADINGS = ['Translated', 'Fuzzy', 'Missing', 'Invalid', 'Coverage'];

export function coverageCells(coverage: Coverage, colors: Colors): (string | number)[] {
  return [coverage.translated, coverage.fuzzy, coverage.missing, coverage.invalid, coverageCell(coverage, colors)];
}

export function describeStale(locales: readonly Coverage[]): string[] {
  const counts = locales.flatMap(({ locale, stale }) => (stale ? `${stale} in ${locale}` : []));
  return counts.length > 0
    ? [`Fuzzy translations that are shown as stale until they are reviewed: ${counts.join(', ')}.`]
    : [];
}
