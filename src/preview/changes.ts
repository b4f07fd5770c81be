import type { ServerResponse } from 'node:http';

const LEAST_PAUSE_MILLISECONDS = 150;

/** Polls the site for changes while any page is open, and tells those pages by server-sent events. */
export class Changes {
  private readonly listeners = new Set<ServerResponse>();
  private timer: NodeJS.Timeout | undefined;
  private last = '';

  constructor(private readonly currentState: () => string) {}

  add(response: ServerResponse): void {
    response
      .writeHead(200, { 'content-type': 'text/event-stream' })
      .write(`retry: 500\ndata: ${this.currentState()}\n\n`);
    this.listeners.add(response.on('close', () => this.listeners.delete(response)));
    this.timer ??= setTimeout(() => this.look(), LEAST_PAUSE_MILLISECONDS);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private look(): void {
    this.timer = undefined;
    if (this.listeners.size === 0) return;
    const start = performance.now();
    const state = this.currentState();
    const isChanged = state !== this.last;
    this.last = state;
    if (isChanged) for (const listener of this.listeners) listener.write(`data: ${state}\n\n`);
    // A large site is looked at less often, so that waiting takes a tenth of a core at most.
    const pause = isChanged ? 0 : (performance.now() - start) * 10;
    this.timer = setTimeout(() => this.look(), Math.max(pause, LEAST_PAUSE_MILLISECONDS));
  }
}
