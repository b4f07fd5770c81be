// Turns a catalog's entries into units: the rows of a sheet, or the units of an XLIFF file.
import { type Catalog, type Entry, entryKey, isFuzzy } from '../../catalog/catalog.js';
import { faultInEntry } from '../../catalog/entry-faults.js';
import { type EntryKind, entryKindsOf, type KeyTexts, keyTextsIn } from '../../catalog/entry-kind.js';
import { pluralRuleOf } from '../../catalog/header.js';
import { isMachineTranslation, withoutMachineMark } from '../../catalog/machine-mark.js';
import { previousField } from '../../catalog/previous.js';
import { type Diagnostic, throwIfErrors } from '../../diagnostics/diagnostics.js';
import { exampleCounts, isSingularForm, type PluralRule } from '../../locale/plural-rules.js';
import type { Grammar } from '../../message/checks.js';
import { NOTES } from '../../message/notes.js';
import { loadCatalogs } from '../../project/catalogs.js';
import type { Project } from '../../project/project.js';
import { formatUnitId, messageChecksum, type State, translationChecksum } from './unit-id.js';

/** One text to translate: a message, or one form of a plural. */
export interface Unit {
  id: string;
  context: string;
  source: string;
  target: string;
  state: State;
  notes: string[];
  /** The files that use the message. */
  references: string;
}

/** What one exported file holds. */
export interface UnitFile {
  sourceLocale: string;
  locale: string;
  units: Unit[];
}

export function loadKeyTexts(project: Project): KeyTexts {
  const diagnostics: Diagnostic[] = [];
  const catalogs = loadCatalogs(project, diagnostics, { locales: [project.settings.sourceLocale] });
  throwIfErrors(diagnostics);
  return keyTextsIn(catalogs.get(project.settings.sourceLocale));
}

/** How the entries of one catalog look to a translator who has only an exported file. */
export class CatalogUnits {
  private readonly rule: PluralRule;
  private readonly kindOf: (entry: Entry) => EntryKind;
  /** For each plural form, some numbers that take it. */
  private readonly counts: number[][];

  constructor(
    readonly catalog: Catalog,
    locale: string,
    private readonly keyTexts: KeyTexts,
    private readonly grammar: Grammar,
  ) {
    this.rule = pluralRuleOf(catalog, locale);
    this.kindOf = entryKindsOf(catalog);
    this.counts = exampleCounts(this.rule);
  }

  private singularOf(entry: Entry): string {
    return (this.kindOf(entry) === 'key' && this.keyTexts.get(entryKey(entry))) || entry.id;
  }

  /** The text to translate for each of an entry's forms. */
  sourcesOf(entry: Entry): string[] {
    const [singular, plural] = [this.singularOf(entry), entry.plural];
    if (plural === undefined) return [singular];
    return this.counts.map((counts) => (isSingularForm(counts) ? singular : plural));
  }

  checksumOf(entry: Entry): string {
    return messageChecksum(entryKey(entry), this.sourcesOf(entry));
  }

  faultIn(entry: Entry): string | undefined {
    return faultInEntry({ ...entry, id: this.singularOf(entry) }, this.kindOf(entry), this.rule, this.grammar);
  }

  /** The state of each form. A translation that fails the checks needs a review, as a fuzzy one does. */
  statesOf(entry: Entry): State[] {
    const isWritten = this.sourcesOf(entry).map((_, form) => !!entry.forms[form]?.trim());
    const needsReview = isFuzzy(entry) || (isWritten.every(Boolean) && !!this.faultIn(entry));
    return isWritten.map((written) => (!written ? 'new' : needsReview ? 'fuzzy' : 'translated'));
  }

  unitsOf(entry: Entry): Unit[] {
    const [message, states] = [this.checksumOf(entry), this.statesOf(entry)];
    const notes = this.notesOf(entry, states);
    return this.sourcesOf(entry).map((source, form) => {
      const state = states[form] ?? 'new';
      const target = state === 'new' ? '' : (entry.forms[form] ?? '');
      return {
        id: formatUnitId({ message, form, state, translation: translationChecksum(target) }),
        context: entry.context,
        source,
        target,
        state,
        notes: entry.plural === undefined ? notes : [this.pluralNote(form), ...notes],
        references: entry.references.replaceAll('\n', ' '),
      };
    });
  }

  private pluralNote(form: number): string {
    const counts = this.counts[form]?.join(', ') || 'fractions';
    return `Plural form ${form + 1} of ${this.counts.length}, for counts such as ${counts}`;
  }

  private notesOf(entry: Entry, states: readonly State[]): string[] {
    const previous = previousField(entry, 'msgid');
    const fault = states.every((state) => state === 'fuzzy') && this.faultIn(entry);
    return [
      // A key's own note says to look its text up, and the unit already has that text.
      this.singularOf(entry) === entry.id ? entry.notes : entry.notes.replace(NOTES.key, '').trim(),
      withoutMachineMark(entry).comments,
      isMachineTranslation(entry) && 'A machine translation',
      previous && `The translation was written for: ${previous}`,
      fault && `The translation must be corrected: ${fault}`,
    ].flatMap((note) => note || []);
  }
}
