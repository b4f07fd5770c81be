import { type Diagnostic, quote, warning } from '../diagnostics/diagnostics.js';
import { type Message, messageKey, variantOf } from '../message/message.js';
import { hintsFor } from '../message/notes.js';
import { type Replacements, withNewWording } from '../message/replacements.js';
import { hasHiddenRule } from '../message/required-elements.js';

/** One place where a message is used. */
export interface Occurrence {
  message: Message;
  file: string;
  /** 0 if it is not known. */
  line: number;
  column?: number;
  /** The locales that show this use of it. Default: all. */
  shownIn?: readonly string[];
}

/** A distinct message of the site, with what its catalog entry should say. */
export interface CollectedMessage {
  message: Message;
  /** Its uses that differ in `variantOf`. Another tool's catalog may have it under the raw HTML of any of them. */
  variants: readonly Message[];
  comments: readonly string[];
  references: readonly string[];
  /** The locales that show it, or `undefined` for all. None do if it is only the new wording of another message. */
  shownIn: readonly string[] | undefined;
}

export interface CollectionOptions {
  basePath: string;
  lineNumbers: boolean;
  replacements: Replacements;
}

const MOST_REFERENCES = 5;
const MOST_VARIANTS = 8;
/** A message's lists start as this one, and grow by `concat`. `push` would reserve room for 17 items in each. */
const NONE: readonly never[] = [];

/** Gathers the distinct messages, in the order of their first appearance. */
export class MessageCollection {
  readonly messages = new Map<string, CollectedMessage>();
  readonly diagnostics: Diagnostic[] = [];

  /** The uses that have former ids, by key and variant. */
  private readonly formerUses = new Set<string>();

  constructor(readonly options: CollectionOptions) {}

  add(occurrence: Occurrence): void {
    this.record(occurrence);
    const renamed = withNewWording(occurrence.message, this.options.replacements);
    if (!renamed) return;
    const comment = [renamed.comment, `Replaces "${occurrence.message.singular.id}"`].filter(Boolean).join('\n');
    this.record({ ...occurrence, message: { ...renamed, comment }, shownIn: [] });
  }

  private record({ message, file, line, shownIn }: Occurrence): void {
    const key = messageKey(message);
    let known = this.messages.get(key);
    if (!known)
      this.messages.set(key, (known = { message, variants: NONE, comments: NONE, references: NONE, shownIn }));

    const first = known.message;
    if (message.plural && first.plural && message.plural.id !== first.plural.id) {
      const text = `${quote(first.singular.id)} has the plural ${quote(first.plural.id)} in ${known.references[0]}, and both get one translation. Word them alike, or give one a context.`;
      this.diagnostics.push(warning('plural-conflict', text, { file, line }));
    }
    if (message.plural && !first.plural) known.message = message;
    if (this.admitsVariant(key, message, known.variants)) known.variants = known.variants.concat([message]);
    if (message.comment && !known.comments.includes(message.comment))
      known.comments = known.comments.concat([message.comment]);
    const reference = this.options.lineNumbers && line > 0 ? `${file}:${line}` : file;
    if (known.references.length < MOST_REFERENCES && !known.references.includes(reference))
      known.references = known.references.concat([reference]);
    known.shownIn = unionOf(known.shownIn, shownIn);
  }

  private admitsVariant(key: string, message: Message, variants: readonly Message[]): boolean {
    // Uses with former ids have no limit. Of twenty sections named "Examples", only the last may have a translation.
    if (message.former) {
      const { size } = this.formerUses;
      return this.formerUses.add(key + variantOf(message)).size > size;
    }
    const isSame = (other: Message): boolean => other === message || variantOf(other) === variantOf(message);
    return variants.length < MOST_VARIANTS && !variants.some(isSame);
  }
}

/** `undefined` stands for all locales. */
function unionOf(a: readonly string[] | undefined, b: readonly string[] | undefined): readonly string[] | undefined {
  if (!a || !b) return undefined;
  return a === b || b.every((locale) => a.includes(locale)) ? a : [...new Set([...a, ...b])];
}

/** The `#.` lines of a message: its authors' comments, then what the id hides. */
export function notesOf(
  {
    message,
    comments,
    variants = [],
  }: Pick<CollectedMessage, 'message' | 'comments'> & { variants?: readonly Message[] },
  basePath: string,
): string {
  // A later use may have an element that must be kept, such as one with an `id`, and the translator has to know.
  const hasRules = ({ singular, plural }: Message): boolean =>
    [...singular.elements, ...(plural?.elements ?? [])].some(
      (element) => element.holdsFunctional || hasHiddenRule(element),
    );
  const hints = new Set(
    [message, ...variants.slice(0, MOST_VARIANTS).filter(hasRules)].flatMap((use) => hintsFor(use, basePath)),
  );
  const lines = [...comments.flatMap((comment) => comment.split(/[\r\n]+/)), ...hints];
  return lines.flatMap((line) => line.trim() || []).join('\n');
}
