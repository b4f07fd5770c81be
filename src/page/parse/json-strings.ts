import type { Range } from '../../message/message.js';
import { closesKey, closingQuote } from '../../text/json.js';

/**
 * Finds the JSON string values in a range. Each result lies between the quotes, and has the last key seen before it.
 */
export function jsonStrings(source: string, { start, end }: Range): (Range & { key: string })[] {
  const ranges: (Range & { key: string })[] = [];
  let key = '';
  const json = source.slice(start, end);
  for (let open = json.indexOf('"'); open >= 0;) {
    const close = closingQuote(json, open);
    if (close < 0) break;
    if (closesKey(json, close)) key = json.slice(open + 1, close);
    else ranges.push({ start: start + open + 1, end: start + close, key });
    open = json.indexOf('"', close + 1);
  }
  return ranges;
}
