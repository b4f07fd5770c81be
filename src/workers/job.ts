import type { Diagnostic, L10nError } from '../diagnostics/diagnostics.js';

/** Work that can be done in a process of its own. Its plan and its result are copied, so they must be plain data. */
export interface Job<Plan, Progress, Result> {
  /** That process imports the job by these: the URL of its module, and the name that it is exported under. */
  module: string;
  name: string;
  run(plan: Plan, onProgress: ((progress: Progress) => void) | undefined): Promise<Result>;
}

export interface JobRequest<Plan> {
  module: string;
  name: string;
  plan: Plan;
}

export type JobOutcome<Result> =
  | { type: 'result'; result: Result }
  | { type: 'diagnostics'; diagnostics: Diagnostic[]; kind: L10nError['kind'] }
  | { type: 'exception'; failure: unknown };

export type JobMessage<Progress, Result> = JobOutcome<Result> | { type: 'progress'; progress: Progress };
