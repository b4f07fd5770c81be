import { spawn } from 'node:child_process';
import type { TranslateRequest } from '../../config/options.js';
import { catchDiagnostics } from '../../diagnostics/diagnostics.js';
import { decodeUnicode } from '../../text/json.js';
import { checkAnswer, type Engine } from './engine.js';

const MAX_OUTPUT_BYTES = 64 * 2 ** 20;

/**
 * A shell script that runs the command in `$1` with real pipes as its standard streams. Node gives a child sockets,
 * which fail in a program that opens /dev/stdin or /dev/stdout by name, as Apertium does. Each `cat` relays one stream.
 * A pipeline exits with the code of its last step, so the command's own code is passed out on descriptor 3.
 */
const PIPE_WRAPPER = `exec 5>&1
code=$({ { { cat | /bin/sh -c "$1" 3>&- 4>&- 5>&-; echo $? >&3; } 2>&1 >&4 | cat >&2; } 4>&1 | cat >&5; } 3>&1)
exit "\${code:-1}"`;

/**
 * An engine that runs the user's command in a shell. Messages go to its standard input, one line at a time, and never
 * into the command line, where the shell would run them.
 */
export function commandEngine(command: string): Engine {
  const translate: Engine['translate'] = async (texts, request, signal) => {
    // Matches each line that is not blank. A message's lines are translated separately, and put back in their places.
    const LINE = /[^\r\n]*\S[^\r\n]*/g;
    const lines = texts.flatMap((text) => text.match(LINE) ?? []);
    const output = await run(command, lines.map((line) => `${line}\n`).join(''), request, signal);
    const answered = output.replace(/\r?\n$/, '').split(/\r?\n/);
    while (answered.length > lines.length && answered.at(-1) === '') answered.pop();
    // A command that loses count of its lines is set up wrongly, and would give no better answers to smaller batches.
    const answers = checkAnswer(output === '' ? [] : answered, lines.length, Error).reverse();
    return texts.map((text) => text.replace(LINE, () => answers.pop() ?? ''));
  };
  return { translate, concurrency: 1, reads: 'unknown' };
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
