// The script of the process that `runInOwnProcess` starts. It does one job, and ends.
import { L10nError } from '../diagnostics/diagnostics.js';
import { startReportingItems } from './current-item.js';
import { loadExport } from './load-export.js';
import type { Job, JobMessage, JobOutcome, JobRequest } from './job.js';

function send(message: JobMessage<unknown, unknown>, onSent: () => void = () => undefined): void {
  process.send?.(message, undefined, undefined, onSent);
}

async function outcomeOf({ module, name, plan }: JobRequest<unknown>): Promise<JobOutcome<unknown>> {
  try {
    const job = await loadExport<Job<unknown, unknown, unknown>>(module, name);
    return { type: 'result', result: await job.run(plan, (progress) => send({ type: 'progress', progress })) };
  } catch (failure) {
    return failure instanceof L10nError
      ? { type: 'diagnostics', diagnostics: failure.diagnostics, kind: failure.kind }
      : { type: 'exception', failure };
  }
}

startReportingItems();
// If the parent is killed, the job must not go on without it.
process.on('disconnect', () => process.exit(1));
process.once('message', (request: JobRequest<unknown>) => {
  void outcomeOf(request).then((outcome) => send(outcome, () => process.exit(0)));
});
