import { type GetTextTranslation, po } from 'gettext-parser';
import { type Catalog, EMPTY_CONTEXT, type Entry } from '../catalog.js';

/**
 * Writes a catalog as a PO file. With `folds`, long lines wrap as in GNU gettext, so that saving the file in a PO editor
 * changes no lines. Wrapping is slow, so turn it off for a template, which nobody edits.
 */
export function formatPo(catalog: Catalog, folds = true): Buffer {
  return formatPoAround(catalog, formatPieces(catalog.entries, folds));
}

/** A PO file from a catalog's header and trailer, and from its entries as `formatEntries` has written them. */
export function formatPoAround({ header, trailer }: Catalog, pieces: readonly Uint8Array[]): Buffer {
  const head = header ? formatPieces([header], true) : [];
  const tail = trailer ? [Buffer.from(`${trailer}\n`)] : [];
  return withBlankLines([...head, ...pieces, ...tail]);
}

/** Entries as PO text, in their order, with the obsolete ones last. */
export function formatEntries(entries: readonly Entry[]): Buffer {
  return withBlankLines(formatPieces(entries, true));
}

function withBlankLines(pieces: readonly Uint8Array[]): Buffer {
  const blankLine = Buffer.from('\n');
  return Buffer.concat(pieces.flatMap((piece) => [blankLine, piece]).slice(1));
}

/** gettext-parser allocates many temporary objects. With small chunks, the garbage collector frees them cheaply. */
const ENTRIES_PER_PIECE = 200;

/** The pieces are bytes, which unlike strings take no room on the heap. */
function formatPieces(entries: readonly Entry[], folds: boolean): Buffer[] {
  const pieces: Buffer[] = [];
  for (const obsolete of [false, true]) {
    const group = entries.filter((entry) => entry.obsolete === obsolete);
    for (let start = 0; start < group.length; start += ENTRIES_PER_PIECE)
      pieces.push(Buffer.from(formatPiece(group.slice(start, start + ENTRIES_PER_PIECE), obsolete, folds)));
  }
  return pieces;
}

/**
 * gettext-parser cannot write `#=`, `msgctxt ""` or `msgid_plural ""`. It is given this character in those places, and
 * its output is corrected.
 */
const STAND_IN = EMPTY_CONTEXT;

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
      // gettext would join the next line to a comment that ends in a backslash.
      .replaceAll('\\\n', '\\ \n')
      .replaceAll(`#, ${STAND_IN}`, '#= ')
      .replaceAll(STAND_IN, '')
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

function toTranslation(entry: Entry): GetTextTranslation {
  return {
    msgctxt: entry.context,
    msgid: entry.id,
    msgid_plural: entry.plural === '' ? STAND_IN : entry.plural,
    msgstr: entry.forms,
    comments: {
      translator: entry.comments,
      extracted: entry.notes,
      reference: entry.references,
      flag: flagLines(entry),
      previous: entry.previous,
    },
  };
}

function flagLines({ flags, equalsFlags }: Entry): string {
  if (!equalsFlags) return flags.join(', ');
  const afterComma = flags.filter((flag) => !equalsFlags.includes(flag)).join(', ');
  const afterEquals = [...new Set(flags)].filter((flag) => equalsFlags.includes(flag)).join(', ');
  return [afterComma, afterEquals && STAND_IN + afterEquals].filter(Boolean).join('\n');
}

/** The `#|` lines that show what a fuzzy translation was written for. */
export function previousLines({ context, id, plural }: Entry): string {
  const field = (keyword: string, text: string | undefined): string[] => (text ? [`${keyword} "${escape(text)}"`] : []);
  return [...field('msgctxt', context), ...field('msgid', id), ...field('msgid_plural', plural)].join('\n');
}
