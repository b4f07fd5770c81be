import path from 'node:path';
import { resolveConfig } from '../../src/index.js';
import { AfterBuild } from './after-build.js';
import { runAfterOtherHandlers } from './after-handlers.js';
import { beforeEachRequest } from './dev-server.js';
import type { EleventyConfig } from './eleventy-api.js';
import { addFilters } from './filters.js';
import { keepMarks } from './markdown.js';
import type { PluginOptions } from './options.js';
import { projectPath } from './paths.js';
import { keepMarksOutOfSlugs } from './slugs.js';
import { guardTransforms } from './transforms.js';
import { keepMarksInUrls } from './url-marks.js';

/**
 * Writes one tree for each locale into Eleventy's output folder, from one set of templates.
 *
 * @example
 * eleventyConfig.addPlugin(l10n, { locales: ['de', 'fr'] });
 */
function l10n(eleventy: EleventyConfig, options: PluginOptions = {}): Promise<void> {
  // Eleventy 2 does not wait for a plugin, so it reports this error only if no promise holds it.
  requireEleventy3(eleventy);
  return addPlugin(eleventy, options);
}

function requireEleventy3(eleventy: EleventyConfig): void {
  try {
    eleventy.versionCheck('>=3.0.0');
  } catch {
    throw new Error(
      'The html-l10n plugin needs Eleventy 3 or later. Upgrade Eleventy, or remove the plugin and run "html-l10n build _site" after Eleventy.',
    );
  }
}

async function addPlugin(
  eleventy: EleventyConfig,
  { extract, langCallback, ...options }: PluginOptions,
): Promise<void> {
  const { catalogs = 'l10n', replacements } = await resolveConfig(options);
  const watch = (file: string): void => eleventy.addWatchTarget(projectPath(file));
  if (typeof catalogs === 'string') watch(path.join(catalogs, '**/*.{po,mo,json,PO,MO,JSON}'));
  if (typeof replacements === 'string') watch(replacements);
  if (options.config !== false) watch(options.config ?? 'html-l10n.config.{js,mjs,json}');

  eleventy.amendLibrary('md', keepMarks);
  const undoSecondEscaping = addFilters(eleventy);
  guardTransforms(eleventy, options, undoSecondEscaping);
  keepMarksInUrls(eleventy);
  keepMarksOutOfSlugs(eleventy);

  const after = new AfterBuild(eleventy, options, { extract, langCallback });
  eleventy.on('eleventy.before', ({ directories }) => after.begin(directories.output));
  eleventy.addLinter('html-l10n', (_content, _inputPath, outputPath) => after.noteRendered(outputPath));
  eleventy.on('eleventy.contentMap', ({ urlToInputPath }) => after.site.noteUrls(Object.keys(urlToInputPath)));
  eleventy.on('eleventy.passthrough', ({ map }) => after.site.notePassthrough(map));
  runAfterOtherHandlers(eleventy, after);
  beforeEachRequest(eleventy, () => after.hideMarks());
}

export default l10n;
// What `require` returns in a CommonJS config.
export { l10n as 'module.exports' };
export type { PluginOptions };
