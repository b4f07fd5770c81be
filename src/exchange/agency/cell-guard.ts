// A CSV file cannot say that a cell is text. A spreadsheet would run `=A1` as a formula, and would save `007` as `7`.
// An apostrophe in front prevents both. Text that has apostrophes there already gets one more, so none is lost.

const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const BOOLEAN = /^\s*(?:true|false)\s*$/i;
/** The words that a number, a date or a time may have. */
const VALUE_WORD = /^(?:[et]|[ap]m|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)$/i;
/**
 * Where a formula could start within a cell. A spreadsheet that expects another separator than the comma does not see
 * the quotes around a cell, and cuts it at these characters.
 */
const INNER_FORMULA = /([;\t\n]"?)('*[=+\-@])/g;

function needsGuard(cell: string): boolean {
  const text = cell.replace(/^'+/, '');
  if (FORMULA.test(text) || BOOLEAN.test(text)) return true;
  return /\d/.test(text) && (text.match(/\p{L}+/gu) ?? []).every((word) => VALUE_WORD.test(word));
}

/**
 * A workbook's cells are marked as text, so `isText` adds only the apostrophes that `withoutGuards` would otherwise
 * take from the text itself. Workbooks are read that way since a CSV file may come back as one.
 */
export function withGuards(cell: string, isText: boolean): string {
  const guard = (text: string): string => (isText && !text.startsWith("'") ? text : `'${text}`);
  const guarded = cell.replace(INNER_FORMULA, (_, before: string, start: string) => before + guard(start));
  return needsGuard(cell) ? guard(guarded) : guarded;
}

/** `source` is the row's source cell. If that has a guard, a translator may have copied it in front of any text. */
export function withoutGuards(cell: string, source = cell): string {
  const text = cell.replace(INNER_FORMULA, (_, before: string, start: string) => before + start.replace(/^'/, ''));
  const hasGuard = needsGuard(text) || (/^'[^']/.test(source) && needsGuard(source));
  return hasGuard ? text.replace(/^'/, '') : text;
}
