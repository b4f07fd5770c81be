import path from 'node:path';
import type { Occurrence } from '../catalog/message-collection.js';
import { catchDiagnostics, type Diagnostic, L10nError } from '../diagnostics/diagnostics.js';
import type { Input } from '../project/input.js';
import type { Project } from '../project/project.js';
import { scriptTextOccurrences } from './hydration/script-texts.js';

/** Finds the messages of scripts and templates. Of a file that is also a page of `input`, it reads only the scripts. */
export async function readSources(
  { settings, strings }: Project,
  patterns: readonly string[],
  diagnostics: Diagnostic[],
  input?: Input,
): Promise<{ files: number; occurrences: Occurrence[] }> {
  if (patterns.length === 0) return { files: 0, occurrences: [] };
  const { findSourceFiles, scanSource } = await import('../sources/index.js');
  const pages = new Set(input?.pages.map((page) => path.join(settings.input ?? input.folder, page)));
  const files = findSourceFiles(patterns, settings.root);
  const occurrences = files.flatMap((file) => {
    const findings = catchDiagnostics(diagnostics, () => scanSource(file, settings, strings, pages.has(file)));
    for (const diagnostic of findings?.diagnostics ?? []) diagnostics.push(diagnostic);
    return findings?.occurrences ?? [];
  });
  return { files: files.length, occurrences };
}

/**
 * The messages of the config's `sources`, for a job that only counts them. Such a job must work where the sources are
 * broken or absent, as on a machine that has just the built pages, so it leaves their faults to `extract` and `check`.
 */
export async function readScriptMessages(project: Project, input: Input): Promise<Occurrence[]> {
  const listed = scriptTextOccurrences(project, []);
  try {
    return [...(await readSources(project, project.settings.sources, [], input)).occurrences, ...listed];
  } catch (failure) {
    if (failure instanceof L10nError) return listed;
    throw failure;
  }
}
