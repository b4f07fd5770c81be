// Decides what a returned file changes in a catalog. It compares three versions of each translation: the file's, the
// catalog's, and the one that was exported, of which the unit's id has a checksum.
import {
  earlierTranslation,
  type Entry,
  hasTranslation,
  isFinished,
  isFuzzy,
  withFuzzy,
} from '../../catalog/catalog.js';
import { withoutMachineMark } from '../../catalog/machine-mark.js';
import { type Diagnostic, quote, warning } from '../../diagnostics/diagnostics.js';
import { trimSpace, trimSpaceEnd, trimSpaceStart, withoutControls } from '../../message/parts.js';
import { damageIn, hasOtherSource } from './damage.js';
import { joinPieces } from './inline-codes.js';
import { type FormUnit, type Match, matchUnits } from './match-units.js';
import type { ReturnedUnit } from './returned.js';
import { rewordedEntries, suggestionTest } from './reworded.js';
import { translationChecksum } from './unit-id.js';
import type { CatalogUnits } from './units.js';

/** What happened to one message of a file. */
export interface Outcome {
  kind: 'added' | 'updated' | 'kept' | 'refused' | 'conflicts' | 'outdated' | 'suggested';
  /** The entry to save, if it changes. */
  change?: Entry;
  warning?: Diagnostic;
}

interface Merge {
  view: CatalogUnits;
  overwrites: boolean;
  /** A suggestion gives way to the file's translation, even if it was made after the export. */
  isSuggestion: (entry: Entry) => boolean;
}

const OVERWRITE = "Pass --overwrite to take the file's version.";

function checksumIn({ target }: ReturnedUnit): string {
  return translationChecksum(joinPieces(target));
}

/** Whether someone wrote a translation or changed a state in the file. */
function isEdited(unit: ReturnedUnit): boolean {
  const { id, state } = unit;
  return checksumIn(unit) !== '' && (checksumIn(unit) !== id?.translation || (state ?? id.state) !== id.state);
}

/** Tools and people add or drop space at the ends, so a translation gets that of its source. */
function textOf({ target }: ReturnedUnit, source: string): string {
  const [before, after] = [source.length - trimSpaceStart(source).length, trimSpaceEnd(source).length];
  return source.slice(0, before) + trimSpace(withoutControls(joinPieces(target, source))) + source.slice(after);
}

function refusal(unit: ReturnedUnit, source: string, fault: string): Outcome {
  const message = `The translation of ${quote(source)} is not imported: ${fault}. Correct it, and import the file again.`;
  return { kind: 'refused', warning: warning('refused-translation', message, { file: unit.file, line: unit.line }) };
}

function conflict({ file, line }: ReturnedUnit, message: string): Outcome {
  return { kind: 'conflicts', warning: warning('import-conflict', message, { file, line }) };
}

function outdated({ file, line, source, id }: ReturnedUnit, change?: Entry): Outcome {
  const name = source ? quote(source) : 'This message';
  const cause =
    id || change ? 'has been reworded or removed since the export' : 'has no id, and fits no single message';
  const result = change ? 'is kept as an obsolete entry' : 'is not imported';
  const message = `${name} ${cause}, so its translation ${result}. Export what is left with --unfinished.`;
  return { kind: 'outdated', change, warning: warning('outdated-translation', message, { file, line }) };
}

/** One unit for each form that has a translation. Several files may have the same form, and an edited one then counts. */
function chooseUnits(units: readonly FormUnit[], sources: readonly string[]): FormUnit[] | Outcome {
  const chosen = new Map<number, FormUnit>();
  for (const unit of units) {
    const source = sources[unit.form];
    if (source === undefined) return refusal(unit, unit.source, 'its id was changed');
    if (unit.fault) return refusal(unit, source, unit.fault);
    if (hasOtherSource(unit, source))
      return refusal(
        unit,
        source,
        `its source now reads ${quote(unit.source)}, as if it was typed over or rows were mixed up`,
      );
    const other = chosen.get(unit.form);
    if (other && isEdited(other) && isEdited(unit) && checksumIn(other) !== checksumIn(unit))
      return conflict(
        unit,
        `${quote(source)} has another translation at ${other.file}:${other.line}, so neither is imported. Remove one.`,
      );
    if (checksumIn(unit) !== '' && (!other || isEdited(unit))) chosen.set(unit.form, unit);
  }
  return [...chosen.values()];
}

function mergeEntry(
  entry: Entry,
  returned: readonly FormUnit[],
  { view, overwrites, isSuggestion }: Merge,
): Outcome | undefined {
  const [sources, states] = [view.sourcesOf(entry), view.statesOf(entry)];
  const units = chooseUnits(returned, sources);
  if (!Array.isArray(units)) return units;
  const [first] = units;
  if (!first) return undefined;

  const forms = sources.map((_, form) => entry.forms[form] ?? '');
  const newStates = [...states];
  let isOverwritten = false;
  for (const unit of units) {
    const { form, id } = unit;
    const [source = '', current = ''] = [sources[form], forms[form]];
    if (states[form] !== 'new' && !isEdited(unit)) continue;
    const isSameText = checksumIn(unit) === translationChecksum(current);
    const isAsExported = id?.translation === translationChecksum(current) && id.state === states[form];
    if (isSameText) {
      const state = unit.state ?? 'translated';
      if (isAsExported || overwrites || (isSuggestion(entry) && id?.state === 'new')) newStates[form] = state;
      else if (state === 'translated' && isFuzzy(entry))
        return conflict(
          unit,
          `${quote(source)} was marked fuzzy in ${view.catalog.file} after the export, and stays so. ${OVERWRITE}`,
        );
      continue;
    }
    const text = textOf(unit, source);
    const damage = damageIn(unit, text, source, current);
    if (damage) return refusal(unit, source, damage);
    if (states[form] !== 'new' && !isAsExported && !isSuggestion(entry)) {
      const message = `${quote(source)} has the translation ${quote(current)} in ${view.catalog.file}, which may be newer, so ${quote(text)} is not imported. ${OVERWRITE}`;
      if (!overwrites) return conflict(unit, message);
      isOverwritten = true;
    }
    forms[form] = text;
    newStates[form] = unit.state ?? (checksumIn(unit) === id?.translation ? id.state : 'translated');
  }

  const isRewritten = forms.some((text, form) => text !== (entry.forms[form] ?? ''));
  if (!isRewritten && newStates.every((state, form) => state === states[form])) return { kind: 'kept' };
  // All forms of an invalid plural were exported for review. Correcting the faulty one is enough to make it live again.
  const wasOnlyInvalid = (form: number): boolean =>
    !isFuzzy(entry) && states[form] === 'fuzzy' && forms[form] === entry.forms[form];
  const needsReview = newStates.some((state, form) => state === 'fuzzy' && !wasOnlyInvalid(form));
  const change = { ...entry, forms, flags: withFuzzy(entry.flags, needsReview) };
  if (isRewritten || !needsReview) change.previous = '';
  // A translation stays readable if it gives way to one that nobody has approved, or whose translator never saw it. That
  // includes plural forms beyond the language's, which are not exported.
  const keepsEarlier = isOverwritten || (isRewritten && needsReview && isFinished(entry));
  const earlier = earlierTranslation(keepsEarlier ? entry : { ...entry, forms: entry.forms.slice(forms.length) });
  const { comments } = isRewritten ? withoutMachineMark(entry) : entry;
  change.comments = [comments, ...earlier].filter(Boolean).join('\n');
  const fault = view.faultIn(change);
  if (fault) return refusal(first, sources[first.form] ?? '', fault);
  return entry.obsolete ? outdated(first, change) : { kind: hasTranslation(entry) ? 'updated' : 'added', change };
}

function unmatched({ units }: Match): Outcome | undefined {
  const edited = units.find(isEdited);
  return edited && outdated(edited);
}

/** Messages that have no translation in the file have no outcome. `overwrites` lets the file win a conflict. */
export function mergeReturned(units: readonly ReturnedUnit[], view: CatalogUnits, overwrites: boolean): Outcome[] {
  const merge = { view, overwrites, isSuggestion: suggestionTest(view.catalog) };
  const matches = matchUnits(units, view);
  const outcomes = matches.flatMap(
    (match) => (match.entry ? mergeEntry(match.entry, match.units, merge) : unmatched(match)) ?? [],
  );
  const obsolete = outcomes.flatMap(({ change }) => (change?.obsolete ? change : []));
  const reworded = rewordedEntries(view.catalog, obsolete, new Set(matches.map(({ entry }) => entry)));
  return [...outcomes, ...reworded.map((change): Outcome => ({ kind: 'suggested', change }))];
}
