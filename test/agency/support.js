import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { exportTranslations, importTranslations } from 'html-l10n';
import { workspace } from '../catalog/workspace.js';
import { po } from '../support/fixtures.js';

/** Each format, with a name for its file. */
export const FORMATS = [
  ['xliff-1.2', 'out.xlf'],
  ['xliff-2.0', 'out.xlf'],
  ['xlsx', 'out.xlsx'],
  ['csv', 'out.csv'],
];

/** Texts that some format or spreadsheet would change, if nothing prevented it. */
export const AWKWARD = [
  '=SUM(A1)',
  '+49 30 0000',
  '- a point',
  '@name',
  "'=quoted",
  "'Tis so",
  'a;=1+1',
  'a;"=1+1',
  "a;'=1+1",
  '007',
  '1.50',
  '1e5',
  '50%',
  '3/4',
  'March 5',
  'TRUE',
  'constructor',
  '__proto__',
  '_x0041_',
  'Say "hi", then; go',
  'Two\n=lines',
  'Tab\there',
  'Q&A, &nbsp; and ]]>',
  'Two  spaces',
  '\u00a0: no-break',
  'Line\u2028separator',
  'Grüße 😀 日本語 مرحبا',
];

/** A project with one catalog, whose entries are given as to `po`. */
export function withCatalog(locale, ...entries) {
  const site = workspace();
  return Object.assign(site, {
    setCatalog: (...parts) => site.write({ [`l10n/${locale}.po`]: po(locale, ...parts) }),
    export: (file, more) => exportTranslations({ ...site.options, output: site.at(file), ...more }),
    import: (file, more) => importTranslations({ ...site.options, files: [file].flat().map(site.at), ...more }),
    edit: (file, change) => site.write({ [file]: change(site.read(file)) }),
    rows: (file = 'out.csv') => parse(site.read(file), { bom: true }),
    /** Each entry's translation, by its id. */
    texts: () =>
      Object.fromEntries(Object.entries(site.entries(locale)).map(([id, { forms }]) => [id, forms.join('|')])),
    /** Types into the exported CSV: a translation, or a translation and a state, for each source. */
    type(typed, file = 'out.csv') {
      const rows = site.rows(file).map((row) => {
        const cells = Object.hasOwn(typed, row[2]) ? [typed[row[2]]].flat() : [];
        return row.toSpliced(3, cells.length, ...cells);
      });
      return site.write({ [file]: stringify(rows) });
    },
  }).setCatalog(...entries);
}
