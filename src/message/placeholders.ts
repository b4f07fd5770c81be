import { literal } from '../text/patterns.js';
import type { Placeholder } from './message.js';

/** The name that a token stands for, whatever its letter case and inner space. */
export function placeholderName(token: string): string {
  return token.toLowerCase().replace(/\s+/g, '');
}

const patterns = new Map<string, RegExp>();

/** Matches any of `tokens`, as the one group, so that `split` gives them as the odd pieces. */
export function placeholderPattern(tokens: readonly string[]): RegExp {
  const key = tokens.join('\0');
  let pattern = patterns.get(key);
  if (!pattern) {
    const spell = (token: string): string =>
      placeholderName(token) === '{{$count}}' ? String.raw`\{\{\s*\$count\s*\}\}` : literal(token);
    patterns.set(key, (pattern = new RegExp(`(${tokens.map(spell).join('|')})`, 'i')));
  }
  return pattern;
}

export function findPlaceholder<Known extends Placeholder>(known: readonly Known[], token: string): Known | undefined {
  const name = placeholderName(token);
  return known.find((placeholder) => placeholderName(placeholder.token) === name);
}

/** Looks like a placeholder. Not after a digit ("5%-a-day, 9%"), and not percent-encoding ("%C3%A9"). */
export const PLACEHOLDER_LIKE = /(?<!\d)%(?![\da-f]{2}%[\da-f]{2})#?[a-z_][\w.-]*%/gi;
