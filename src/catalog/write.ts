import { type GetTextTranslation, po } from 'gettext-parser';
import type { Catalog, Entry } from './catalog.js';

export function formatPo({ header, entries, trailer }: Catalog): string {
  return formatEntries(header ? [header, ...entries] : entries) + (trailer && `\n${trailer}\n`);
}

/** Entries as PO text, in their order, with the obsolete ones last. */
export function formatEntries(entries: readonly Entry[]): string {
  // gettext-parser writes in the order of its keys, and takes the ids from the values.
  const section = (obsolete: boolean): Record<string, Record<string, GetTextTranslation>> => ({
    all: Object.fromEntries(
      entries
        .filter((entry) => entry.obsolete === obsolete)
        .map(toTranslation)
        .entries(),
    ),
  });
  const text = po
    .compile({ charset: 'utf-8', headers: {}, translations: section(false), obsolete: section(true) })
    .toString();
  return (
    text
      // It starts with a header of its own making.
      .slice(text.indexOf('\n\n') + 2)
      // GNU's order and spacing, or every save in an editor would move these lines.
      .replace(/^((?:#: .*\n)+)((?:#\. .*\n)+)/gm, '$2$1')
      .replace(/^(#\.?) $/gm, '$1')
  );
}

export function toTranslation(entry: Entry): GetTextTranslation {
  return {
    msgctxt: entry.context,
    msgid: entry.id,
    msgid_plural: entry.plural,
    msgstr: entry.forms,
    comments: {
      translator: entry.comments,
      extracted: entry.notes,
      reference: entry.references,
      flag: entry.flags.join(', '),
      previous: entry.previous,
    },
  };
}

/** The `#|` lines that show what a fuzzy translation was written for. */
export function previousLines({ context, id, plural }: Entry): string {
  const field = (keyword: string, text: string | undefined): string[] =>
    text
      ? [
          `${keyword} "${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r').replaceAll('\t', '\\t')}"`,
        ]
      : [];
  return [...field('msgctxt', context), ...field('msgid', id), ...field('msgid_plural', plural)].join('\n');
}
