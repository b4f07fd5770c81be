export {
  type Config,
  defineConfig,
  type Limits,
  type Options,
  type Progress,
  type TranslateRequest,
} from './config/options.js';
export { resolveConfig } from './config/settings.js';
export { DIAGNOSTIC_CODES, type DiagnosticCode } from './diagnostics/codes.js';
export { type Diagnostic, formatDiagnostic, L10nError } from './diagnostics/diagnostics.js';
export { accept, type AcceptOptions, type AcceptResult } from './jobs/accept.js';
export { align, type AlignOptions, type AlignResult } from './jobs/align.js';
export { build, type BuildOptions, type BuildResult } from './jobs/build.js';
export { check, type CheckOptions, type CheckResult } from './jobs/check.js';
export { compile, type CompileOptions, type CompileResult } from './jobs/compile.js';
export { type ExportOptions, type ExportResult, exportTranslations } from './jobs/export.js';
export { extract, type ExtractOptions, type ExtractResult } from './jobs/extract.js';
export { fill, type FillOptions, type FillResult } from './jobs/fill.js';
export { type ImportOptions, type ImportResult, importTranslations } from './jobs/import.js';
export { init, type InitResult } from './jobs/init.js';
export {
  createLocalizer,
  type Localizer,
  type LocalizerOptions,
  type OutputFile,
  type Page,
  type PageMessage,
  type RenderResult,
} from './jobs/localizer.js';
export { serve, type ServeOptions } from './jobs/serve.js';
export { status, type StatusOptions, type StatusResult } from './jobs/status.js';
export type { Preview } from './preview/preview.js';
export type { AssetVersion } from './site/urls/asset-version.js';
export type { BuiltLocale, Coverage, ExtractedLocale } from './site/coverage.js';
export type { RenderedFile } from './project/rendered-file.js';
