// Looks for signs that a text is not the translation of the source's current wording.
import type { Grammar } from '../../message/checks.js';
import { joinTextParts } from '../../message/parts.js';
import { readTranslation } from '../../message/translation.js';
import { type Conversion, linkOf, mayBeAdded, type Sentence } from './convert.js';
import { isExternal, type LinkKeys, pageOfKey } from './links.js';
import type { TextPair } from './text-pairs.js';
import { countSentences, lengthOf, lengthRatio, missingFrom, numbersIn } from './wording.js';

/** Why the translation cannot be used as it is. */
export function faultIn({ source }: TextPair, conversion: Conversion, grammar: Grammar): string | undefined {
  const reading = readTranslation(conversion.text, source.message, grammar);
  if ('fault' in reading) return reading.fault;
  if (reading.dropped.length > 0) return `it lacks ${reading.dropped.join(' and ')}`;
  const { translated, originals } = conversion;
  const extra = [...translated.contents.keys()].find((element) => !originals.has(element) && !mayBeAdded(element));
  return extra && `the source has no place for its <${extra.name}>`;
}

/** How a text differs from its source. A current translation may well have a slight difference, but not a grave one. */
export interface Difference {
  reason: string;
  isGrave: boolean;
}

export function differenceIn(pair: TextPair, conversion: Conversion, keys: LinkKeys): Difference | undefined {
  const [before, after] = [joinTextParts(conversion.source.parts), joinTextParts(conversion.translated.parts)];
  // A key is only a name, so its text tells nothing.
  const isComparable = pair.source.message.syntax !== 'key';
  const all = [
    differenceInLinks(pair, conversion, keys),
    ...(isComparable
      ? [differenceInNumbers(conversion), differenceInCode(conversion), differenceInLength(before, after)]
      : []),
  ];
  return all.find((difference) => difference?.isGrave) ?? all.find(Boolean);
}

function differenceInLinks(pair: TextPair, conversion: Conversion, keys: LinkKeys): Difference | undefined {
  if (hasInterchangeableLinks(conversion, keys))
    return { reason: 'only their order tells its links apart', isGrave: true };
  const changes = [
    keys.changeBetween(pair.source.link, pair.translated.link),
    ...Array.from(conversion.originals, ([element, original]) => keys.changeBetween(linkOf(original), linkOf(element))),
  ];
  return changes.some(Boolean) ? { reason: 'its links lead elsewhere', isGrave: changes.includes('other') } : undefined;
}

/** Whether two links have both a new text and a new target, so that the translator may have swapped them. */
function hasInterchangeableLinks({ source, translated, originals }: Conversion, keys: LinkKeys): boolean {
  const kinds = [...originals].flatMap(([element, original]) => {
    const [before, after] = [linkOf(original), linkOf(element)];
    if (!before || !after || source.contents.get(original) === translated.contents.get(element)) return [];
    const isChanged = keys.changeBetween(before, after) ?? before.split('#')[1] !== after.split('#')[1];
    return isChanged ? [isExternal(before) ? 'external' : pageOfKey(keys.ofSource(before))] : [];
  });
  return new Set(kinds).size < kinds.length;
}

/** Words and names of months stand for the numbers up to this. */
const LARGEST_SPELLED_NUMBER = 12;

function differenceInNumbers({ source, text }: Conversion): Difference | undefined {
  const before = numbersIn(joinTextParts(source.parts));
  const after = numbersIn(text.replace(/<[^<>]*>/g, ' '));
  const [lost, added] = [missingFrom(after, before), missingFrom(before, after)];
  const isLarge = (number: string): boolean => Number(number) > LARGEST_SPELLED_NUMBER;
  if (lost.length === 0 && !added.some(isLarge)) return undefined;
  return { reason: 'its numbers differ', isGrave: lost.some(isLarge) || (lost.length > 0 && added.length > 0) };
}

function differenceInCode({ source, translated }: Conversion): Difference | undefined {
  // German capitalizes a name such as `unstable` in a sentence.
  const plain = (text: string): string => text.replace(/\s/g, '').toLowerCase();
  const codeIn = ({ contents }: Sentence): string[] =>
    [...contents.keys()].filter(({ kind }) => kind === 'code').map(({ text }) => plain(text));
  const isAbsentFrom = ({ parts }: Sentence): ((code: string) => boolean) => {
    const text = plain(joinTextParts(parts));
    return (code) => !text.includes(code);
  };
  const [before, after] = [codeIn(source), codeIn(translated)];
  const isLost = missingFrom(after, before).some(isAbsentFrom(translated));
  const isAdded = missingFrom(before, after).some(isAbsentFrom(source));
  return isLost || isAdded ? { reason: 'its code differs', isGrave: isLost } : undefined;
}

function differenceInLength(before: string, after: string): Difference | undefined {
  const ratio = lengthRatio(lengthOf(before), lengthOf(after));
  if (ratio > 1.4) return { reason: 'it is much longer or shorter', isGrave: ratio > 2 };
  return countSentences(before) === countSentences(after)
    ? undefined
    : { reason: 'it has more or fewer sentences', isGrave: false };
}
