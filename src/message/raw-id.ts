// Other tools, such as easygettext, use a marked element's inner HTML as the msgid. We call that a raw id.
import { createRequire } from 'node:module';
import { decodeHTML } from 'entities/decode';
import { parseFragment, serialize } from 'parse5';
import type * as TreeAdapter from 'parse5-htmlparser2-tree-adapter';
import { VOID_ELEMENTS } from './parts.js';
import { TAG_REST } from './tokens.js';

/** Loaded when first needed, since most sites have no raw ids. */
const require: (id: 'parse5-htmlparser2-tree-adapter') => typeof TreeAdapter = createRequire(import.meta.url);

const ANY_TAG = new RegExp(`<[a-z/!]${TAG_REST}>`, 'gi');
/** The groups are the slash of an end tag, the whole name, and the rest. */
const NAMED_TAG = new RegExp(String.raw`<(/?)([a-z][\w:-]*)(?![\w:-])(${TAG_REST})>`, 'gi');

/**
 * A quick test for whether an id could be raw HTML that differs from our id: it has a tag, a character reference,
 * uncollapsed white space or a combining accent.
 */
export function mayBeRawId(id: string): boolean {
  return /[<&\t\n\r]| {2}|^ | $|[\u0300-\u036f]/.test(id);
}

/**
 * The text of some HTML, without tags or white space. Two ids can be equal under `normalizeRawHtml` only if their fingerprints
 * are, so comparing these first avoids most parsing.
 */
export function rawFingerprint(html: string): string {
  return decodeHTML(html.replace(ANY_TAG, '')).replace(/\s+/g, '').normalize();
}

const BLOCK_TAG =
  /(<\/?(?:p|div|[uod]l|li|d[td]|h[1-6r]|blockquote|section|table|t[rdh]|thead|tbody)(?:[\s/][^<>]*)?>)/i;

/** Splits HTML so that block tags, such as `<p>` and `</li>`, are at the odd indexes. */
export function cutAtBlocks(html: string): string[] {
  return html.split(BLOCK_TAG);
}

/**
 * A mark that holds blocks is one message to other tools, and several to us. This takes the piece at an index of
 * `cutAtBlocks` from their translation. It returns an empty string if the translation's block tags differ from the
 * source's, since the pieces would not line up.
 */
export function blockOfTranslation(translation: string, raw: string, piece: number): string {
  const [translatedPieces = [], sourcePieces = []] = [translation, raw].map(cutAtBlocks);
  const blockNames = (pieces: readonly string[]): string =>
    pieces.map((tag, index) => (index % 2 === 1 ? /\/?\w+/.exec(tag)?.[0].toLowerCase() : '')).join();
  return blockNames(translatedPieces) === blockNames(sourcePieces) ? (translatedPieces[piece] ?? '') : '';
}

/** Converts easygettext's XML spelling to HTML: `<i/>` becomes `<i></i>`, and `</br>` is dropped. */
export function asHtml(raw: string): string {
  return raw.replace(NAMED_TAG, (tag, slash: string, name: string, rest: string) => {
    if (VOID_ELEMENTS.has(name.toLowerCase())) return slash ? '' : tag;
    return rest.endsWith('/') ? `<${name}${rest.slice(0, -1)}></${name}>` : tag;
  });
}

/** Normalizes HTML, so that ids which differ only in white space, quoting or character references become equal. */
export function normalizeRawHtml(html: string): string {
  const options = { treeAdapter: require('parse5-htmlparser2-tree-adapter').adapter, scriptingEnabled: false };
  return serialize(parseFragment(asHtml(html), options), options)
    .replace(/\s+/g, ' ')
    .replace(/ ?([<>]) ?/g, '$1')
    .trim()
    .normalize();
}
