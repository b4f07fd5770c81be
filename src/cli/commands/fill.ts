import type { FillOptions, FillResult } from '../../index.js';
import { addCommand, numeric } from '../flags.js';
import { type Flags, runJob, type Session } from '../session.js';
import { table } from '../table.js';
import type { Terminal } from '../terminal.js';

export function addFill(session: Session): void {
  const examples = ['fill --locales es --batch-size 20', 'fill --command "./translate.sh {locale}"'];
  addCommand(session.program, 'fill', 'fill empty entries from your own machine translation engine, as fuzzy', examples)
    .option('--command <command>', 'reads one message a line, and writes one translation a line')
    .option('--batch-size <count>', 'how many entries to send at once (default: 50)', numeric)
    .option('--timeout <seconds>', 'how long one batch may take (default: 120)', numeric)
    .action(async (flags: Flags<FillOptions>) => {
      await runJob(session, flags, async (all) => (await import('../../jobs/fill.js')).fill(all), describe);
      // A `translate` function that timed out may still hold a socket or a timer, which would keep Node running.
      setTimeout(() => process.stdout.write('', () => process.exit()), 500).unref();
    });
}

function describe({ ok, locales }: FillResult, { colors }: Terminal): string[] {
  const rows = locales.map(({ locale, filled, refused, left }) => [locale, filled, refused, left]);
  const next = ok
    ? 'review the fuzzy entries; "html-l10n build --include-fuzzy" previews them.'
    : 'run it again to go on.';
  return [...table(['Locale', 'Filled', 'Refused', 'Left'], rows, colors), `Next: ${next}`];
}
