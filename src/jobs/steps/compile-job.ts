import path from 'node:path';
import { EMPTY_CONTEXT, entryKey } from '../../catalog/catalog.js';
import { MessageCollection } from '../../catalog/message-collection.js';
import { isCompiledTable } from '../../catalog/table-file.js';
import { easygettextTable, type MessagesByKey, moFile, runtimeTable } from '../../catalog/tables.js';
import type { Options, Progress } from '../../config/options.js';
import { type Diagnostic, throwIfErrors, usageError } from '../../diagnostics/diagnostics.js';
import { displayPath, realPath } from '../../files/access.js';
import { type Draft, draftOf, readOutputFile, saveFiles } from '../../files/save.js';
import { plainMessage } from '../../message/message.js';
import { type Catalogs, loadCatalogs } from '../../project/catalogs.js';
import type { Input } from '../../project/input.js';
import { catalogFile, catalogFolder, type Project } from '../../project/project.js';
import { createTranslators } from '../../project/translators.js';
import { readSources } from '../../site/source-messages.js';
import type { Job } from '../../workers/job.js';
import type { CompileOptions, CompileResult } from '../compile.js';

const CONFIG_NAME = /^(?:package|.*\.config)\.json$/i;

interface CompilePlan extends Pick<CompileOptions, 'output' | 'config'> {
  project: Project;
  input: Input;
  to: string;
  /** What was found before the job began. */
  diagnostics: Diagnostic[];
}

export const compileJob: Job<CompilePlan, Progress, CompileResult> = {
  module: import.meta.url,
  name: 'compileJob',
  run: compileTables,
};

async function compileTables({ project, diagnostics, to, output, config }: CompilePlan): Promise<CompileResult> {
  const { settings } = project;
  const catalogs = loadCatalogs(project, diagnostics);
  const live = [...catalogs.values()]
    .flat()
    .flatMap(({ entries }) => entries.filter((entry) => !entry.obsolete && entry.context !== EMPTY_CONTEXT));
  const everything: MessagesByKey = new Map(live.map((entry) => [entryKey(entry), plainMessage(entry)]));

  const tables = new Map<string | undefined, MessagesByKey>();
  for (const [file, patterns] of output || to === 'mo' ? [] : Object.entries(settings.targets)) {
    const collection = new MessageCollection(settings);
    for (const occurrence of (await readSources(project, patterns, diagnostics)).occurrences)
      collection.add(occurrence);
    tables.set(
      path.resolve(settings.root, file),
      new Map(Array.from(collection.messages, ([key, { message }]) => [key, { ...message, syntax: 'plain' }])),
    );
  }
  if (tables.size === 0) tables.set(output && path.resolve(output), everything);

  const files = [...tables].flatMap(([file, wanted]): [string, string | Buffer][] =>
    to === 'mo' ? moFiles(project, catalogs, wanted, file) : jsonFiles(project, catalogs, wanted, to, file),
  );
  for (const [file] of files) {
    if (/\.(?:pot?|[cm]?[jt]s)$/i.test(file))
      throw usageError('bad-option', 'A table is no catalog and no script. Name a .json or .mo file.', {
        file: displayPath(file),
      });
  }
  const warnings = throwIfErrors(diagnostics, settings.strict);
  const contents = new Map(files);
  const projectFiles = filesOfProject(project, config);
  const draft = (file: string): Draft => {
    const isProjectFile = projectFiles.includes(realPath(file).toLowerCase()) || CONFIG_NAME.test(path.basename(file));
    const old = readOutputFile(file);
    if (!isProjectFile && (!old || isCompiledTable(old, catalogs))) return draftOf(file, old, contents.get(file));
    const message = 'This is no compiled table, and one would replace it. Name another file, or move this one away.';
    throw usageError('would-overwrite', message, { file: displayPath(file) });
  };
  const written = saveFiles([...contents.keys()].map(draft), draft);
  return { files: files.map(([file]) => displayPath(file)), written, diagnostics: warnings };
}

/** The real paths, in lower case, of the files that are no tables even if they look like one, as a `.mo` or `{}` does. */
function filesOfProject({ files, settings }: Project, config: Options['config']): string[] {
  const catalogs = [...files.values()].flatMap(({ read }) => read);
  const strings = typeof settings.catalogs === 'string' ? [path.join(settings.catalogs, 'strings.json')] : [];
  return [...catalogs, ...strings, ...(config ? [config] : [])].map((file) => realPath(file).toLowerCase());
}

function ownCatalogs({ locales }: Project, catalogs: Catalogs): Catalogs {
  return new Map([...catalogs].filter(([locale]) => locales.includes(locale)));
}

function moFiles(
  project: Project,
  catalogs: Catalogs,
  wanted: MessagesByKey,
  pattern: string | undefined,
): [string, Buffer][] {
  const own = ownCatalogs(project, catalogs);
  if (pattern && !pattern.includes('{locale}') && own.size > 1)
    throw usageError('bad-option', 'An MO file holds one locale. Put {locale} in --output.');
  return [...own].flatMap(([locale, all]): [string, Buffer][] => {
    const file = pattern?.replaceAll('{locale}', locale) ?? catalogFile(project, locale).replace(/\.po$/i, '.mo');
    // A locale that has only a .mo is left as it is.
    const isSource = project.files.get(locale)?.read.includes(file);
    return all[0] && !isSource ? [[file, moFile(all[0], all, wanted, locale)]] : [];
  });
}

function jsonFiles(
  project: Project,
  catalogs: Catalogs,
  wanted: MessagesByKey,
  to: string,
  named: string | undefined,
): [string, string][] {
  const { settings, locales } = project;
  const pattern = named ?? path.join(catalogFolder(settings), 'translations.json');
  // The runtime applies the replacements itself, so a table has the old and the new wording, each with its own translation.
  const translators = [
    ...createTranslators({ ...project, settings: { ...settings, replacements: new Map() } }, catalogs).values(),
  ];
  const format = (some: string[]): string =>
    to === 'easygettext'
      ? easygettextTable(ownCatalogs({ ...project, locales: some }, catalogs), wanted)
      : runtimeTable(
          translators.filter(({ locale }) => some.includes(locale)),
          wanted,
          settings.sourceLocale,
        );
  return pattern.includes('{locale}')
    ? locales.map((locale) => [pattern.replaceAll('{locale}', locale), format([locale])])
    : [[pattern, format(locales)]];
}
