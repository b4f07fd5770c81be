import { locationOf } from '../../catalog/translator.js';
import { warning } from '../../diagnostics/diagnostics.js';
import { unsafeScheme } from '../../message/checks.js';
import { attributeValue, type Message } from '../../message/message.js';
import { isSpace } from '../../message/parts.js';
import { setOf } from '../../text/patterns.js';
import { DOUBLE_QUOTED, type EscapeContext, SINGLE_QUOTED } from '../parse/escape-context.js';
import { attributeRange, type AttributeRange, type Element, spaceBefore } from '../parse/nodes.js';
import { parseText } from '../parse/source-tree.js';
import type { Scan } from '../slots/scan.js';
import { LAYERS, type Rendering, type Slot } from '../slots/slotted-source.js';
import { addUrls, rewriteUrls } from '../slots/url-slots.js';
import { hasRel, httpEquiv, metaName, urlAttribute, type UrlAttribute, urlRanges } from '../slots/url-syntax.js';
import type { ElementState } from './element-state.js';
import { basePathOutsideId } from './url-ids.js';

/** Attributes that people read or hear. They are translated on any marked element. */
const READABLE = setOf(`
  alt title placeholder label aria-label aria-description aria-placeholder aria-roledescription aria-valuetext
  aria-braillelabel aria-brailleroledescription`);
const READABLE_META = setOf(`
  description og:title og:description og:site_name og:image:alt twitter:title twitter:description twitter:image:alt`);
/** Attributes that a browser or a framework runs, loads code from, or reads as HTML. */
const RUNS_CODE = /^(?:on[a-z]|style$|srcdoc$|http-equiv$|data-bind$|[@:[(*]|(?:data-)?(?:ng|v|x|hx)-)/;

function isReadable(element: Element, name: string): boolean {
  if (name === 'value')
    return element.name === 'input' && /^(?:button|submit|reset)$/i.test(attributeValue(element, 'type') ?? '');
  if (name === 'content') return element.name === 'meta' && READABLE_META.has(metaName(element));
  // The title of a style sheet is an identifier that scripts select it by.
  return READABLE.has(name) && element.name !== 'style' && !(element.name === 'link' && hasRel(element, 'stylesheet'));
}

function runsCode(element: Element, name: string): boolean {
  if (RUNS_CODE.test(name) || ['script', 'base', 'animate', 'set'].includes(element.name)) return name !== 'title';
  if (element.name === 'link')
    return name === 'rel' || (name === 'href' && !hasRel(element, 'alternate') && !hasRel(element, 'canonical'));
  if (element.name === 'meta') return name === 'charset' || (name === 'content' && httpEquiv(element) !== undefined);
  if (element.name === 'iframe') return name === 'sandbox' || name === 'allow';
  return (element.name === 'object' && name === 'data') || (element.name === 'embed' && name === 'src');
}

/** Adds the slots in an element's attributes: messages, marks and URLs. */
export function addAttributes(scan: Scan, element: Element, state: ElementState): void {
  const { marking, scope } = state;
  const mayHoldMarks =
    scope.placeholders.length > 0 || scan.lexer.mayHoldMarks(element.start + 1, element.contentStart);
  for (const { name, value } of element.attributes) {
    if (value === '' || marking?.removed.includes(name)) continue;
    const isNamed = marking?.named.includes(name) ?? false;
    const isMessage = isNamed || (state.marksAttributes && !marking?.onlyNamed && isReadable(element, name));
    const urls = urlAttribute(element, name);
    const range = isMessage || mayHoldMarks || urls ? attributeRange(scan.source, element, name) : undefined;
    if (!range) continue;
    const escaping = range.quote === "'" ? SINGLE_QUOTED : DOUBLE_QUOTED;
    let prefix = '';
    const slotCount = scan.slots.size;
    const messageCount = scan.findings.messages.length;
    if (isMessage || mayHoldMarks) {
      const inner = {
        ...scope,
        isMarked: isMessage,
        escaping,
        keepsSpace: false,
        markContent: undefined,
        isUrl: urls !== undefined,
      };
      if (isNamed && urls) prefix = basePathOutsideId(scan, range.value, inner);
      const marked = { start: range.value.start + prefix.length, end: range.value.end };
      scan.findings.readMarks(scan, parseText(scan.source, marked, scan.lexer, escaping), inner, isNamed);
    }
    const messages = scan.findings.messages.slice(messageCount).map(({ message }) => message);
    if (messages.length > 0 && (runsCode(element, name) || (urls && unsafeScheme(value)))) {
      const message = `A translation in ${name} could put code in the page. Use a variable from the config, or move the text to a data- attribute.`;
      scan.error('unsafe-place', message, range.start);
    }
    if (scan.slots.size > slotCount) addFilledValue(scan, range, escaping, urls && { ...urls, prefix }, messages);
    else if (urls) addUrls(scan, range.value, urls, escaping);
  }
}

/**
 * Adds a slot around an attribute value that has slots in it. Once those are rendered, it checks and rewrites the URLs
 * in the result, and adds quotes if the source had none.
 */
function addFilledValue(
  scan: Scan,
  { value, quote }: AttributeRange,
  escaping: EscapeContext,
  urls: (UrlAttribute & { prefix: string }) | undefined,
  messages: Message[],
): void {
  if (quote && !urls) return;
  const { slots, source } = scan;
  const render = (rendering: Rendering, slot: Slot): string => {
    const prefix = urls?.prefix ?? '';
    let text = slots.render(value.start + prefix.length, value.end, rendering, slot);
    // Put the base path back on a URL that starts at the root.
    if (/^\/(?!\/)/.test(text)) text = prefix + text;
    if (urls) {
      let decoded = escaping.decode(text);
      // Each translation was checked alone, but joined to another or to a placeholder it can still spell "javascript:".
      const scheme =
        messages.length > 0 &&
        urlRanges(decoded, urls.syntax)
          .map(({ start }) => unsafeScheme(decoded.slice(start)))
          .find(Boolean);
      if (scheme) {
        const match = messages
          .map((message) => rendering.translator.translate(message, undefined, [])?.match)
          .find(Boolean);
        const message = `This translation is not used: it makes a URL with the scheme ${scheme}. Use http, https, mailto or tel.`;
        rendering.diagnostics.push(
          warning('invalid-translation', message, match ? locationOf(match) : scan.locate(value.start)),
        );
        text = slots.render(
          value.start,
          value.end,
          { ...rendering, translator: rendering.translator.withoutCatalogs() },
          slot,
        );
        decoded = escaping.decode(text);
      }
      const rewritten = rewriteUrls(scan, decoded, urls, rendering);
      if (rewritten !== decoded) text = escaping.escape(rewritten);
    }
    return quote || text === source.slice(value.start, value.end) ? text : `"${text.replaceAll('"', '&quot;')}"`;
  };
  slots.add(value, render, LAYERS.attribute);
}

/**
 * Removes attributes, each with the space before it. That space stays where removing it would join two things, as in
 * `<a id=x translate/>`, where the slash would become part of the id.
 */
export function removeAttributes({ source, slots }: Scan, element: Element, names: readonly string[]): void {
  for (const name of names) {
    const range = attributeRange(source, element, name);
    if (!range) continue;
    const start = spaceBefore(source, range.start);
    const next = source.charAt(range.end);
    const followsQuote = /["']/.test(source.charAt(start - 1));
    const isSafe =
      next === '>' ||
      isSpace(source.charCodeAt(range.end)) ||
      (next === '/' && (followsQuote || element.attributes.length === 1));
    slots.add({ start: isSafe ? start : range.start, end: range.end }, '');
  }
}
