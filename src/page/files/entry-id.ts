import type { Range } from '../../message/message.js';
import type { EscapeContext } from '../parse/escape-context.js';
import type { Scan } from '../slots/scan.js';
import type { Rendering } from '../slots/slotted-source.js';

/**
 * The id of a feed or of an entry in a locale. Readers that meet one id in two feeds show only one entry, so each
 * locale needs its own. It depends on no translation, since a changed id makes a reader show the entry as new.
 */
export function entryIdIn(id: string, { locale, links }: Rendering, { settings }: Scan): string {
  if (locale === settings.sourceLocale) return id;
  const [, path = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(id) ?? [];
  const ofPage = /^(?:https?:)?\//i.test(path) ? links?.rewrite(path, 'identifier') : undefined;
  return ofPage === undefined ? `${id}${id.includes('#') ? '-' : '#'}${locale}` : ofPage + rest;
}

export function addEntryId(scan: Scan, range: Range, escaping: EscapeContext): void {
  const id = escaping.decode(scan.source.slice(range.start, range.end));
  if (id === '') return;
  scan.slots.add(range, (rendering) => {
    const own = entryIdIn(id, rendering, scan);
    return own === id ? undefined : escaping.escape(own);
  });
}
