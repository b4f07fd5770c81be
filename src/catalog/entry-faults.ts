import type { PluralRule } from '../locale/plural-rules.js';
import { type Grammar, unsafeScheme } from '../message/checks.js';
import { readTranslation } from '../message/translation.js';
import type { Entry } from './catalog.js';
import type { EntryKind } from './entry-kind.js';
import { messageOfEntry } from './entry-message.js';

/** Why an entry's translation could not be used, or would lose a value, as far as the entry alone tells. */
export function faultInEntry(entry: Entry, kind: EntryKind, rule: PluralRule, grammar: Grammar): string | undefined {
  const message = messageOfEntry(entry);
  const count = entry.plural === undefined ? 1 : rule.count;
  if (entry.forms.slice(count).some(Boolean)) return 'it has more plural forms than the language';
  for (let form = 0; form < count; form++) {
    const text = entry.forms[form] ?? '';
    if (text.trim() === '') return count > 1 ? 'a plural form is empty' : 'it is empty';
    const scheme =
      kind === 'not-prose' && /^[./]|:/.test(entry.id) && !/\s/.test(entry.id) ? unsafeScheme(text) : undefined;
    if (scheme && scheme !== unsafeScheme(entry.id)) return `a translated URL may not have the scheme ${scheme}`;
    const reading = readTranslation(text, message, grammar, { isPlural: count > 1 && form !== rule.formOf(1) });
    if ('fault' in reading) return reading.fault;
    if (reading.dropped.length > 0) return `it lacks ${reading.dropped.join(' and ')}`;
  }
  return undefined;
}
