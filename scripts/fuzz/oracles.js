// What the targets share to judge a result.
import { isDeepStrictEqual } from 'node:util';

export class Failure extends Error {
  constructor(kind, detail) {
    super(detail);
    this.kind = kind;
  }
}

export function ensure(condition, kind, evidence) {
  if (!condition) throw new Failure(kind, `got: ${JSON.stringify(evidence)}`);
}

export function ensureEqual(actual, expected, kind) {
  if (!isDeepStrictEqual(actual, expected))
    throw new Failure(kind, `got: ${JSON.stringify(actual)}\n  expected: ${JSON.stringify(expected)}`);
}

const SLOW_MS = 1500;

/** Fails if `work` is slow, even if it ends in an error. It counts processor time, which a busy machine does not stretch. */
export async function ensureQuick(kind, work) {
  const start = process.cpuUsage();
  const [outcome] = await Promise.allSettled([Promise.resolve().then(work)]);
  const milliseconds = Math.round(process.cpuUsage(start).user / 1000);
  ensure(milliseconds < SLOW_MS, kind, `${milliseconds} ms`);
  if (outcome.status === 'rejected') throw outcome.reason;
  return outcome.value;
}
