import type { Range } from '../../message/message.js';

/** The content of each JSON string value in a range, with its key. */
export function jsonStrings(source: string, { start, end }: Range): (Range & { key: string })[] {
  const ranges: (Range & { key: string })[] = [];
  let key = '';
  for (const match of source.slice(start, end).matchAll(/"([^"\\]*(?:\\.[^"\\]*)*)"(\s*:)?/gs)) {
    const [, text = '', colon] = match;
    const range = { start: start + match.index + 1, end: start + match.index + 1 + text.length, key };
    if (colon) key = text;
    else ranges.push(range);
  }
  return ranges;
}
