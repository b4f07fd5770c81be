import { escapeRegExp } from '../text/patterns.js';
import type { Placeholder } from './message.js';

/** Normalizes a token for comparison: `%Name%` equals `%name%`, and `{{ $count }}` equals `{{$count}}`. */
export function placeholderName(token: string): string {
  return token.toLowerCase().replace(/\s+/g, '');
}

const patterns = new Map<string, RegExp>();

/** A pattern for any of `tokens`. It has one capture group, so `split` puts the tokens at the odd indexes. */
export function placeholderPattern(tokens: readonly string[]): RegExp {
  const key = tokens.join('\0');
  let pattern = patterns.get(key);
  if (!pattern) {
    const patternFor = (token: string): string =>
      placeholderName(token) === '{{$count}}' ? String.raw`\{\{\s*\$count\s*\}\}` : escapeRegExp(token);
    patterns.set(key, (pattern = new RegExp(`(${tokens.map(patternFor).join('|')})`, 'i')));
  }
  return pattern;
}

export function findPlaceholder<Known extends Placeholder>(known: readonly Known[], token: string): Known | undefined {
  const name = placeholderName(token);
  return known.find((placeholder) => placeholderName(placeholder.token) === name);
}

/** Matches what looks like a `%name%` placeholder, but not percentages (`5%-a-day, 9%`) or URL escapes (`%C3%A9`). */
export const PLACEHOLDER_LIKE = /(?<!\d)%(?![\da-f]{2}%[\da-f]{2})#?[a-z_][\w.-]*%/gi;
