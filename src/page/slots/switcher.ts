import { directionOf, nativeName } from '../../locale/tag.js';
import { attributeValue } from '../../message/message.js';
import { afterName, type Element, findDescendant, isBlank } from '../parse/nodes.js';
import { escapeAttribute } from '../parse/escape-context.js';
import type { Scan } from './scan.js';
import { LAYERS, type PageVersion, type Rendering, type Slot } from './slotted-source.js';

const LINK_ATTRIBUTES = {
  href: '%url%',
  lang: '%locale%',
  hreflang: '%locale%',
  dir: '%dir%',
  'aria-current': '%current%',
};

function attributesText(attributes: readonly (readonly [string, string])[]): string {
  return attributes.map(([name, value]) => ` ${name}="${escapeAttribute(value)}"`).join('');
}

export const DEFAULT_SWITCHER_ITEM = `<li><a${attributesText(Object.entries(LINK_ATTRIBUTES))}>%name%</a></li>`;

const IN_UNQUOTED_VALUE = /=[^\s"'<>=]*$/;

/** Repeats the markup `item` for each language version of a page, filling in `%url%`, `%name%` and the like. */
export function renderSwitcherItems(item: string, versions: readonly PageVersion[], current?: string): string {
  const items = versions.map(({ locale, url }) => {
    const isCurrent = locale === current;
    const values: Record<string, string> = {
      url,
      locale,
      name: nativeName(locale),
      dir: directionOf(locale),
      current: isCurrent ? 'page' : 'false',
    };
    return (isCurrent ? item : item.replace(' aria-current="%current%"', '')).replace(
      /%(url|locale|name|dir|current)%/g,
      (_, name: string, offset: number, markup: string) => {
        const value = escapeAttribute(values[name] ?? '').replaceAll("'", '&#39;');
        // A minifier takes the quotes from `title="%name%"`, and a space in the name would then end the attribute.
        return IN_UNQUOTED_VALUE.test(markup.slice(0, offset)) ? value.replaceAll(' ', '&#32;') : value;
      },
    );
  });
  return items.join('');
}

/** Turns `<l10n:switcher>` into links to this page in each locale. Its content, if any, is the markup of one item. */
export function addSwitcher(scan: Scan, element: Element): void {
  const { slots, source } = scan;
  const { contentStart, contentEnd, tag } = element;
  const hasOwnItem = !isBlank(source, { start: contentStart, end: contentEnd });
  const link = findDescendant(element, 'a');
  if (link) {
    const missing = Object.entries(LINK_ATTRIBUTES).filter(([name]) => attributeValue(link, name) === undefined);
    slots.insert(afterName(link), attributesText(missing));
  }

  const render = (rendering: Rendering, slot: Slot): string => {
    const { links, locale } = rendering;
    if (!links) return '';
    const item = hasOwnItem ? slots.render(contentStart, contentEnd, rendering, slot) : DEFAULT_SWITCHER_ITEM;
    const items = renderSwitcherItems(item, links.versions, locale);
    const script = links.choiceScriptUrl
      ? `<script type="module" src="${escapeAttribute(links.choiceScriptUrl)}"></script>`
      : '';
    const isInList = /^(?:ul|ol|menu)$/.test(element.parent?.name ?? '');
    // A <ul> is added around the items only if they are list items that are not yet in a list.
    if (isInList || (hasOwnItem && !/^\s*<li[\s>]/i.test(item))) return items + script;
    const attributes = tag.isInText
      ? attributesText(
          element.attributes.filter(({ name }) => /^[\w-]+$/.test(name)).map(({ name, value }) => [name, value]),
        )
      : slots.render(afterName(element), contentStart - (tag.selfClosing ? 2 : 1), rendering, slot);
    const ownClass = attributeValue(element, 'class') === undefined ? ' class="l10n-switcher"' : '';
    return `<ul${ownClass}${attributes.trimEnd()}>${items}</ul>${script}`;
  };
  slots.add(element, render, LAYERS.message);
}
