// Which elements of a sentence a translation may neither drop nor repeat.
import type { Phrase, PhraseElement } from './message.js';
import { isLineBreak } from './parts.js';

/** Links and copied elements, such as images, are required wherever they stand, so the id alone shows it. */
function isRequiredByKind({ name, kind }: PhraseElement): boolean {
  return name === 'a' || (kind === 'whole' && !isLineBreak(name));
}

/** Only formatting and line breaks that do nothing else may be dropped or repeated. */
export function mustAppearOnce(element: PhraseElement): boolean {
  return isRequiredByKind(element) || element.isFunctional === true;
}

/** Whether an element is required for a reason that the id leaves out, as `<b id="total">` is. */
export function hasHiddenRule(element: PhraseElement): boolean {
  return element.isFunctional === true && !isRequiredByKind(element);
}

/** Whether one form of a plural can be shown in place of the other, without the page losing a functional element. */
export function canStandInFor(substitute: Phrase, original: Phrase): boolean {
  const functionalIn = ({ elements, outside }: Phrase): PhraseElement[] =>
    [...elements, ...outside].filter(({ isFunctional }) => isFunctional);
  const spare = new Map<string, number>();
  for (const { name } of functionalIn(substitute)) spare.set(name, (spare.get(name) ?? 0) + 1);
  for (const { name } of functionalIn(original)) spare.set(name, (spare.get(name) ?? 0) - 1);
  return [...spare.values()].every((count) => count >= 0);
}
