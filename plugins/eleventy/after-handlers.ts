import type { BuildEvent, EleventyConfig, Listener } from './eleventy-api.js';

/** Our part in `eleventy.after`. */
export interface AfterSteps {
  /** Runs once before the other handlers of a build, if there are any. */
  prepare(event: BuildEvent): Promise<void>;
  /** Runs once they have all ended. */
  finish(event: BuildEvent): Promise<void>;
  /** Runs in place of `finish` if one of them failed. */
  abandon(): void;
  /** Runs after each handler that the site has put after ours, which takes Eleventy's sequential mode. */
  verify(): void;
  /** Runs in place of `verify` if that handler failed. */
  explainLateFailure(): void;
}

/** What the handlers of one build have in common. */
interface Round {
  prepared?: Promise<void>;
  others: Promise<unknown>[];
  isFinished: boolean;
}

/**
 * Eleventy starts all `eleventy.after` handlers at once, but the locale trees must be made from what the others leave.
 * So each is wrapped, and ours waits for those that have begun. In the sequential mode, those are the ones before it.
 */
export function runAfterOtherHandlers(eleventy: EleventyConfig, steps: AfterSteps): void {
  const rounds = new WeakMap<BuildEvent, Round>();
  const roundOf = (event: BuildEvent): Round => {
    const round = rounds.get(event) ?? { others: [], isFinished: false };
    rounds.set(event, round);
    return round;
  };

  const own: Listener<BuildEvent> = async (event) => {
    const round = roundOf(event);
    // Lets Eleventy start the handlers that were added after this one.
    await Promise.resolve();
    const outcomes = await Promise.allSettled(round.others);
    // Eleventy reports the failure, since it waits for the same handlers.
    if (outcomes.some(({ status }) => status === 'rejected')) return;
    await steps.finish(event);
    round.isFinished = true;
  };
  const handled = new WeakSet([own]);

  const wrap = (listener: Listener<BuildEvent>): Listener<BuildEvent> => {
    const run = async (event: BuildEvent, round: Round): Promise<void> => {
      if (!round.isFinished) await (round.prepared ??= steps.prepare(event));
      try {
        await listener.call(eleventy.events, event);
      } catch (failure) {
        if (round.isFinished) steps.explainLateFailure();
        throw failure;
      }
      if (round.isFinished) steps.verify();
    };
    const wrapped: Listener<BuildEvent> = (event) => {
      const round = roundOf(event);
      const done = run(event, round);
      round.others.push(done);
      done.catch(() => steps.abandon());
      return done;
    };
    handled.add(wrapped);
    return wrapped;
  };

  eleventy.on('eleventy.after', own);
  // By now, the plugins that come after this one have added their handlers too.
  eleventy.on('eleventy.before', () => {
    for (const name of ['afterBuild', 'eleventy.after'] as const) {
      const listeners = eleventy.events.listeners(name);
      eleventy.events.removeAllListeners(name);
      for (const listener of listeners) eleventy.on(name, handled.has(listener) ? listener : wrap(listener));
    }
  });
}
