import type { Message, Phrase } from './message.js';

/** New wordings of messages, looked up by context (an empty string for none) and then by the old text. */
export type Replacements = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** The message in its new wording, or `undefined` if it has no replacement. */
export function withNewWording(message: Message, replacements: Replacements): Message | undefined {
  if (replacements.size === 0) return undefined;
  const texts = replacements.get(message.context);
  const { singular, plural } = message;
  if (!texts || !(texts.has(singular.id) || (plural && texts.has(plural.id)))) return undefined;
  const reword = (phrase: Phrase): Phrase => ({ ...phrase, id: texts.get(phrase.id) ?? phrase.id });
  return {
    ...message,
    singular: reword(singular),
    plural: plural && reword(plural),
    raw: undefined,
    former: undefined,
  };
}
