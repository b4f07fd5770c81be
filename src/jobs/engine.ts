import { spawn } from 'node:child_process';
import type { Config, TranslateRequest } from '../config/options.js';
import { decodeUnicode } from '../text/json.js';

/** Gives one translation for each text, or throws. It stops its work when `signal` says so. */
export type Engine = (texts: string[], request: TranslateRequest, signal: AbortSignal) => Promise<string[]>;

const MOST_OUTPUT_BYTES = 64 * 2 ** 20;

function checkAnswer(answer: unknown, count: number): string[] {
  if (!Array.isArray(answer) || !answer.every((text) => typeof text === 'string'))
    throw new Error('it did not answer with a list of texts');
  if (answer.length !== count) throw new Error(`it gave ${answer.length} answers for ${count} texts`);
  return answer;
}

export function functionEngine(translate: NonNullable<Config['translate']>): Engine {
  return async (texts, request) => checkAnswer(await translate([...texts], request), texts.length);
}

/** The user's command line runs in a shell. The messages only ever go through its standard input, one to a line. */
export function commandEngine(command: string): Engine {
  return async (texts, request, signal) => {
    const LINE = /[^\r\n]*\S[^\r\n]*/g;
    const lines = texts.flatMap((text) => text.match(LINE) ?? []);
    const output = await run(command, lines.map((line) => `${line}\n`).join(''), request, signal);
    const answered = output.replace(/\r?\n$/, '').split(/\r?\n/);
    while (answered.length > lines.length && answered.at(-1) === '') answered.pop();
    const answers = checkAnswer(output === '' ? [] : answered, lines.length).reverse();
    return texts.map((text) => text.replace(LINE, () => answers.pop() ?? ''));
  };
}

function run(
  command: string,
  input: string,
  { locale, sourceLocale }: TranslateRequest,
  signal: AbortSignal,
): Promise<string> {
  const isPosix = process.platform !== 'win32';
  const child = spawn(command.replaceAll('{locale}', locale).replaceAll('{sourceLocale}', sourceLocale), {
    shell: true,
    // In a group of its own, so that all of a pipeline can be stopped.
    detached: isPosix,
    env: { ...process.env, L10N_LOCALE: locale, L10N_SOURCE_LOCALE: sourceLocale },
  });
  const stop = (): void => {
    try {
      if (child.pid !== undefined) process.kill(isPosix ? -child.pid : child.pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
    child.stdout.destroy();
    child.stderr.destroy();
  };
  signal.addEventListener('abort', stop);

  return new Promise<Buffer>((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    let complaint = '';
    child.stdout.on('data', (chunk: Buffer) => {
      chunks.push(chunk);
      if ((size += chunk.length) > MOST_OUTPUT_BYTES) reject(new Error('its answer has no end'));
    });
    child.stderr.on('data', (chunk: Buffer) => (complaint = (complaint + chunk.toString()).slice(-300)));
    // An engine that ends without reading is reported by its exit code or its answer.
    child.stdin.on('error', () => undefined).end(input);
    child.on('error', reject).on('close', (code, killer) => {
      if (code === 0) resolve(Buffer.concat(chunks));
      else
        reject(
          new Error(
            `it ended with ${code === null ? killer : `exit code ${code}`}${complaint.trim() && ` (${complaint.trim()})`}`,
          ),
        );
    });
  }).then((bytes) => decodeUnicode(bytes, 'its answer'));
}

/** Asks an engine, and gives up after `seconds`. */
export async function ask(
  engine: Engine,
  texts: string[],
  request: TranslateRequest,
  seconds: number,
): Promise<string[]> {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new Error(`it did not answer within ${seconds} seconds`)),
      Math.min(seconds * 1000, 2 ** 31 - 1),
    );
  });
  // The engine is outside our process group, so it does not get the terminal's interrupt.
  const interrupt = (signal: NodeJS.Signals): void => {
    controller.abort();
    process.kill(process.pid, signal);
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    return await Promise.race([engine(texts, request, controller.signal), timeout]);
  } catch (failure) {
    controller.abort();
    throw failure;
  } finally {
    clearTimeout(timer);
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
