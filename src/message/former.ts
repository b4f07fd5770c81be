import { type FormerPiece, type Message, messageKey } from './message.js';

export function formerPiecesOf(former: Message['former']): FormerPiece[] {
  return former?.filter((piece) => typeof piece !== 'string') ?? [];
}

export function formerKeysOf({ former }: Message): string[] {
  return formerPiecesOf(former).map(({ message }) => messageKey(message));
}

/** A message with the former ids of its singular and its plural, where either has some. */
export function withFormer(message: Message, singular: Message['former'], plural?: Message['former']): Message {
  if (!singular && !plural) return message;
  if (singular && singular.length > 1) return { ...message, former: singular };
  // It was one message before too. That one takes over the raw id, which has the text that the new id leaves out.
  const [[old], [oldPlural]] = [formerPiecesOf(singular), formerPiecesOf(plural)];
  const whole = {
    ...message,
    singular: old?.message.singular ?? message.singular,
    plural: oldPlural?.message.singular ?? message.plural,
  };
  const piece = {
    elements: message.singular.elements,
    source: message.singular.id,
    number: '',
    ...old,
    message: whole,
  };
  return { ...message, raw: undefined, rawPiece: undefined, former: [piece] };
}
