import { hasHiddenRule } from './required-elements.js';

export interface Attribute {
  name: string;
  value: string;
}

/** A range of a page's source, as offsets in its text. */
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
  /** Its tag name, as the message id writes it. */
  name: string;
  /** The 2 of `<a id="2">`. The message id numbers elements only when several have the same name. */
  number: number | undefined;
  /**
   * - `pair`: its content is translated, as in `<a>the map</a>`.
   * - `code`: the id shows its text, which normally stays as it is, as in `<code>npm test</code>`.
   * - `whole`: it is copied from the source, and the id shows only `<img/>`.
   */
  kind: 'pair' | 'code' | 'whole';
  attributes: readonly Attribute[];
  /** It does something in the page, or a script may look for it: it has an `id` or a handler, say. */
  isFunctional?: boolean;
  /** It is `code` with a link or a functional element inside, which would be lost if its text were replaced. */
  holdsFunctional?: boolean;
  /** The text inside a `code` or `whole` element. */
  text: string;
}

export interface Placeholder {
  /** As the id writes it, such as `%name%`. */
  token: string;
  /** The text to put in its place, or the range of the marker in the page that produces that text. */
  value: string | Range;
  isCount: boolean;
}

/** The source text of a message. A plural message has two phrases, the singular and the plural. */
export interface Phrase {
  id: string;
  elements: readonly PhraseElement[];
  /**
   * Elements of the marked content that the id leaves out, such as an icon before the text. Translations made with
   * other tools still contain them.
   */
  outside: readonly PhraseElement[];
  /** Every placeholder that a translation may use, whether or not the id does. */
  placeholders: readonly Placeholder[];
}

export interface Message {
  /** The `msgctxt`, or an empty string if there is none. */
  context: string;
  singular: Phrase;
  plural: Phrase | undefined;
  /**
   * How its translations are read and checked.
   * - `html`: tags and placeholders are parsed, and must match the source's.
   * - `url`: like `html`, and the result must be a safe URL.
   * - `key`: like `html`, but the id is a name such as `nav.home`, not text to show.
   * - `plain`: taken as written, with no checks. Scripts use this.
   * - `text`: taken as written, but may not add a template expression.
   * - `literal`: like `text`, and pseudo-locales leave it alone. A date format is one.
   */
  syntax: 'html' | 'url' | 'key' | 'plain' | 'text' | 'literal';
  /** The author's note for translators. */
  comment: string;
  /** The marked element's inner HTML. Other tools use that as the msgid, which we call a raw id. */
  raw: string | undefined;
  /** A mark that holds blocks gives several messages. This is the message's index in `cutAtBlocks(raw)`. */
  rawPiece?: number;
  /** Notes for the translator about the message's elements. Set when the elements themselves have been dropped. */
  hints?: string[];
  /** Set if version 1 of the ids cut it differently: its id, with the former messages in place of their text. */
  former?: readonly (FormerPiece | string)[];
}

/** A message by version 1 of the ids, whose text is now all or part of another's. */
export interface FormerPiece {
  message: Message;
  /** For each of its elements, that element in the new message, or `undefined` if it is now outside. */
  elements: readonly (PhraseElement | undefined)[];
  /** Its text as the new id has it. */
  source: string;
  /** The section number that its id starts with and the new one lacks, or an empty string. */
  number: string;
  /** The index of one of its elements, if the new message is only the content of that. */
  within?: number;
}

/** The key that identifies a message or an entry: its context and id, joined as in MO files. */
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
export function variantOf({ singular, plural, syntax, raw, rawPiece, former }: Message): string {
  const rules = hiddenRulesOf(singular) + (plural ? `/${hiddenRulesOf(plural)}` : '');
  if (syntax === 'html' && !plural && raw === undefined && !rules && !former) return '';
  const formerUses = former?.map((piece) =>
    typeof piece === 'string' ? '' : messageKey(piece.message) + variantOf(piece.message),
  );
  return ['', syntax, plural?.id, raw === singular.id ? '=' : raw, rawPiece, rules, formerUses].join('\0');
}

/** Lists, by position, the elements that a translation must keep although the id does not show it. */
function hiddenRulesOf({ elements }: Phrase): string {
  let rules = '';
  elements.forEach((element, index) => {
    if (hasHiddenRule(element)) rules += `${index}${element.holdsFunctional ? '!' : ','}`;
  });
  return rules;
}

export function barePhrase(id: string): Phrase {
  return { id, elements: [], outside: [], placeholders: [] };
}

/** A message that has no elements and no placeholders. */
export function bareMessage(id: string, syntax: Message['syntax'], context = '', comment = ''): Message {
  return { context, singular: barePhrase(id), plural: undefined, syntax, comment, raw: undefined };
}

/** The fields of a message that a script's call or a catalog entry gives. */
export interface PlainFields {
  id: string;
  context?: string;
  plural?: string;
  comment?: string;
}

/** A message whose id and translations are taken as written, and never parsed as HTML. */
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
