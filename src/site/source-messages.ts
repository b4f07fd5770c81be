import path from 'node:path';
import type { Occurrence } from '../catalog/message-collection.js';
import { catchDiagnostics, type Diagnostic } from '../diagnostics/diagnostics.js';
import type { Input } from '../project/input.js';
import type { Project } from '../project/project.js';

/** Finds the messages of scripts and templates. Of a file that is also a page of `input`, it reads only the scripts. */
export async function readSources(
  { settings, strings }: Project,
  patterns: readonly string[],
  diagnostics: Diagnostic[],
  input?: Input,
): Promise<{ files: number; occurrences: Occurrence[] }> {
  if (patterns.length === 0) return { files: 0, occurrences: [] };
  const { findSourceFiles, scanSource } = await import('../sources/index.js');
  const pages = new Set(input?.pages.map((page) => path.join(input.folder, page)));
  const files = findSourceFiles(patterns, settings.root);
  const occurrences = files.flatMap((file) => {
    const findings = catchDiagnostics(diagnostics, () => scanSource(file, settings, strings, pages.has(file)));
    for (const diagnostic of findings?.diagnostics ?? []) diagnostics.push(diagnostic);
    return findings?.occurrences ?? [];
  });
  return { files: files.length, occurrences };
}
