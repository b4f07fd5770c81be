import type { StatusOptions, StatusResult } from '../../index.js';
import { addCommand, jobsFlag, staleFlag, withPageFlags } from '../flags.js';
import { type Flags, nextCommand, runJob, type Session } from '../session.js';
import { COVERAGE_HEADINGS, coverageCells, describeStale, table } from '../table.js';
import type { Terminal } from '../terminal.js';

const PAGES_PER_LOCALE = 10;

export function addStatus(session: Session): void {
  withPageFlags(
    addCommand(session.program, 'status', 'show how far each locale is translated', [
      'status dist',
      'status dist --pages',
      'status dist --format json',
    ]),
  )
    .argument('[dir]', 'the folder with the pages')
    .addOption(jobsFlag())
    .addOption(staleFlag())
    .option('--pages', 'also show the least translated pages')
    .action((input: string | undefined, flags: Flags<StatusOptions>) =>
      runJob(
        session,
        { ...flags, input },
        async (all) => (await import('../../jobs/status.js')).status(all),
        (result, terminal) => describe(result, terminal, (name) => nextCommand(session, name, input)),
      ),
    );
}

function describe(
  { locales, pages = [] }: StatusResult,
  { colors }: Terminal,
  command: (name: string) => string,
): string[] {
  const rows = locales.map((locale) => [locale.locale, locale.wordsLeft, ...coverageCells(locale, colors)]);
  const pageRows = locales
    .flatMap(({ locale }) =>
      pages.filter((page) => page.locale === locale && page.percent < 100).slice(0, PAGES_PER_LOCALE),
    )
    .map((page) => [page.locale, page.page, ...coverageCells(page, colors)]);
  const isDone = locales.every(({ percent }) => percent === 100);
  return [
    ...table(['Locale', 'Words left', ...COVERAGE_HEADINGS], rows, colors),
    ...table(['Locale', 'Page', ...COVERAGE_HEADINGS], pageRows, colors),
    ...describeStale(locales),
    isDone
      ? `Next: run ${command('build')}.`
      : `Next: translate what is left in the .po files, or in the page with ${command('serve')}.`,
  ];
}
