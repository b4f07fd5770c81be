import { spawn } from 'node:child_process';
import type { Config, TranslateRequest } from '../config/options.js';
import { catchDiagnostics } from '../diagnostics/diagnostics.js';
import { decodeUnicode } from '../text/json.js';

/** Gives one translation for each text, or throws. It stops its work when `signal` says so. */
export type Engine = (texts: string[], request: TranslateRequest, signal: AbortSignal) => Promise<string[]>;

const MOST_OUTPUT_BYTES = 64 * 2 ** 20;

/**
 * Runs its first argument between real pipes, and keeps its exit code. Node gives a child sockets, which a
 * program that opens /dev/stdin or /dev/stdout by name, as Apertium does, cannot use.
 */
const BETWEEN_PIPES = `exec 5>&1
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
  const line = command.replaceAll('{locale}', locale).replaceAll('{sourceLocale}', sourceLocale);
  const env = { ...process.env, L10N_LOCALE: locale, L10N_SOURCE_LOCALE: sourceLocale };
  // In a group of its own, so that all of a pipeline can be stopped.
  const child = isPosix
    ? spawn('/bin/sh', ['-c', BETWEEN_PIPES, 'sh', line], { env, detached: true })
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
    let complaint = '';
    child.stdout.on('data', (chunk: Buffer) => {
      chunks.push(chunk);
      if ((size += chunk.length) > MOST_OUTPUT_BYTES) reject(new Error('its answer has no end'));
    });
    child.stderr.on('data', (chunk: Buffer) => (complaint = (complaint + chunk.toString()).slice(-300)));
    // An engine that ends without reading is reported by its exit code or its answer.
    child.stdin.on('error', () => undefined).end(input);
    child.on('error', reject).on('close', (code, killer) => {
      const said = complaint.trim() && ` (${complaint.trim()})`;
      if (code !== 0) reject(new Error(`it ended with ${code === null ? killer : `exit code ${code}`}${said}`));
      // A pipeline ends with the code of its last step, so a step that failed earlier shows only here.
      else if (size === 0 && said) reject(new Error(`it gave no answer${said}`));
      else resolve(Buffer.concat(chunks));
    });
  }).then((bytes) => {
    const text = catchDiagnostics([], () => decodeUnicode(bytes, ''));
    if (text === undefined) throw new Error('its answer is not UTF-8');
    return text;
  });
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
      () => reject(new Error(`it did not answer within ${seconds} s`)),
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
