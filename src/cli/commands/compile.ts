import { Option } from 'commander';
import type { CompileOptions, CompileResult } from '../../index.js';
import { addCommand } from '../flags.js';
import { type Flags, runJob, type Session } from '../session.js';
import { counted } from '../terminal.js';

export function addCompile(session: Session): void {
  const examples = [
    'compile',
    'compile --output "public/tables/{locale}.json"',
    'compile --to mo',
    'compile --to easygettext --output src/translations.json',
  ];
  addCommand(session.program, 'compile', 'write the tables that scripts translate from', examples)
    .addOption(
      new Option('--to <format>', 'the format (default: json, for html-l10n/runtime)').choices([
        'json',
        'mo',
        'easygettext',
      ]),
    )
    .option('--output <file>', 'write all messages here, in place of the "targets"; {locale} gives one file per locale')
    .option('--replacements <file>', 'JSON of wording that is being renamed')
    .action((flags: Flags<CompileOptions>) =>
      runJob(session, flags, async (all) => (await import('../../jobs/compile.js')).compile(all), describe),
    );
}

function describe({ files, written }: CompileResult): string[] {
  return [
    `Compiled ${counted(files.length, 'table')}. ${written.length > 0 ? `Wrote ${written.join(', ')}.` : 'All are up to date.'}`,
  ];
}
