import type { Range } from '../../message/message.js';

/**
 * Finds the JSON string values in a range. Each result lies between the quotes, and has the last key seen before it.
 */
export function jsonStrings(source: string, { start, end }: Range): (Range & { key: string })[] {
  const ranges: (Range & { key: string })[] = [];
  let key = '';
  // A string that is followed by a colon is a key.
  for (const match of source.slice(start, end).matchAll(/"([^"\\]*(?:\\.[^"\\]*)*)"(\s*:)?/gs)) {
    const [, text = '', colon] = match;
    const range = { start: start + match.index + 1, end: start + match.index + 1 + text.length, key };
    if (colon) key = text;
    else ranges.push(range);
  }
  return ranges;
}
