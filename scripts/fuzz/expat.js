// Asks Python's expat whether a text is well-formed XML. One process answers all cases, as starting it is slow.
import { spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';

const PROGRAM = `
import json, sys, pyexpat
for line in sys.stdin.buffer:
    try:
        pyexpat.ParserCreate().Parse(json.loads(line).encode('utf-8', 'surrogatepass'), True)
        print('', flush=True)
    except Exception as error:
        print(ascii(str(error)), flush=True)
`;
const hasExpat = spawnSync('python3', ['-c', 'import pyexpat']).status === 0;
export const note = hasExpat ? undefined : 'python3 is not installed, so well-formedness is not checked';

const python = hasExpat ? spawn('python3', ['-c', PROGRAM]) : undefined;
const answers = python && createInterface(python.stdout)[Symbol.asyncIterator]();
// The process keeps the worker alive only while an answer is due. It ends when its input is closed.
if (python) for (const handle of [python, python.stdin, python.stdout, python.stderr]) handle.unref();

/** What is wrong with the XML, or an empty string. */
export async function xmlFault(text) {
  if (!python) return '';
  python.stdout.ref();
  python.stdin.write(`${JSON.stringify(text)}\n`);
  const { value, done } = await answers.next();
  python.stdout.unref();
  if (done) throw new Error('python3 has ended.');
  return value;
}
