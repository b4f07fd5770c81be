import { extract, type ExtractResult } from '../index.js';
import { addCommand, withPageFlags } from './flags.js';
import { type Flags, runJob, type Session } from './session.js';
import { COVERAGE_HEADINGS, coverageCells, table } from './table.js';
import { counted, type Terminal } from './terminal.js';

export function addExtract(session: Session): void {
  const examples = ['extract dist --locales de,fr', 'extract dist --auto', 'extract dist --prune'];
  withPageFlags(addCommand(session.program, 'extract', "write messages.pot, and update each locale's .po", examples))
    .argument('[dir]', 'the folder with the pages')
    .option('--line-numbers', 'add line numbers to references')
    .option('--prune', 'delete the translations of messages that have left the site')
    .action((input: string | undefined, flags: Flags) =>
      runJob(session, { ...flags, input }, extract, (result, terminal) => describeExtraction(result, terminal, input)),
    );
}

export function describeExtraction(
  { files, messages, locales, written }: ExtractResult,
  { colors }: Terminal,
  input?: string,
): string[] {
  const rows = locales.map((locale) => [locale.locale, locale.obsolete, ...coverageCells(locale, colors)]);
  const build = `run "html-l10n build${input ? ` ${input}` : ''}".`;
  let next = locales.some(({ percent }) => percent < 100) ? `fill in the .po files, then ${build}` : build;
  if (locales.length === 0) next = 'name the locales to translate into, as in --locales de,fr.';
  if (messages === 0)
    next = 'mark some text with the translate attribute, or pass --auto, and run "html-l10n extract".';
  return [
    ...table(['Locale', 'Obsolete', ...COVERAGE_HEADINGS], rows, colors),
    `Found ${counted(messages, 'message')} in ${counted(files, 'file')}. ${written.length > 0 ? `Wrote ${written.join(', ')}.` : 'The catalogs are up to date.'}`,
    `Next: ${next}`,
  ];
}
