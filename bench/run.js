// npm run bench [-- [--runs N] [--only PART] [--site DIR]]. See docs/performance.md.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { startWatcher } from './watcher.js';
import { LOCALES, writePage, writeSite } from './workload.js';

const { values: flags } = parseArgs({
  options: { runs: { type: 'string', default: '3' }, only: { type: 'string' }, site: { type: 'string' } },
});
const here = (file) => fileURLToPath(new URL(file, import.meta.url));
const BIN = here('../dist/html-l10n.cjs');
const FLOOR = here('floor.js');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'html-l10n-bench-'));
let folders = 0;
// The cache is kept here too, and so goes with the rest.
process.env.XDG_CACHE_HOME = path.join(scratch, 'cache');
const median = (list, key) => list.toSorted((a, b) => a[key] - b[key])[list.length >> 1][key];
const fresh = () => path.join(scratch, String(folders++));

/** Runs Node in turn for each of `commands`, round after round, so that a slow spell of the machine hits all alike. `prepare` gets each one's index first. */
function measure(commands, { runs = Number(flags.runs), status = 0, prepare } = {}) {
  const samples = commands.map(() => []);
  for (let round = 0; round < runs; round++) {
    commands.forEach(([cwd, ...template], index) => {
      prepare?.(index);
      const out = fresh();
      const args = template.map((arg) => (arg === 'OUT' ? out : arg));
      // A large job runs in a child process, which inherits these, so that the memory of both is counted.
      const peaks = `${out}.peaks`;
      const env = { ...process.env, NODE_OPTIONS: `--require "${here('peak-memory.cjs')}"`, PEAK_MEMORY_FILE: peaks };
      const start = performance.now();
      const result = spawnSync(process.execPath, args, {
        cwd,
        env,
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
        stdio: ['ignore', 'ignore', 'pipe'],
      });
      const seconds = (performance.now() - start) / 1000;
      assert.equal(result.status, status, result.stderr);
      const kilobytes = fs
        .readFileSync(peaks, 'utf8')
        .split('\n')
        .reduce((sum, line) => sum + Number(line), 0);
      samples[index].push({ seconds, megabytes: kilobytes / 1024, out });
    });
  }
  return samples.map((list) => ({
    seconds: median(list, 'seconds'),
    megabytes: median(list, 'megabytes'),
    out: list[0].out,
  }));
}

function print(label, { seconds, megabytes }, remark = '') {
  console.log(
    `  ${label.padEnd(44)}${seconds.toFixed(2).padStart(7)} s${megabytes.toFixed(0).padStart(6)} MB   ${remark}`,
  );
}

const times = (a, b, key = 'seconds') => `${(a[key] / b[key]).toFixed(2)} ×`;

function assertTranslated(out, pages) {
  for (const locale of LOCALES) {
    const files = fs.readdirSync(path.join(out, locale), { recursive: true }).filter((file) => file.endsWith('.html'));
    assert.equal(files.length, pages);
    for (const file of files) {
      const html = fs.readFileSync(path.join(out, locale, file), 'utf8');
      assert.equal(html.split(`>${locale}: `).length - 1, 50, `${locale}/${file} is not fully translated`);
    }
  }
}

const sites = new Map();

/** A site whose catalogs are as `extract` leaves them. */
function siteOf(pages, messages) {
  const key = `${pages} ${messages}`;
  if (!sites.has(key)) {
    sites.set(key, writeSite(fresh(), { pages, messages }));
    measure([[sites.get(key), BIN, 'extract', 'site']], { runs: 1 });
  }
  return sites.get(key);
}

const building = (folder, ...more) => [folder, BIN, 'build', 'site', '--out', 'OUT', ...more];

const EDITED_PAGE = 'section-7/page-507/index.html';

const PARTS = {
  floors() {
    for (const pages of [100, 1000]) {
      const site = siteOf(pages, pages * 10);
      const [ours, single, library, writing] = measure([
        building(site),
        building(site, '--jobs', '1'),
        [site, FLOOR, 'library', 'site', 'OUT'],
        [site, FLOOR, 'writing', 'site', 'OUT'],
      ]);
      assertTranslated(ours.out, pages);
      print(
        `${pages} pages: html-l10n`,
        ours,
        `${times(ours, library)} library floor, ${times(ours, writing)} writing`,
      );
      print(`${pages} pages: html-l10n --jobs 1`, single, `${times(single, library)} library floor`);
      print(`${pages} pages: library floor`, library);
      print(`${pages} pages: writing alone`, writing);
      if (pages > 100) continue;
      const [other] = measure(
        [[writeSite(fresh(), { pages, messages: 1000, forStaticI18n: true }), here('static-i18n.js'), 'OUT']],
        { runs: 1 },
      );
      assertTranslated(other.out, pages);
      print(`${pages} pages: static-i18n`, other, `${times(other, ours)} html-l10n`);
    }
  },

  rebuilds() {
    const site = fresh();
    fs.cpSync(siteOf(1000, 10_000), site, { recursive: true });
    const rebuilding = [site, BIN, 'build', 'site', '--out', 'kept'];
    measure([rebuilding], { runs: 1 });
    const edit = (file, text) => () => {
      const before = fs.readFileSync(path.join(site, file), 'utf8');
      assert.ok(before.includes(text));
      fs.writeFileSync(path.join(site, file), before.replace(text, `${text}x`));
    };
    const edits = {
      'nothing changed': () => undefined,
      'one page changed': edit(`site/${EDITED_PAGE}`, '<main>'),
      'one translation changed, on 4 pages': edit('l10n/de.po', 'de: Noté 4321 '),
      'one translation changed, on all pages': edit('l10n/de.po', 'de: Noté 1 '),
    };
    const labels = Object.keys(edits);
    const [cold, ...results] = measure([building(site), ...labels.map(() => rebuilding)], {
      prepare: (index) => edits[labels[index - 1]]?.(),
    });
    assertTranslated(path.join(site, 'kept'), 1000);
    print('cold build', cold);
    results.forEach((result, index) => print(labels[index], result, `${times(result, cold)} that`));

    // This keeps the disk busy for a while, so it does not take turns with the others.
    const pages = fs.readdirSync(path.join(site, 'site'), { recursive: true }).filter((file) => file.endsWith('.html'));
    const overwriting = [site, FLOOR, 'writing', 'site', 'overwritten'];
    measure([overwriting], { runs: 1 });
    const [all, writing] = measure([rebuilding, overwriting], {
      prepare: (index) => index === 0 && pages.forEach((file) => edit(`site/${file}`, '<main>')()),
    });
    print('every page changed', all, `${times(all, cold)} that`);
    print('overwriting the 11 copies alone', writing);
  },

  async watcher() {
    const watchers = [];
    try {
      for (const hasPlugin of [false, true]) {
        const site = fresh();
        fs.cpSync(siteOf(1000, 10_000), site, { recursive: true });
        watchers.push(await startWatcher(site, hasPlugin));
      }
      const samples = [[], []];
      for (let round = 0; round < Number(flags.runs); round++)
        for (const [index, watcher] of watchers.entries()) samples[index].push(await watcher.edit(EDITED_PAGE, round));
      const [bare, ours] = samples.map((list) => ({ seconds: median(list, 'seconds'), cpu: median(list, 'cpu') }));
      const line = (label, { seconds, cpu }) =>
        `  ${label.padEnd(44)}${seconds.toFixed(2).padStart(7)} s, ${cpu.toFixed(2)} s of CPU`;
      console.log(line('one edit, without the plugin', bare));
      console.log(
        `${line('one edit, with it', ours)}   ${times(ours, bare)} the time, ${times(ours, bare, 'cpu')} the CPU`,
      );
    } finally {
      await Promise.all(watchers.map((watcher) => watcher.stop()));
    }
  },

  scaling() {
    const sizes = [siteOf(100, 1000), siteOf(1000, 10_000)];
    for (const job of ['build', 'extract', 'check']) {
      const [small, large] = measure(
        sizes.map((site) => (job === 'build' ? building(site) : [site, BIN, job, 'site'])),
      );
      print(`${job}, 1,000 pages`, large, `${times(large, small)} the time of a tenth the pages and messages`);
    }
    const fewPages = writeSite(fresh(), { pages: 100, messages: 10_000 });
    fs.cpSync(path.join(sizes[1], 'l10n'), path.join(fewPages, 'l10n'), { recursive: true });
    const [few, many] = measure([building(fewPages), building(sizes[1])]);
    print('build, 100 pages, the same catalogs', few, `1,000 pages take ${times(many, few, 'megabytes')} the memory`);
  },

  pages() {
    const shapes = {
      '10 MB of paragraphs': [
        50_000,
        (index) => `<p translate>Item ${index} ${'lorem ipsum '.repeat(13)}<a href="/">home</a></p>\n`,
      ],
      '100,000 marks': [100_000, (index) => `<l10n:t>Item ${index}</l10n:t> `],
      '100,000 siblings in one message': [100_000, (index) => `word <b>${index}</b> `, ['<p translate>', '</p>']],
      '100,000 nested elements': [100_000, (index) => `<div translate>Item ${index}`],
    };
    for (const [label, [count, ...shape]] of Object.entries(shapes)) {
      const [small, large] = measure(
        [count / 10, count].map((size) => building(writePage(fresh(), size, ...shape), '--locales', 'de,en-XA')),
      );
      print(label, large, `${times(large, small)} the time of a tenth`);
    }
    const refused = {
      'refusing a page of 65 MiB': writePage(fresh(), 65, () => 'x'.repeat(2 ** 20)),
      'refusing 100,000 levels in a message': writePage(fresh(), 100_000, () => '<b>x', [
        '<p translate>',
        `${'</b>'.repeat(100_000)}</p>`,
      ]),
    };
    for (const [label, site] of Object.entries(refused))
      print(label, measure([building(site).toSpliced(1, 0, '--max-old-space-size=512')], { status: 1 })[0]);
  },

  startup() {
    const site = writePage(fresh(), 1, () => '<p translate>Item 0</p>');
    const [ours, bare] = measure([building(site), [site, '-e', '0']], { runs: 15 });
    print('one page', ours, `${(ours.seconds - bare.seconds).toFixed(2)} s more than bare Node`);
  },

  auto() {
    if (!flags.site) return console.log('  Pass --site DIR to measure auto mode on a site of your own.');
    const site = path.resolve(flags.site);
    const [parsing, extracting, built] = measure([
      [scratch, FLOOR, 'parsing', site],
      [scratch, BIN, 'extract', site, '--auto', '--locales', 'de', '--catalogs', 'OUT'],
      [scratch, BIN, 'build', site, '--auto', '--locales', 'en-XA', '--out', 'OUT'],
    ]);
    print('one parse5 tree pass', parsing);
    print('extract --auto --locales de', extracting, `${times(extracting, parsing)} that`);
    print('build --auto --locales en-XA', built, `${times(built, parsing)} that`);
  },
};

console.log(
  `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}; the median of ${flags.runs} runs`,
);
try {
  for (const [name, part] of Object.entries(PARTS).filter(([name]) => (flags.only ?? name) === name)) {
    console.log(`\n${name}`);
    await part();
  }
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
