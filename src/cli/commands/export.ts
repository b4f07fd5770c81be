import { Option } from 'commander';
import type { ExportOptions, ExportResult } from '../../index.js';
import { addCommand, withPageFilter } from '../flags.js';
import { type Flags, runJob, type Session } from '../session.js';
import { table } from '../table.js';
import type { Terminal } from '../terminal.js';

export function addExport(session: Session): void {
  const examples = [
    'export --locales de --output de.xlf',
    'export --unfinished --output "agency/{locale}.xlsx"',
    'export dist --page "blog/**" --locales de --to xliff-2.0 --output blog.xlf',
  ];
  const formats = ['xliff-1.2', 'xliff-2.0', 'xlsx', 'csv'];
  const command = addCommand(session.program, 'export', 'write XLIFF or a sheet for a translator', examples)
    .requiredOption('--output <file>', 'a .xlf, .xlsx or .csv file; {locale} gives one file per locale')
    .addOption(new Option('--to <format>', "the format (default: by the file's ending)").choices(formats))
    .option('--unfinished', 'only the messages whose translation is missing, fuzzy or invalid');
  withPageFilter(command).action(
    (input: string | undefined, { page, ...flags }: Flags<ExportOptions> & { page?: string[] }) =>
      runJob<ExportOptions, ExportResult>(
        session,
        { ...flags, input, pages: page },
        async (all) => (await import('../../jobs/export.js')).exportTranslations(all),
        describe,
      ),
  );
}

function describe({ locales }: ExportResult, { colors }: Terminal): string[] {
  const rows = locales.map(({ locale, messages, words }) => [locale, messages, words]);
  const files = locales.flatMap(({ file }) => file ?? []);
  if (files.length === 0) return ['There is no message to export, so nothing was written.'];
  return [
    ...table(['Locale', 'Messages', 'Words'], rows, colors),
    `Exported to ${files.join(', ')}.`,
    'Next: have it translated, and run "html-l10n import" on what comes back.',
  ];
}
