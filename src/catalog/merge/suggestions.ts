import type { Message } from '../../message/message.js';
import { type Entry, hasTranslation, isFuzzy, newEntry, UNREVIEWED, withFuzzy } from '../catalog.js';
import { withMachineMarkOf } from '../machine-mark.js';
import { previousLines } from '../po/write.js';
import { nearestAmong } from './nearest.js';

/** Returns a search for the old translation that a new message should start from, as a fuzzy entry. */
export function suggestionsFrom(
  entries: readonly Entry[],
  hasLeft: (entry: Entry) => boolean,
  newIds: readonly string[],
): (message: Message) => Entry | undefined {
  let search: ((message: Message) => Entry | undefined) | undefined;
  const createSearch = (): ((message: Message) => Entry | undefined) => {
    const translated = entries.filter(hasTranslation);
    const gone = translated.filter(hasLeft);
    if (translated.length === 0) return () => undefined;
    const nearest = nearestAmong(gone.concat(translated.filter((entry) => !hasLeft(entry))), newIds);
    const inContext = new Map<string, Entry | undefined>();
    for (const entry of translated) {
      if (entry.context && !entry.obsolete)
        inContext.set(entry.context, inContext.has(entry.context) ? undefined : entry);
    }
    let withoutContext: Map<string, Entry> | undefined;
    const withKeyAsId = (key: string): Entry | undefined => {
      if (key === '') return undefined;
      withoutContext ??= new Map(gone.filter((entry) => !entry.context).map((entry) => [entry.id, entry]));
      return withoutContext.get(key);
    };
    return ({ context, singular, syntax }) => {
      if (syntax === 'key' || syntax === 'literal' || syntax === 'url') return undefined;
      // If a context had just one message and that is gone, the context is a key whose text was rewritten. It matches however much changed.
      const sole = inContext.get(context);
      if (sole && hasLeft(sole)) return sole;
      const near = nearest(singular.id, context);
      // A key is the id until strings.json gives it a text. From then on it is the context, so its old entry is found by that.
      return near?.context === context ? near : (withKeyAsId(context) ?? near);
    };
  };
  return (message) => {
    const near = (search ??= createSearch())(message);
    if (!near) return undefined;
    const previous = (isFuzzy(near) && near.previous) || previousLines(near);
    const forms = message.plural ? near.forms : near.forms.slice(0, 1);
    const remarks = hasLeft(near) ? near : newEntry({});
    const isUnreviewed = isFuzzy(near) && (!near.previous || near.flags.includes(UNREVIEWED));
    const suggestion = newEntry({
      plural: message.plural?.id,
      forms,
      previous,
      comments: remarks.comments,
      flags: withFuzzy([...new Set([...remarks.flags, ...(isUnreviewed ? [UNREVIEWED] : [])])], true),
      equalsFlags: remarks.equalsFlags?.filter((flag) => flag !== 'fuzzy'),
    });
    return withMachineMarkOf([near], suggestion);
  };
}
