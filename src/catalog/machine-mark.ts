// Tells an engine's translations from people's. The mark is a translator's comment, which Poedit, Weblate and msgmerge
// all keep. It has a checksum of the text, so an entry stops counting as a machine's as soon as a person edits it.
import { createHash } from 'node:crypto';
import type { Entry } from './catalog.js';

const MARK = /^Machine translation, checksum ([\da-f]{8})$/;

/** Tags and white space are left out, since `extract` and editors may change those. */
function checksumOf({ forms }: Entry): string {
  return createHash('sha256')
    .update(forms.join('').replace(/<[^<>]*>|\s/g, ''))
    .digest('hex')
    .slice(0, 8);
}

export function isMachineTranslation(entry: Entry): boolean {
  return entry.comments.split('\n').some((line) => MARK.test(line) && line.endsWith(checksumOf(entry)));
}

export function withoutMachineMark(entry: Entry): Entry {
  return {
    ...entry,
    comments: entry.comments
      .split('\n')
      .filter((line) => !MARK.test(line))
      .join('\n'),
  };
}

export function withMachineMark(entry: Entry): Entry {
  const { comments } = withoutMachineMark(entry);
  return { ...entry, comments: `${comments}${comments && '\n'}Machine translation, checksum ${checksumOf(entry)}` };
}

/** Marks an entry that was made from others, if an engine wrote any of them. */
export function withMachineMarkOf(sources: readonly Entry[], entry: Entry): Entry {
  return sources.some(isMachineTranslation) ? withMachineMark(entry) : entry;
}
