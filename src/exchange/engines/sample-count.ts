// An engine that takes no instructions inflects a plural by the number in it, so it is shown one in place of the count.
import type { Delimiters } from '../../message/expressions.js';
import { untranslatedSyntax } from '../../message/untranslated-syntax.js';

export interface SampleCount {
  /** The count as the text has it, such as `%num%` or `%d`. */
  placeholder: string;
  number: number;
}

const NAMED_COUNT = /^(?:%#?|__|[%$]?\{+\s*\$?|%\()(?:num|count|n)(?:%|__|\s*\}+|\)[dis])$/i;

/** A script need not name its count. It is then the only number, or the only value, that the plural text shows. */
function countIn(plural: string, delimiters: Delimiters): string | undefined {
  const pieces = plural.split(untranslatedSyntax(delimiters)).filter((_, index) => index % 2 === 1);
  const only = (pattern: RegExp): string | undefined => {
    const [first, second] = pieces.filter((piece) => pattern.test(piece));
    return second === undefined ? first : undefined;
  };
  return pieces.find((piece) => NAMED_COUNT.test(piece)) ?? only(/^%(?:\d\$)?l*[diu]$/) ?? only(/^%(?:\d\$)?[sdiu]$/);
}

/** Picks one of a form's `counts` to show. It is never a number that the text has too, or the two could be swapped. */
export function sampleCountFor(
  text: string,
  plural: string,
  counts: readonly number[],
  delimiters: Delimiters,
): SampleCount | undefined {
  const placeholder = countIn(plural, delimiters) ?? countIn(text, delimiters)?.match(NAMED_COUNT)?.[0];
  const prose = text.split(untranslatedSyntax(delimiters)).filter((_, index) => index % 2 === 0);
  const taken = new Set(prose.join(' ').match(/\d+/g)?.map(Number));
  // The source's plural reads best with a number above 1, and its singular with 1.
  const fitting = counts.filter((count) => (text === plural ? count > 1 : count === 1));
  const number = (fitting.length > 0 ? fitting : counts).find((count) => !taken.has(count));
  return placeholder === undefined || number === undefined ? undefined : { placeholder, number };
}

/** Turns the number that was shown in the tag `name` into an empty tag of that name. */
export function withoutSample(answer: string, name: string, number: number): string {
  // An engine may group the digits, or write them in the script of its language.
  const alone = new RegExp(String.raw`<${name}>(\s*)\p{Nd}+(?:[\s.,'٬]\p{Nd}{3})*(\s*)</${name}>`, 'iu');
  if (alone.test(answer)) return answer.replace(alone, `$1<${name}/>$2`);
  // It may also move a word into the tag, or the number out of it. The tag's own text is searched first.
  const sample = String.raw`(?<![\p{N}]|</?\p{L}+)${number}(?!\p{N})`;
  const within = new RegExp(`(?<=<${name}>(?:(?!</${name}>).)*)${sample}`, 'isu');
  const marked = answer.replace(within.test(answer) ? within : new RegExp(sample, 'u'), `<${name}/>`);
  return marked.replace(new RegExp(`</?${name}>`, 'gi'), '');
}
