import { describeExtraction } from './extract.js';
import { addCommand, withSiteFlags } from '../flags.js';
import { type Flags, runJob, type Session, suggestedCommand } from '../session.js';

export function addInit(session: Session): void {
  const examples = ['init dist --locales de,fr', 'init --locales de --auto --base-url https://example.org/'];
  withSiteFlags(addCommand(session.program, 'init', 'write a config and the first catalogs', examples))
    .argument('[dir]', 'the folder with the pages (default: dist, _site, public, build, out or site)')
    .action((input: string | undefined, flags: Flags) => {
      const command = (name: string): string =>
        suggestedCommand(flags.config ? [name, '--config', flags.config] : [name]);
      return runJob(
        session,
        { ...flags, input },
        async (all) => (await import('../../jobs/init.js')).init(all),
        (result, terminal) =>
          result.files > 0
            ? describeExtraction(result, terminal, command('build'))
            : [
                `Wrote ${result.written.join(', ')}.`,
                `Next: build your site into ${result.input}, then run ${command('extract')}.`,
              ],
      );
    });
}
