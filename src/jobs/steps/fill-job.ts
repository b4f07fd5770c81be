import { type Entry, entryKey, hasTranslation, withFuzzy } from '../../catalog/catalog.js';
import { messageOfEntry } from '../../catalog/entry-message.js';
import { withMachineMark } from '../../catalog/machine-mark.js';
import type { Config, Options, Progress } from '../../config/options.js';
import { type Diagnostic, error, isError, quote, sortDiagnostics, warning } from '../../diagnostics/diagnostics.js';
import { commandEngine, type Engine, functionEngine, translateWithTimeout } from '../../exchange/engine.js';
import { checkWritable } from '../../files/save.js';
import type { Grammar } from '../../message/checks.js';
import { withoutControls } from '../../message/parts.js';
import { readTranslation } from '../../message/translation.js';
import { editCatalog } from '../../project/catalog-edits.js';
import type { Input } from '../../project/input.js';
import { catalogFile, type Project } from '../../project/project.js';
import type { Job } from '../../workers/job.js';
import type { FillResult } from '../fill.js';
import { findWork, type Gap } from './fill-gaps.js';

interface FillPlan {
  project: Project;
  input: Input;
  /** A command line, or the config's function. */
  engine: string | NonNullable<Config['translate']>;
  batchSize: number;
  timeout: number;
  /** What was found before the job began. */
  diagnostics: Diagnostic[];
}

export const fillJob: Job<FillPlan, Progress, FillResult> = {
  module: import.meta.url,
  name: 'fillJob',
  run: fillCatalogs,
};

async function fillCatalogs(plan: FillPlan, onProgress: Options['onProgress']): Promise<FillResult> {
  const { project, diagnostics, batchSize, timeout } = plan;
  const { settings } = project;
  const engine = typeof plan.engine === 'string' ? commandEngine(plan.engine) : functionEngine(plan.engine);
  const work = findWork(project, diagnostics);
  // An engine may cost money, so it is not asked for what could not be saved.
  for (const { locale, gaps } of work) if (gaps.length > 0) checkWritable(catalogFile(project, locale));

  const summaries: FillResult['locales'] = [];
  for (const { locale, file, gaps } of work) {
    const run = { project, locale, file, engine, batchSize, timeout, diagnostics, onProgress };
    const counts = diagnostics.some(isError) ? { filled: 0, refused: 0 } : await fillGaps(gaps, run);
    summaries.push({ locale, ...counts, left: gaps.length - counts.filled });
  }
  return {
    ok: !diagnostics.some((fault) => settings.strict || isError(fault)),
    locales: summaries,
    diagnostics: sortDiagnostics(diagnostics),
  };
}

interface Run extends Pick<Options, 'onProgress'> {
  project: Project;
  locale: string;
  /** The catalog, as diagnostics name it. */
  file: string;
  engine: Engine;
  batchSize: number;
  timeout: number;
  diagnostics: Diagnostic[];
}

async function fillGaps(gaps: readonly Gap[], run: Run): Promise<{ filled: number; refused: number }> {
  const { project, locale, file, diagnostics } = run;
  const counts = { filled: 0, refused: 0 };
  const unsaved = new Map<string, string[]>();
  let nextSave = 0;
  const save = (): void => {
    const start = performance.now();
    let filled: Entry[] = [];
    // The file is read again, so that what a translator saved meanwhile stays.
    editCatalog(project, locale, ({ entries }) => {
      filled = entries.flatMap((entry) => {
        const forms = hasTranslation(entry) ? undefined : unsaved.get(entryKey(entry));
        return forms ? withMachineMark({ ...entry, forms, flags: withFuzzy(entry.flags, true), previous: '' }) : [];
      });
      return filled;
    });
    counts.filled += filled.length;
    unsaved.clear();
    // A large catalog is saved less often, so that saving does not take most of the time.
    const spent = performance.now() - start;
    nextSave = spent > 250 ? performance.now() + spent * 4 : 0;
  };

  for (let start = 0; start < gaps.length; start += run.batchSize) {
    const batch = gaps.slice(start, start + run.batchSize);
    const texts = [...new Set(batch.flatMap((gap) => gap.texts))];
    let answers: string[];
    try {
      answers = await translateWithTimeout(
        run.engine,
        texts,
        { locale, sourceLocale: project.settings.sourceLocale },
        run.timeout,
      );
    } catch (failure) {
      const reason = failure instanceof Error ? failure.message : String(failure);
      diagnostics.push(
        error('engine-failed', `The engine failed: ${reason}. What it had translated is saved; run again to go on.`, {
          file,
        }),
      );
      break;
    }
    const byText = new Map(texts.map((text, index) => [text, withoutControls(answers[index] ?? '').trim()]));
    for (const gap of batch) {
      // Engines drop or add space at the ends, so each answer gets that of its source.
      const forms = gap.texts.map((text) => {
        const answer = byText.get(text) ?? '';
        return answer && text.replace(/\S(?:.*\S)?/s, () => answer);
      });
      const fault = faultIn(forms, gap, project.settings);
      if (!fault) unsaved.set(entryKey(gap.entry), forms);
      else {
        counts.refused++;
        const message = `The engine's translation of ${quote(gap.source.id)} is not kept: ${fault}. Translate it yourself.`;
        diagnostics.push(warning('refused-translation', message, { file }));
      }
    }
    if (performance.now() >= nextSave) save();
    run.onProgress?.({ label: `messages in ${locale}`, done: start + batch.length, total: gaps.length });
  }
  if (unsaved.size > 0) save();
  return counts;
}

function faultIn(forms: readonly string[], { source, texts }: Gap, grammar: Grammar): string | undefined {
  const message = messageOfEntry(source);
  for (const [index, form] of forms.entries()) {
    if (form === '') return 'it is empty';
    const reading = readTranslation(form, message, grammar, { isPlural: texts[index] !== source.id });
    if ('fault' in reading) return reading.fault;
    if (reading.dropped.length > 0) return `it lacks ${reading.dropped.join(' and ')}`;
  }
  return undefined;
}
