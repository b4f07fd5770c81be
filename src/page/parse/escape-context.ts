import { decodeHTML, decodeHTMLAttribute, decodeHTMLStrict } from 'entities/decode';

/** How text is decoded and escaped in one kind of position, such as element content or a quoted attribute value. */
export interface EscapeContext {
  decode: (source: string) => string;
  escape: (text: string) => string;
  /** Whether a translation may add tags, such as `<b>`, here. */
  allowsTags: boolean;
  /** `escape` changes nothing, because the slot around this position escapes the text later. */
  isDeferred?: boolean;
  /** Keeps a value's direction apart from that of the sentence around it. Only text that people read has this. */
  isolate?: (escaped: string) => string;
}

const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** What XML forbids even as a reference: most control characters, U+FFFE, U+FFFF, and half of a surrogate pair. */
const NOT_IN_XML = String.raw`\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Surrogate}`;

/**
 * Makes a function that writes each of `special` as a reference, and drops what XML forbids. That is of no use in HTML
 * either, so all pages are treated alike. A form feed is white space, so it becomes a space.
 */
function escaperFor(special: string): (text: string) => string {
  const everywhere = new RegExp(`[${special}${NOT_IN_XML}]`, 'gu');
  // This also matches whole surrogate pairs, and in return is much faster.
  const characters = new RegExp(everywhere.source.replace(String.raw`\p{Surrogate}`, String.raw`\ud800-\udfff`));
  const replacementOf = (character: string): string => REFERENCES[character] ?? (character === '\f' ? ' ' : '');
  // Most texts need no escaping, and testing for that is cheaper than replacing.
  return (text) => (characters.test(text) ? text.replace(everywhere, replacementOf) : text);
}

export const escapeText = escaperFor('&<>');
export const escapeAttribute = escaperFor('&<>"');
/** For text that may end up in content, or in an attribute with either kind of quotes. */
export const escapeAnywhere = escaperFor(`&<>"'`);

export const HTML_TEXT: EscapeContext = {
  decode: (source) => (source.includes('&') ? decodeHTML(source) : source),
  escape: escapeText,
  allowsTags: true,
  isolate: (html) => `<bdi>${html}</bdi>`,
};

/** Does with Unicode's characters what `<bdi>` does. */
export const isolateText = (text: string): string => `\u2068${text}\u2069`;

/** For text in `<title>`, `<textarea>`, `<option>`, SVG and XML, where HTML tags would not work. */
export const TEXT_WITHOUT_TAGS: EscapeContext = { ...HTML_TEXT, allowsTags: false, isolate: isolateText };

export const DOUBLE_QUOTED: EscapeContext = {
  decode: (source) => (source.includes('&') ? decodeHTMLAttribute(source) : source),
  escape: escapeAttribute,
  allowsTags: false,
};

export const SINGLE_QUOTED: EscapeContext = { ...DOUBLE_QUOTED, escape: escaperFor(`&<>'`) };

/** For text that has no character references, such as the content of a CDATA section or of `<style>`. */
export const BARE_TEXT: EscapeContext = { decode: (source) => source, escape: escaperFor(''), allowsTags: false };

const JSON_ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

export function unescapeJson(source: string): string {
  if (!source.includes('\\')) return source;
  try {
    return String(JSON.parse(`"${source}"`));
  } catch {
    // Templates write invalid JSON too, such as a raw line break. The code below forgives that, but needs more memory.
  }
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

/** In XHTML, the content of a `<script>` is parsed as XML before it is read as JSON. */
export const JSON_STRING_IN_XML: EscapeContext = {
  ...JSON_STRING,
  escape: (text) => JSON_STRING.escape(text).replace(/[&\ufffe\uffff]/g, unicodeEscape),
};

/** Writes one UTF-16 code unit as JavaScript and JSON can both read it: `'` gives `\u0027`. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
