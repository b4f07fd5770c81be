// Most tags are written in the same plain way, and a pattern reads those several times faster than parse5 does.
import type { SourceAttribute } from './nodes.js';

/** A tag in lower case, with one space before each attribute, and double-quoted values with nothing to decode. */
const PLAIN_TAG = /<(?:\/[a-z][a-z\d]*|[a-z][a-z\d]*(?: [a-z][a-z-]*="[^"&\r\0]*"){0,16}(?: ?\/)?)>/y;

const SPACE = 0x20;
const SLASH = 0x2f;
const LETTER_A = 0x61;
const MOST_NAMES = 1000;

export interface PlainTag {
  name: string;
  isEnd: boolean;
  selfClosing: boolean;
  attributes: SourceAttribute[];
  /** The position of its `>`. */
  last: number;
}

const names = new Map<string, string>();

/** V8 compares the strings that are keys of objects by their address, and any others letter by letter. */
function asKey(name: string): string {
  let key = names.get(name);
  if (key === undefined) {
    [key = name] = Object.keys({ [name]: true });
    if (names.size < MOST_NAMES) names.set(key, key);
  }
  return key;
}

/**
 * The tag at `position`, or `undefined` if it is not plain, or repeats an attribute. `offset` is where `html` starts in
 * the source.
 */
export function readPlainTag(html: string, position: number, offset: number): PlainTag | undefined {
  PLAIN_TAG.lastIndex = position;
  if (!PLAIN_TAG.test(html)) return undefined;
  const last = PLAIN_TAG.lastIndex - 1;
  const isEnd = html.charCodeAt(position + 1) === SLASH;
  const nameStart = position + (isEnd ? 2 : 1);
  let at = nameStart;
  while (at < last && html.charCodeAt(at) > SLASH) at++;
  const name = asKey(html.slice(nameStart, at));
  const attributes: SourceAttribute[] = [];
  while (html.charCodeAt(at) === SPACE && html.charCodeAt(at + 1) >= LETTER_A) {
    const equals = html.indexOf('=', at);
    const quote = html.indexOf('"', equals + 2);
    const attribute = {
      name: asKey(html.slice(at + 1, equals)),
      value: html.slice(equals + 2, quote),
      start: offset + at + 1,
    };
    for (const other of attributes) if (other.name === attribute.name) return undefined;
    attributes.push(attribute);
    at = quote + 1;
  }
  return { name, isEnd, selfClosing: at < last, attributes, last };
}
