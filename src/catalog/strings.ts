import { error, L10nError } from '../diagnostics/diagnostics.js';
import { isRecord } from '../text/json.js';

/** The texts of `strings.json`, by their dotted keys. */
export interface Strings {
  texts: Map<string, string>;
  /** The keys of objects and arrays. */
  branches: Set<string>;
  /** The length of each array. */
  arrays: Map<string, number>;
}

export function flattenStrings(json: unknown, file: string): Strings {
  if (!isRecord(json)) {
    throw new L10nError([error('bad-strings', 'This must hold one JSON object of texts. Put them in { }.', { file })]);
  }
  const strings: Strings = { texts: new Map(), branches: new Set(), arrays: new Map() };
  // A stack in place of recursion, so that deep nesting cannot overflow. Reversing keeps the keys in file order.
  const pending: [string, unknown][] = Object.entries(json).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [key, value] = next;
    if (typeof value === 'object' && value !== null) {
      strings.branches.add(key);
      if (Array.isArray(value)) strings.arrays.set(key, value.length);
      for (const [name, inner] of Object.entries(value).reverse()) pending.push([`${key}.${name}`, inner]);
    } else if (strings.texts.has(key)) {
      const message = `The key "${key}" stands twice, nested and with dots. Remove one.`;
      throw new L10nError([error('bad-strings', message, { file })]);
    } else if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') {
      strings.texts.set(key, String(value));
    }
  }
  return strings;
}
