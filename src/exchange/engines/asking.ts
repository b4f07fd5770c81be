// Takes questions through an engine: in batches, a few at a time, and again where an answer fails.
import { setTimeout as sleep } from 'node:timers/promises';
import type { TranslateRequest } from '../../config/options.js';
import { BadAnswer, type Engine, ServiceBusy, translateWithTimeout } from './engine.js';
import { type AskingOptions, type Gap, Question } from './gap.js';

const MOST_TRIES = 6;
/** Most rate limits are for a minute, and not every service says so. The waits between this many tries outlast that. */
const MOST_TRIES_AT_RATE_LIMIT = 8;
/** A service that asks for a longer wait is not busy but closed to us. */
const LONGEST_WAIT_SECONDS = 300;
/** After this many single texts in a row got no usable answer, the engine itself is at fault. */
const MOST_FAILURES_IN_A_ROW = 10;

export interface Asking {
  engine: Engine;
  options: AskingOptions;
  languages: Pick<TranslateRequest, 'sourceLocale' | 'locale'>;
  batchSize: number;
  timeout: number;
  /** Aborts when the user stops the run. */
  interruption: AbortSignal;
  /** Gets the gaps of a batch, each with its forms or with why they cannot be used. */
  onAnswers(outcomes: readonly Outcome[]): void;
}

export type Outcome = [gap: Gap, result: string[] | { fault: string }];

/** The distinct texts of a batch. Only an engine that sees the details can answer one text in two ways. */
export function itemsOf(batch: readonly Question[], reads: Engine['reads']): Question['items'] {
  const items = batch.flatMap((question) => question.items);
  return reads === 'markup' ? [...new Map(items.map((item) => [item.text, item])).values()] : items;
}

/** Cuts gaps into batches that fit the limits. The forms of a plural stay together. */
export function* batchesOf(
  gaps: readonly Gap[],
  options: AskingOptions,
  batchSize: number,
  limits: Engine['limits'],
): Generator<Question[]> {
  let batch: Question[] = [];
  let [texts, bytes] = [0, 0];
  for (const gap of gaps) {
    const question = new Question(gap, options);
    const own = question.items.map(({ text }) => text);
    const size = Buffer.byteLength(JSON.stringify(own));
    const isFull =
      batch.length === batchSize || (!!limits && (texts + own.length > limits.texts || bytes + size > limits.bytes));
    if (isFull && batch.length > 0) {
      yield batch;
      [batch, texts, bytes] = [[], 0, 0];
    }
    batch.push(question);
    texts += own.length;
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}

/** Asks for all gaps. If the engine fails for good, this throws once the batches under way have been passed on. */
export async function askForAll(gaps: readonly Gap[], asking: Asking): Promise<void> {
  const { engine, options, batchSize } = asking;
  const asker = new Asker(asking);
  const batches = batchesOf(gaps, options, batchSize, engine.limits);
  const work = async (most = Infinity): Promise<void> => {
    for (let count = 0; count < most && !asker.hasStopped; count++) {
      const next = batches.next();
      if (next.done) return;
      await asker.ask(next.value).catch((failure: unknown) => asker.stop(failure));
    }
  };
  // The first batch goes alone, so that a wrong key or a spent quota costs one request.
  await work(1);
  await Promise.all(Array.from({ length: engine.concurrency }, () => work()));
  asker.throwIfStopped();
}

class Asker {
  private readonly stopping = new AbortController();
  private failuresInARow = 0;
  /** The time before which no request is sent, since the service has said that it is busy. */
  private resumesAt = 0;

  constructor(private readonly asking: Asking) {}

  get hasStopped(): boolean {
    return this.stopping.signal.aborted;
  }

  stop(failure: unknown): void {
    this.stopping.abort(failure);
  }

  throwIfStopped(): void {
    this.stopping.signal.throwIfAborted();
  }

  async ask(batch: readonly Question[], isLastTry = false): Promise<void> {
    const { engine, options } = this.asking;
    let answers: string[][];
    try {
      answers = await this.answersTo(batch);
    } catch (failure) {
      if (!(failure instanceof BadAnswer)) throw failure;
      await this.askInHalves(batch, failure);
      return;
    }
    this.failuresInARow = 0;
    const outcomes = batch.map((question, index): Outcome => [question.gap, question.read(answers[index] ?? [])]);
    // By itself, a text has no neighbours to be mixed up with. A model may also do better with the terms hidden.
    const mayDoBetter = !isLastTry && (batch.length > 1 || engine.reads === 'instructions');
    const again = mayDoBetter ? outcomes.filter(([, result]) => 'fault' in result) : [];
    this.asking.onAnswers(outcomes.filter((outcome) => !again.includes(outcome)));
    for (const [gap] of again) await this.ask([new Question(gap, options, true)], true);
  }

  private async askInHalves(batch: readonly Question[], failure: BadAnswer): Promise<void> {
    const [first] = batch;
    if (batch.length > 1) {
      const middle = Math.ceil(batch.length / 2);
      await this.ask(batch.slice(0, middle));
      await this.ask(batch.slice(middle));
    } else if (this.asking.engine.reads === 'unknown' || ++this.failuresInARow >= MOST_FAILURES_IN_A_ROW) {
      throw failure;
    } else if (first) {
      this.asking.onAnswers([[first.gap, { fault: failure.message }]]);
    }
  }

  /** For each question, the answers to its items. */
  private async answersTo(batch: readonly Question[]): Promise<string[][]> {
    const { engine, languages } = this.asking;
    const items = itemsOf(batch, engine.reads);
    const glossary = Object.fromEntries(
      batch.flatMap(({ terms }) => terms.map(({ source, translation }) => [source, translation])),
    );
    const request = { ...languages, messages: items.map(({ details }) => details), glossary };
    const texts = items.map(({ text }) => text);
    const answers = texts.length > 0 ? await this.send(texts, request) : [];
    let position = 0;
    const answerTo = ({ text }: { text: string }): string =>
      answers[engine.reads === 'markup' ? texts.indexOf(text) : position++] ?? '';
    return batch.map((question) => question.items.map(answerTo));
  }

  private async send(texts: string[], request: TranslateRequest): Promise<string[]> {
    const { engine, timeout, interruption } = this.asking;
    const { signal } = this.stopping;
    for (let tries = 1; ; tries++) {
      while (Date.now() < this.resumesAt) await sleep(this.resumesAt - Date.now(), undefined, { signal });
      this.throwIfStopped();
      interruption.throwIfAborted();
      try {
        return await translateWithTimeout(engine, texts, request, timeout, interruption);
      } catch (failure) {
        if (!(failure instanceof ServiceBusy)) throw failure;
        const isUntimedLimit = failure.isRateLimit && failure.seconds === undefined;
        if (tries >= (isUntimedLimit ? MOST_TRIES_AT_RATE_LIMIT : MOST_TRIES)) throw failure;
        // The waits double, and are spread out so that several runs do not all come back at once.
        const seconds = failure.seconds ?? 2 ** (tries - 1) * (0.5 + Math.random() / 2);
        if (seconds > LONGEST_WAIT_SECONDS)
          throw new Error(`${failure.message}, and asks for a wait of ${Math.ceil(seconds / 60)} minutes`, {
            cause: failure,
          });
        this.resumesAt = Math.max(this.resumesAt, Date.now() + seconds * 1000);
      }
    }
  }
}
