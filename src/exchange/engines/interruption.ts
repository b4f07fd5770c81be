/**
 * Runs `work`. On Ctrl+C it aborts the signal that `work` gets, calls `beforeExit`, and lets the process end as usual.
 * A command runs in a process group of its own, so nothing else would stop it.
 */
export async function untilInterrupted(
  work: (signal: AbortSignal) => Promise<void>,
  beforeExit: () => void,
): Promise<void> {
  const controller = new AbortController();
  const stopListening = (): void => void process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  function interrupt(signal: NodeJS.Signals): void {
    controller.abort(new Error('it was interrupted'));
    try {
      beforeExit();
    } finally {
      stopListening();
      process.kill(process.pid, signal);
    }
  }
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    await work(controller.signal);
  } finally {
    stopListening();
  }
}
