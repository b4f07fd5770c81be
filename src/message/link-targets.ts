// A translator may want a link to lead to another site's page in their own language, such as the German Wikipedia.
import { quote } from '../diagnostics/diagnostics.js';
import type { Grammar } from './checks.js';
import { attributeValue, type PhraseElement } from './message.js';
import type { Part, TypedTarget } from './parts.js';
import type { StartTag } from './tokens.js';

/** Returns `undefined` if the tag has no target of its own. */
export function typedTargetOf(
  tag: StartTag,
  element: PhraseElement,
  { translateLinks, siteHosts }: Grammar,
): TypedTarget | undefined {
  const typed = tag.name === 'a' ? attributeValue(tag, 'href')?.trim() : undefined;
  const source = attributeValue(element, 'href')?.trim();
  if (typed === undefined || typed === source) return undefined;
  // A message that was rebuilt from its entry has no attributes to compare with.
  if (source === undefined) return { typed };
  const url = webAddress(typed);
  const host = webAddress(source.replace(/^\/\//, 'https://'))?.host;
  if (host === undefined || siteHosts.includes(host))
    return { typed, fault: 'only a link to another site can be changed. Remove the href' };
  if (!url) return { typed, fault: 'it is no full http or https address. Correct it' };
  if (!translateLinks) return { typed, fault: 'translateLinks is off. Switch it on, or remove the href' };
  // Only the characters of a URL stay, so that no framework finds an expression of its own in it.
  return {
    typed,
    href: url.href.replace(
      /[{}[\]`$'"<>\\|^]/g,
      (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
    ),
  };
}

function webAddress(text: string): URL | undefined {
  const url = /^https?:\/\//i.test(text) ? URL.parse(text) : null;
  return url && !url.username && !url.password && /^[\w.-]+$/.test(url.hostname) ? url : undefined;
}

/** Ends a sentence about each target in a translation that is not used. */
export function ignoredLinksIn(parts: readonly Part[]): string[] {
  const faults: string[] = [];
  for (const part of parts)
    if (typeof part === 'object' && part.kind === 'open' && part.target?.fault)
      faults.push(
        `links to ${quote(part.target.typed)}, but the page keeps the source's target: ${part.target.fault}.`,
      );
  return faults;
}
