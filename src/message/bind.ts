import { quote } from '../diagnostics/diagnostics.js';
import { checkElements, type Grammar } from './checks.js';
import { typedTargetOf } from './link-targets.js';
import { attributeValue, type Phrase, type PhraseElement } from './message.js';
import {
  collapseSpace,
  isLineBreak,
  joinTextParts,
  type Part,
  formatIdTag,
  trimSpace,
  trimSpaceEnd,
  trimSpaceStart,
  type TypedTarget,
} from './parts.js';
import { FREE_TAGS, isPlainAddition, pickElements } from './pick-elements.js';
import { splitAtPlaceholders } from './placeholders.js';
import { tokensInside, type Fault, hasEndTag, type StartTag, type Token } from './tokens.js';

/**
 * Turns a translation's tokens into parts, in which each tag and placeholder points to the one in the source that it
 * stands for. The page is written from the source's own tags, so no attribute of a translator's reaches it but a link's checked target.
 * `isRaw` says that the translation was made with another tool, and repeats the source's HTML in full.
 */
export function bind(tokens: readonly Token[], phrase: Phrase, grammar: Grammar, isRaw: boolean): Part[] | Fault {
  const picks = pickElements(tokens, isRaw ? [...phrase.outside, ...phrase.elements] : phrase.elements, isRaw);
  const builder = new PartsBuilder(tokens, phrase, isRaw);
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] ?? '';
    if (typeof token === 'string') builder.addText(token);
    else if (token.kind === 'end') builder.closeTag();
    else {
      const element = picks.get(token);
      let fault: Fault | undefined;
      if (!element) fault = builder.openAddedTag(token);
      else if (element.kind === 'pair')
        fault = builder.openPair(token, element, typedTargetOf(token, element, grammar));
      else {
        fault = builder.addCopiedElement(token, element);
        // That took the element's content and end tag too.
        index = token.end;
      }
      if (fault) return fault;
      if (builder.depth > grammar.nesting) return { fault: `it nests more than ${grammar.nesting} levels deep` };
    }
  }
  const { parts } = builder;
  return checkElements(parts, phrase) ?? (isRaw ? withoutOuterSpace(parts) : parts);
}

class PartsBuilder {
  readonly parts: Part[] = [];
  /** For each open tag, the part that its end tag will add, or `undefined` if the tag is left out. */
  private readonly closers: (Part | undefined)[] = [];
  /** A raw translation repeats elements that the message leaves in the page, such as an icon before the text. */
  private readonly alreadyInPage: ReadonlySet<PhraseElement> | undefined;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly phrase: Phrase,
    private readonly isRaw: boolean,
  ) {
    this.alreadyInPage = isRaw ? new Set(phrase.outside) : undefined;
  }

  get depth(): number {
    return this.closers.length;
  }

  /** Adds text, with each of the source's placeholders in it as a part of its own. */
  addText(text: string): void {
    const { placeholders } = this.phrase;
    if (placeholders.length === 0) {
      this.parts.push(text);
      return;
    }
    for (const { text: piece, placeholder } of splitAtPlaceholders(text, placeholders))
      this.parts.push(placeholder ? { kind: 'placeholder', placeholder } : piece);
  }

  /** Opens a tag that stands for no source element, such as a `<b>` that the translator added. */
  openAddedTag(tag: StartTag): Fault | undefined {
    const { name } = tag;
    if (!FREE_TAGS.has(name) && !isPlainAddition(tag)) {
      const id = attributeValue(tag, 'id');
      return { fault: `the source has no <${name}${id ? ` id=${quote(id)}` : ''}>, and it cannot be added` };
    }
    // `<b/>` is dropped: a browser would read it as a start tag that is never closed.
    if (hasEndTag(tag) || isLineBreak(name)) this.parts.push({ kind: 'added', name, closes: false });
    if (hasEndTag(tag)) this.closers.push({ kind: 'added', name, closes: true });
    return undefined;
  }

  /** Opens a source element whose content is translated, such as a link. */
  openPair(tag: StartTag, element: PhraseElement, target: TypedTarget | undefined): Fault | undefined {
    if (this.alreadyInPage?.has(element)) {
      if (hasEndTag(tag)) this.closers.push(undefined);
      return undefined;
    }
    const { name } = tag;
    if (!hasEndTag(tag) || this.isEmptyLink(tag))
      return { fault: `<${name}/> needs its text, as in <${name}>…</${name}>` };
    this.parts.push(target ? { kind: 'open', element, target } : { kind: 'open', element });
    this.closers.push({ kind: 'close', element });
    return undefined;
  }

  closeTag(): void {
    const closer = this.closers.pop();
    if (closer) this.parts.push(closer);
  }

  /** Adds a source element that is normally copied as it is, such as `<img/>` or `<code>npm test</code>`. */
  addCopiedElement(tag: StartTag, element: PhraseElement): Fault | undefined {
    if (this.alreadyInPage?.has(element)) return undefined;
    const text = joinTextParts(tokensInside(tag, this.tokens));
    if (element.kind === 'whole' && !this.isRaw && trimSpace(text) && text !== element.text)
      return { fault: `${formatIdTag(element, true)} is copied from the source and cannot hold text` };

    const changesCode = element.kind === 'code' && hasEndTag(tag) && trimSpace(collapseSpace(text)) !== element.text;
    if (changesCode && element.holdsFunctional)
      return { fault: `the text of ${formatIdTag(element, false)} cannot change, as the page needs an element in it` };
    if (changesCode) {
      this.parts.push({ kind: 'open', element });
      this.addText(text);
      this.parts.push({ kind: 'close', element });
    } else this.parts.push({ kind: 'whole', element });
    return undefined;
  }

  private isEmptyLink(tag: StartTag): boolean {
    return (
      tag.name === 'a' && tokensInside(tag, this.tokens).every((token) => typeof token === 'string' && !token.trim())
    );
  }
}

/** In `<img> Save`, the page keeps the space along with the image, so a raw translation must not add it again. */
function withoutOuterSpace(parts: readonly Part[]): Part[] {
  const isContent = (part: Part): boolean => typeof part !== 'string' || trimSpace(part) !== '';
  const content = parts.slice(parts.findIndex(isContent), parts.findLastIndex(isContent) + 1);
  const first = content[0];
  if (typeof first === 'string') content[0] = trimSpaceStart(first);
  const last = content.at(-1);
  if (typeof last === 'string') content[content.length - 1] = trimSpaceEnd(last);
  return content;
}
