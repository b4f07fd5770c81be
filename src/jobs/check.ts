import type { Options } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import type { Coverage } from '../site/coverage.js';
import { runWithMemoryGuard } from '../tasks/memory-guard.js';
import { planInspection } from './steps/inspection.js';
import { checkJob } from './steps/check-job.js';

export interface CheckOptions extends Options {
  /** Also warns of each visible text that nobody marked. */
  unmarked?: boolean;
}

export interface CheckResult {
  /** There is no error, and under `strict` no warning. */
  ok: boolean;
  locales: Coverage[];
  diagnostics: Diagnostic[];
}

/**
 * Reports all that `build` would, and checks that the catalogs are current, valid and translated far enough. It writes
 * nothing.
 *
 * @example
 * const { ok, diagnostics } = await check({ input: 'dist', minCoverage: 95 });
 */
export async function check({ unmarked, ...options }: CheckOptions = {}): Promise<CheckResult> {
  const plan = await planInspection(await resolveSettings(options));
  return runWithMemoryGuard(checkJob, { ...plan, unmarked }, options.onProgress);
}
