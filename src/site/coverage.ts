import type { Status } from '../catalog/translator.js';
import type { Message } from '../message/message.js';
import { countWords } from '../message/word-count.js';

/** How far a locale has come with the messages that it shows. */
export interface Coverage {
  locale: string;
  messages: number;
  translated: number;
  fuzzy: number;
  /** How many of the fuzzy ones `includeStale` shows. It is left out if there are none. */
  stale?: number;
  missing: number;
  invalid: number;
  /** The share that is translated, from 0 to 100. */
  percent: number;
}

/** A locale's coverage, and how many pages it has. */
export interface BuiltLocale extends Coverage {
  pages: number;
}

/** A locale's coverage after `extract`, and how many obsolete entries its catalog has. */
export interface ExtractedLocale extends Coverage {
  obsolete: number;
}

/** A message's status in each of a list of locales, or `undefined` where that locale does not show the message. */
export interface MessageStatus {
  key: string;
  statuses: readonly (Status | undefined)[];
  /** How many words of prose it has, once the coverage of a page has needed that. */
  words?: number;
  /** Tells this use of the message from all others, in any thread and in any build. */
  id?: number;
}

/**
 * Returns a function that gives the same list for the same statuses. Most messages have come equally far, and one list
 * for all of those is much faster to send, to save and to read.
 */
export function createListSharer(): (list: MessageStatus['statuses']) => MessageStatus['statuses'] {
  const lists = new Map<string, MessageStatus['statuses']>();
  let last: MessageStatus['statuses'] = [];
  return (list) => {
    if (list === last || (list.length === last.length && list.every((status, at) => status === last[at]))) return last;
    const spelling = list.join();
    last = lists.get(spelling) ?? list;
    lists.set(spelling, last);
    return last;
  };
}

/** The percentage of the words of some messages that a locale shows translated. `index` is its place in their `statuses`. */
export function percentOfWords(
  messages: readonly Message[],
  statuses: readonly MessageStatus[],
  index: number,
  includeFuzzy: boolean,
): number {
  const isShown = ({ statuses: byLocale }: MessageStatus): boolean =>
    byLocale[index] === 'translated' || byLocale[index] === 'stale' || (includeFuzzy && byLocale[index] === 'fuzzy');
  // Counting words is slow, and a page that is wholly translated has no need of it.
  if (statuses.every(isShown)) return 100;
  let [all, translated] = [0, 0];
  statuses.forEach((status, at) => {
    const message = messages[at];
    status.words ??= message && message.syntax !== 'url' && message.syntax !== 'literal' ? countWords(message) : 0;
    all += status.words;
    if (isShown(status)) translated += status.words;
  });
  return all === 0 ? 100 : (translated * 100) / all;
}

const BEST_FIRST = [undefined, 'translated', 'stale', 'fuzzy', 'missing', 'invalid'];

/** Counts each distinct message once for each locale that shows it. If its uses differ, the worst status counts. */
export class CoverageCounter {
  private readonly byKey = new Map<string, MessageStatus['statuses']>();

  constructor(private readonly locales: readonly string[]) {}

  add(messages: Iterable<MessageStatus>): this {
    for (const { key, statuses } of messages) {
      const worst = this.byKey.get(key)?.map((known, index) => worseOf(known, statuses[index]));
      this.byKey.set(key, worst ?? statuses);
    }
    return this;
  }

  statusOf(key: string, locale: string): Status | undefined {
    return this.byKey.get(key)?.[this.locales.indexOf(locale)];
  }

  coverageOf(locale: string): Coverage {
    const index = this.locales.indexOf(locale);
    const counts = { translated: 0, fuzzy: 0, missing: 0, invalid: 0 };
    let stale = 0;
    for (const statuses of this.byKey.values()) {
      const status = statuses[index];
      if (status) counts[status === 'stale' ? 'fuzzy' : status]++;
      if (status === 'stale') stale++;
    }
    const messages = counts.translated + counts.fuzzy + counts.missing + counts.invalid;
    // Rounded down, so that 100 means all.
    const percent = messages === 0 ? 100 : Math.floor((counts.translated * 1000) / messages) / 10;
    return { locale, messages, ...counts, ...(stale > 0 && { stale }), percent };
  }
}

function worseOf(a: Status | undefined, b: Status | undefined): Status | undefined {
  return BEST_FIRST.indexOf(b) > BEST_FIRST.indexOf(a) ? b : a;
}
