import { type Catalog, type Entry, entryKey, hasTranslation, isFuzzy, withFuzzy } from '../catalog/catalog.js';
import { entryKindsOf } from '../catalog/entry-kind.js';
import { messageOfEntry } from '../catalog/entry-message.js';
import { pluralRuleOf } from '../catalog/header.js';
import type { Options } from '../config/options.js';
import { resolveOptions } from '../config/settings.js';
import {
  type Diagnostic,
  error,
  isError,
  quote,
  sortDiagnostics,
  throwIfErrors,
  usageError,
  warning,
} from '../diagnostics/diagnostics.js';
import { commandEngine, type Engine, functionEngine, translateWithTimeout } from '../exchange/engine.js';
import { checkWritable } from '../files/save.js';
import { exampleCounts, type PluralRule } from '../locale/plural-rules.js';
import type { Grammar } from '../message/checks.js';
import { withoutControls } from '../message/parts.js';
import { readTranslation } from '../message/translation.js';
import { editCatalog } from '../project/catalog-edits.js';
import { loadCatalogs } from '../project/catalogs.js';
import { catalogFile, openProject, type Project, requireLocales, targetLocales } from '../project/project.js';

export interface FillOptions extends Options {
  /** A command that reads one message a line and writes one translation a line. It takes the place of `translate`. */
  command?: string;
  /** How many entries go to the engine at once. Default: 50. */
  batchSize?: number;
  /** How many seconds one batch may take. Default: 120. */
  timeout?: number;
}

export interface FillResult {
  /** The engine answered every batch. What it answered before it failed is saved. */
  ok: boolean;
  /** `refused` results failed the checks. `left` entries are still empty. */
  locales: { locale: string; filled: number; refused: number; left: number }[];
  diagnostics: Diagnostic[];
}

/** An empty entry, with the text to translate for each of its forms. */
interface Gap {
  entry: Entry;
  source: Pick<Entry, 'context' | 'id' | 'plural'>;
  texts: string[];
}

/**
 * Fills empty entries from a machine translation engine, and marks them fuzzy.
 *
 * @example
 * await fill({ locales: ['es'], command: './translate.sh {locale}' });
 */
export async function fill({
  command,
  batchSize = 50,
  timeout = 120,
  ...options
}: FillOptions = {}): Promise<FillResult> {
  const { settings, config } = await resolveOptions(options);
  const engine = command ? commandEngine(command) : config.translate && functionEngine(config.translate);
  if (!engine)
    throw usageError('no-engine', 'There is no engine. Pass --command, or set a "translate" function in the config.');
  if (!Number.isInteger(batchSize) || batchSize < 1 || !(timeout > 0))
    throw usageError('bad-option', 'The batch size must be a whole number, and it and the timeout more than 0.');
  const diagnostics: Diagnostic[] = [];
  const project = openProject(settings, diagnostics);
  requireLocales(project);
  const catalogs = loadCatalogs(project, diagnostics, { detail: 'all' });
  const locales = targetLocales(project);
  for (const locale of locales)
    if (!catalogs.has(locale))
      diagnostics.push(error('missing-catalog', `There is no catalog for ${locale}. Run "html-l10n extract" first.`));
  throwIfErrors(diagnostics);

  const sourceEntries = (catalogs.get(settings.sourceLocale) ?? []).flatMap(({ entries }) => entries);
  const sourceTexts = new Map(
    sourceEntries
      .filter((entry) => hasTranslation(entry) && !isFuzzy(entry))
      .map((entry) => [entryKey(entry), entry.forms[0]]),
  );
  const work = locales.flatMap((locale) => {
    const [catalog] = catalogs.get(locale) ?? [];
    return catalog ? { locale, catalog, gaps: findGaps(catalog, pluralRuleOf(catalog, locale), sourceTexts) } : [];
  });
  // An engine may cost money, so it is not asked for what could not be saved.
  for (const { locale, gaps } of work) if (gaps.length > 0) checkWritable(catalogFile(project, locale));

  const summaries: FillResult['locales'] = [];
  for (const { locale, catalog, gaps } of work) {
    const run = { project, locale, catalog, engine, batchSize, timeout, diagnostics, onProgress: options.onProgress };
    const counts = diagnostics.some(isError) ? { filled: 0, refused: 0 } : await fillGaps(gaps, run);
    summaries.push({ locale, ...counts, left: gaps.length - counts.filled });
  }
  return {
    ok: !diagnostics.some((fault) => settings.strict || isError(fault)),
    locales: summaries,
    diagnostics: sortDiagnostics(diagnostics),
  };
}

function findGaps(catalog: Catalog, rule: PluralRule, sourceTexts: ReadonlyMap<string, string | undefined>): Gap[] {
  // The source's singular may say "one", so it is no use for a form that also covers 21, as in Russian.
  const takesSingular = exampleCounts(rule).map((counts) => counts.includes(1) && counts.every((count) => count <= 1));
  const kindOf = entryKindsOf(catalog);
  return catalog.entries.flatMap((entry) => {
    const kind = kindOf(entry);
    const id = kind === 'key' ? sourceTexts.get(entryKey(entry)) : entry.id;
    if (entry.obsolete || hasTranslation(entry) || kind === 'not-prose' || !id?.trim()) return [];
    const { plural } = entry;
    return {
      entry,
      source: { ...entry, id },
      texts: plural === undefined ? [id] : takesSingular.map((isSingular) => (isSingular ? id : plural)),
    };
  });
}

interface Run extends Pick<Options, 'onProgress'> {
  project: Project;
  locale: string;
  catalog: Catalog;
  engine: Engine;
  batchSize: number;
  timeout: number;
  diagnostics: Diagnostic[];
}

async function fillGaps(gaps: readonly Gap[], run: Run): Promise<{ filled: number; refused: number }> {
  const { project, locale, catalog, diagnostics } = run;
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
        return forms ? { ...entry, forms, flags: withFuzzy(entry.flags, true) } : [];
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
          file: catalog.file,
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
        diagnostics.push(warning('refused-translation', message, { file: catalog.file }));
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
