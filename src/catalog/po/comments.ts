import { type Entry, NO_FLAGS } from '../catalog.js';

/** Which comments to read. Translating needs only the flags, and comments are half of a catalog. */
export type Detail = 'all' | 'flags';

type TextField = 'comments' | 'notes' | 'references' | 'previous';

/** An entry's field for each character that may follow `#`. Any other makes it a translator's comment. */
const FIELDS: Readonly<Record<string, TextField>> = { '.': 'notes', ':': 'references', '|': 'previous' };

/** Whether a comment with this character after its `#` is read at all. */
export function isWanted(kind: string, detail: Detail): boolean {
  return detail === 'all' || kind === ',' || kind === '=' || kind === '!';
}

/** Gathers the comment lines above an entry. */
export class Comments {
  private lines: Partial<Record<TextField, string[]>> | undefined;
  private flags = NO_FLAGS;
  private equalsFlags = NO_FLAGS;
  /** Neighbours mostly have the same references, and sharing the text saves memory. */
  private lastReferences = '';

  /** `text` is what follows the `#`. */
  add(text: string): void {
    const kind = text.charAt(0);
    // `#=====` is a ruler. `#!` is an old spelling of `#,`, but also how people start an urgent comment.
    if (kind === ',' || (kind === '=' && text[1] !== '=') || (kind === '!' && flagsIn(text).includes('fuzzy'))) {
      const flags = flagsIn(text);
      this.flags = this.flags.concat(flags);
      if (kind === '=') this.equalsFlags = this.equalsFlags.concat(flags);
      return;
    }
    const field = FIELDS[kind];
    ((this.lines ??= {})[field ?? 'comments'] ??= []).push((field ? text.slice(1) : text).trim());
  }

  dropFlags(): void {
    this.flags = this.equalsFlags = NO_FLAGS;
  }

  /** Gives what was gathered to `entry`, and starts anew. */
  moveTo(entry: Entry): void {
    const { lines } = this;
    entry.flags = this.flags;
    if (this.equalsFlags.length > 0) entry.equalsFlags = this.equalsFlags;
    this.dropFlags();
    if (!lines) return;
    const references = lines.references?.join('\n') ?? '';
    if (references !== this.lastReferences) this.lastReferences = references;
    entry.references = this.lastReferences;
    entry.comments = lines.comments?.join('\n') ?? '';
    entry.notes = lines.notes?.join('\n') ?? '';
    entry.previous = lines.previous?.join('\n') ?? '';
    this.lines = undefined;
  }
}

/** gettext also separates flags by spaces. Only `fuzzy` is split off so, since others hold one, as `range: 1..5` does. */
function flagsIn(comment: string): string[] {
  return comment
    .slice(1)
    .split(/,|(?<=^|[\s,])(fuzzy)(?=$|[\s,])/)
    .flatMap((flag: string | undefined) => flag?.trim() || []);
}
