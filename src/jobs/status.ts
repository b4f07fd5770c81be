import type { Options } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import type { Coverage } from '../site/coverage.js';
import { runWithMemoryGuard } from '../tasks/memory-guard.js';
import { planInspection } from './steps/inspection.js';
import { statusJob } from './steps/status-job.js';

export interface StatusOptions extends Options {
  /** Also gives the coverage of each page. */
  pages?: boolean;
}

export interface StatusResult {
  locales: (Coverage & { wordsLeft: number })[];
  /** Each page in each locale, the least translated first. */
  pages?: (Coverage & { page: string })[];
  diagnostics: Diagnostic[];
}

/**
 * Counts each locale's translated, fuzzy, missing and invalid messages, and the words that are left.
 *
 * @example
 * const { locales } = await status({ input: 'dist' });
 */
export async function status({ pages, ...options }: StatusOptions = {}): Promise<StatusResult> {
  // Where the site is served does not bear on its coverage, so a base URL that needs a build's flags does no harm here.
  const settings = { ...(await resolveSettings(options)), baseUrl: undefined };
  return runWithMemoryGuard(statusJob, { ...(await planInspection(settings)), pages }, options.onProgress);
}
