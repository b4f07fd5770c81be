import type { Grammar } from '../../message/checks.js';
import { typographyKey } from '../../message/edits.js';
import { keyOf, type Message } from '../../message/message.js';
import { formatId } from '../../message/parts.js';
import { retag } from '../../message/retag.js';
import { readTranslation } from '../../message/translation.js';
import { type Entry, hasTranslation, isFuzzy } from '../catalog.js';
import { messageOfEntry } from '../entry-message.js';
import { withMachineMarkOf } from '../machine-mark.js';

type Search = (uses: readonly Message[]) => { old: Entry; entry: Entry } | undefined;

/**
 * Returns a search for the finished entry whose id differs from a new message's only in typography, or in the names of
 * its tags. It gives that entry with the new tags. `newIds` are the ids that will be asked for.
 */
export function typographicTwinsIn(entries: readonly Entry[], newIds: readonly string[], grammar: Grammar): Search {
  let byKey: Map<string, Entry> | undefined;
  const index = (): Map<string, Entry> => {
    const finished = entries.filter((entry) => hasTranslation(entry) && !isFuzzy(entry));
    const wanted = new Set(finished.length > 0 ? newIds.map((id) => typographyKey(id, true)) : []);
    const twins = new Map<string, Entry>();
    for (const entry of finished) {
      const text = typographyKey(entry.id, true);
      const key = keyOf(entry.context, text);
      if (wanted.has(text) && (twins.get(key)?.obsolete ?? true)) twins.set(key, entry);
    }
    return twins;
  };

  return (uses) => {
    const [message] = uses;
    if (!message || uses.some(({ syntax }) => syntax === 'url' || syntax === 'literal' || syntax === 'key'))
      return undefined;
    const { context, singular, plural, syntax } = message;
    byKey ??= index();
    const old = byKey.size > 0 ? byKey.get(keyOf(context, typographyKey(singular.id, true))) : undefined;
    if (!old || typographyKey(old.plural ?? '', false) !== typographyKey(plural?.id ?? '', false)) return undefined;
    const moved = { ...old, plural: plural?.id, previous: '' };
    if (typographyKey(old.id, false) === typographyKey(singular.id, false)) return { old, entry: moved };
    if (syntax !== 'html' || plural) return undefined;

    const next = messageOfEntry({ context, id: singular.id, plural: undefined });
    const before = messageOfEntry(old);
    if (translatesNewCode(old.forms[0] ?? '', before, next)) return undefined;
    const text = retag(old.forms[0] ?? '', before, next.singular.elements, grammar);
    // A message that was sent without its elements has them in its id.
    const isValid =
      text !== undefined && uses.every((use) => !('fault' in readTranslation(text, use.hints ? next : use, grammar)));
    return isValid ? { old, entry: withMachineMarkOf([old], { ...moved, forms: [text] }) } : undefined;
  };
}

/** Whether words that have become code are translated, as when `<i>make</i>` is now the command `<code>make</code>`. */
function translatesNewCode(translation: string, before: Message, after: Message): boolean {
  return after.singular.elements.some(
    ({ kind, text }, index) =>
      kind === 'code' &&
      before.singular.elements[index]?.kind !== 'code' &&
      !translation.includes(`>${formatId([text])}<`),
  );
}
