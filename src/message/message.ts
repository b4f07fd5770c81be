export interface Attribute {
  name: string;
  value: string;
}

/** A stretch of a page's source. */
export interface Range {
  start: number;
  end: number;
}

export interface ElementRange extends Range {
  contentStart: number;
  contentEnd: number;
}

/** An element of the source sentence, which a translation refers to by its tag. */
export interface PhraseElement extends ElementRange {
  /** Its name in the id. */
  name: string;
  /** Its `id="…"` in the id, where the name repeats. */
  number: number | undefined;
  /** `pair` holds text to translate, `code` shows text to keep, and `whole` is written `<name/>`. */
  kind: 'pair' | 'code' | 'whole';
  attributes: readonly Attribute[];
  /** It is switched off, so it is copied whole even if a translation changes the text that it shows. */
  isOff?: boolean;
  /** What a `code` or `whole` element shows. */
  text: string;
}

export interface Placeholder {
  /** As it stands in the id: `%name%`. */
  token: string;
  /** Its text, or the marker that gives it. */
  value: string | Range;
  isCount: boolean;
}

/** The source text of a message, or of one of its two forms. */
export interface Phrase {
  id: string;
  elements: readonly PhraseElement[];
  /** Elements of the marked content that the id leaves out. Other tools' translations name them. */
  outside: readonly PhraseElement[];
  /** Every placeholder that a translation may use, whether or not the id does. */
  placeholders: readonly Placeholder[];
}

export interface Message {
  /** Empty for none. */
  context: string;
  singular: Phrase;
  plural: Phrase | undefined;
  /**
   * How translations are read. `html`: by the message grammar. `url`: the same, and they must be a safe URL.
   * `key`: by the grammar, and the id is a name, not text. `plain`: as they are, for scripts. `text`: as they
   * are, but with no new template expression. `literal`: the same, and pseudo-locales leave it alone.
   */
  syntax: 'html' | 'url' | 'key' | 'plain' | 'text' | 'literal';
  /** The author's note for translators. */
  comment: string;
  /** The inner HTML of a mark, which other tools use as their id. */
  raw: string | undefined;
  /** Where the mark holds blocks: which of the stretches between their tags this message is. */
  rawPiece?: number;
  /** Set on a message that was stripped of its elements, to keep what they told the translator. */
  hints?: string[];
}

/** What tells entries and messages apart, joined as in MO files. */
export function keyOf(context: string, id: string): string {
  return context ? `${context}\u0004${id}` : id;
}

export function messageKey(message: Message): string {
  return keyOf(message.context, message.singular.id);
}

/**
 * Tells apart the uses of one message for which another entry may be found, or for which the same translation may be
 * valid in one and not in the other. It is empty for the commonest kind of use.
 */
export function variantOf({ singular, plural, syntax, raw, rawPiece }: Message): string {
  if (syntax === 'html' && !plural && raw === undefined) return '';
  return ['', syntax, plural?.id, raw === singular.id ? '=' : raw, rawPiece].join('\0');
}

export function barePhrase(id: string): Phrase {
  return { id, elements: [], outside: [], placeholders: [] };
}

/** A message that has no elements and no placeholders. */
export function bareMessage(id: string, syntax: Message['syntax'], context = '', comment = ''): Message {
  return { context, singular: barePhrase(id), plural: undefined, syntax, comment, raw: undefined };
}

/** What a script or an entry says of a message. */
export interface PlainFields {
  id: string;
  context?: string;
  plural?: string;
  comment?: string;
}

/** A message whose id is as written, and whose translations the HTML grammar does not judge. */
export function plainMessage({ id, context, plural, comment }: PlainFields): Message {
  return {
    ...bareMessage(id, 'plain', context, comment),
    plural: plural === undefined ? undefined : barePhrase(plural),
  };
}

export function attributeValue(owner: { attributes: readonly Attribute[] }, name: string): string | undefined {
  for (const attribute of owner.attributes) if (attribute.name === name) return attribute.value;
  return undefined;
}
