import path from 'node:path';
import { TEMPLATE_NAME } from '../catalog/folder.js';
import type { Options } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import { withPageLocales } from '../project/page-locales.js';
import { catalogFolder, openProject } from '../project/project.js';
import type { LocaleCallback, RenderedFile } from '../project/rendered-file.js';
import type { ExtractedLocale } from '../site/coverage.js';
import { runWithMemoryGuard } from '../tasks/memory-guard.js';
import { openMessageSources } from './steps/message-sources.js';
import { extractJob } from './steps/extract-job.js';

export interface ExtractOptions extends Options {
  /** For a generator's plugin: the site's pages, with their marks, in place of those in `input`. */
  rendered?: RenderedFile[];
  /** Scripts and templates to read besides the config's `sources`, from the working folder. */
  files?: string[];
  /** Writes just a template, to this file, and touches no catalog. With `files`, only they are read. */
  output?: string;
  /** Deletes the entries of messages that have left the site. No config can set this. */
  prune?: boolean;
  /** The pages are only part of the site, so messages are added and none is made obsolete. */
  partial?: boolean;
}

export interface ExtractResult {
  /** How many files were read, and how many distinct messages they have. */
  files: number;
  messages: number;
  locales: ExtractedLocale[];
  /** How many translations `prune` deleted, in all locales. */
  pruned: number;
  /** The files that changed. */
  written: string[];
  diagnostics: Diagnostic[];
}

/**
 * Writes `messages.pot`, and merges the site's messages into each locale's catalog. No translation is lost. If any
 * page or catalog cannot be read, it writes nothing and throws an `L10nError`.
 *
 * @example
 * const { messages, written } = await extract({ input: 'dist', locales: ['de', 'fr'] });
 */
export function extract(options: ExtractOptions = {}): Promise<ExtractResult> {
  return extractSite(options);
}

/** Does what `extract` does. The Eleventy plugin passes `localeOf` for a site that has a page for each locale already. */
export async function extractSite(
  { rendered, files: named, output, partial = false, prune = false, ...options }: ExtractOptions,
  localeOf?: LocaleCallback,
): Promise<ExtractResult> {
  const resolved = await resolveSettings(options);
  const settings =
    output && named?.length ? { ...resolved, input: options.input && resolved.input, sources: [] } : resolved;
  const templateFile = output ? path.resolve(output) : path.join(catalogFolder(settings), TEMPLATE_NAME);
  const diagnostics: Diagnostic[] = [];
  const opened = openProject(settings, diagnostics);
  const sources = await openMessageSources(opened, diagnostics, { rendered, files: named });
  const project = localeOf ? withPageLocales(opened, sources.input.pages, localeOf) : opened;

  const plan = { ...sources, project, diagnostics, templateFile, isTemplateOnly: !!output, partial, prune };
  return runWithMemoryGuard(extractJob, plan, options.onProgress);
}
