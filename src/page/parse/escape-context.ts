import { decodeHTML, decodeHTMLAttribute, decodeHTMLStrict } from 'entities/decode';

/** A kind of place in a file where text stands. Each has its own escaping. */
export interface EscapeContext {
  decode: (source: string) => string;
  escape: (text: string) => string;
  /** Whether a translator's `<b>` may stand here. */
  allowsTags: boolean;
}

const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

function escaperFor(characters: RegExp): (text: string) => string {
  const everywhere = new RegExp(characters, 'g');
  return (text) =>
    characters.test(text) ? text.replace(everywhere, (character) => REFERENCES[character] ?? '') : text;
}

export const escapeText = escaperFor(/[&<>]/);
export const escapeAttribute = escaperFor(/[&<>"]/);

export const HTML_TEXT: EscapeContext = {
  decode: (source) => (source.includes('&') ? decodeHTML(source) : source),
  escape: escapeText,
  allowsTags: true,
};

/** In `<title>`, `<textarea>`, `<option>`, SVG and XML. */
export const TEXT_WITHOUT_TAGS: EscapeContext = { ...HTML_TEXT, allowsTags: false };

export const DOUBLE_QUOTED: EscapeContext = {
  decode: (source) => (source.includes('&') ? decodeHTMLAttribute(source) : source),
  escape: escapeAttribute,
  allowsTags: false,
};

export const SINGLE_QUOTED: EscapeContext = { ...DOUBLE_QUOTED, escape: escaperFor(/[&<>']/) };

/** Text that nothing reads any further, such as a feed's title once it is decoded. */
export const BARE_TEXT: EscapeContext = { decode: (source) => source, escape: (text) => text, allowsTags: false };

const JSON_ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

export function unescapeJson(source: string): string {
  return source.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, hex?: string, letter: string = '') =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (JSON_ESCAPES[letter] ?? letter),
  );
}

export const JSON_STRING: EscapeContext = {
  // Template engines escape for HTML here too, and the id must be the one that the text has in the body.
  decode: (source) => decodeHTMLStrict(unescapeJson(source)),
  escape: (text) => JSON.stringify(text).slice(1, -1).replaceAll('<', '\\u003c').replaceAll('>', '\\u003e'),
  allowsTags: false,
};
