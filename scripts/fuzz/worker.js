// Runs one target. A target exports `inputs`, an arbitrary of JSON objects, and `check`, which throws if one fails.
import { parentPort, workerData } from 'node:worker_threads';
import fc from 'fast-check';
import { L10nError } from 'html-l10n';
import { Failure } from './oracles.js';
import { shrink } from './shrink.js';

const BATCH = 50;
/** Faults with different causes can fail the same check, so several failures of each kind are shrunk and compared. */
const TRIES_PER_KIND = 5;
const { name, seed, duration, cases, folder, counts } = workerData;
const target = await import(`./targets/${name}.js`);

/** The `kind` of a failure tells it from others. An input that is refused with an `L10nError` has not failed. */
async function outcomeOf(input) {
  parentPort.postMessage({ input, counts });
  try {
    await target.check(input, folder);
    return { isAccepted: true };
  } catch (error) {
    if (error instanceof L10nError) return {};
    if (error instanceof Failure) return { kind: error.kind, detail: error.message.slice(0, 600) };
    const [message, place = ''] = String(error.stack).split('\n');
    return { kind: `throws ${error.name} ${place.trim()}`, detail: message.slice(0, 200) };
  }
}

/** Two shrunk failures of one kind count as the same if their inputs have the same words. */
function signatureOf({ kind, input }) {
  const words = target.shrinkable.flatMap((key) => input[key].match(/[a-z]{3,}/gi) ?? []);
  return [kind, ...new Set(words.sort())].join();
}

/** The seed's inputs, from the one with the index `first`. */
function* generate(first) {
  for (let batch = Math.floor(first / BATCH); ; batch++) {
    const inputs = fc.sample(target.inputs, { seed: seed + batch * 7919, numRuns: BATCH });
    yield* inputs.slice(Math.max(0, first - batch * BATCH));
  }
}

if (target.note) parentPort.postMessage({ note: target.note });
const tries = new Map();
const reported = new Set();
let deadline = performance.now() + duration;
for (const input of generate(counts.cases)) {
  if (counts.cases >= cases || performance.now() > deadline) break;
  const { kind, detail, isAccepted } = await outcomeOf(input);
  counts.cases++;
  if (isAccepted) counts.accepted++;
  if (!kind) continue;
  tries.set(kind, (tries.get(kind) ?? 0) + 1);
  if (tries.get(kind) > TRIES_PER_KIND) continue;
  const start = performance.now();
  let failure = { kind, detail, input };
  await shrink(input, target.shrinkable, async (smaller) => {
    const outcome = await outcomeOf(smaller);
    if (outcome.kind === kind) failure = { ...outcome, input: smaller };
    return outcome.kind === kind;
  });
  const signature = signatureOf(failure);
  if (!reported.has(signature)) parentPort.postMessage({ failure });
  reported.add(signature);
  deadline += performance.now() - start;
}
parentPort.postMessage({ counts });
