import { attributeValue } from '../../message/message.js';
import type { Element } from '../parse/nodes.js';
import type { Scan } from '../slots/scan.js';
import { LAYERS, type Rendering, type Slot, type UrlRole } from '../slots/slotted-source.js';

/** Stands for the feed's own origin, which a base such as `/blog/` leaves open. */
const OWN_ORIGIN = 'https://feed.invalid';

/**
 * Under an `xml:base`, relative URLs count from there and not from the feed. One that must change is written in full.
 * Bases nest, since each hands the URL that it has resolved to the one around it.
 */
export function addXmlBase({ slots }: Scan, element: Element): void {
  const base = attributeValue(element, 'xml:base')?.trim();
  // A feed has its bases at most on the feed, an entry, its content and a link. Each deeper one would cost stack.
  if (!base || element.mark || element.parent?.parent?.parent?.parent?.parent) return;
  const render = (rendering: Rendering, slot: Slot): string | undefined => {
    const { links } = rendering;
    if (!links) return undefined;
    const rewrite = (url: string, role: UrlRole): string | undefined => {
      const full = role === 'identifier' ? url : resolveAgainst(base, url);
      const rewritten = full === undefined ? undefined : links.rewrite(full, role);
      // A relative result counts from the feed, so it would be wrong under the base.
      return rewritten !== undefined && /^(?:https?:)?\//i.test(rewritten) ? rewritten : undefined;
    };
    return slots.render(slot.start, slot.end, { ...rendering, links: { ...links, rewrite } }, slot);
  };
  slots.add(element, render, LAYERS.attribute);
}

function resolveAgainst(base: string, url: string): string | undefined {
  if (/^(?:https?:)?\/\//i.test(url)) return url;
  if (/^(?:[a-z][a-z\d+.-]*:|\/)/i.test(base))
    return URL.parse(url, URL.parse(base, OWN_ORIGIN)?.href)?.href.replace(OWN_ORIGIN, '');
  return url.startsWith('/') ? url : base.slice(0, base.lastIndexOf('/') + 1) + url;
}
