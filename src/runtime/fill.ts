/** A list fills each `%s` in turn. An object fills `%name%` and `__name__`. */
export type Values<Value> = readonly Value[] | Readonly<Record<string, Value>>;

const PLACEHOLDERS = /%(#?[\p{L}_][\p{L}\p{N}_.-]*)%|__([\p{L}\p{N}]+(?:_[\p{L}\p{N}]+)*)__/gu;

/**
 * Splits a text into strings and the values of its placeholders, which may be DOM nodes or React elements. If you
 * pass a `pattern`, its first group that matched is the placeholder's name. Without groups, values are used in order.
 *
 * @example
 * element.append(...fillParts('Ask __support__', { support: link }));
 */
export function fillParts<Value>(
  text: string,
  values: Values<Value>,
  pattern: RegExp = Array.isArray(values) ? /%s/ : PLACEHOLDERS,
): (string | Value)[] {
  const known = new Map<string, Value>(Object.entries(values));
  const parts: (string | Value)[] = [];
  let position = 0;
  let nextIndex = 0;
  for (const match of text.matchAll(new RegExp(pattern, `${pattern.flags.replace('g', '')}g`))) {
    const value = known.get(match.slice(1).find(Boolean) ?? String(nextIndex++));
    // A placeholder with no value stays in the text, so that the mistake is visible.
    if (value === undefined) continue;
    parts.push(text.slice(position, match.index), value);
    position = match.index + match[0].length;
  }
  return [...parts, text.slice(position)].filter((part) => part !== '');
}

/**
 * Fills the placeholders of a text.
 *
 * @example
 * fill('%s apples', [4]); // '4 apples'
 * fill('Hi %name%', { name: 'Zorbo' }); // 'Hi Zorbo'
 */
export function fill(text: string, values: Values<string | number>, pattern?: RegExp): string {
  return fillParts(text, values, pattern).join('');
}
