import { Option } from 'commander';
import type { FillOptions, FillResult } from '../../index.js';
import { addCommand, numeric } from '../flags.js';
import { type Flags, runJob, type Session } from '../session.js';
import { table } from '../table.js';
import type { Terminal } from '../terminal.js';

export function addFill(session: Session): void {
  const examples = [
    'fill --engine deepl',
    'fill --engine openai --url http://localhost:11434 --model NAME',
    'fill --stale --dry-run',
    'fill --command "./translate.sh {locale}"',
  ];
  addCommand(session.program, 'fill', 'fill empty entries from a machine translation engine, as fuzzy', examples)
    .addOption(
      new Option('--engine <name>', 'a built-in engine; its key comes from the environment').choices([
        'deepl',
        'openai',
        'libretranslate',
        'apertium',
      ]),
    )
    .option('--url <url>', "the address of the engine's server")
    .option('--model <name>', 'the model for openai, or the mode for apertium')
    .option('--stale', 'also fill the messages that were reworded')
    .option('--dry-run', 'count the characters that would be sent, and send none')
    .option('--command <command>', 'your own engine: reads one message a line, and writes one translation a line')
    .option('--batch-size <count>', 'how many entries to send at once (default: 50)', numeric)
    .option('--timeout <seconds>', 'how long one batch may take (default: 120)', numeric)
    .action(async (flags: Flags<FillOptions>) => {
      await runJob(session, flags, async (all) => (await import('../../jobs/fill.js')).fill(all), describe);
      // A `translate` function that timed out may still hold a socket or a timer, which would keep Node running.
      setTimeout(() => process.stdout.write('', () => process.exit()), 500).unref();
    });
}

function describe({ ok, locales }: FillResult, { colors }: Terminal): string[] {
  const reworded = locales.flatMap(({ locale, reworded: count }) => (count ? `${count} in ${locale}` : []));
  const hints = reworded.length > 0 ? [`--stale would also fill the reworded messages: ${reworded.join(', ')}.`] : [];
  if (locales.some(({ characters }) => characters !== undefined)) {
    const rows = locales.map(({ locale, left, characters = 0 }) => [locale, left, characters]);
    return [
      ...table(['Locale', 'To fill', 'Characters'], rows, colors),
      ...hints,
      'Next: run it with an engine, and without --dry-run.',
    ];
  }
  const rows = locales.map(({ locale, filled, refused, left }) => [locale, filled, refused, left]);
  const next = ok
    ? 'review the fuzzy entries with "html-l10n serve", or take them all with "html-l10n accept --machine".'
    : 'run it again to go on.';
  return [...table(['Locale', 'Filled', 'Refused', 'Left'], rows, colors), ...hints, `Next: ${next}`];
}
