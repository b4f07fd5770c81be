import type { AcceptOptions, AcceptResult } from '../../index.js';
import { addCommand, repeated, withPageFlags } from '../flags.js';
import { type Flags, runJob, type Session } from '../session.js';
import { table } from '../table.js';
import type { Terminal } from '../terminal.js';

export function addAccept(session: Session): void {
  const examples = ['accept --minor', 'accept --machine --locales de --dry-run', 'accept dist --all --page "blog/**"'];
  const command = addCommand(session.program, 'accept', 'clear the fuzzy flag of many translations at once', examples)
    .argument('[dir]', 'the folder with the pages, which --page needs')
    .option('--minor', 'those whose source changed only in punctuation or letter case')
    .option('--machine', 'those that an engine wrote')
    .option('--all', 'every fuzzy translation')
    .option('--page <glob>', 'only the messages of these pages', repeated)
    .option('--dry-run', 'count, and write nothing');
  withPageFlags(command).action(
    (input: string | undefined, { page, ...flags }: Flags<AcceptOptions> & { page?: string[] }) =>
      runJob(
        session,
        { ...flags, input, pages: page },
        async (all) => (await import('../../jobs/accept.js')).accept(all),
        (result, terminal) => describe(result, terminal, !!flags.dryRun),
      ),
  );
}

function describe({ locales, written }: AcceptResult, { colors }: Terminal, isDryRun: boolean): string[] {
  const rows = locales.map(({ locale, accepted, refused, left }) => [locale, accepted, refused, left]);
  const outcome = written.length > 0 ? `Wrote ${written.join(', ')}.` : 'Nothing was written.';
  const next = isDryRun
    ? 'run it without --dry-run.'
    : locales.some(({ left }) => left > 0)
      ? 'review what is still fuzzy, in the .po files or with "html-l10n serve".'
      : 'run "html-l10n build".';
  return [
    ...table(['Locale', isDryRun ? 'To accept' : 'Accepted', 'Refused', 'Still fuzzy'], rows, colors),
    outcome,
    `Next: ${next}`,
  ];
}
