import { warning } from '../../diagnostics/diagnostics.js';
import { attributeValue } from '../../message/message.js';
import { attributeRange, type Element } from '../parse/nodes.js';
import type { Scan } from './scan.js';

/** Gives a script or a style sheet the hash of the file that stands in for it. With the old hash, browsers would refuse that file. */
export function addIntegrity(scan: Scan, element: Element, hashes: string): void {
  const url = attributeValue(element, element.name === 'script' ? 'src' : 'href')
    ?.replace(/[?#].*/s, '')
    .trim();
  const range = attributeRange(scan.source, element, 'integrity');
  if (!url || !range) return;
  const algorithms = [...new Set(hashes.toLowerCase().match(/(?<=^|\s)sha(?:256|384|512)(?=-)/g))];
  // Browsers ignore a value that has no hash they know.
  if (algorithms.length === 0) return;
  scan.slots.add(range.value, ({ links, diagnostics }) => {
    const standIn = links?.standInFor(url);
    if (!standIn) return undefined;
    const own = algorithms.flatMap((algorithm) => standIn.hash(algorithm) ?? []);
    if (own.length === 0) {
      const message = `${standIn.file} stands in here, and its hash is not known, so it is loaded without one. Pass "read" to createLocalizer.`;
      diagnostics.push(warning('stale-hash', message, scan.locate(range.start)));
    }
    return range.quote ? own.join(' ') : `"${own.join(' ')}"`;
  });
}
