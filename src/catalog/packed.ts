import { type Catalog, type Entry, NO_FLAGS } from './catalog.js';

/**
 * A catalog with its entries as JSON, which is several times faster to send to another thread than objects are. The
 * JSON is in pieces and in bytes, so that a large catalog is never on the heap twice.
 */
export interface PackedCatalog extends Omit<Catalog, 'entries'> {
  pieces: Uint8Array[];
}

const ENTRIES_PER_PIECE = 2000;

type Row = [
  context: string,
  id: string,
  plural: string | null,
  forms: string[],
  obsolete: boolean,
  flags: readonly string[] | null,
  line: number,
  comments?: string,
  notes?: string,
  references?: string,
  previous?: string,
];

export function pack({ entries, ...rest }: Catalog): PackedCatalog {
  const pieces: Uint8Array[] = [];
  for (let start = 0; start < entries.length; start += ENTRIES_PER_PIECE)
    pieces.push(new TextEncoder().encode(JSON.stringify(entries.slice(start, start + ENTRIES_PER_PIECE).map(toRow))));
  return { ...rest, pieces };
}

const parse: (json: string) => Row[] = JSON.parse;

export function unpack({ pieces, ...rest }: PackedCatalog): Catalog {
  const textOf = ({ buffer, byteOffset, length }: Uint8Array): string =>
    Buffer.from(buffer, byteOffset, length).toString();
  return { ...rest, entries: pieces.flatMap((piece) => parse(textOf(piece)).map(toEntry)) };
}

function toRow({
  context,
  id,
  plural,
  forms,
  obsolete,
  flags,
  line,
  comments,
  notes,
  references,
  previous,
}: Entry): Row {
  const row: Row = [context, id, plural ?? null, forms, obsolete, flags.length > 0 ? flags : null, line];
  if (comments || notes || references || previous) row.push(comments, notes, references, previous);
  return row;
}

function toEntry([
  context,
  id,
  plural,
  forms,
  obsolete,
  flags,
  line,
  comments = '',
  notes = '',
  references = '',
  previous = '',
]: Row): Entry {
  return {
    context,
    id,
    plural: plural ?? undefined,
    forms,
    obsolete,
    flags: flags ?? NO_FLAGS,
    comments,
    notes,
    references,
    previous,
    line,
  };
}
