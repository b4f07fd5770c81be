import type { Status } from '../catalog/translator.js';

/** How far a locale has come with some messages. */
export interface Coverage {
  locale: string;
  messages: number;
  translated: number;
  fuzzy: number;
  missing: number;
  invalid: number;
  /** The share that is translated, from 0 to 100. */
  percent: number;
}

export function coverageOf(locale: string, statuses: Iterable<Status>): Coverage {
  const counts = { translated: 0, fuzzy: 0, missing: 0, invalid: 0 };
  for (const status of statuses) counts[status]++;
  const messages = counts.translated + counts.fuzzy + counts.missing + counts.invalid;
  // Rounded down, so that 100 means all.
  return {
    locale,
    messages,
    ...counts,
    percent: messages === 0 ? 100 : Math.floor((counts.translated * 1000) / messages) / 10,
  };
}
