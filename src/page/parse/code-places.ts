// Finds what surrounds each gap in a piece of code: a string, a comment, or code itself. The code need not be valid,
// and a framework's expression often is not JavaScript, so a real parser cannot do this.
import { type Delimiters, splitExpressions } from '../../message/expressions.js';
import { CONTENT_MODES, readTags } from './tags.js';

/** Stands in code for a value that is yet to be filled in. Each function here returns one place for each gap. */
export const GAP = '\0';

const countGaps = (text: string): number => text.split(GAP).length - 1;

/** `pattern` is a regular expression. */
export type ScriptPlace = 'code' | 'string' | 'pattern' | 'comment';

/** After one of these, a `/` starts a regular expression. After anything else, it divides. */
const BEFORE_PATTERN = /(?:^|[(,=:[!&|?{};<>*%^~]|(?<!\+)\+|(?<!-)-|\b(?:return|typeof|case|void|in|of|else))$/;

export function placesInScript(code: string): ScriptPlace[] {
  const places: ScriptPlace[] = [];
  let place: ScriptPlace = 'code';
  /** What ends the string, pattern or comment that is open. */
  let closer = '';
  /** For each open brace, whether it is the `${` of a template literal. */
  const braces: boolean[] = [];
  /** For each open bracket, whether it holds the condition of an `if` or a loop. A `/` after that starts a pattern. */
  const brackets: boolean[] = [];
  let endsCondition = false;
  /** The last few characters of code, up to the last that is not white space. */
  let before = '';
  for (let offset = 0; offset < code.length; offset++) {
    const character = code.charAt(offset);
    const pair = code.slice(offset, offset + 2);
    if (character === GAP) places.push(place);
    else if (place === 'code') {
      if (`'"\``.includes(character)) [place, closer] = ['string', character];
      else if (pair === '//' || pair === '/*') {
        [place, closer] = ['comment', pair === '//' ? '\n' : '*/'];
        offset++;
      } else if (character === '/' && (BEFORE_PATTERN.test(before) || (endsCondition && before.endsWith(')'))))
        [place, closer] = ['pattern', '/'];
      else if (character === '(') brackets.push(/\b(?:if|while|for)$/.test(before));
      else if (character === ')') endsCondition = brackets.pop() ?? false;
      else if (character === '{') braces.push(false);
      else if (character === '}' && braces.pop()) [place, closer] = ['string', '`'];
    } else if (character === '\\' && place !== 'comment') {
      if (code[offset + 1] !== GAP) offset++;
    } else if (closer === '`' && pair === '${') {
      braces.push(true);
      place = 'code';
      offset++;
    } else if (place === 'pattern' && character === (closer === '/' ? '[' : ']')) {
      // A `/` in a character class does not end the pattern.
      closer = closer === '/' ? ']' : '/';
    } else if (code.startsWith(closer, offset)) {
      offset += closer.length - 1;
      const wasComment = place === 'comment';
      place = 'code';
      if (wasComment) continue;
    }
    if (place === 'code' && character.trim()) before = code.slice(Math.max(offset - 7, 0), offset + 1);
  }
  return places;
}

/** For text with expressions in it, such as `Hi {{ greet('…') }}`. */
export function placesInText(text: string, delimiters: Delimiters): (ScriptPlace | 'text')[] {
  return splitExpressions(text, delimiters).flatMap<ScriptPlace | 'text'>((piece, index) =>
    index % 2 === 1 ? placesInScript(piece) : Array.from({ length: countGaps(piece) }, () => 'text'),
  );
}

/** `declaration` is where a property's name would start, and `url` is inside a `url()` that has no quotes. */
export type StylePlace = 'declaration' | 'value' | 'string' | 'url' | 'comment';

export function placesInStyle(css: string): StylePlace[] {
  const places: StylePlace[] = [];
  let place: StylePlace = 'declaration';
  /** What ends the string, URL or comment that is open, or empty if none is. */
  let closer = '';
  for (let offset = 0; offset < css.length; offset++) {
    const character = css.charAt(offset);
    if (character === GAP) places.push(place);
    else if (character === '\\' && place !== 'comment') {
      if (css[offset + 1] !== GAP) offset++;
    } else if (closer && css.startsWith(closer, offset)) [place, closer] = ['value', ''];
    else if (place === 'string' || place === 'comment') continue;
    else if (character === '"' || character === "'") [place, closer] = ['string', character];
    else if (place === 'url') continue;
    else if (css.startsWith('/*', offset)) {
      [place, closer] = ['comment', '*/'];
      offset++;
    } else if (css.slice(offset, offset + 4).toLowerCase() === 'url(') [place, closer] = ['url', ')'];
    else if (character === ':') place = 'value';
    else if (character === ';') place = 'declaration';
  }
  return places;
}

/** `text` is content or a quoted attribute value, where references make a value safe. `markup` is anywhere else. */
export type HtmlPlace = 'text' | 'markup';

/** The start of an attribute whose value is quoted, and is neither a handler, a style, a document nor a script URL. */
const QUOTED_TEXT = /^(?!on|style|srcdoc)[^\s=\0]+\s*=\s*["'](?!\s*javascript:)/i;

export function placesInHtml(html: string): HtmlPlace[] {
  const places: HtmlPlace[] = [];
  let position = 0;
  let content: HtmlPlace = 'text';
  const advanceTo = (end: number, place: HtmlPlace): void => {
    for (let count = countGaps(html.slice(position, end)); count > 0; count--) places.push(place);
    position = end;
  };
  readTags(html, {
    startTag({ name, start, end, attributes }) {
      advanceTo(start, content);
      advanceTo(attributes[0]?.start ?? end, 'markup');
      attributes.forEach((_, index) => {
        const next = attributes[index + 1]?.start ?? end;
        advanceTo(next, QUOTED_TEXT.test(html.slice(position, next)) ? 'text' : 'markup');
      });
      content = name === 'script' || name === 'style' ? 'markup' : 'text';
      return CONTENT_MODES.get(name);
    },
    endTag(_, { start, end }) {
      advanceTo(start, content);
      advanceTo(end, 'markup');
      content = 'text';
    },
    other: () => undefined,
    allowsCdata: () => false,
  });
  advanceTo(html.length, content);
  return places;
}
