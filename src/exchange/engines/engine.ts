import type { Config, TranslateRequest } from '../../config/options.js';

/** A machine translator. */
export interface Engine {
  /** Returns one translation for each text, or throws. It stops when `signal` aborts. */
  translate(texts: string[], request: TranslateRequest, signal: AbortSignal): Promise<string[]>;
  /** How many batches may be under way at once. */
  concurrency: number;
  /** The most that one batch may hold. `bytes` counts the texts as JSON. */
  limits?: { texts: number; bytes: number };
  /**
   * What it is given, and does with it:
   * - `markup`: it parses each text as XML or HTML, and inflects a plural by the number in it.
   * - `instructions`: it reads the glossary and the details of each message.
   * - `unknown`: it is the user's own.
   */
  reads: 'markup' | 'instructions' | 'unknown';
}

/** The answer cannot be used, or the request was too large. A smaller batch may do. */
export class BadAnswer extends Error {}

/** The service cannot answer just now. */
export class ServiceBusy extends Error {
  constructor(
    message: string,
    /** How long it asks us to wait, if it says. */
    readonly seconds: number | undefined,
    /** We have sent more than it allows in some span of time. */
    readonly isRateLimit = false,
  ) {
    super(message);
  }
}

export function checkAnswer(
  answer: unknown,
  count: number,
  Fault: new (message: string) => Error = BadAnswer,
): string[] {
  if (!Array.isArray(answer) || !answer.every((text) => typeof text === 'string'))
    throw new Fault('it did not answer with a list of texts');
  if (answer.length !== count) throw new Fault(`it gave ${answer.length} answers for ${count} texts`);
  return answer;
}

export function functionEngine(translate: NonNullable<Config['translate']>): Engine {
  return {
    concurrency: 1,
    reads: 'unknown',
    translate: async (texts, request) => checkAnswer(await translate([...texts], request), texts.length),
  };
}

/** Asks an engine, and gives up after `seconds`. The engine is also stopped when `interruption` aborts. */
export async function translateWithTimeout(
  engine: Engine,
  texts: string[],
  request: TranslateRequest,
  seconds: number,
  interruption: AbortSignal,
): Promise<string[]> {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new Error(`it did not answer within ${seconds} s`)),
      // `setTimeout` fires at once if the delay does not fit in 32 bits.
      Math.min(seconds * 1000, 2 ** 31 - 1),
    );
  });
  const interrupt = (): void => controller.abort();
  interruption.addEventListener('abort', interrupt);
  try {
    return await Promise.race([engine.translate(texts, request, controller.signal), timeout]);
  } catch (failure) {
    controller.abort();
    throw failure;
  } finally {
    clearTimeout(timer);
    interruption.removeEventListener('abort', interrupt);
  }
}
