import type { Preview, ServeOptions } from '../../index.js';
import { addCommand, numeric, withSiteFlags } from '../flags.js';
import { type Flags, runJob, type Session } from '../session.js';
import type { Terminal } from '../terminal.js';

export function addServe(session: Session): void {
  withSiteFlags(
    addCommand(session.program, 'serve', 'preview every locale, and translate in the page', [
      'serve dist',
      'serve dist --auto --locales de --port 8080',
    ]),
  )
    .argument('[dir]', 'the folder with the pages')
    .option('--port <port>', 'the port on this machine (default: 4810, or any free one)', numeric)
    .action((input: string | undefined, flags: Flags<ServeOptions>) =>
      runJob(session, { ...flags, input }, async (all) => (await import('../../jobs/serve.js')).serve(all), describe),
    );
}

function describe({ url, overviewUrl }: Preview, { colors }: Terminal): string[] {
  return [
    `Preview:  ${colors.bold(url)}`,
    `Overview: ${overviewUrl}`,
    'Next: open it, pick a locale, and choose Edit. Ctrl+C stops it.',
  ];
}
