// Most tags are written in the same plain way, and a pattern reads those several times faster than parse5 does.
import type { SourceAttribute, StartTag } from './nodes.js';

/** A tag in lower case, with one space before each attribute, and no value or a double-quoted one with nothing to decode. */
const PLAIN_TAG = /<(?:\/[a-z][a-z\d]*|[a-z][a-z\d]*(?: [a-z][a-z-]*(?:="[^"&\r\0]*")?){0,16}(?: ?\/)?)>/y;

const SPACE = 0x20;
const HYPHEN = 0x2d;
const SLASH = 0x2f;
const EQUALS = 0x3d;
const GREATER_THAN = 0x3e;
const LETTER_A = 0x61;

export const NO_ATTRIBUTES: readonly SourceAttribute[] = [];

/** The names that were read lately, by a digest of their letters. Finding one here is faster than cutting it out anew. */
const names = new Array<string>(1024).fill('');

/** The name of a tag or an attribute that starts at `start`. */
function nameAt(html: string, start: number): string {
  let end = start;
  let slot = 0;
  for (let code = html.charCodeAt(end); isInName(code); code = html.charCodeAt(++end))
    slot = (slot * 33 + code) & (names.length - 1);
  const known = names[slot] ?? '';
  let same = 0;
  while (same < known.length && known.charCodeAt(same) === html.charCodeAt(start + same)) same++;
  if (same === known.length && same === end - start) return known;
  // V8 compares the strings that are keys of objects by their address, and any others letter by letter.
  const [name = ''] = Object.keys({ [html.slice(start, end)]: true });
  return (names[slot] = name);
}

/** It holds only within a tag that `PLAIN_TAG` has matched. */
function isInName(code: number): boolean {
  return code >= HYPHEN && code !== SLASH && code !== EQUALS && code !== GREATER_THAN;
}

export function isEndTagAt(html: string, position: number): boolean {
  return html.charCodeAt(position + 1) === SLASH;
}

/** The tag at `start`, or `undefined` if it is not plain, or repeats an attribute. An end tag is given in the same form. */
export function readPlainTag(html: string, start: number): StartTag | undefined {
  PLAIN_TAG.lastIndex = start;
  if (start < 0 || !PLAIN_TAG.test(html)) return undefined;
  const end = PLAIN_TAG.lastIndex;
  const nameStart = start + (isEndTagAt(html, start) ? 2 : 1);
  const name = nameAt(html, nameStart);
  let at = nameStart + name.length;
  let attributes = NO_ATTRIBUTES;
  while (html.charCodeAt(at) === SPACE && html.charCodeAt(at + 1) >= LETTER_A) {
    const attribute = { name: nameAt(html, at + 1), value: '', start: at + 1 };
    at += 1 + attribute.name.length;
    if (html.charCodeAt(at) === EQUALS) {
      const quote = html.indexOf('"', at + 2);
      attribute.value = html.slice(at + 2, quote);
      at = quote + 1;
    }
    for (const other of attributes) if (other.name === attribute.name) return undefined;
    // Unlike `push`, these leave no spare room in the list, which would take most of its memory.
    const [first] = attributes;
    attributes = !first ? [attribute] : attributes.length === 1 ? [first, attribute] : attributes.concat([attribute]);
  }
  return { start, end, name, attributes, selfClosing: at < end - 1, isInText: false };
}
