// Reads the scripts that are JSON with addresses in it: import maps and speculation rules.
import type { Range } from '../../message/message.js';
import type { EscapeContext } from '../parse/escape-context.js';
import { jsonStrings, pathTest } from '../parse/json-strings.js';
import type { Scan } from '../slots/scan.js';
import { addUrls } from '../slots/url-slots.js';

/** A specifier is an address only if it starts so. Any other is a bare name, such as `lodash`. */
const URL_LIKE = /^(?:\.{0,2}\/|https?:)/i;

const isScopeKey = pathTest(['scopes.*']);

export function readImportMap(scan: Scan, range: Range, escaping: EscapeContext): void {
  // `menu.js` would be read as a bare name, so a rewritten address must keep its `./`.
  const asSpecifier: EscapeContext = {
    ...escaping,
    escape: (url) => escaping.escape(URL_LIKE.test(url) ? url : `./${url}`),
  };
  for (const string of jsonStrings(scan.source, range)) {
    if (!string.parent?.parent || (string.parent.name === 'integrity' && !string.isKey)) continue;
    const isAddress = URL_LIKE.test(escaping.decode(scan.source.slice(string.start, string.end))) || isScopeKey(string);
    if (isAddress) addUrls(scan, string, { syntax: 'url', role: 'resource' }, asSpecifier);
  }
}

/** The rules list the pages that the browser is to load ahead of a click. */
export function readSpeculationRules(scan: Scan, range: Range, escaping: EscapeContext): void {
  for (const string of jsonStrings(scan.source, range))
    if (string.key === 'urls' && !string.isKey) addUrls(scan, string, { syntax: 'url', role: 'follows' }, escaping);
}
