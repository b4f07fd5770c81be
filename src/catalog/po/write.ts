import { type GetTextTranslation, po } from 'gettext-parser';
import type { Catalog, Entry } from '../catalog.js';

/**
 * Writes a catalog as PO text. With `folds`, long lines wrap as in GNU gettext, so that saving the file in a PO editor
 * changes no lines. Wrapping is slow, so turn it off for a template, which nobody edits.
 */
export function formatPo({ header, entries, trailer }: Catalog, folds = true): string {
  const head = header ? [formatEntries([header])] : [];
  return [...head, formatEntries(entries, folds)].filter(Boolean).join('\n') + (trailer && `\n${trailer}\n`);
}

/** gettext-parser allocates many temporary objects. With small chunks, the garbage collector frees them cheaply. */
const ENTRIES_PER_PIECE = 200;

/** Entries as PO text, in their order, with the obsolete ones last. */
export function formatEntries(entries: readonly Entry[], folds = true): string {
  const pieces: string[] = [];
  for (const obsolete of [false, true]) {
    const group = entries.filter((entry) => entry.obsolete === obsolete);
    for (let start = 0; start < group.length; start += ENTRIES_PER_PIECE)
      pieces.push(formatPiece(group.slice(start, start + ENTRIES_PER_PIECE), obsolete, folds));
  }
  return pieces.join('\n');
}

function formatPiece(entries: readonly Entry[], obsolete: boolean, folds: boolean): string {
  // gettext-parser writes entries in key order and takes the ids from the values, so numeric keys keep our order.
  const section = {
    all: Object.fromEntries((folds ? entries : entries.map(escapeEntry)).map(toTranslation).entries()),
  };
  const sections = obsolete ? { translations: {}, obsolete: section } : { translations: section };
  const text = po
    .compile({ charset: 'utf-8', headers: {}, ...sections }, folds ? {} : { foldLength: 0, escapeCharacters: false })
    .toString();
  return (
    text
      // Drop the header that gettext-parser always adds.
      .slice(text.indexOf('\n\n') + 2)
      // Put `#.` before `#:` and trim empty comments, as GNU gettext does. Otherwise a PO editor would change them.
      .replace(/^((?:#: .*\n)+)((?:#\. .*\n)+)/gm, '$2$1')
      .replace(/^(#\.?) $/gm, '$1')
  );
}

function escape(text: string): string {
  return text.replace(/["\\\n\r\t]/g, (character) => JSON.stringify(character).slice(1, -1));
}

/** gettext-parser skips its slow line wrapping only if its escaping is off too, so then we escape the text here. */
function escapeEntry(entry: Entry): Entry {
  const { context, id, plural, forms } = entry;
  return {
    ...entry,
    context: escape(context),
    id: escape(id),
    plural: plural && escape(plural),
    forms: forms.map(escape),
  };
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
  const field = (keyword: string, text: string | undefined): string[] => (text ? [`${keyword} "${escape(text)}"`] : []);
  return [...field('msgctxt', context), ...field('msgid', id), ...field('msgid_plural', plural)].join('\n');
}
