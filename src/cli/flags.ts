import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Options } from '../index.js';

/** Gathers a flag that may be given more than once. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function numeric(value: string): number {
  if (!/^\d+(?:\.\d+)?%?$/.test(value)) throw new InvalidArgumentError('It must be a number.');
  return parseFloat(value);
}

function baseUrl(value: string, earlier: Options['baseUrl']): Options['baseUrl'] {
  if (!/^[\w@-]+=/.test(value)) return value;
  const pairs = value
    .split(/,(?=[\w@-]+=)/)
    .map((pair) => [pair.slice(0, pair.indexOf('=')), pair.slice(pair.indexOf('=') + 1)] as const);
  return { ...(typeof earlier === 'object' ? earlier : {}), ...Object.fromEntries(pairs) };
}

/** Adds a command with the flags that all have. */
export function addCommand(program: Command, name: string, description: string, examples: readonly string[]): Command {
  return program
    .command(name)
    .description(description)
    .addHelpText('after', `\nExamples:\n${examples.map((example) => `  html-l10n ${example}`).join('\n')}`)
    .optionsGroup('Shared options:')
    .option('--locales <list>', 'the locales, as in de,fr (default: those with a catalog)', repeated)
    .option('--source-locale <locale>', 'the language of the pages (default: en)')
    .option('--catalogs <folder>', 'the folder of the catalogs (default: l10n)')
    .option('--config <file>', 'the config file (default: html-l10n.config.*, or package.json)')
    .option('--strict', 'fail on any warning')
    .option('--quiet', 'print only what is wrong')
    .addOption(new Option('--format <format>', 'how to print (default: text)').choices(['text', 'json', 'github']))
    .optionsGroup('Options:');
}

/** The flags of a command that reads pages. */
export function withPageFlags(command: Command): Command {
  return command
    .option('--auto', 'translate all text, marked or not')
    .option('--attribute <name>', 'another attribute that marks an element', repeated)
    .option('--include <glob>', 'translate only these pages', repeated)
    .option('--exclude <glob>', 'copy these pages as they are', repeated)
    .option('--translate-paths', 'translate the URLs of pages too')
    .option('--replacements <file>', 'JSON of wording that is being renamed');
}

/** The flag of a command that shares its work among threads. */
export function jobsFlag(): Option {
  return new Option('--jobs <count>', 'how many threads to use (default: all cores, for a large site)').argParser(
    numeric,
  );
}

export function staleFlag(): Option {
  return new Option(
    '--include-stale',
    "show a person's fuzzy translation if its long source changed by two words at most",
  );
}

/** The flags of a command that works on the catalogs, and reads pages only to narrow its work to theirs. */
export function withPageFilter(command: Command): Command {
  command
    .argument('[dir]', 'the folder with the pages, which --page needs')
    .option('--page <glob>', 'only the messages of these pages', repeated)
    .optionsGroup('Options for --page, as given to extract:');
  return withPageFlags(command).addOption(jobsFlag());
}

/** The flags of a command that lays out the site. */
export function withSiteFlags(command: Command): Command {
  return withPageFlags(command)
    .addOption(
      new Option('--layout <layout>', 'where each locale goes (default: root)').choices([
        'root',
        'prefixed',
        'separate',
      ]),
    )
    .option('--base-url <url>', 'where the site is served; under "separate", LOCALE=URL for each', baseUrl)
    .addOption(
      new Option('--assets <mode>', 'one copy of the assets, or one per locale (default: shared)').choices([
        'shared',
        'copy',
      ]),
    )
    .option(
      '--min-page-coverage <percent>',
      'offer search engines only the pages that are translated this far (default: 0; init writes 50)',
      numeric,
    )
    .option('--keep-translated', 'keep pages translated after React, Vue or Svelte takes them over')
    .option('--include-fuzzy', 'use fuzzy translations too')
    .addOption(staleFlag())
    .option('--translate-links', 'use the targets that translations give links to other sites');
}
