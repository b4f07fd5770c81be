import { type Catalog, type Entry, NO_FLAGS } from './catalog.js';

/** A catalog as one string, which is several times faster to send to another thread than its objects are. */
export type PackedCatalog = string;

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
  const rows = entries.map(
    ({ context, id, plural, forms, obsolete, flags, line, comments, notes, references, previous }): Row => {
      const row: Row = [context, id, plural ?? null, forms, obsolete, flags.length > 0 ? flags : null, line];
      if (comments || notes || references || previous) row.push(comments, notes, references, previous);
      return row;
    },
  );
  return JSON.stringify([rest, rows]);
}

const parse: (json: PackedCatalog) => [Omit<Catalog, 'entries'>, Row[]] = JSON.parse;

export function unpack(packed: PackedCatalog): Catalog {
  const [rest, rows] = parse(packed);
  const entries = rows.map(
    ([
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
    ]): Entry => ({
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
    }),
  );
  return { ...rest, entries };
}
