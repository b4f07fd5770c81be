import { spawn } from 'node:child_process';
import type { Config, TranslateRequest } from '../config/options.js';
import { catchDiagnostics } from '../diagnostics/diagnostics.js';
import { decodeUnicode } from '../text/json.js';

/** A machine translator. It returns one translation for each text, or throws, and stops when `signal` aborts. */
export type Engine = (texts: string[], request: TranslateRequest, signal: AbortSignal) => Promise<string[]>;

const MAX_OUTPUT_BYTES = 64 * 2 ** 20;

/**
 * A shell script that runs the command in `$1` with real pipes as its standard streams. Node gives a child sockets,
 * which fail in a program that opens /dev/stdin or /dev/stdout by name, as Apertium does. Each `cat` relays one stream.
 * A pipeline exits with the code of its last step, so the command's own code is passed out on descriptor 3.
 */
const PIPE_WRAPPER = `exec 5>&1
code=$({ { { cat | /bin/sh -c "$1" 3>&- 4>&- 5>&-; echo $? >&3; } 2>&1 >&4 | cat >&2; } 4>&1 | cat >&5; } 3>&1)
exit "\${code:-1}"`;

function checkAnswer(answer: unknown, count: number): string[] {
  if (!Array.isArray(answer) || !answer.every((text) => typeof text === 'string'))
    throw new Error('it did not answer with a list of texts');
  if (answer.length !== count) throw new Error(`it gave ${answer.length} answers for ${count} texts`);
  return answer;
}

export function functionEngine(translate: NonNullable<Config['translate']>): Engine {
  return async (texts, request) => checkAnswer(await translate([...texts], request), texts.length);
}

/**
 * An engine that runs the user's command in a shell. Messages go to its standard input, one line at a time, and never
 * into the command line, where the shell would run them.
 */
export function commandEngine(command: string): Engine {
  return async (texts, request, signal) => {
    // Matches each line that is not blank. A message's lines are translated separately, and put back in their places.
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
  const line = command.replaceAll('{locale}', locale).replaceAll('{sourceLocale}', sourceLocale);
  const env = { ...process.env, L10N_LOCALE: locale, L10N_SOURCE_LOCALE: sourceLocale };
  // `detached` gives the command its own process group, so that `stop` can kill every step of a pipeline.
  const child = isPosix
    ? spawn('/bin/sh', ['-c', PIPE_WRAPPER, 'sh', line], { env, detached: true })
    : spawn(line, { env, shell: true });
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
    let stderrTail = '';
    child.stdout.on('data', (chunk: Buffer) => {
      chunks.push(chunk);
      if ((size += chunk.length) > MAX_OUTPUT_BYTES) reject(new Error('its answer has no end'));
    });
    child.stderr.on('data', (chunk: Buffer) => (stderrTail = (stderrTail + chunk.toString()).slice(-300)));
    // Writing fails if the command exits without reading. Its exit code or its answer gives a better error than that.
    child.stdin.on('error', () => undefined).end(input);
    child.on('error', reject).on('close', (code, killSignal) => {
      const details = stderrTail.trim() && ` (${stderrTail.trim()})`;
      if (code !== 0) reject(new Error(`it ended with ${code === null ? killSignal : `exit code ${code}`}${details}`));
      // A pipeline exits with its last step's code. If an earlier step failed, the only sign is an error and no output.
      else if (size === 0 && details) reject(new Error(`it gave no answer${details}`));
      else resolve(Buffer.concat(chunks));
    });
  }).then((bytes) => {
    const text = catchDiagnostics([], () => decodeUnicode(bytes, ''));
    if (text === undefined) throw new Error('its answer is not UTF-8');
    return text;
  });
}

/** Asks an engine, and gives up after `seconds`. */
export async function translateWithTimeout(
  engine: Engine,
  texts: string[],
  request: TranslateRequest,
  seconds: number,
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
  // The engine has its own process group, so Ctrl+C does not reach it. Stop it, then raise the signal again to exit.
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
