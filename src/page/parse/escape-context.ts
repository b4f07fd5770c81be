import { decodeHTML, decodeHTMLAttribute, decodeHTMLStrict } from 'entities/decode';

/** How text is decoded and escaped in one kind of position, such as element content or a quoted attribute value. */
export interface EscapeContext {
  decode: (source: string) => string;
  escape: (text: string) => string;
  /** Whether a translation may add tags, such as `<b>`, here. */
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
  // Most texts need no escaping, and testing for that is cheaper than replacing.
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

/** For text in `<title>`, `<textarea>`, `<option>`, SVG and XML, where HTML tags would not work. */
export const TEXT_WITHOUT_TAGS: EscapeContext = { ...HTML_TEXT, allowsTags: false };

export const DOUBLE_QUOTED: EscapeContext = {
  decode: (source) => (source.includes('&') ? decodeHTMLAttribute(source) : source),
  escape: escapeAttribute,
  allowsTags: false,
};

export const SINGLE_QUOTED: EscapeContext = { ...DOUBLE_QUOTED, escape: escaperFor(/[&<>']/) };

/** For text that needs no decoding or escaping, such as the content of a CDATA section or of `<style>`. */
export const BARE_TEXT: EscapeContext = { decode: (source) => source, escape: (text) => text, allowsTags: false };

const JSON_ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

export function unescapeJson(source: string): string {
  return source.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, hex?: string, letter: string = '') =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (JSON_ESCAPES[letter] ?? letter),
  );
}

export const JSON_STRING: EscapeContext = {
  // Template engines write `&amp;` in JSON too. Decoding it gives a text the same id here as in the page's body.
  decode: (source) => decodeHTMLStrict(unescapeJson(source)),
  // Angle brackets are escaped so that a translation cannot end the <script> around the JSON.
  escape: (text) => JSON.stringify(text).slice(1, -1).replaceAll('<', '\\u003c').replaceAll('>', '\\u003e'),
  allowsTags: false,
};
