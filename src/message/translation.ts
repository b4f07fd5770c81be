import { quote } from '../diagnostics/diagnostics.js';
import {
  checkElements,
  checkExpressions,
  checkPlaceholders,
  checkText,
  droppedPlaceholders,
  type Grammar,
} from './checks.js';
import { attributeValue, type Message, type Phrase } from './message.js';
import { collapseSpace, isLineBreak, type Part, spellTag, joinTextParts, trimSpace, withoutControls } from './parts.js';
import { FREE_TAGS, pickElements } from './pick-elements.js';
import { findPlaceholder, placeholderPattern } from './placeholders.js';
import { asHtml } from './raw-id.js';
import { type Fault, type Token, tokenize } from './tokens.js';

/** A translation that passed the checks. */
export interface Reading {
  parts: Part[];
  /** It uses the elements of the source's plural, not its singular. */
  isPlural: boolean;
  /** The source's placeholders that it lacks. */
  dropped: string[];
}

export interface ReadOptions {
  /** The translation stands under another tool's id, and copies the source's HTML. */
  isRaw?: boolean;
  /** It is another form than the one for 1, so it must follow the source's plural. */
  isPlural?: boolean;
  /** It is for a count that takes the plural in the source language. */
  prefersPlural?: boolean;
}

/** Reads a translation by the message grammar. It is a stranger's data: only what the source allows gets through. */
export function readTranslation(
  translation: string,
  message: Message,
  grammar: Grammar,
  { isRaw = false, isPlural = false, prefersPlural = isPlural }: ReadOptions = {},
): Reading | Fault {
  const { singular, plural, syntax } = message;
  const [nearer, other] = prefersPlural && plural ? [plural, singular] : [singular, plural];
  if (syntax === 'plain' || syntax === 'text' || syntax === 'literal') {
    const fault = syntax === 'plain' ? undefined : checkExpressions([translation], message, grammar);
    return fault ?? { parts: [withoutControls(translation)], isPlural: nearer === plural, dropped: [] };
  }
  // Most translations are bare text for a bare phrase, and have nothing to check.
  const isBare = syntax !== 'url' && !isRaw && !plural && singular.elements.length + singular.placeholders.length === 0;
  if (
    isBare &&
    !/[^ -$'-;=-\ufffd]/.test(translation) &&
    !translation.includes(grammar.expressionDelimiters[0].charAt(0))
  ) {
    return { parts: [translation], isPlural: false, dropped: [] };
  }
  const tokens = tokenize(isRaw ? trimSpace(asHtml(translation.replace(/<!--.*?-->/gs, ''))) : translation);
  if ('fault' in tokens) return tokens;
  const readAs = (phrase: Phrase): Reading | Fault => {
    const parts = bind(tokens, phrase, grammar, isRaw);
    if ('fault' in parts) return parts;
    const dropped = droppedPlaceholders(parts, phrase);
    const fault = checkPlaceholders(parts, phrase, dropped) ?? checkText(parts, message, grammar);
    return fault ?? { parts, isPlural: phrase === plural, dropped };
  };
  const reading = readAs(nearer);
  // The form for 1 also serves 21 in Russian and every count in Japanese, so it may follow either of the source's two.
  const second = 'fault' in reading && other && !isPlural ? readAs(other) : reading;
  return 'fault' in second ? reading : second;
}

function bind(tokens: readonly Token[], phrase: Phrase, grammar: Grammar, isRaw: boolean): Part[] | Fault {
  const picks = pickElements(tokens, isRaw ? [...phrase.outside, ...phrase.elements] : phrase.elements, isRaw);
  const parts: Part[] = [];
  const closers: (Part | undefined)[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] ?? '';
    if (typeof token === 'string') {
      addText(parts, token, phrase);
      continue;
    }
    if (token.kind === 'end') {
      const closer = closers.pop();
      if (closer) parts.push(closer);
      continue;
    }
    const { name, end } = token;
    const element = picks.get(token);
    const hasEnd = end > index;
    if (!element) {
      const id = attributeValue(token, 'id');
      if (!FREE_TAGS.has(name))
        return { fault: `the source has no <${name}${id ? ` id=${quote(id)}` : ''}>, and it cannot be added` };
      if (hasEnd || isLineBreak(name)) parts.push({ kind: 'added', name, closes: false });
      if (hasEnd) closers.push({ kind: 'added', name, closes: true });
    } else if (element.kind === 'pair') {
      const isShown = !isRaw || !phrase.outside.includes(element);
      const isEmptyLink =
        name === 'a' && tokens.slice(index + 1, end).every((inner) => typeof inner === 'string' && !inner.trim());
      if (isShown && (!hasEnd || isEmptyLink))
        return { fault: `<${name}/> needs its text, as in <${name}>…</${name}>` };
      if (isShown) parts.push({ kind: 'open', element });
      if (hasEnd) closers.push(isShown ? { kind: 'close', element } : undefined);
    } else {
      const text = joinTextParts(tokens.slice(index, end));
      index = end;
      if (isRaw && phrase.outside.includes(element)) continue;
      if (element.kind === 'whole' && !isRaw && trimSpace(text) && text !== element.text) {
        return { fault: `${spellTag(element, true)} is copied from the source and cannot hold text` };
      }
      if (element.kind === 'whole' || element.isOff || !hasEnd || trimSpace(collapseSpace(text)) === element.text) {
        parts.push({ kind: 'whole', element });
      } else {
        parts.push({ kind: 'open', element });
        addText(parts, text, phrase);
        parts.push({ kind: 'close', element });
      }
    }
    if (closers.length > grammar.nesting) return { fault: `it nests more than ${grammar.nesting} levels deep` };
  }
  return checkElements(parts, phrase) ?? (isRaw ? trimmed(parts) : parts);
}

/** The space beside an element that stays outside the message is still in the page. */
function trimmed(parts: Part[]): Part[] {
  const isRead = (part: Part): boolean => typeof part !== 'string' || trimSpace(part) !== '';
  const core = parts.slice(parts.findIndex(isRead), parts.findLastIndex(isRead) + 1);
  return core.map((part, index) => {
    if (typeof part !== 'string') return part;
    const start = index === 0 ? part.indexOf(trimSpace(part)) : 0;
    return index === core.length - 1 ? trimSpace(`.${part.slice(start)}`).slice(1) : part.slice(start);
  });
}

function addText(parts: Part[], text: string, { placeholders }: Phrase): void {
  if (placeholders.length === 0) {
    parts.push(text);
    return;
  }
  text.split(placeholderPattern(placeholders.map(({ token }) => token))).forEach((piece, index) => {
    const placeholder = index % 2 === 1 ? findPlaceholder(placeholders, piece) : undefined;
    if (piece) parts.push(placeholder ? { kind: 'placeholder', placeholder } : piece);
  });
}
