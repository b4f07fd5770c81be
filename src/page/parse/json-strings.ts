import type { Range } from '../../message/message.js';
import { closesKey, closingQuote } from '../../text/json.js';
import { unescapeJson } from './escape-context.js';

/** A value in a JSON document. */
export interface JsonNode {
  /** The object or the array that holds it. */
  parent: JsonContainer | undefined;
  /** Its key there, or its index. */
  name: string;
  /** The key of the nearest property: its own, or that of the array that it is in. */
  key: string;
  /** The object that has that property. */
  owner: JsonContainer | undefined;
}

export interface JsonContainer extends JsonNode {
  isArray: boolean;
}

/** Its range lies between the quotes. */
export interface JsonString extends JsonNode, Range {
  /** It is the key of a property, and not a value. */
  isKey: boolean;
}

/** Finds the strings in a range of JSON, keys included. It forgives invalid JSON, which templates write too. */
export function* jsonStrings(source: string, { start, end }: Range): Generator<JsonString> {
  const json = source.slice(start, end);
  const token = /["{}[\],]/g;
  let parent: JsonContainer | undefined;
  let name = '';
  const place = (): JsonNode =>
    parent?.isArray
      ? { parent, name, key: parent.key, owner: parent.owner }
      : { parent, name, key: name, owner: parent };
  for (let match = token.exec(json); match; match = token.exec(json)) {
    const { 0: character, index } = match;
    if (character === '"') {
      const close = closingQuote(json, index);
      if (close < 0) return;
      const isKey = closesKey(json, close);
      if (isKey) name = unescapeJson(json.slice(index + 1, close));
      yield { ...place(), start: start + index + 1, end: start + close, isKey };
      token.lastIndex = close + 1;
    } else if (character === '{' || character === '[') {
      parent = { ...place(), isArray: character === '[' };
      name = '0';
    } else if (character !== ',') {
      name = parent?.name ?? '';
      parent = parent?.parent;
    } else if (parent?.isArray) {
      name = String(Number(name) + 1);
    }
  }
}

/** Returns a test of whether a value is at one of some paths, such as `items.*.name`. A `*` is any one key or index. */
export function pathTest(paths: readonly string[]): (node: JsonNode) => boolean {
  const patterns = paths.map((path) => path.split('.').reverse());
  const matches = (last: JsonNode, pattern: readonly string[]): boolean => {
    let node: JsonNode = last;
    for (const segment of pattern) {
      if (!node.parent || (segment !== '*' && segment !== node.name)) return false;
      node = node.parent;
    }
    return !node.parent;
  };
  // A path that names a list of strings means each of them.
  return (node) =>
    patterns.some((pattern) => matches(node, pattern) || (!!node.parent?.isArray && matches(node.parent, pattern)));
}
