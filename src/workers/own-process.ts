import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { error, L10nError } from '../diagnostics/diagnostics.js';
import { CurrentItems, ITEM_PIPE } from './current-item.js';
import type { Job, JobMessage, JobOutcome, JobRequest } from './job.js';

/** How a job's process ran out of memory. */
export interface MemoryFailure {
  /** What its threads were working on. */
  items: string[];
  /** It was killed, which is what a system does when its own memory is used up. If not, Node's heap was full. */
  wasKilled: boolean;
}

/** What V8 prints before it aborts for lack of memory, or for a list that outgrows its largest size. */
const OUT_OF_MEMORY = /out of memory|\bOOM\b|Allocation failed|invalid size error/i;

/**
 * Does a job in a child process with the same heap limit, and throws what `explain` returns if it runs out of memory.
 * A worker thread would not do: V8 aborts the whole process if one large allocation takes a thread past its limit.
 */
export async function runInOwnProcess<Plan, Progress, Result>(
  { module, name }: Job<Plan, Progress, Result>,
  plan: Plan,
  onProgress: ((progress: Progress) => void) | undefined,
  explain: (failure: MemoryFailure) => L10nError,
  moreFlags: readonly string[],
): Promise<Result> {
  const child = fork(new URL('../../job-process.cjs', import.meta.url), {
    // Other flags, such as --inspect or --eval, are meant for this process alone.
    execArgv: [
      ...process.execArgv.filter((flag) => /^--(?:max[-_].*[-_]size|stack[-_]size|preserve-symlinks)/.test(flag)),
      ...moreFlags,
    ],
    stdio: ['ignore', 'ignore', 'pipe', 'ipc', 'pipe'],
    serialization: 'advanced',
  });
  const items = new CurrentItems();
  const pipe = child.stdio[ITEM_PIPE];
  if (pipe instanceof Readable) createInterface(pipe).on('line', (line) => items.addLine(line));
  let printed = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (printed += text));
  const outcomes: JobOutcome<Result>[] = [];
  child.on('message', (message: JobMessage<Progress, Result>) => {
    try {
      if (message.type !== 'progress') outcomes.push(message);
      else if (outcomes.length === 0) onProgress?.(message.progress);
    } catch (failure) {
      outcomes.push({ type: 'exception', failure });
      child.kill();
    }
  });
  try {
    // Sending fails if the process has died already, and then the way that it ended says more.
    child.send({ module, name, plan } satisfies JobRequest<Plan>, () => undefined);
    await once(child, 'close');
  } catch (failure) {
    child.kill();
    throw processFailed(String(failure));
  }

  const [outcome] = outcomes;
  if (outcome?.type === 'result') return outcome.result;
  if (outcome?.type === 'exception') throw outcome.failure;
  const wasKilled = !outcome && child.signalCode === 'SIGKILL';
  const isHeapFull = outcome?.diagnostics.some(({ code }) => code === 'out-of-memory') ?? OUT_OF_MEMORY.test(printed);
  if (wasKilled || isHeapFull) throw explain({ items: items.list(), wasKilled });
  if (outcome) throw new L10nError(outcome.diagnostics, outcome.kind);
  throw processFailed(`it ended with ${child.signalCode ?? `code ${child.exitCode}`} ${printed}`.trim());
}

function processFailed(reason: string): L10nError {
  return new L10nError([error('worker-failed', `A worker process failed: ${reason}. Run again.`)]);
}
