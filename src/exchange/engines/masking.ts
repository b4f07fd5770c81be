// Keeps an engine out of code, placeholders and tags. It gets numbered tags in their place: `<x1>…</x1>` around text to
// translate, and `<x2/>` for all else. They are valid XML and HTML, and only their numbers have to survive.
import { decodeHTMLStrict } from 'entities/decode';
import { findTerms, type Term } from '../../catalog/glossary.js';
import { takesNextValue, untranslatedSyntax } from '../../message/untranslated-syntax.js';
import { type SampleCount, withoutSample } from './sample-count.js';

interface Mask {
  /** What to put back for `<x1/>`, or for `<x1>`. */
  start: string;
  /** What to put back for `</x1>`. Only an element with text to translate has this. */
  end?: string;
}

export interface MaskOptions {
  /** The terms to hide from the engine. Each comes back as its translation. */
  terms: readonly Term[];
  /** The engine parses its input, so the text is escaped. */
  isMarkup: boolean;
  /** A number to show where the count of a plural stands. */
  sampleCount?: SampleCount;
  expressionDelimiters: readonly [string, string];
}

export class MaskedText {
  readonly text: string;
  /** It has words for an engine to translate. */
  readonly hasWords: boolean;
  private readonly masks: Mask[] = [];
  /** The name of the tag that shows the sample count. */
  private sampleTag: string | undefined;

  constructor(
    source: string,
    private readonly options: MaskOptions,
  ) {
    const pieces = source.split(untranslatedSyntax(options.expressionDelimiters));
    const closers = pairTags(pieces);
    const numbers = new Map<number, number>();
    let words = '';
    const masked = pieces.map((piece, index) => {
      if (index % 2 === 0) return this.maskTerms(piece, (text) => (words += text));
      const opened = numbers.get(index);
      if (opened !== undefined) return `</x${opened}>`;
      const closer = closers.get(index);
      const number = this.masks.push({ start: piece, end: closer === undefined ? undefined : pieces[closer] });
      if (closer !== undefined) numbers.set(closer, number);
      const { sampleCount } = options;
      if (this.sampleTag || piece !== sampleCount?.placeholder)
        return closer === undefined ? `<x${number}/>` : `<x${number}>`;
      this.sampleTag = `x${number}`;
      return `<x${number}>${sampleCount.number}</x${number}>`;
    });
    this.text = masked.join('');
    this.hasWords = /\p{L}/u.test(words);
  }

  /** What each tag stands for, such as `{ x1: '%name%' }`. */
  get tags(): Record<string, string> {
    return Object.fromEntries(this.masks.map(({ start }, index) => [`x${index + 1}`, start]));
  }

  /** Puts back what was hidden. It is a fault if the engine lost or invented a tag. */
  restore(answer: string): string | { fault: string } {
    const lacking = new Set(this.masks);
    let fault: string | undefined;
    const { sampleCount } = this.options;
    const text = this.sampleTag && sampleCount ? withoutSample(answer, this.sampleTag, sampleCount.number) : answer;
    const inTurn = this.masks.filter(({ start }) => takesNextValue(start));
    // Some engines change a tag's letters, or put spaces in it.
    const restored = text.split(/(<\s*\/?\s*\p{L}{1,4}\s*\d+\s*\/?\s*>)/u).map((piece, index) => {
      if (index % 2 === 0)
        return this.options.isMarkup
          ? piece.replace(/&(?!lt;)#?\w+;/g, (reference) => decodeHTMLStrict(reference))
          : piece;
      const mask = this.masks[Number(/\d+/.exec(piece)?.[0]) - 1];
      if (!mask) fault ??= `the source has no ${piece}`;
      if (!mask || /^<\s*\//.test(piece)) return mask?.end ?? '';
      if (!lacking.delete(mask) && mask.end === undefined) fault ??= `${mask.start} stands twice`;
      // A script fills these in turn, so each would get the other's value.
      if (inTurn.includes(mask) && inTurn.shift() !== mask)
        fault ??= `it moves or drops a ${mask.start}, whose values are filled in by their order`;
      return mask.start;
    });
    const result = restored.join('');
    // Formatting and the count of a plural may be left out, and an engine may have written the original itself.
    const lost = [...lacking].find(
      ({ start, end }) => end === undefined && !result.includes(start) && !/^(?:%#?num%|<w?br\/>|&\w+;)$/i.test(start),
    );
    fault ??= lost && `it lacks ${lost.start}`;
    return fault === undefined ? result : { fault };
  }

  private maskTerms(text: string, onWords: (text: string) => void): string {
    const plain = (piece: string): string => {
      onWords(piece);
      return this.options.isMarkup
        ? piece.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
        : piece;
    };
    let masked = '';
    let position = 0;
    for (const { start, end, translation } of findTerms(text, this.options.terms)) {
      masked += `${plain(text.slice(position, start))}<x${this.masks.push({ start: translation })}/>`;
      position = end;
    }
    return masked + plain(text.slice(position));
  }
}

/** For each start tag among the pieces, the index of its end tag. */
function pairTags(pieces: readonly string[]): Map<number, number> {
  const closers = new Map<number, number>();
  const open: { name: string; index: number }[] = [];
  pieces.forEach((piece, index) => {
    const [, slash, name] = (index % 2 === 1 && /^<(\/?)([a-z\d][\w:-]*)[^<>]*(?<!\/)>$/i.exec(piece)) || [];
    if (name === undefined) return;
    if (!slash) open.push({ name, index });
    else if (open.at(-1)?.name === name) closers.set(open.pop()?.index ?? 0, index);
  });
  return closers;
}
