import { decodeHTML } from 'entities/decode';
import { escapeUTF8 } from 'entities/escape';
import { printable } from '../../src/diagnostics/printable.js';
import type { EleventyConfig } from './eleventy-api.js';

const OPTION_ATTRIBUTES = new Map([
  ['context', '#context'],
  ['comment', '#comment'],
  ['count', '#num'],
]);

function argumentText(value: unknown): string {
  // Nunjucks passes text as an object once it is marked safe.
  // eslint-disable-next-line @typescript-eslint/no-base-to-string
  return value === undefined || value === null ? '' : String(value);
}

/** Named arguments come as an object from Nunjucks and JavaScript, as pairs from Liquid's filters, and as alternating names and values from Liquid's tags. */
function namedArguments(values: readonly unknown[]): Map<string, string> {
  const named = new Map<string, string>();
  const queue = [...values];
  while (queue.length > 0) {
    const next = queue.shift();
    if (Array.isArray(next)) named.set(argumentText(next[0]), argumentText(next[1]));
    else if (typeof next === 'object' && next !== null)
      for (const [name, value] of Object.entries(next)) named.set(name, argumentText(value));
    else if (queue.length > 0) named.set(argumentText(next), argumentText(queue.shift()));
    else if (next !== undefined)
      throw new Error(
        `t takes named arguments, such as context, but got "${printable(argumentText(next))}" with no name.`,
      );
  }
  named.delete('__keywords');
  return named;
}

/** The mark for a text, not yet escaped. */
function mark(value: unknown, ...rest: unknown[]): string {
  const text = argumentText(value);
  if (text.trim() === '') return text;
  const named = namedArguments(rest);
  const plural = named.get('plural');
  named.delete('plural');
  const attributes = Array.from(named, ([name, content]) => {
    if (!/^[\p{L}\p{N}_.-]+$/u.test(name))
      throw new Error(`t cannot take a value named "${printable(name)}". Use letters, digits, _ and -.`);
    const attribute = name === 'count' && plural === undefined ? name : (OPTION_ATTRIBUTES.get(name) ?? name);
    return ` ${attribute}="${escapeUTF8(content)}"`;
  }).join('');
  if (plural === undefined) return `<l10n:t${attributes}>${text}</l10n:t>`;
  return `<l10n:n${attributes}><l10n:singular>${text}</l10n:singular><l10n:plural>${plural}</l10n:plural></l10n:n>`;
}

const ESCAPED_TWICE = /&amp;lt;l10n:([tn])\b.*?&amp;lt;\/l10n:\1&amp;gt;/gs;

/**
 * Adds `t`. It gives an escaped mark, which is safe in text and in attributes, and is still a mark. Some engines escape
 * that again, as WebC's `@text` does, and `t` cannot tell. The function that is returned undoes this in a page.
 */
export function addFilters(eleventy: EleventyConfig): (html: string) => string {
  // A site's own `t` keeps its meaning.
  if (eleventy.getFilter('t') ?? eleventy.getShortcode('t')) return (html) => html;
  const written = new Set<string>();
  const escapedMark = (...values: unknown[]): string => {
    const escaped = escapeUTF8(mark(values[0], ...values.slice(1)));
    written.add(escaped);
    return escaped;
  };
  eleventy.addShortcode('t', escapedMark);
  eleventy.addFilter('t', escapedMark);
  // Nunjucks escapes what a filter returns.
  eleventy.addNunjucksFilter('t', mark);
  // Only what `t` wrote is changed, since a page may show the source of a mark in the same way.
  return (html) =>
    html.replace(ESCAPED_TWICE, (twice) => {
      const once = decodeHTML(twice);
      return written.has(once) ? once : twice;
    });
}
