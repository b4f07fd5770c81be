// Writes a translated page's text as a translation of the source's message, with the source's tags and placeholders.
import { attributeValue, type Message, type Phrase, type PhraseElement } from '../../message/message.js';
import { formatId, isLineBreak, joinTextParts, type Part, type TypedTarget } from '../../message/parts.js';
import { FREE_TAGS, PLAIN_TAGS } from '../../message/pick-elements.js';
import { hasEndTag, isStartTag, tokenize, tokensInside } from '../../message/tokens.js';
import { type LinkKeys, pageOfKey } from './links.js';
import { matchByKeys } from './match-by-keys.js';
import type { TextPair } from './text-pairs.js';

/** A phrase as a list of parts, with what its elements hold. */
export interface Sentence {
  parts: Part[];
  /** The text inside each element. */
  contents: Map<PhraseElement, string>;
}

export interface Conversion {
  source: Sentence;
  translated: Sentence;
  /** For each element of the translated text, the source's element that it stands for. */
  originals: Map<PhraseElement, PhraseElement>;
  /** The translation as a catalog spells it. */
  text: string;
  /** The same, with the targets that it gives links to other sites. */
  textWithLinks: string;
}

function isTakenAsWritten({ syntax }: Message): boolean {
  return syntax === 'plain' || syntax === 'text';
}

/** An id has one start tag for each of its message's elements, in their order. */
function sentenceOf(message: Message): Sentence {
  const { id, elements } = message.singular;
  const tokens = tokenize(id, elements);
  const sentence: Sentence = { parts: [], contents: new Map() };
  // The text of a key may be anything, and has no elements of its own.
  if (isTakenAsWritten(message) || 'fault' in tokens || tokens.filter(isStartTag).length !== elements.length)
    return { ...sentence, parts: [id] };
  const open: PhraseElement[] = [];
  let next = 0;
  for (const token of tokens) {
    const element = typeof token === 'string' ? undefined : token.kind === 'end' ? open.pop() : elements[next++];
    if (typeof token === 'string') sentence.parts.push(token);
    else if (element && token.kind === 'end') sentence.parts.push({ kind: 'close', element });
    else if (element && token.kind === 'start') {
      sentence.parts.push({ kind: hasEndTag(token) ? 'open' : 'whole', element });
      sentence.contents.set(element, element.text || joinTextParts(tokensInside(token, tokens)));
      if (hasEndTag(token)) open.push(element);
    }
  }
  return sentence;
}

export function linkOf(element: PhraseElement): string | undefined {
  return attributeValue(element, 'href') ?? attributeValue(element, 'src');
}

/** Translators reorder links, so an element is known by its target, its id, its text or its class before its order. */
function elementKeys({ contents }: Sentence, keyOf: (link: string) => string) {
  return (element: PhraseElement): (string | undefined)[] => {
    const link = linkOf(element);
    const [key, text] = [link === undefined ? undefined : keyOf(link), contents.get(element)];
    const className = attributeValue(element, 'class') ?? '';
    // One page may copy an element whole where the other shows its text, as with a date. Only a sure clue joins those.
    const form = element.kind === 'whole' ? 'whole' : 'text';
    return [
      key && `${key} ${text}`,
      link,
      key,
      attributeValue(element, 'id') ?? attributeValue(element, 'datetime'),
      text ? `${className} ${text}` : undefined,
      text || undefined,
      key && `${form} ${pageOfKey(key)}`,
      `${form} ${className}`,
      form,
    ].map((clue) => (clue === undefined ? undefined : `${element.name} ${clue}`));
  };
}

export function convert(pair: TextPair, keys: LinkKeys): Conversion {
  const phrase = pair.source.message.singular;
  const [source, translated] = [sentenceOf(pair.source.message), sentenceOf(pair.translated.message)];
  const originals = matchByKeys(
    [...translated.contents.keys()],
    phrase.elements,
    elementKeys(translated, keys.ofTranslation),
    elementKeys(source, keys.ofSource),
  );
  const parts = withPlaceholders(withSectionNumber(withSourceTags(translated.parts, originals), pair), phrase);
  const format = isTakenAsWritten(pair.source.message) ? joinTextParts : formatId;
  const withoutTarget = (part: Part): Part =>
    typeof part !== 'string' && part.kind === 'open' ? { kind: 'open', element: part.element } : part;
  return { source, translated, originals, text: format(parts.map(withoutTarget)), textWithLinks: format(parts) };
}

/** Whether a translation may have an element that its source lacks. */
export function mayBeAdded({ name, kind }: PhraseElement): boolean {
  return kind === 'whole' ? isLineBreak(name) : FREE_TAGS.has(name) || PLAIN_TAGS.has(name);
}

function withSourceTags(parts: readonly Part[], originals: Conversion['originals']): Part[] {
  let skipsUntil: PhraseElement | undefined;
  return parts.flatMap((part): Part[] => {
    if (typeof part === 'string' || !('element' in part)) return skipsUntil ? [] : [part];
    const { element, kind } = part;
    const original = originals.get(element);
    if (skipsUntil) {
      if (element === skipsUntil) skipsUntil = undefined;
      return [];
    }
    if (!original) {
      if (mayBeAdded(element)) return [{ kind: 'added', name: element.name, closes: kind === 'close' }];
      return kind === 'whole' ? [element.text] : [];
    }
    if (original.kind === 'whole') {
      if (kind === 'open') skipsUntil = element;
      return [{ kind: 'whole', element: original }];
    }
    const [open, close]: [Part, Part] = [
      { kind: 'open', element: original, target: newTargetOf(original, element) },
      { kind: 'close', element: original },
    ];
    return kind === 'open' ? [open] : kind === 'close' ? [close] : [open, element.text, close];
  });
}

/** The address that the translator gave a link to another site, if it is not the source's. */
function newTargetOf(original: PhraseElement, element: PhraseElement): TypedTarget | undefined {
  const [before = '', typed = ''] = [original, element].map((each) => attributeValue(each, 'href')?.trim());
  const [a, b] = [before, typed].map((link) => /^https?:\/\/(.+)/is.exec(link)?.[1]);
  return a && b && a !== b ? { typed } : undefined;
}

/** The page keeps the source's section number, so the translation must have one only if the source's id does. */
function withSectionNumber(parts: Part[], { source, translated }: TextPair): Part[] {
  const [first, ...rest] = parts;
  if (translated.sectionNumber && !source.sectionNumber) return [`${translated.sectionNumber} `, ...parts];
  if (translated.sectionNumber || !source.sectionNumber || typeof first !== 'string') return parts;
  return [
    first.replace(/^(?:\d+|[A-Z](?=\.\d))(?:\.\d+)*[.．]?\s+/, (number) => (/[.．]/.test(number) ? '' : number)),
    ...rest,
  ];
}

/** A built page shows a placeholder's value. Where that value stands exactly once, it becomes the placeholder again. */
function withPlaceholders(parts: Part[], { id, placeholders }: Phrase): Part[] {
  let result = parts;
  for (const { token, value } of placeholders) {
    if (typeof value !== 'string' || value === '' || !id.includes(token)) continue;
    if (joinTextParts(result).split(value).length !== 2) continue;
    result = result.map((part) => (typeof part === 'string' ? part.split(value).join(token) : part));
  }
  return result;
}
