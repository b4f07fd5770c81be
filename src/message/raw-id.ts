import { createRequire } from 'node:module';
import { decodeHTML } from 'entities/decode';
import { parseFragment, serialize } from 'parse5';
import type * as TreeAdapter from 'parse5-htmlparser2-tree-adapter';
import { VOID_ELEMENTS } from './parts.js';

/** Loaded when first needed, since most sites have no raw ids. */
const require: (id: 'parse5-htmlparser2-tree-adapter') => typeof TreeAdapter = createRequire(import.meta.url);

/** Whether an id is spelt in a way that only another tool's raw inner HTML would be. */
export function mayBeRawId(id: string): boolean {
  return /[<&\t\n\r]| {2}|^ | $|[\u0300-\u036f]/.test(id);
}

/** The words of some HTML. It is cheap, and equal for any two texts that `respell` makes equal. */
export function rawFingerprint(html: string): string {
  return decodeHTML(html.replace(/<[a-z/!](?:[^<>"']|"[^"]*"|'[^']*')*>/gi, ''))
    .replace(/\s+/g, '')
    .normalize();
}

const BLOCK_TAG =
  /(<\/?(?:p|div|[uod]l|li|d[td]|h[1-6r]|blockquote|section|table|t[rdh]|thead|tbody)(?:[\s/][^<>]*)?>)/i;

/** Cuts raw HTML so that the odd pieces are the tags of blocks. */
export function cutAtBlocks(html: string): string[] {
  return html.split(BLOCK_TAG);
}

/** One piece of the translation of a mark that holds blocks, or none if the translator changed the blocks. */
export function pieceOf(translation: string, raw: string, piece: number): string {
  const [theirs = [], ours = []] = [translation, raw].map(cutAtBlocks);
  const blocksOf = (pieces: readonly string[]): string =>
    pieces.map((tag, index) => (index % 2 === 1 ? /\/?\w+/.exec(tag)?.[0].toLowerCase() : '')).join();
  return blocksOf(theirs) === blocksOf(ours) ? (theirs[piece] ?? '') : '';
}

/** easygettext writes its ids as XML: `<i/>` for an empty element, and `</br>` to end a line break. */
export function asHtml(raw: string): string {
  return raw.replace(
    /<(\/?)([a-z][\w:-]*)((?:[^<>"']|"[^"]*"|'[^']*')*)>/gi,
    (tag, slash: string, name: string, rest: string) => {
      if (VOID_ELEMENTS.has(name.toLowerCase())) return slash ? '' : tag;
      return rest.endsWith('/') ? `<${name}${rest.slice(0, -1)}></${name}>` : tag;
    },
  );
}

/** One spelling for all HTML that differs only in white space, quoting and references. */
export function respell(html: string): string {
  const options = { treeAdapter: require('parse5-htmlparser2-tree-adapter').adapter, scriptingEnabled: false };
  return serialize(parseFragment(asHtml(html), options), options)
    .replace(/\s+/g, ' ')
    .replace(/ ?([<>]) ?/g, '$1')
    .trim()
    .normalize();
}
