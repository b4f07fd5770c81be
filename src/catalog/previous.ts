// What a fuzzy translation was written for, and how far the source has moved on since.
import { isMinorEdit, isSmallEdit } from '../message/edits.js';
import { type Entry, isFuzzy, UNREVIEWED } from './catalog.js';
import { isMachineTranslation } from './machine-mark.js';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/** A field of an entry's `#|` lines. */
export function previousField({ previous }: Entry, keyword: 'msgctxt' | 'msgid' | 'msgid_plural'): string | undefined {
  return new RegExp(String.raw`^${keyword}\s+((?:".*"\s*)+)`, 'm')
    .exec(previous)?.[1]
    ?.replace(/^\s*"|"\s*$/g, '')
    .replace(/"\n"/g, '')
    .replace(/\\(.)/g, (_, letter: string) => ESCAPES[letter] ?? letter);
}

/** Whether a fuzzy entry has an approved translation of an earlier id, and each id's change passes a test. */
function hasEdit(entry: Entry, isWanted: (before: string, after: string) => boolean): boolean {
  const id = isFuzzy(entry) && !entry.flags.includes(UNREVIEWED) ? previousField(entry, 'msgid') : undefined;
  if (id === undefined || (previousField(entry, 'msgctxt') ?? '') !== entry.context) return false;
  const plural = previousField(entry, 'msgid_plural');
  const isPluralWanted =
    plural === undefined || entry.plural === undefined ? plural === entry.plural : isWanted(plural, entry.plural);
  return isPluralWanted && isWanted(id, entry.id);
}

/** Whether an entry is fuzzy only because punctuation or letter case has changed. */
export function hasMinorEdit(entry: Entry): boolean {
  return hasEdit(entry, isMinorEdit);
}

/** Whether a person's translation is fuzzy for so small a change that it may be shown while it waits for review. */
export function isStale(entry: Entry): boolean {
  return hasEdit(entry, isSmallEdit) && !isMachineTranslation(entry);
}
