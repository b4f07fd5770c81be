import { locationOf } from '../../catalog/translator.js';
import { warning } from '../../diagnostics/diagnostics.js';
import { unsafeScheme } from '../../message/checks.js';
import type { Message } from '../../message/message.js';
import type { EscapeContext } from '../parse/escape-context.js';
import type { AttributeRange } from '../parse/nodes.js';
import { type CodeLanguage, renderCode } from './code-values.js';
import type { Scan } from './scan.js';
import { LAYERS, type Rendering, type Slot } from './slotted-source.js';
import { rewriteUrls } from './url-slots.js';
import { type UrlAttribute, urlRanges } from './url-syntax.js';

/**
 * Adds a slot around an attribute value that has slots in it. Once those are rendered, it checks and rewrites the URLs
 * in the result, and adds quotes if the source had none.
 */
export function addFilledValue(
  scan: Scan,
  { value, quote }: AttributeRange,
  escaping: EscapeContext,
  urls: (UrlAttribute & { prefix: string }) | undefined,
  messages: Message[],
  language: CodeLanguage | undefined,
): void {
  if (quote && !urls && !language) return;
  const { slots, source } = scan;
  const fill = (start: number, rendering: Rendering, slot: Slot): string =>
    language ? renderCode(scan, slot, language, escaping, rendering) : slots.render(start, value.end, rendering, slot);
  const render = (rendering: Rendering, slot: Slot): string => {
    const prefix = urls?.prefix ?? '';
    let text = fill(value.start + prefix.length, rendering, slot);
    // Put the base path back on a URL that starts at the root.
    if (/^\/(?!\/)/.test(text)) text = prefix + text;
    if (urls) {
      let decoded = escaping.decode(text);
      // Each translation was checked alone, but joined to another or to a placeholder it can still spell "javascript:".
      const scheme =
        messages.length > 0 &&
        urlRanges(decoded, urls.syntax)
          .map(({ start, end }) => unsafeScheme(decoded.slice(start, end)))
          .find(Boolean);
      if (scheme) {
        const match = messages
          .map((message) => rendering.translator.translate(message, undefined, [])?.match)
          .find(Boolean);
        const message = `This translation is not used: it makes a URL with the scheme ${scheme}. Use http, https, mailto or tel.`;
        rendering.diagnostics.push(
          warning('invalid-translation', message, match ? locationOf(match) : scan.locate(value.start)),
        );
        text = fill(value.start, { ...rendering, translator: rendering.translator.withoutCatalogs() }, slot);
        decoded = escaping.decode(text);
      }
      const rewritten = rewriteUrls(scan, decoded, urls, rendering);
      if (rewritten !== decoded) text = escaping.escape(rewritten);
    }
    return quote || text === source.slice(value.start, value.end) ? text : `"${text.replaceAll('"', '&quot;')}"`;
  };
  slots.add(value, render, LAYERS.attribute);
}
