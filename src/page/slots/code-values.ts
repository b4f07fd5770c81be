// Escapes variables, placeholders, dates and numbers for the code around them, as in onclick="say('<^name^>')".
import { quote, warning } from '../../diagnostics/diagnostics.js';
import type { Delimiters } from '../../message/expressions.js';
import {
  GAP,
  type HtmlPlace,
  placesInHtml,
  placesInScript,
  placesInStyle,
  placesInText,
  type ScriptPlace,
  type StylePlace,
} from '../parse/code-places.js';
import { escapeAnywhere, type EscapeContext, unicodeEscape } from '../parse/escape-context.js';
import type { Node } from '../parse/nodes.js';
import type { Scan } from './scan.js';
import type { Rendering, Slot } from './slotted-source.js';

/** `interpolated` is text with a framework's expressions in it, and `html` is the document in a `srcdoc`. */
export type CodeLanguage = 'javascript' | 'javascript-url' | 'interpolated' | 'css' | 'html';

interface Escaped {
  text: string;
  /** Set if the value could not be written with its meaning intact. It tells the author what was done instead. */
  fault?: string;
}

/** Renders an attribute's value that is code. The slots inside `slot` must give their text unescaped. */
export function renderCode(
  scan: Scan,
  slot: Slot,
  language: CodeLanguage,
  escaping: EscapeContext,
  rendering: Rendering,
): string {
  const pieces = scan.slots.renderPieces(slot, rendering);
  const sources = pieces.filter((_, index) => index % 2 === 0);
  const values = pieces.filter((_, index) => index % 2 === 1);
  const code = sources.map((source) => escaping.decode(source).replaceAll(GAP, ' ')).join(GAP);
  // A variable that is the whole attribute is code that the author keeps in the config.
  const escaped: Escaped[] =
    code.trim() === GAP
      ? values.map((text) => ({ text }))
      : escapeValues(values, code, language, scan.settings.expressionDelimiters);
  const rendered = escaped.map(({ text, fault }, index) => {
    if (fault) {
      const message = `The value ${quote(values[index] ?? '')} ${fault}`;
      rendering.diagnostics.push(warning('unsafe-variable', message, scan.locate(slot.start)));
    }
    // A `&` just before the value could join it to form a character reference.
    return (sources[index] ?? '').replace(/[&<]$/, escaping.escape) + escaping.escape(text);
  });
  return rendered.join('') + (sources.at(-1) ?? '');
}

/** The markers among `nodes` that are in a string of a framework's expression, as in `{{ greet('<^name^>') }}`. */
export function markersInStrings(
  { source, settings }: Scan,
  nodes: readonly Node[],
  escaping: EscapeContext,
): Set<Node> {
  const markers = nodes.filter(({ kind }) => kind === 'marker');
  if (markers.length === 0) return new Set();
  const pieces = nodes.map(({ kind, start, end }) => {
    if (kind === 'marker') return GAP;
    return kind === 'text' ? escaping.decode(source.slice(start, end)).replaceAll(GAP, ' ') : ' ';
  });
  const places = placesInText(pieces.join(''), settings.expressionDelimiters);
  return new Set(markers.filter((_, index) => places[index] === 'string'));
}

/** How to escape text for a string of JavaScript that itself stands in `outer`. */
export function stringIn(outer: EscapeContext): EscapeContext {
  return {
    ...outer,
    allowsTags: false,
    isolate: undefined,
    escape: (text) => outer.escape(escapeForScript(text, 'string').text),
  };
}

function escapeValues(values: string[], code: string, language: CodeLanguage, delimiters: Delimiters): Escaped[] {
  const each = <Place>(places: Place[], escape: (value: string, place: Place) => Escaped): Escaped[] =>
    places.map((place, index) => escape(values[index] ?? '', place));
  switch (language) {
    case 'javascript':
      return each(placesInScript(code), escapeForScript);
    case 'javascript-url':
      // A browser decodes the URL before it runs it, so `%27` is a quote.
      return each(placesInScript(decodeAsciiEscapes(code)), (value, place) => {
        const { text, fault } = escapeForScript(value, place);
        return { text: text.replaceAll('%', '%25'), fault };
      });
    case 'interpolated':
      return each(placesInText(code, delimiters), (text, place) =>
        place === 'text' ? { text } : escapeForScript(text, place),
      );
    case 'css':
      return each(placesInStyle(code), escapeForStyle);
    case 'html':
      return each(placesInHtml(code), escapeForHtml);
  }
}

function decodeAsciiEscapes(url: string): string {
  return url.replace(/%(?!00)[0-7][\da-f]/gi, decodeURIComponent);
}

/** Braces and `$` could open an expression in a template literal, or close that of a framework. */
const SPECIAL_IN_STRING = /[\\'"`${}\p{Cc}\p{Surrogate}\u2028\u2029\ufffe\uffff]/gu;
const SPECIAL_IN_PATTERN = /[^\w \u00a0-\u2027\u202a-\ufffd]/g;
/** A number, a name such as `app.prices`, or a simple string in single quotes. */
const SIMPLE_OPERAND = /^(?:[+-]?[\w$.]*|'[^'\\\n\r]*')$/;

function escapeForScript(value: string, place: ScriptPlace): Escaped {
  if (place === 'pattern' || place === 'comment') return { text: value.replace(SPECIAL_IN_PATTERN, unicodeEscape) };
  // `\u0027` is the one form of escape that JavaScript, JSON and AngularJS all read.
  const text = value.replace(SPECIAL_IN_STRING, unicodeEscape);
  if (place === 'string') return { text };
  if (SIMPLE_OPERAND.test(value.trim()) || isJsonList(value)) return { text: value };
  const fault = 'is no number, name or JSON, so it is written as a string and not as code. Put quotes around its mark.';
  return { text: `"${text}"`, fault };
}

/** Whether a text is one JSON value, or several with commas between them. */
function isJsonList(text: string): boolean {
  try {
    JSON.parse(`[${text}]`);
    return true;
  } catch {
    return false;
  }
}

function escapeForStyle(value: string, place: StylePlace): Escaped {
  const escape = (special: RegExp): string =>
    value.replace(special, (character) => `\\${character.charCodeAt(0).toString(16)} `);
  if (place === 'string') return { text: escape(/[\\'"\n\r\f]/g) };
  if (place === 'url') return { text: escape(/[\\'"()\t\n\r\f ]/g) };
  if (place === 'comment') return { text: escape(/[*/]/g) };
  // What is left of a well-formed value, once its strings and URLs are taken out, opens and ends nothing.
  const rest = value.replace(/"[^"\\\n]*"|'[^'\\\n]*'|url\([^'"()\\]*\)/gi, '');
  const isClosed = !/['"\\{}]|\/\*/.test(rest) && rest.split('(').length === rest.split(')').length;
  if (isClosed && (place === 'declaration' || !/;\s*\S/.test(rest))) return { text: value };
  const fault = 'is not one CSS value, so its punctuation is escaped. Correct it, or put quotes around its mark.';
  return { text: escape(/[\\'"(){};*]/g), fault };
}

function escapeForHtml(value: string, place: HtmlPlace): Escaped {
  if (place === 'text') return { text: escapeAnywhere(value) };
  const text = value.replace(/[^\p{L}\p{M}\p{N}_.#-]/gu, '');
  const fault =
    'stands in a tag or in code inside srcdoc, so only its letters and digits are written. Move it to text.';
  return text === value ? { text } : { text, fault };
}
