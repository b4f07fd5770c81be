import { type Diagnostic, throwIfErrors, usageError } from '../../diagnostics/diagnostics.js';
import { globMatcher } from '../../project/file-kinds.js';
import { findInput } from '../../project/input.js';
import type { Project } from '../../project/project.js';
import { collectMessages } from '../../tasks/collect-task.js';
import { startWorkers } from '../../tasks/start-workers.js';
import { withWorkerPool } from '../../workers/pool.js';

/** The keys of the messages on some pages. The pages are read, since an entry's references name five files at most. */
export async function findPageKeys(
  project: Project,
  globs: readonly string[],
  diagnostics: Diagnostic[],
): Promise<Set<string>> {
  const whole = findInput(project.settings, diagnostics);
  const isChosen = globMatcher(globs);
  const input = { ...whole, pages: whole.pages.filter(isChosen), assets: whole.assets.filter(isChosen) };
  if (input.pages.length + input.assets.length === 0)
    throw usageError('no-pages', `No page matches ${globs.join(', ')}. Give its path within the input folder.`);
  const found: Diagnostic[] = [];
  const collection = await withWorkerPool((pool) => {
    startWorkers(pool, project, input);
    return collectMessages({ project, input }, pool, found, {});
  });
  // The pages' warnings are for `extract` and `build` to give.
  throwIfErrors(found);
  if (collection.messages.size === 0)
    throw usageError(
      'no-messages',
      `${globs.join(', ')} has no messages. Pass the same options as to extract, such as --auto.`,
    );
  return new Set(collection.messages.keys());
}
