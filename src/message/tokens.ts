import { decodeHTMLAttribute, decodeHTMLStrict } from 'entities/decode';
import { escapeRegExp } from '../text/patterns.js';
import type { Attribute } from './message.js';
import { VOID_ELEMENTS, withoutControls } from './parts.js';

export interface StartTag {
  kind: 'start';
  name: string;
  attributes: Attribute[];
  /** Its position in the list of tokens. */
  index: number;
  /** The position of its end tag, or its own position if it has none. */
  end: number;
}

export type Token = string | StartTag | { kind: 'end' };

/** Why a translation cannot be used. */
export interface Fault {
  fault: string;
}

/**
 * The pattern for what follows a tag's name, where quotes may hide a `>`. It counts the quoted values, because a group
 * that repeats without limit overflows the stack on long input.
 */
export const TAG_REST = `[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*){0,1000}`;
const USUAL_NAME = String.raw`[a-z][\w:.-]*`;
const IS_USUAL_NAME = new RegExp(`^${USUAL_NAME}$`);
const USUAL_TAG = tagPatternWith([]);
/** An end tag, or a tag that closes itself as ids write it. Each has the name as its group. */
const CLOSING_TAG = /<\/([a-z][^\s<>/]*)>|<([a-z][^\s<>/]*)(?: id="\d+")?\/>/g;
/** The groups are the name, then the value in double quotes, single quotes or none. A final `/` is left to the tag. */
const ATTRIBUTE = /([^\s"'/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|((?:\S*[^\s/])?)))?/g;

function tagPatternWith(otherNames: readonly string[]): RegExp {
  const names = [USUAL_NAME, ...otherNames.map(escapeRegExp)].join('|');
  return new RegExp(String.raw`<(/?)(${names})((?:[\s/]${TAG_REST})?)>`, 'gi');
}

/**
 * Matches a start or end tag. The groups are the slash of an end tag, the name, and the rest. A name such as `x-café`
 * makes a tag only if one of the source's `elements` has it, since `<Größe>` is far more likely to be text.
 */
export function tagPattern(elements: readonly { name: string }[]): RegExp {
  const otherNames = elements.map(({ name }) => name).filter((name) => !IS_USUAL_NAME.test(name));
  return otherNames.length > 0 ? tagPatternWith([...new Set(otherNames)]) : USUAL_TAG;
}

/** The `elements` of a source of which only the id is at hand. An id closes each of them. */
export function elementsInId(id: string): { name: string }[] {
  return Array.from(id.matchAll(CLOSING_TAG), ([, paired, whole = '']) => ({ name: paired ?? whole }));
}

/** Splits a translation into decoded text and tags. Returns a fault if the tags are not balanced. */
export function tokenize(translation: string, elements: readonly { name: string }[]): Token[] | Fault {
  const tokens: Token[] = [];
  const open: StartTag[] = [];
  let position = 0;
  const takeText = (end: number): void => {
    if (end === position) return;
    const text = translation.slice(position, end);
    tokens.push(withoutControls(text.includes('&') ? decodeHTMLStrict(text) : text));
  };

  if (translation.includes('<')) {
    const pattern = tagPattern(elements);
    // `matchAll` would copy the pattern for each call.
    pattern.lastIndex = 0;
    for (let match = pattern.exec(translation); match; match = pattern.exec(translation)) {
      const [source, slash, typedName = '', rest = ''] = match;
      // Ids write our own tags without their prefix, but raw HTML has it.
      const name = typedName.toLowerCase().slice(/^l10n[:-]/i.test(typedName) ? 'l10n:'.length : 0);
      takeText(match.index);
      position = match.index + source.length;
      if (slash) {
        const start = open.pop();
        if (start?.name !== name) {
          return { fault: start ? `</${name}> stands where </${start.name}> should` : `</${name}> closes nothing` };
        }
        start.end = tokens.push({ kind: 'end' }) - 1;
      } else {
        const index = tokens.length;
        const tag: StartTag = { kind: 'start', name, attributes: parseTagAttributes(rest), index, end: index };
        tokens.push(tag);
        if (!rest.endsWith('/') && !VOID_ELEMENTS.has(name)) open.push(tag);
      }
    }
  }
  takeText(translation.length);
  const unclosed = open.pop();
  return unclosed ? { fault: `<${unclosed.name}> is never closed` } : tokens;
}

export function isStartTag(token: Token): token is StartTag {
  return typeof token !== 'string' && token.kind === 'start';
}

export function hasEndTag({ index, end }: StartTag): boolean {
  return end > index;
}

/** The tokens between a start tag and its end tag. */
export function tokensInside({ index, end }: StartTag, tokens: readonly Token[]): Token[] {
  return tokens.slice(index + 1, end);
}

function parseTagAttributes(source: string): Attribute[] {
  if (source.length < 2) return [];
  const number = /^ id="(\d+)"\/?$/.exec(source)?.[1];
  if (number !== undefined) return [{ name: 'id', value: number }];
  return Array.from(source.matchAll(ATTRIBUTE), ([, name = '', double, single, bare]) => ({
    name: name.toLowerCase(),
    value: decodeHTMLAttribute(double ?? single ?? bare ?? ''),
  }));
}
