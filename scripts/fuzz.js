// Feeds generated and damaged input to the built package, and prints a small input for each distinct failure.
import { randomInt } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { Command, InvalidArgumentError, Option } from 'commander';

const TARGETS = ['pages', 'translations', 'xhtml', 'feeds', 'catalogs', 'plurals', 'rules', 'long'];
/** A case that is silent for this long is taken to hang. */
const HANG_MS = 15_000;

function number(text) {
  if (!/^\d+(?:\.\d+)?$/.test(text)) throw new InvalidArgumentError('Give a number.');
  return Number(text);
}

const options = new Command('npm run fuzz --')
  .option('--minutes <n>', 'how long to run, shared among the targets', number, 1)
  .option('--cases <n>', 'run this many cases of each target, however long they take', number)
  .option('--seed <n>', 'repeat the cases of an earlier run', number)
  .addOption(new Option('--only <target>', 'run one target').choices(TARGETS))
  .parse()
  .opts();

/** In a worker, a case that hangs or uses up the heap can still be named. Resolves to whether one hung. */
function runWorker(name, plan, totals) {
  const worker = new Worker(new URL('fuzz/worker.js', import.meta.url), {
    workerData: { name, ...plan, counts: { cases: totals.cases, accepted: totals.accepted } },
    resourceLimits: { maxOldGenerationSizeMb: 512 },
  });
  let current;
  let hasHung = false;
  function report({ kind, detail, input }) {
    totals.failures++;
    console.log(`\nFAIL ${name}: ${kind}\n  input: ${JSON.stringify(input)}\n  ${detail}`);
  }
  const watchdog = setTimeout(() => {
    report({ kind: 'hangs', detail: `No answer in ${HANG_MS} ms.`, input: current });
    hasHung = true;
    void worker.terminate();
  }, HANG_MS);
  worker.on('message', ({ input, counts, failure, note }) => {
    watchdog.refresh();
    current = input ?? current;
    Object.assign(totals, counts);
    if (failure) report(failure);
    if (note) console.log(`${name}: ${note}`);
  });
  worker.on('error', (error) => report({ kind: 'crashes', detail: error.stack, input: current }));
  return new Promise((resolve) => worker.on('exit', () => resolve(hasHung))).finally(() => clearTimeout(watchdog));
}

/** After a case that hangs, a new worker goes on with the next one. */
async function runTarget(name, plan) {
  const totals = { cases: 0, accepted: 0, failures: 0 };
  const end = performance.now() + plan.duration;
  while (await runWorker(name, { ...plan, duration: end - performance.now() }, totals)) totals.cases++;
  return totals;
}

const { seed = randomInt(2 ** 30), only, minutes, cases = Infinity } = options;
const names = only ? [only] : TARGETS;
const duration = cases === Infinity ? (minutes * 60_000) / names.length : Infinity;
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'html-l10n-fuzz-'));
console.log(`seed ${seed}`);
for (const name of names) {
  const totals = await runTarget(name, { seed, duration, cases, folder });
  console.log(`${name}: ${totals.cases} cases, ${totals.accepted} accepted, ${totals.failures} failures`);
  if (totals.failures > 0) process.exitCode = 1;
}
fs.rmSync(folder, { recursive: true });
