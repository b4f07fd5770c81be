import path from 'node:path';
import type { Catalog, Entry } from '../../catalog/catalog.js';
import type { Settings } from '../../config/settings.js';
import { catchDiagnostics } from '../../diagnostics/diagnostics.js';
import { isWithin, readBytes } from '../../files/access.js';
import { NOTES } from '../../message/notes.js';
import { tidyText } from '../../message/parts.js';
import { decodePage } from '../../page/parse/decode.js';
import { HTML_TEXT } from '../../page/parse/escape-context.js';
import { isHtmlFile } from '../../page/parse/file-types.js';
import { detached } from '../../text/detached.js';

const pagesOf = ({ references }: Entry): string[] =>
  references.split('\n').map((reference) => reference.replace(/:\d+$/, ''));

export function firstPageOf(entry: Entry): string {
  return pagesOf(entry)[0] ?? '';
}

/** Returns a function that gives a page's title: from the catalog's notes, or else from the page, if the input is known. */
export function pageTitles({ entries }: Catalog, { input }: Settings): (page: string) => string | undefined {
  const titles = new Map<string, string | undefined>();
  for (const entry of entries.filter(({ notes }) => notes.includes(NOTES.pageTitle)))
    for (const page of pagesOf(entry)) if (!titles.has(page)) titles.set(page, entry.id);
  const read = (page: string): string | undefined => {
    const file = path.join(input ?? '', page);
    // Anyone who edits a catalog can write its references, and what is read here is sent to a service.
    if (!input || !isHtmlFile(page) || !isWithin(file, input)) return undefined;
    const html = catchDiagnostics([], () => decodePage(readBytes(file), page, []));
    const title = /<title\b[^>]*>(.{1,1000}?)<\/title/is.exec(html ?? '')?.[1];
    return title && detached(tidyText(HTML_TEXT.decode(title).replace(/<[^<>]*>/g, '')));
  };
  return (page) => {
    if (!titles.has(page)) titles.set(page, read(page));
    return titles.get(page);
  };
}
