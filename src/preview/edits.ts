import { type Catalog, type Entry, newEntry, withFuzzy } from '../catalog/catalog.js';
import { EntryIndex } from '../catalog/entry-index.js';
import { supersededEntries } from '../catalog/former-entries.js';
import { pluralRuleOf } from '../catalog/header.js';
import { withLineEndsOf } from '../catalog/merge/merge.js';
import { notesOf } from '../catalog/message-collection.js';
import type { Message } from '../message/message.js';
import { withoutControls } from '../message/parts.js';
import { readTranslation } from '../message/translation.js';
import { editCatalog } from '../project/catalog-edits.js';
import { entryFingerprint, findMessage, formIndexes, writableCatalog } from './messages.js';
import type { Edit, Problem, EditResult } from './protocol.js';
import type { Snapshot } from './snapshot.js';

function refusal(text: string): EditResult {
  return { problems: [{ severity: 'error', text }] };
}

/** Runs the build's own checks on an edit. If they pass and `saves` is set, it writes the entry. */
export function checkEdit(snapshot: Snapshot, edit: Edit, saves: boolean): EditResult {
  const message = findMessage(snapshot, edit);
  if (!message)
    return refusal(
      'This message is no longer on the page, or this locale has no catalog to edit. Copy your text, and reload.',
    );
  const { rule } = writableCatalog(snapshot, edit.locale);
  if (edit.forms.length !== (message.plural ? rule.count : 1))
    return refusal('The plural forms have changed. Copy your text, and reload.');

  const problems = edit.forms.flatMap((text, field): Problem[] => {
    if (text.trim() === '')
      return edit.forms.some(Boolean) && message.plural
        ? [{ field, severity: 'warning', text: 'Empty, so it stays untranslated.' }]
        : [];
    const reading = readTranslation(text, message, snapshot.settings, { isPlural: field !== rule.formOf(1) });
    if ('fault' in reading) return [{ field, severity: 'error', text: `This cannot be used: ${reading.fault}.` }];
    return reading.dropped.map((token) => ({
      field,
      severity: 'warning',
      text: `This lacks ${token}, so its value is not shown.`,
    }));
  });
  if (!saves || problems.some(({ severity }) => severity === 'error')) return { problems };

  let conflict: EditResult['conflict'];
  // From the read to the rename nothing is awaited, so saves from two tabs cannot interleave.
  const change = (catalog: Catalog): Entry[] => {
    const old = new EntryIndex(catalog.entries).own(message);
    const indexes = formIndexes(message, old, pluralRuleOf(catalog, edit.locale));
    if (entryFingerprint(old) === edit.base)
      return [
        edited(old ?? blankEntry(snapshot, message, edit), message, indexes, edit),
        ...supersededEntries(catalog, message),
      ];
    conflict = { forms: indexes.map((form) => old?.forms[form] ?? ''), base: entryFingerprint(old) };
    return [];
  };
  editCatalog(snapshot.project, edit.locale, change);
  return { problems, conflict };
}

function blankEntry({ settings }: Snapshot, message: Message, { file }: Edit): Entry {
  const notes = notesOf({ message, comments: [message.comment] }, settings.basePath);
  return newEntry({ context: message.context, id: message.singular.id, notes, references: file });
}

function edited(old: Entry, message: Message, indexes: readonly number[], edit: Edit): Entry {
  const forms = message.plural ? [] : [...old.forms];
  indexes.forEach((form, field) => (forms[form] = withLineEndsOf(old.id, withoutControls(edit.forms[field] ?? ''))));
  return {
    ...old,
    plural: message.plural?.id ?? old.plural,
    forms: Array.from(forms, (text) => text ?? ''),
    flags: withFuzzy(old.flags, false),
    previous: '',
    obsolete: false,
  };
}
