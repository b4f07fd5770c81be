import { earlierTranslation, type Entry, entryKey, hasTranslation, isFuzzy, withFuzzy } from '../../catalog/catalog.js';
import { isMachineTranslation, withMachineMark } from '../../catalog/machine-mark.js';
import { previousField } from '../../catalog/previous.js';
import { editCatalog } from '../../project/catalog-edits.js';
import type { Project } from '../../project/project.js';

/** Writes an engine's translations to a catalog while more are coming, so that an interrupted run loses little. */
export class AnswerSaver {
  filled = 0;
  private readonly unsaved = new Map<string, { asked: Entry; forms: string[] }>();
  private nextSave = 0;

  constructor(
    private readonly project: Project,
    private readonly locale: string,
  ) {}

  add(asked: Entry, forms: string[]): void {
    this.unsaved.set(entryKey(asked), { asked, forms });
  }

  saveIfDue(): void {
    if (performance.now() >= this.nextSave) this.save();
  }

  save(): void {
    if (this.unsaved.size === 0) return;
    const start = performance.now();
    let changed: Entry[] = [];
    // The file is read again, so that what a translator saved meanwhile stays.
    editCatalog(this.project, this.locale, ({ entries }) => {
      changed = entries.flatMap((entry) => {
        const answer = this.unsaved.get(entryKey(entry));
        const isUntouched =
          !hasTranslation(entry) || (isFuzzy(entry) && entry.forms.join('\0') === answer?.asked.forms.join('\0'));
        return answer && isUntouched ? filledEntry(entry, answer.forms) : [];
      });
      return changed;
    });
    this.filled += changed.length;
    this.unsaved.clear();
    // A large catalog is saved less often, so that saving does not take most of the time.
    const spent = performance.now() - start;
    this.nextSave = spent > 250 ? performance.now() + spent * 4 : 0;
  }
}

/** A person's translation of the earlier wording stays in the comments, where a reviewer sees it. */
function filledEntry(entry: Entry, forms: string[]): Entry {
  const isPersons = hasTranslation(entry) && !isMachineTranslation(entry);
  const kept = isPersons
    ? [`Earlier source: ${previousField(entry, 'msgid') ?? ''}`, ...earlierTranslation(entry)]
    : [];
  const comments = [entry.comments, ...kept].filter(Boolean).join('\n');
  return withMachineMark({
    ...entry,
    forms,
    comments,
    flags: withFuzzy(withFuzzy(entry.flags, false), true),
    previous: '',
  });
}
