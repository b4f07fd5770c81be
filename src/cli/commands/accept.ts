import type { AcceptOptions, AcceptResult } from '../../index.js';
import { addCommand, withPageFilter } from '../flags.js';
import { type Flags, nextCommand, runJob, type Session } from '../session.js';
import { table } from '../table.js';
import type { Terminal } from '../terminal.js';

export function addAccept(session: Session): void {
  const examples = ['accept --minor', 'accept --machine --locales de --dry-run', 'accept dist --all --page "blog/**"'];
  const command = addCommand(session.program, 'accept', 'clear the fuzzy flag of many translations at once', examples)
    .option('--minor', 'those whose source changed only in punctuation or letter case')
    .option('--machine', 'those that an engine wrote')
    .option('--all', 'every fuzzy translation')
    .option('--dry-run', 'count, and write nothing');
  withPageFilter(command).action(
    (input: string | undefined, { page, ...flags }: Flags<AcceptOptions> & { page?: string[] }) =>
      runJob(
        session,
        { ...flags, input, pages: page },
        async (all) => (await import('../../jobs/accept.js')).accept(all),
        (result, terminal) => describe(result, terminal, !!flags.dryRun, (name) => nextCommand(session, name, input)),
      ),
  );
}

function describe(
  { locales, written }: AcceptResult,
  { colors }: Terminal,
  isDryRun: boolean,
  command: (name: string) => string,
): string[] {
  const rows = locales.map(({ locale, accepted, refused, left }) => [locale, accepted, refused, left]);
  const outcome = written.length > 0 ? `Wrote ${written.join(', ')}.` : 'Nothing was written.';
  const next = isDryRun
    ? 'run it without --dry-run.'
    : locales.some(({ left }) => left > 0)
      ? `review what is still fuzzy, in the .po files or with ${command('serve')}.`
      : `run ${command('build')}.`;
  return [
    ...table(['Locale', isDryRun ? 'To accept' : 'Accepted', 'Refused', 'Still fuzzy'], rows, colors),
    outcome,
    `Next: ${next}`,
  ];
}
