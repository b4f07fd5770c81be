import fs from 'node:fs';
import { Option } from 'commander';
import type { ExtractOptions, ExtractResult } from '../../index.js';
import { addCommand, jobsFlag, repeated, withPageFlags } from '../flags.js';
import { type Flags, nextCommand, runJob, type Session } from '../session.js';
import { COVERAGE_HEADINGS, coverageCells, table } from '../table.js';
import { counted, type Terminal } from '../terminal.js';

type ExtractFlags = Flags<ExtractOptions> & {
  /** The values of `--filter`, which the job takes as `filters`. */
  filter?: string[];
  /** Commander's name for `--remove-html-whitespaces`, which the job takes as `removeHTMLWhitespaces`. */
  removeHtmlWhitespaces?: boolean;
  parser?: string;
};

/** Flags that work but are left out of the help, so that a command line written for easygettext runs unchanged. */
const EASYGETTEXT_FLAGS = [
  '--filterPrefix <prefix>',
  '--startDelimiter <text>',
  '--endDelimiter <text>',
  '--removeHTMLWhitespaces',
  '--parser <name>',
];

export function addExtract(session: Session): void {
  const examples = [
    'extract dist --locales de,fr',
    'extract dist --auto',
    'extract dist src/app.js',
    'extract --raw --attribute v-translate --output messages.pot src/*.vue',
  ];
  const command = withPageFlags(
    addCommand(session.program, 'extract', "write messages.pot, and update each locale's .po", examples),
  )
    .argument('[paths...]', 'the folder with the pages, and files or globs of scripts and templates')
    .addOption(jobsFlag())
    .option('--line-numbers', 'add line numbers to references')
    .option('--prune', 'delete the translations of messages that have left the site')
    .optionsGroup('Options for templates that a framework translates:')
    .option('--raw', 'use the trimmed inner HTML as id, as easygettext does')
    .option('--output <file>', 'write only a template, to this file')
    .option('--filter <name>', 'another filter that translates', repeated)
    .option('--filter-prefix <prefix>', "what may stand before a filter's text (default: ::)")
    .option('--start-delimiter <text>', 'what opens an expression; may be empty (default: {{)')
    .option('--end-delimiter <text>', 'what closes one (default: }})')
    .option('--remove-html-whitespaces', 'collapse the white space in ids');
  for (const flag of EASYGETTEXT_FLAGS) command.addOption(new Option(flag).hideHelp());

  command.action((paths: string[], { filter, removeHtmlWhitespaces, ...flags }: ExtractFlags) => {
    // `--parser` picks one of easygettext's JavaScript parsers. There is only one here, so it is ignored.
    delete flags.parser;
    // A missing path that looks like no file or glob is taken for the input folder, so that the error says so.
    const isFolder = (path: string): boolean =>
      fs.existsSync(path) ? fs.statSync(path).isDirectory() : !/[*{]|\.\w+$/.test(path);
    const input = flags.raw ? undefined : paths.find(isFolder);
    const options = {
      ...flags,
      input,
      files: paths.filter((path) => path !== input),
      filters: filter,
      removeHTMLWhitespaces: removeHtmlWhitespaces ?? flags.removeHTMLWhitespaces,
    };
    let hasPages = true;
    const job = async (given: ExtractOptions): Promise<ExtractResult> => {
      const { extract, resolveConfig } = await import('../../index.js');
      hasPages = (input ?? (await resolveConfig({ config: given.config })).input) !== undefined;
      return extract(given);
    };
    return runJob(session, options, job, (result, terminal) =>
      describeExtraction(result, terminal, hasPages ? nextCommand(session, 'build', input) : undefined).slice(
        0,
        flags.output ? -1 : undefined,
      ),
    );
  });
}

export function describeExtraction(
  { files, messages, locales, pruned, written }: ExtractResult,
  { colors }: Terminal,
  /** The `build` command to suggest next, or `undefined` for a project that has scripts but no pages. */
  buildCommand: string | undefined,
): string[] {
  const rows = locales.map((locale) => [locale.locale, locale.obsolete, ...coverageCells(locale, colors)]);
  const build = `run ${buildCommand ?? '"html-l10n compile"'}.`;
  let next = locales.some(({ percent }) => percent < 100) ? `fill in the .po files, then ${build}` : build;
  if (locales.length === 0) next = 'name the locales to translate into, as in --locales de,fr.';
  if (messages === 0)
    next = buildCommand
      ? 'mark some text with the translate attribute, or pass --auto, and run "html-l10n extract".'
      : 'wrap some text in l10n.t(), or name your instance or functions in the config.';
  return [
    ...table(['Locale', 'Obsolete', ...COVERAGE_HEADINGS], rows, colors),
    ...(pruned > 0 ? [`Deleted ${counted(pruned, 'translation')} of messages that have left the site.`] : []),
    `Found ${counted(messages, 'message')} in ${counted(files, 'file')}. ${written.length > 0 ? `Wrote ${written.join(', ')}.` : 'The catalogs are up to date.'}`,
    `Next: ${next}`,
  ];
}
