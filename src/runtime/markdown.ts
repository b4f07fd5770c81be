import { fillParts, type Values } from './fill.js';

const escape = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** Matches a stand-in: a value's index between two NULs. Values go in after parsing, so none is read as Markdown. */
const VALUE = /\0(\d+)\0/g;
const ESCAPED = /\\([\\*_[\]])/;
/** `[label](target)`. The target may hold one level of parentheses, as Wikipedia's URLs do. */
const LINK = /\[([^[\]]+)\]\(((?:[^\s()]|\([^\s()]*\))+)\)/;
const BOLD = /\*\*(?=\*?[^\s*])(.+?\*?)\*\*/;
const STARRED = /\*(?=[^\s*])((?:\*\*[^*]+\*\*|[^*])+)(?<!\s)\*/;
/** `_emphasis_`, but not inside a word such as `snake_case_name`. */
const UNDERSCORED = /(?<![\p{L}\p{N}_])_(?=[^\s_])([^_]*[^\s_])_(?![\p{L}\p{N}_])/u;
const MARKUP = new RegExp([ESCAPED, LINK, BOLD, STARRED, UNDERSCORED].map(({ source }) => source).join('|'), 'gsu');

/**
 * Gives HTML for a text with `**bold**`, `*emphasis*` and `[links](https://…)`. All else is escaped, values too, and a
 * link keeps its target only if that is relative, http, https, mailto or tel.
 *
 * @example
 * element.innerHTML = markdown(l10n.t('Hi **%name%**'), { name });
 */
export function markdown(text: string, values: Values<string | number> = {}, pattern?: RegExp): string {
  const entries = Object.entries(values);
  const marks = entries.map(([name], index) => [name, `\0${index}\0`] as const);
  const standIns = Array.isArray(values) ? marks.map(([, mark]) => mark) : Object.fromEntries(marks);
  const filled = (piece: string): string =>
    piece.replace(VALUE, (_, index: string) => String(entries[Number(index)]?.[1]));

  function render(source: string): string {
    let html = '';
    let position = 0;
    for (const match of source.matchAll(MARKUP)) {
      const [whole, escaped, label, target = '', bold, starred, underscored] = match;
      html += escape(filled(source.slice(position, match.index)));
      position = match.index + whole.length;
      if (escaped) html += escaped;
      else if (bold) html += `<strong>${render(bold)}</strong>`;
      else if (!label) html += `<em>${render(starred ?? underscored ?? '')}</em>`;
      else {
        const url = filled(target);
        // Safe means one of these schemes, or a relative URL: one with no colon before its first `/`, `?` or `#`.
        const isSafe = /^(?:https?:|mailto:|tel:|[^:]*(?:[/?#]|$))/i.test(url);
        html += isSafe ? `<a href="${escape(url)}">${render(label)}</a>` : render(label);
      }
    }
    return html + escape(filled(source.slice(position)));
  }

  return render(fillParts(text.replaceAll('\0', ''), standIns, pattern).join(''));
}
