import type { Range } from '../../message/message.js';
import type { EscapeContext } from '../parse/escape-context.js';
import type { Scan } from './scan.js';
import type { Rendering, UrlRole } from './slotted-source.js';
import { readUrl, type UrlAttribute, urlRanges } from './url-syntax.js';

/**
 * A scheme other than HTTP, such as `mailto:`, or a value that is filled in later: `%url%`, `${x}`, `$x` or `<% x %>`.
 */
const NEVER_REWRITTEN = /^(?!https?:)[a-z][a-z\d+.-]*:|^%url%|^\$?\{|^\$\w+$|<%/i;

function isRewritable(url: string, role: UrlRole, scan: Scan): boolean {
  // A URL such as "#top" has an empty path. It points to the page itself and can stay, unless the page has a <base>.
  if (url === '') return scan.findings.base !== undefined && role === 'follows';
  return !NEVER_REWRITTEN.test(url) && !url.startsWith(scan.settings.expressionDelimiters[0]);
}

/** Adds a slot for each URL in a range. */
export function addUrls(
  scan: Scan,
  { start, end }: Range,
  { syntax, role }: UrlAttribute,
  escaping: EscapeContext,
): void {
  const text = scan.source.slice(start, end);
  for (const range of urlRanges(text, syntax)) {
    const url = readUrl(escaping.decode(text.slice(range.start, range.end)), syntax);
    if (!isRewritable(url, role, scan) || start === end) continue;
    if (role === 'canonical' && /^(?:https?:)?\/\//i.test(url)) scan.findings.hasAbsoluteCanonical = true;
    scan.slots.add({ start: start + range.start, end: start + range.end }, ({ links }) => {
      const rewritten = links?.rewrite(url, role);
      return rewritten === undefined ? undefined : escaping.escape(rewritten);
    });
  }
}

/** Rewrites the URLs in a value that is only known once its marks are filled in. */
export function rewriteUrls(scan: Scan, value: string, { syntax, role }: UrlAttribute, { links }: Rendering): string {
  let rewritten = '';
  let position = 0;
  for (const { start, end } of urlRanges(value, syntax)) {
    const url = readUrl(value.slice(start, end), syntax);
    rewritten +=
      value.slice(position, start) +
      ((isRewritable(url, role, scan) ? links?.rewrite(url, role) : undefined) ?? value.slice(start, end));
    position = end;
  }
  return rewritten + value.slice(position);
}
