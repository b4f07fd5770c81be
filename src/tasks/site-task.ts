import path from 'node:path';
import type { Occurrence } from '../catalog/message-collection.js';
import type { Options } from '../config/options.js';
import { isError, L10nError } from '../diagnostics/diagnostics.js';
import { checkReadable } from '../files/access.js';
import { barePhrase, type Message } from '../message/message.js';
import { Stage, type StagedFile, type StageTarget } from '../output/stage.js';
import type { Input } from '../project/input.js';
import type { Project } from '../project/project.js';
import { FileProcessor, type FileReport, type ProcessOptions } from '../site/file-processor.js';
import type { CachedOutput, PageCache } from '../site/cache/page-cache.js';
import type { FileOutput } from '../site/outputs.js';
import type { OutputContent } from '../site/site-asset.js';
import { SiteReport } from '../site/site-report.js';
import { filesToProcess, Site } from '../site/site.js';
import { findUnmarkedText } from '../site/unmarked-text.js';
import { detached } from '../text/detached.js';
import { workOn } from '../workers/current-item.js';
import type { WorkerPool } from '../workers/pool.js';
import type { Task } from '../workers/task.js';
import { type PackedCatalogs, unpackCatalogs } from './load-task.js';
import { type Outcome, OutputQueue } from './output-queue.js';
import { createSightingPacker, type Sighting } from './sightings.js';

export interface SitePlan extends ProcessOptions {
  project: Project;
  catalogs: PackedCatalogs;
  input: Input;
  /** Where to write the outputs. With `discard` they are rendered only for their diagnostics, and with `skip` not at all. */
  target: StageTarget | 'discard' | 'skip';
  /** Also sends each page's messages, without their elements and placeholders. */
  collectsMessages?: boolean;
  /** Also warns of visible text that nobody marked. */
  unmarked?: boolean;
}

export interface FileResult extends FileReport {
  /** The outputs that the manifest is to list. */
  staged: StagedFile[];
  sightings: Sighting[];
  /** With `collectsMessages`: the keys that version 1 of the ids gave to texts which now have another, or none. */
  formerKeys: string[];
}

/** A batch has about this many bytes of pages. */
const BATCH_BYTES = 100_000;
/** With fewer batches, one thread might be left with much of the site while the others wait. */
const LEAST_BATCHES = 50;
/** A site with a larger file gets no batches. They were measured to raise its peak memory by a tenth. */
const HUGE_FILE_BYTES = 2_000_000;

const sites = new WeakMap<SitePlan, Site>();

/** Each thread builds one `Site` for a plan. */
export function siteFor(plan: SitePlan): Site {
  const site = sites.get(plan) ?? new Site(plan.project, unpackCatalogs(plan.catalogs), plan.input);
  sites.set(plan, site);
  return site;
}

/** Reads a batch of input files, checks their translations, and renders their outputs. */
export const siteTask: Task<SitePlan, string[], FileResult[]> = {
  module: import.meta.url,
  name: 'siteTask',
  prepare(plan) {
    const { target, input } = plan;
    const site = siteFor(plan);
    const processor = new FileProcessor(site, plan);
    const queue = typeof target === 'string' ? undefined : new OutputQueue(new Stage(target), input, !!plan.isForCache);
    const pack = createSightingPacker(withoutMarkup);
    const processFile = (file: string): FileResult & Outcome => {
      const outcome: Outcome = { staged: [], failures: [] };
      let sightings: Sighting[] = [];
      let formerKeys: string[] = [];
      const onOutput = (output: FileOutput, content: OutputContent): void => {
        if (queue) queue.add(output, content, outcome);
        else if (content === undefined) checkReadable(path.join(input.folder, file));
      };
      const report = processor.process(file, {
        onMessages(occurrences) {
          if (plan.collectsMessages) sightings = pack(occurrences());
        },
        onPage(page, diagnostics) {
          if (plan.collectsMessages) formerKeys = detached(page.scanned.formerKeys);
          for (const warning of plan.unmarked ? findUnmarkedText(site, page) : []) diagnostics.push(warning);
        },
        onOutput: target === 'skip' ? undefined : onOutput,
      });
      return { staged: outcome.staged, failures: outcome.failures, sightings, formerKeys, ...report };
    };
    return (files) => {
      const results = files.map((file) => workOn(file, processFile));
      queue?.flush();
      for (const { diagnostics, failures } of results) diagnostics.push(...failures);
      return results;
    };
  },
};

/** The translations are checked while the page is at hand, so the receiver needs only a message's ids. */
function withoutMarkup({ singular, plural, ...rest }: Message): Message {
  return { ...rest, singular: barePhrase(singular.id), plural: plural && barePhrase(plural.id), raw: undefined };
}

/** Small pages go to a thread several at a time, so that its `OutputQueue` can stage their outputs together. */
function inBatches(files: readonly string[], { pages, pageBytes, largestParsedBytes }: Input): string[][] {
  const fitting = Math.min((BATCH_BYTES * pages.length) / (pageBytes + 1), files.length / LEAST_BATCHES);
  const size = largestParsedBytes > HUGE_FILE_BYTES ? 1 : Math.max(1, Math.floor(fitting));
  return Array.from({ length: Math.ceil(files.length / size) }, (_, at) => files.slice(at * size, (at + 1) * size));
}

interface ProcessSiteOptions extends Pick<Options, 'onProgress'> {
  scriptMessages: readonly Occurrence[];
  /** Called in the order of the files. */
  onFile: (result: FileResult) => void;
  /** The pages that it has are not processed again. The plan must have `isForCache`. */
  cache?: PageCache;
}

/** Processes every file of a site, in all threads, and adds up what they find. */
export async function processSite(
  plan: SitePlan,
  pool: WorkerPool,
  { scriptMessages, onFile, onProgress, cache }: ProcessSiteOptions,
): Promise<SiteReport> {
  const files = filesToProcess(plan.input);
  // Building the `Site` is slow, so it waits until the workers have their first files.
  let report: SiteReport | undefined;
  const getReport = (): SiteReport => (report ??= new SiteReport(siteFor(plan), plan.locales, scriptMessages));
  let done = 0;
  const receive = (result: FileResult): void => {
    const others = result.diagnostics.filter(({ code }) => code !== 'cannot-write');
    // Files whose paths clash cannot both be written, and the clash is the fault to report.
    const isDiskFailure = others.length < result.diagnostics.length && siteFor(plan).pathDiagnostics().length === 0;
    getReport().add(isDiskFailure ? result : { ...result, diagnostics: others });
    // On a full disk every further file would fail too.
    if (isDiskFailure) throw new L10nError(getReport().diagnostics().filter(isError));
    onFile(result);
    done++;
    onProgress?.({ label: 'files', done, total: files.length });
  };
  const asStaged = ({ path: file, owner, checksum }: CachedOutput): StagedFile => ({
    path: file,
    owner,
    isChanged: false,
    checksum,
  });
  // Results come in the order of the files, whether they are new or not.
  const receiveCached = (): void => {
    for (let file = files[done]; file !== undefined && cache?.current.has(file); file = files[done]) {
      const { report: cached, outputs } = cache.resultOf(file);
      receive({ staged: outputs.map(asStaged), sightings: [], formerKeys: [], ...cached });
    }
  };
  receiveCached();
  const outdated = files.filter((file) => !cache?.current.has(file));
  await pool.run(siteTask, plan, inBatches(outdated, plan.input), (results) => {
    for (const result of results) {
      const kept = cache?.add(result, result.staged) ?? [];
      receive({ ...result, staged: [...result.staged, ...kept.map(asStaged)] });
      receiveCached();
    }
  });
  return getReport();
}
