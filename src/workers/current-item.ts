import fs from 'node:fs';
import { getEnvironmentData, setEnvironmentData, threadId } from 'node:worker_threads';

// A process that runs out of memory cannot say any more what it was doing. So in a job's own process, each thread tells
// the parent process beforehand, through a pipe, which item it takes up.

/** The pipe's file descriptor. It follows the three standard streams and Node's channel for messages. */
export const ITEM_PIPE = 4;
const HAS_PIPE = 'html-l10n:has-item-pipe';

/** Makes this thread, and each that it starts, report its items. */
export function startReportingItems(): void {
  setEnvironmentData(HAS_PIPE, true);
}

/** Does one item of a task. An item that is a name, such as a path or a locale, is reported while it is in hand. */
export function workOn<Item, Result>(item: Item, work: (item: Item) => Result): Result {
  if (typeof item !== 'string' || !getEnvironmentData(HAS_PIPE)) return work(item);
  report(JSON.stringify(item));
  const result = work(item);
  report('null');
  return result;
}

function report(json: string): void {
  try {
    fs.writeSync(ITEM_PIPE, `${threadId} ${json}\n`);
  } catch {
    // The parent has been killed. Nobody waits for the result, so nothing more may be written.
    process.exit(1);
  }
}

/** Follows the lines of the pipe, in the parent process. */
export class CurrentItems {
  private readonly byThread = new Map<string, unknown>();

  addLine(line: string): void {
    const space = line.indexOf(' ');
    this.byThread.set(line.slice(0, space), JSON.parse(line.slice(space)));
  }

  list(): string[] {
    return [...this.byThread.values()].filter((item) => typeof item === 'string');
  }
}
