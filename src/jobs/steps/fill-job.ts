import { termsFor } from '../../catalog/glossary.js';
import type { Options, Progress } from '../../config/options.js';
import {
  type Diagnostic,
  error,
  isError,
  L10nError,
  quote,
  sortDiagnostics,
  warning,
} from '../../diagnostics/diagnostics.js';
import { askForAll, batchesOf, itemsOf, type Outcome } from '../../exchange/engines/asking.js';
import { type EngineChoice, openEngine } from '../../exchange/engines/choose-engine.js';
import type { Engine } from '../../exchange/engines/engine.js';
import type { AskingOptions, Gap } from '../../exchange/engines/gap.js';
import { untilInterrupted } from '../../exchange/engines/interruption.js';
import { checkWritable } from '../../files/save.js';
import { loadGlossary } from '../../project/glossary-file.js';
import type { Input } from '../../project/input.js';
import { catalogFile, type Project } from '../../project/project.js';
import type { Job } from '../../workers/job.js';
import type { FillResult } from '../fill.js';
import { AnswerSaver } from './answer-saver.js';
import { findWork, type LocaleWork } from './fill-gaps.js';

interface FillPlan {
  project: Project;
  input: Input;
  /** `undefined` for a dry run, which asks none. */
  choice: EngineChoice | undefined;
  /** The form in which the engine gets its texts. A dry run needs it too, to count them. */
  reads: Engine['reads'];
  stale: boolean;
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
  const { project, diagnostics, choice } = plan;
  const { settings } = project;
  const glossary = loadGlossary(settings);
  const work = findWork(project, plan.stale, diagnostics);
  // An engine may cost money, so none is asked until all is known to be in order.
  const engines = work.map(({ locale, gaps }) => {
    if (!choice || gaps.length === 0) return undefined;
    checkWritable(catalogFile(project, locale));
    return openEngine(choice, settings.sourceLocale, locale);
  });

  const summaries: FillResult['locales'] = [];
  for (const [index, own] of work.entries()) {
    const { locale, gaps, reworded, rule } = own;
    const engine = engines[index];
    const options = { ...settings, rule, terms: termsFor(glossary, locale), reads: plan.reads };
    const counts =
      engine && !diagnostics.some(isError)
        ? await fillGaps(own, engine, options, plan, onProgress)
        : { filled: 0, refused: 0 };
    const characters = choice ? undefined : countCharacters(gaps, options, plan.batchSize);
    summaries.push({
      locale,
      ...counts,
      left: gaps.length - counts.filled,
      ...(reworded > 0 && { reworded }),
      ...(!choice && { characters }),
    });
  }
  return {
    ok: !diagnostics.some((fault) => settings.strict || isError(fault)),
    locales: summaries,
    diagnostics: sortDiagnostics(diagnostics),
  };
}

function countCharacters(gaps: readonly Gap[], options: AskingOptions, batchSize: number): number {
  let count = 0;
  for (const batch of batchesOf(gaps, options, batchSize, undefined))
    for (const { text } of itemsOf(batch, options.reads)) count += Array.from(text).length;
  return count;
}

async function fillGaps(
  { locale, file, gaps }: LocaleWork,
  engine: Engine,
  options: AskingOptions,
  { project, diagnostics, batchSize, timeout }: FillPlan,
  onProgress: Options['onProgress'],
): Promise<{ filled: number; refused: number }> {
  const saver = new AnswerSaver(project, locale);
  let [done, refused] = [0, 0];
  const onAnswers = (outcomes: readonly Outcome[]): void => {
    for (const [gap, result] of outcomes) {
      if (Array.isArray(result)) saver.add(gap.entry, result);
      else {
        refused++;
        const message = `The engine's translation of ${quote(gap.id)} is not kept: ${result.fault}. Translate it yourself.`;
        diagnostics.push(warning('refused-translation', message, { file }));
      }
    }
    saver.saveIfDue();
    done += outcomes.length;
    onProgress?.({ label: `messages in ${locale}`, done, total: gaps.length });
  };
  const languages = { locale, sourceLocale: project.settings.sourceLocale };
  try {
    await untilInterrupted(
      (interruption) => askForAll(gaps, { engine, options, languages, batchSize, timeout, interruption, onAnswers }),
      () => saver.save(),
    );
  } catch (failure) {
    // That is a catalog which cannot be saved, and no fault of the engine's.
    if (failure instanceof L10nError) throw failure;
    const reason = failure instanceof Error ? failure.message : String(failure);
    const message = `The engine failed: ${reason}. What it had translated is saved; run again to go on.`;
    diagnostics.push(error('engine-failed', message, { file }));
  }
  saver.save();
  return { filled: saver.filled, refused };
}
