export type { Config, Options } from './config/options.js';
export { resolveConfig } from './config/settings.js';
export { type Diagnostic, formatDiagnostic, L10nError } from './diagnostics.js';
export { build, type BuildOptions, type BuildResult } from './jobs/build.js';
export { extract, type ExtractOptions, type ExtractResult } from './jobs/extract.js';
export { init } from './jobs/init.js';
export { createLocalizer, type Localizer, type LocalizerOptions, type Page } from './jobs/localizer.js';
export type { Coverage } from './site/coverage.js';
export type { RenderedFile } from './site/input.js';
