// Adds the slots that keep `lang` and `dir` true inside a page.
import { directionOf } from '../../../locale/tag.js';
import { attributeValue, type Range } from '../../../message/message.js';
import { setOf } from '../../../text/patterns.js';
import { afterName, type Element, spaceAfter, spaceBefore } from '../../parse/nodes.js';
import type { Scan, Scope } from '../scan.js';
import { setAttribute } from '../set-attribute.js';
import { LAYERS, type Rendering, type Slot } from '../slotted-source.js';
import { isSameLanguage, type Label } from './page-labels.js';
import { countLetters, type MessageUse, type Region } from './regions.js';

/** A `dir` on these would turn the whole page, or move a bullet or an indent to the other side. */
const NEVER_LABELLED = setOf('html body li dd summary');
/** The elements that are named like code, and yet are no text that runs left to right. */
const SHOWS_NO_CODE = setOf('script style textarea math iframe noembed noframes');

/**
 * Gives a message its own `lang` and `dir` wherever it is not in the language around it. They go on `parent` if the
 * message is all that this holds, and otherwise on a new `<bdi>`, which style sheets are unlikely to select.
 */
export function labelMessage(
  scan: Scan,
  range: Range,
  use: MessageUse,
  scope: Scope,
  parent: Element | undefined,
): void {
  const { region } = scope;
  if (!region || use.message.syntax === 'url' || use.message.syntax === 'literal') return;
  if (region.isCounted) region.uses.push(use);
  if (!parent || !needsLabels(scan, region)) return;
  // Under the mask, a label must come and go with its text, so it needs an element of its own.
  const holder = scan.findings.isMasked && scope.escaping.allowsTags ? undefined : holderOf(scan.source, range, parent);
  if (holder) labelElement(scan, holder, use, region);
  const { elements, placeholders } = use.message.singular;
  const mayHoldMessages = placeholders.length > 0 || elements.length > 0;
  if (holder ? !mayHoldMessages : !scope.escaping.allowsTags) return;

  const render = (rendering: Rendering, slot: Slot): string | undefined => {
    const label = rendering.labels?.labelFor(use, region, scan.settings.labelFallbacks);
    if (!label) return undefined;
    const html = scan.slots.render(
      slot.start,
      slot.end,
      { ...rendering, labels: rendering.labels?.inside(region, label) },
      slot,
    );
    return holder ? html : `<bdi${attributesOf(label)}>${html}</bdi>`;
  };
  scan.slots.add(range, render, LAYERS.label);
}

/** Puts the label of a message on an element that shows nothing else, as an `<img>` shows only its `alt`. */
export function labelElement(scan: Scan, element: Element, use: MessageUse, region: Region): void {
  if (!needsLabels(scan, region)) return;
  const [hasLang, hasDir] = ['lang', 'dir'].map((name) => attributeValue(element, name) !== undefined);
  scan.slots.insert(afterName(element), ({ labels }) => {
    const label = labels?.labelFor(use, region, scan.settings.labelFallbacks);
    return label && attributesOf({ lang: hasLang ? undefined : label.lang, dir: hasDir ? undefined : label.dir });
  });
}

/** Most sites need no labels at all, and are spared their slots. */
function needsLabels({ settings, findings }: Scan, region: Region): boolean {
  return settings.labelFallbacks || findings.mixesDirections || region.isCounted;
}

function attributesOf({ lang, dir }: Partial<Label>): string {
  return (lang ? ` lang="${lang}"` : '') + (dir ? ` dir="${dir}"` : '');
}

/** The element that holds a range and nothing else but white space and our own tags, if there is one. */
function holderOf(source: string, range: Range, parent: Element): Element | undefined {
  let inner = range;
  for (let element = parent; element.parent; element = element.parent) {
    const { contentStart, contentEnd } = element;
    const isAlone =
      spaceBefore(source, inner.start, contentStart) <= contentStart &&
      spaceAfter(source, inner.end, contentEnd) >= contentEnd;
    if (!isAlone) return undefined;
    if (!element.mark && !element.tag.isInText) return NEVER_LABELLED.has(element.name) ? undefined : element;
    inner = element;
  }
  return undefined;
}

/** Adds the slots for what an element says of its language, and counts its text. `outer` is the scope around it. */
export function readLanguage(scan: Scan, element: Element, scope: Scope, outer: Scope): void {
  const { region } = scope;
  if (!region) return;
  if (region !== outer.region) addRegion(scan, element, region);
  if (region.isCounted && !scope.isCode)
    for (const node of element.children)
      if (node.kind === 'text') region.letters += countLetters(scan.source.slice(node.start, node.end));
  if (!scan.findings.mixesDirections || outer.isCode || element.mark || element.tag.isInText || element.isForeign)
    return;
  if (attributeValue(element, 'dir') !== undefined) return;
  if (scope.isCode && !SHOWS_NO_CODE.has(element.name)) addDirection(scan, element, region, 'ltr');
  // An inline element that opts out, such as a phone number, is a value in its sentence.
  else if (outer.isMarked && !scope.isMarked && !scope.isCode && element.showsText && !element.breaksSentence)
    addDirection(scan, element, region, 'auto');
}

function addRegion(scan: Scan, element: Element, region: Region): void {
  scan.findings.pageLanguage?.regions.push(region);
  const { lang, dir } = region;
  for (const name of ['lang', 'xml:lang'].filter((each) => lang && attributeValue(element, each) !== undefined))
    setAttribute(scan, element, name, ({ labels, locale }) =>
      labels?.follows(region) && !isSameLanguage(lang ?? locale, locale) ? locale : undefined,
    );
  if (dir && dir !== 'auto')
    setAttribute(scan, element, 'dir', ({ labels, locale }) =>
      labels?.follows(region) && directionOf(locale) !== dir ? directionOf(locale) : undefined,
    );
}

/** Keeps an element that was written to run left to right from being mirrored by the text around it. */
function addDirection({ slots }: Scan, element: Element, region: Region, dir: Label['dir']): void {
  if (directionOf(region.textLanguage) === 'rtl') return;
  slots.insert(afterName(element), ({ labels }) =>
    labels?.labelOf(region).dir === 'rtl' ? ` dir="${dir}"` : undefined,
  );
}
