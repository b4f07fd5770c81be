import type { AlignResult } from '../../index.js';
import { addCommand, jobsFlag, withPageFlags } from '../flags.js';
import { type Flags, nextCommand, runJob, type Session } from '../session.js';
import { table } from '../table.js';
import { counted, type Terminal } from '../terminal.js';

export function addAlign(session: Session): void {
  const examples = ['align dist old-site/de --locales de --auto', 'align dist old-site --locales de,ja'];
  const command = addCommand(session.program, 'align', 'fill catalogs from a site that is already translated', examples)
    .argument('<dir>', 'the folder with the source pages')
    .argument('<translated-dir>', 'the folder with the translated pages')
    .addOption(jobsFlag());
  withPageFlags(command).action((input: string, translated: string, flags: Flags) =>
    runJob(
      session,
      { ...flags, input, translated },
      async (all) => (await import('../../jobs/align.js')).align(all),
      (result, terminal) => describe(result, terminal, nextCommand(session, 'build', input)),
    ),
  );
}

function describe({ pages, messages, locales, written }: AlignResult, { colors }: Terminal, build: string): string[] {
  const rows = locales.map((each) => [
    each.locale,
    each.pages,
    each.sure,
    each.fuzzy,
    each.kept,
    each.untranslated,
    each.unmatched,
    yieldOf(each),
  ]);
  const review = locales.some(({ fuzzy }) => fuzzy > 0) ? 'review the fuzzy entries, and ' : '';
  return [
    `Found ${counted(messages, 'message')} in ${counted(pages, 'page')}.`,
    ...table(['Locale', 'Pages', 'Sure', 'Fuzzy', 'Kept', 'Untranslated', 'Unmatched', 'Yield'], rows, colors),
    written.length > 0 ? `Wrote ${written.join(', ')}.` : 'Nothing was new.',
    `Next: ${review}run ${build}.`,
  ];
}

/** The sure share of the messages that there was a translation to look for. */
function yieldOf({ sure, fuzzy, unmatched }: AlignResult['locales'][number]): string {
  const sought = sure + fuzzy + unmatched;
  return sought === 0 ? '-' : `${Math.floor((100 * sure) / sought)}%`;
}
