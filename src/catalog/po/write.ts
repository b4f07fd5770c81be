import { type GetTextTranslation, po } from 'gettext-parser';
import type { Catalog, Entry } from '../catalog.js';

/** Folds long lines as GNU gettext does, so that an editor's save moves none. That is slow, and no use to a template. */
export function formatPo({ header, entries, trailer }: Catalog, folds = true): string {
  const head = header ? [formatEntries([header])] : [];
  return [...head, formatEntries(entries, folds)].filter(Boolean).join('\n') + (trailer && `\n${trailer}\n`);
}

/** Small pieces keep gettext-parser's garbage short-lived. */
const ENTRIES_PER_PIECE = 200;

/** Entries as PO text, in their order, with the obsolete ones last. */
export function formatEntries(entries: readonly Entry[], folds = true): string {
  const pieces: string[] = [];
  for (const obsolete of [false, true]) {
    const alike = entries.filter((entry) => entry.obsolete === obsolete);
    for (let start = 0; start < alike.length; start += ENTRIES_PER_PIECE)
      pieces.push(formatPiece(alike.slice(start, start + ENTRIES_PER_PIECE), obsolete, folds));
  }
  return pieces.join('\n');
}

function formatPiece(entries: readonly Entry[], obsolete: boolean, folds: boolean): string {
  // gettext-parser writes in the order of its keys, and takes the ids from the values.
  const section = { all: Object.fromEntries((folds ? entries : entries.map(escaped)).map(toTranslation).entries()) };
  const sections = obsolete ? { translations: {}, obsolete: section } : { translations: section };
  const text = po
    .compile({ charset: 'utf-8', headers: {}, ...sections }, folds ? {} : { foldLength: 0, escapeCharacters: false })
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

function escape(text: string): string {
  return text.replace(/["\\\n\r\t]/g, (character) => JSON.stringify(character).slice(1, -1));
}

/** gettext-parser leaves out its search for line breaks only when it does not escape either. */
function escaped(entry: Entry): Entry {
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
