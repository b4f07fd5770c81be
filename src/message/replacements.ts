import type { Message, Phrase } from './message.js';

/** Context (empty for none), then old text, then new text. */
export type Replacements = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** The message in its new wording, or nothing if it is not being renamed. */
export function replaced(message: Message, replacements: Replacements): Message | undefined {
  const texts = replacements.get(message.context);
  const { singular, plural } = message;
  if (!texts || !(texts.has(singular.id) || (plural && texts.has(plural.id)))) return undefined;
  const reword = (phrase: Phrase): Phrase => ({ ...phrase, id: texts.get(phrase.id) ?? phrase.id });
  return { ...message, singular: reword(singular), plural: plural && reword(plural), raw: undefined };
}
