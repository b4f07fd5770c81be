// Generators write a page at an old address that sends visitors on, with both a <meta> and a script. The script wins.
import { attributeValue, type Range } from '../../message/message.js';
import { BARE_TEXT, type EscapeContext, HTML_TEXT } from '../parse/escape-context.js';
import type { Element } from '../parse/nodes.js';
import { isRedirect } from '../slots/head.js';
import type { Scan } from '../slots/scan.js';
import { addUrls } from '../slots/url-slots.js';
import { urlRanges } from '../slots/url-syntax.js';

const GOES_TO = String.raw`location(?:(?:\.href)?\s*=|\.(?:replace|assign)\()\s*`;
const ONLY_REDIRECTS = new RegExp(String.raw`^\s*(?:(?:window|document|top|self)\.)?${GOES_TO}["'\x60][^;\n]*[;\s]*$`);
/** A short string with no spaces or expressions in it, and what precedes it if that is a change of address. */
const STRING = new RegExp(String.raw`(${GOES_TO})?(["'\x60])((?:[^\s"'\x60\\$<>]|\\\/){1,2000})(?=\2|\$\{)`, 'dg');

/** Templates escape the slashes of a URL for scripts. What we write is percent-encoded, and needs no escapes. */
const IN_STRING: EscapeContext = { ...BARE_TEXT, decode: (source) => source.replaceAll('\\/', '/') };

/** Where a page's `<meta>` sends its visitors, without query and fragment. */
export function redirectUrlOf(metas: readonly Element[]): string | undefined {
  const meta = metas.find(isRedirect);
  const content = (meta && attributeValue(meta, 'content')) ?? '';
  const [range] = urlRanges(content, 'refresh');
  return range && content.slice(range.start, range.end);
}

/** Adds a slot for each address that a script redirects to, if the page has a `<meta>` for that or the script does nothing else. */
export function readRedirectScript(scan: Scan, { start, end }: Range): void {
  const { redirectUrl } = scan.findings;
  const code = scan.source.slice(start, end);
  if (redirectUrl === undefined && !(code.length < 2000 && ONLY_REDIRECTS.test(code))) return;
  for (const match of code.matchAll(STRING)) {
    const [from, to] = match.indices?.[3] ?? [0, 0];
    const url = HTML_TEXT.decode(IN_STRING.decode(code.slice(from, to))).replace(/[?#].*/, '');
    // A lone slash is in many scripts for other reasons.
    const isTarget = url === redirectUrl && (url !== '/' || match[1] !== undefined);
    // A string that more is added to is only the start of an address, as in "/" + language.
    const isWhole = /^.(?:\s*[;)\n]|\s*$|\s*\+\s*(?:window\.)?location\.(?:search|hash))/.test(code.slice(to, to + 60));
    if (isTarget || (match[1] && isWhole))
      addUrls(scan, { start: start + from, end: start + to }, { syntax: 'url', role: 'follows' }, IN_STRING);
  }
}
