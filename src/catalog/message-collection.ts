import { type Diagnostic, quote, warning } from '../diagnostics/diagnostics.js';
import { type Message, messageKey } from '../message/message.js';
import { hintsFor } from '../message/notes.js';
import { replaced, type Replacements } from '../message/replacements.js';

export interface Occurrence {
  message: Message;
  file: string;
  /** 0 if it is not known. */
  line: number;
  column?: number;
}

/** A distinct message of the site, with what its entry should say. */
export interface CollectedMessage {
  message: Message;
  /** Its other raw spellings, under any of which a catalog may have it. */
  variants: Message[];
  comments: string[];
  references: string[];
  /** No page has it yet: it is there to replace another message. */
  isOnlyNewWording: boolean;
}

export interface CollectionOptions {
  basePath: string;
  lineNumbers: boolean;
  replacements: Replacements;
}

const MOST_REFERENCES = 5;
const MOST_VARIANTS = 8;

/** Gathers the distinct messages, in the order of their first appearance. */
export class MessageCollection {
  readonly messages = new Map<string, CollectedMessage>();
  readonly diagnostics: Diagnostic[] = [];

  constructor(readonly options: CollectionOptions) {}

  add(occurrence: Occurrence): void {
    this.note(occurrence).isOnlyNewWording = false;
    const renamed = replaced(occurrence.message, this.options.replacements);
    if (!renamed) return;
    const comment = [renamed.comment, `Replaces "${occurrence.message.singular.id}"`].filter(Boolean).join('\n');
    this.note({ ...occurrence, message: { ...renamed, comment } });
  }

  private note({ message, file, line }: Occurrence): CollectedMessage {
    const key = messageKey(message);
    let known = this.messages.get(key);
    if (!known)
      this.messages.set(key, (known = { message, variants: [], comments: [], references: [], isOnlyNewWording: true }));

    const first = known.message;
    if (message.plural && first.plural && message.plural.id !== first.plural.id) {
      const text = `${quote(first.singular.id)} has the plural ${quote(first.plural.id)} in ${known.references[0]}, and both get one translation. Word them alike, or give one a context.`;
      this.diagnostics.push(warning('plural-conflict', text, { file, line }));
    }
    if (message.plural && !first.plural) known.message = message;
    const isNewSpelling = message.raw !== undefined && !known.variants.some(({ raw }) => raw === message.raw);
    if (isNewSpelling && known.variants.length < MOST_VARIANTS) known.variants.push(message);
    if (message.comment && !known.comments.includes(message.comment)) known.comments.push(message.comment);
    const reference = this.options.lineNumbers && line > 0 ? `${file}:${line}` : file;
    if (known.references.length < MOST_REFERENCES && !known.references.includes(reference))
      known.references.push(reference);
    return known;
  }
}

/** The `#.` lines of a message: its authors' comments, then what the id hides. */
export function notesOf(
  { message, comments }: Pick<CollectedMessage, 'message' | 'comments'>,
  basePath: string,
): string {
  const lines = [...comments.flatMap((comment) => comment.split(/[\r\n]+/)), ...hintsFor(message, basePath)];
  return lines.flatMap((line) => line.trim() || []).join('\n');
}
