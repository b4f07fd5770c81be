import fs from 'node:fs';
import { Command, CommanderError } from 'commander';
import { printable } from '../diagnostics/printable.js';
import { addAccept } from './commands/accept.js';
import { addAlign } from './commands/align.js';
import { addBuild } from './commands/build.js';
import { addCheck } from './commands/check.js';
import { addCompile } from './commands/compile.js';
import { addExport } from './commands/export.js';
import { addExtract } from './commands/extract.js';
import { addFill } from './commands/fill.js';
import { addImport } from './commands/import.js';
import { addInit } from './commands/init.js';
import { addServe } from './commands/serve.js';
import type { Session } from './session.js';
import { addStatus } from './commands/status.js';

function version(): string {
  const manifest = fs.readFileSync(new URL('../../../package.json', import.meta.url), 'utf8');
  return /"version": "(.*?)"/.exec(manifest)?.[1] ?? '';
}

/** Commander's errors quote arguments. Only the line breaks before its suggestion and at the end are its own. */
function printableError(text: string): string {
  return text
    .split(/\n(?=\(Did you mean .*\?\)\n$|$)/)
    .map(printable)
    .join('\n');
}

/** Runs the command, and returns its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  const program = new Command('html-l10n')
    .description('Turns one static site into a multilingual one.')
    .version(version())
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printableError(text)) })
    .showHelpAfterError('Run it with --help to see how it is used.')
    .addHelpText(
      'after',
      `
Examples:
  html-l10n extract dist --locales de,fr        write l10n/de.po and l10n/fr.po
  html-l10n build dist                          write one tree per locale to dist-l10n
  html-l10n build dist --auto --locales en-XA   try it on a site with no marks`,
    );
  const session: Session = { program, args, exitCode: 0 };
  for (const add of [
    addInit,
    addExtract,
    addBuild,
    addCheck,
    addStatus,
    addServe,
    addFill,
    addAccept,
    addAlign,
    addExport,
    addImport,
    addCompile,
  ])
    add(session);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (failure) {
    if (!(failure instanceof CommanderError)) throw failure;
    return failure.exitCode === 0 ? 0 : 2;
  }
  return session.exitCode;
}
