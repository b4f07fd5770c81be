// Measures what --keep-translated costs a visitor, on a long page that Next hydrates.
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, extract } from 'html-l10n';
import sirv from 'sirv';
import { catalogFor, generate } from '../test/generators/support.js';
import { launchBrowser } from '../test/support/browser.js';

const RUNS = 11;

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'html-l10n-bench-'));
const at = (file) => path.join(folder, file);
const sizeOf = (file) => {
  const bytes = fs.readFileSync(at(file));
  return `${bytes.length} bytes, ${gzipSync(bytes).length} gzipped`;
};
const server = http.createServer(sirv(at('out'), { dev: true })).listen(0, '127.0.0.1');
const browser = await launchBrowser();

/** The main thread's time for all tasks, from the start of a load until the page is hydrated and the network is idle. */
async function taskMilliseconds(address) {
  const context = await browser.newContext();
  const tab = await context.newPage();
  const session = await context.newCDPSession(tab);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  await tab.goto(`http://127.0.0.1:${server.address().port}${address}`, { waitUntil: 'networkidle' });
  const { metrics } = await session.send('Performance.getMetrics');
  await context.close();
  return metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
}

for (const paragraphs of [30, 1500]) {
  const input = path.join(await generate('next', { env: { PARAGRAPHS: String(paragraphs) } }), 'out');
  const options = { config: false, input, catalogs: at('l10n'), locales: ['de'], auto: true };
  await extract(options);
  fs.writeFileSync(at('l10n/de.po'), catalogFor(fs.readFileSync(at('l10n/messages.pot'))));
  await build({ ...options, out: at('plain') });
  await build({ ...options, out: at('out'), keepTranslated: true });
  const times = { '/notes/': [], '/de/notes/': [] };
  for (let run = 0; run < RUNS; run++)
    for (const [address, list] of Object.entries(times)) list.push(await taskMilliseconds(address));
  const [source, masked] = Object.values(times).map((list) => Math.round(list.sort((a, b) => a - b)[RUNS >> 1]));
  console.log(`${paragraphs} paragraphs
  German HTML without the mask: ${sizeOf('plain/de/notes/index.html')}
  German HTML with the mask:    ${sizeOf('out/de/notes/index.html')}
  Main thread, median of ${RUNS}: ${source} ms for the source page, ${masked} ms for the German one`);
}
console.log(`html-l10n-mask.js: ${sizeOf('out/html-l10n-mask.js')}`);

await browser.close();
server.close();
fs.rmSync(folder, { recursive: true });
