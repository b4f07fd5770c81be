import type { ImportOptions, ImportResult } from '../../index.js';
import { addCommand } from '../flags.js';
import { type Flags, runJob, type Session } from '../session.js';
import { table } from '../table.js';
import { counted, type Terminal } from '../terminal.js';

export function addImport(session: Session): void {
  const examples = [
    'import de.xlf fr.xlsx',
    'import locales/',
    'import en.json de.json',
    'import translations.json --source-locale de',
  ];
  addCommand(session.program, 'import', 'take translations from XLIFF, sheets or nested JSON', examples)
    .argument('<files...>', '.xlf, .xlsx, .csv or .json files, or folders of them')
    .option('--overwrite', "take a file's translation even where the catalog's has changed since the export")
    .action((files: string[], flags: Flags<Omit<ImportOptions, 'files'>>) =>
      runJob(
        session,
        { ...flags, files },
        async (all) => (await import('../../jobs/import.js')).importTranslations(all),
        (result, terminal) =>
          (result.locales.some((locale) => 'updated' in locale) ? describeReturned : describeJson)(result, terminal),
      ),
    );
}

function describeReturned({ locales, written }: ImportResult, { colors }: Terminal): string[] {
  const headings = ['Added', 'Updated', 'Fuzzy', 'Kept', 'Refused', 'Conflicts', 'Outdated'];
  const rows = locales.map(
    ({ locale, added, updated = 0, fuzzy = 0, kept, refused = 0, conflicts = 0, outdated = 0 }) => [
      locale,
      added,
      updated,
      fuzzy,
      kept,
      refused,
      conflicts,
      outdated,
    ],
  );
  return [
    ...table(['Locale', ...headings], rows, colors),
    written.length > 0 ? `Wrote ${written.join(', ')}.` : 'Nothing was written.',
    'Next: run "html-l10n status" to see what is left.',
  ];
}

function describeJson({ strings, locales, written }: ImportResult, { colors }: Terminal): string[] {
  return [
    ...table(
      ['Locale', 'Added', 'Kept'],
      locales.map(({ locale, added, kept }) => [locale, added, kept]),
      colors,
    ),
    `strings.json has ${counted(strings, 'text')}. ${written.length > 0 ? `Wrote ${written.join(', ')}.` : 'Nothing was new.'}`,
    'Next: use the keys in your pages, as in <^home.title^>, and run "html-l10n extract".',
  ];
}
