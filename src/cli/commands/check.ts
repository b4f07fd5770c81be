import type { CheckOptions, CheckResult } from '../../index.js';
import { addCommand, jobsFlag, numeric, withSiteFlags } from '../flags.js';
import { type Flags, runJob, type Session } from '../session.js';
import { COVERAGE_HEADINGS, coverageCells, table } from '../table.js';
import { counted, type Terminal } from '../terminal.js';

export function addCheck(session: Session): void {
  const examples = ['check dist', 'check dist --min-coverage 95 --format github', 'check dist --unmarked'];
  withSiteFlags(
    addCommand(
      session.program,
      'check',
      'fail if the build would, or if a catalog is out of date, invalid or not translated far enough',
      examples,
    ),
  )
    .argument('[dir]', 'the folder with the pages')
    .addOption(jobsFlag())
    .option('--out <folder>', 'the folder that the build writes to (default: DIR-l10n)')
    .option('--min-coverage <percent>', 'fail if a locale is translated less than this', numeric)
    .option('--unmarked', 'list visible text that nobody marked')
    .action((input: string | undefined, flags: Flags<CheckOptions>) =>
      runJob(session, { ...flags, input }, async (all) => (await import('../../jobs/check.js')).check(all), describe),
    );
}

function describe({ ok, locales, diagnostics }: CheckResult, { colors }: Terminal): string[] {
  const rows = locales.map((locale) => [locale.locale, ...coverageCells(locale, colors)]);
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const counts = `${counted(errors, 'error')} and ${counted(diagnostics.length - errors, 'warning')}`;
  const verdict = ok
    ? colors.green('The catalogs are current and valid.')
    : colors.red(`The check failed, with ${counts}.`);
  return [...table(['Locale', ...COVERAGE_HEADINGS], rows, colors), verdict];
}
