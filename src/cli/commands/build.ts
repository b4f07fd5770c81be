import type { BuildResult } from '../../index.js';
import { describeAssetVersions } from '../../site/urls/asset-version.js';
import { addCommand, jobsFlag, repeated, withSiteFlags } from '../flags.js';
import { type Flags, nextCommand, runJob, type Session } from '../session.js';
import { COVERAGE_HEADINGS, coverageCells, describeStale, table } from '../table.js';
import { counted, type Terminal } from '../terminal.js';

export function addBuild(session: Session): void {
  const examples = [
    'build dist',
    'build dist --auto --base-url https://example.org/',
    'build dist --layout prefixed --out public',
    'build dist --only de',
  ];
  withSiteFlags(addCommand(session.program, 'build', 'write one tree for each locale', examples))
    .argument('[dir]', 'the folder with the pages')
    .addOption(jobsFlag())
    .option('--out <folder>', 'the folder to write to (default: DIR-l10n)')
    .option('--only <list>', 'write the pages of these locales only', repeated)
    .action((input: string | undefined, flags: Flags) =>
      runJob(
        session,
        { ...flags, input },
        async (all) => (await import('../../jobs/build.js')).build(all),
        (result, terminal) => describe(result, terminal, nextCommand(session, 'extract', input)),
      ),
    );
}

function describe(
  { out, locales, written, unchanged, removed, assetVersions, hints }: BuildResult,
  { colors }: Terminal,
  extractCommand: string,
): string[] {
  const rows = locales.map((locale) => [locale.locale, locale.pages, ...coverageCells(locale, colors)]);
  const unfinished = locales.filter(({ percent }) => percent < 100).map(({ locale }) => locale);
  let next = `serve or deploy ${out} as the root of the site.`;
  if (unfinished.length > 0)
    next = `translate what is left in ${unfinished.join(', ')} and build again; ${extractCommand} adds new messages.`;
  if (locales.every(({ messages }) => messages === 0))
    next = 'mark some text with the translate attribute, or pass --auto.';
  return [
    ...table(['Locale', 'Pages', ...COVERAGE_HEADINGS], rows, colors),
    ...describeStale(locales),
    ...describeAssetVersions(assetVersions),
    ...hints,
    `The site is in ${colors.bold(out)}: ${counted(written, 'file')} written, ${unchanged} unchanged, ${removed} removed.`,
    `Next: ${next}`,
  ];
}
