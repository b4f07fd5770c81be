import type { ImportResult } from '../../index.js';
import { addCommand } from '../flags.js';
import { type Flags, runJob, type Session } from '../session.js';
import { table } from '../table.js';
import { counted, type Terminal } from '../terminal.js';

export function addImport(session: Session): void {
  const examples = ['import locales/', 'import en.json de.json', 'import translations.json --source-locale de'];
  addCommand(session.program, 'import', 'turn nested JSON translations into strings.json and catalogs', examples)
    .argument('<files...>', 'JSON files, or folders of them')
    .action((files: string[], flags: Flags) =>
      runJob(
        session,
        { ...flags, files },
        async (all) => (await import('../../jobs/import.js')).importTranslations(all),
        describe,
      ),
    );
}

function describe({ strings, locales, written }: ImportResult, { colors }: Terminal): string[] {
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
