import { quote, warning } from '../../diagnostics/diagnostics.js';
import { fallbackChain } from '../../locale/fallbacks.js';
import { directionOf, languageOf } from '../../locale/tag.js';
import { attributeValue, bareMessage, type Range } from '../../message/message.js';
import { type Part, withoutControls } from '../../message/parts.js';
import { readTranslation } from '../../message/translation.js';
import { labelMessage } from './labels/text-labels.js';
import { annotateForPreview, renderParts } from './message-slots.js';
import type { Element } from '../parse/nodes.js';
import type { Scan, Scope } from './scan.js';
import type { Rendering } from './slotted-source.js';

const BUILT_INS = new Map<string, (locale: string) => string>([
  ['locale', (locale) => locale],
  ['lang', languageOf],
  ['dir', directionOf],
]);

/**
 * Fills `range` with the value of a key, as in `<^home.title^>`. The first of these that has the key is used: the
 * config's variables, strings.json, and the built-ins. Failing those, the key itself is a message id.
 */
export function addKey(scan: Scan, range: Range, key: string, scope: Scope, parent: Element | undefined): void {
  const { escaping, isUrl } = scope;
  const { settings, slots } = scan;
  const variable = settings.variables.get(key);
  const text = scan.findings.strings.texts.get(key);
  const builtIn = BUILT_INS.get(key);
  const add = (content: string | ((rendering: Rendering) => string)): void => slots.addInText(range, escaping, content);
  const reportUnknown = ({ locale, diagnostics }: Rendering, remedy: string): string => {
    const message = `The key ${quote(key)} has no text in ${locale}, so the page shows the key. ${remedy}`;
    diagnostics.push(warning('unknown-key', message, scan.locate(range.start)));
    return escaping.escape(key);
  };

  if (typeof variable === 'string') {
    add(escaping.escape(variable));
  } else if (variable) {
    add((rendering) => {
      const { locale } = rendering;
      const value = variable[locale] ?? variable[fallbackChain(locale, Object.keys(variable), settings)[0] ?? ''];
      return value === undefined
        ? reportUnknown(rendering, 'Give the variable a value for the source locale.')
        : escaping.escape(value);
    });
  } else if (text === undefined && builtIn) {
    add(({ locale }) => builtIn(locale));
  } else if (text?.trim() === '') {
    add(escaping.escape(text));
  } else {
    const message =
      text === undefined ? bareMessage(key, 'key') : bareMessage(withoutControls(text), isUrl ? 'url' : 'html', key);
    let fallback: Part[] | undefined;
    if (text !== undefined) {
      const reading = readTranslation(text, message, settings);
      // If the text's own tags would be rejected in a translation, it is treated as plain text.
      if ('fault' in reading) message.syntax = 'text';
      fallback = 'fault' in reading ? [text] : reading.parts;
    }
    const isTranslatable = scan.recordMessage(message, range.start);
    if (isTranslatable) labelMessage(scan, range, { message, count: undefined }, scope, parent);
    add((rendering) => {
      const translation = isTranslatable
        ? rendering.translator.translate(message, undefined, rendering.diagnostics)
        : undefined;
      const parts = translation?.parts ?? fallback;
      const html = parts
        ? renderParts(parts, slots, escaping, rendering)
        : reportUnknown(rendering, 'Add it to strings.json, or translate it in a catalog.');
      return annotateForPreview(html, message, escaping, rendering);
    });
  }
}

/** A longer class is no key. The search for its levels would take time that grows with the cube of its length. */
const LONGEST_KEY_CLASS = 500;

/**
 * The key that an element's class names: with the prefix `locale`, `locale-home-title` gives `home.title`. If the key
 * passes through an array, the first element with that class gets item 0, the next gets item 1, and so on.
 */
export function classKey(element: Element, { settings, findings }: Scan): string | undefined {
  if (settings.keyClassPrefix === undefined) return undefined;
  const prefix = `${settings.keyClassPrefix}-`;
  const name = attributeValue(element, 'class')
    ?.split(/\s+/)
    .find((word) => word.startsWith(prefix) && word !== prefix && word.length <= LONGEST_KEY_CLASS);
  if (name === undefined) return undefined;
  const { arrays, texts } = findings.strings;
  let occurrence = findings.keyClassCounts.get(name) ?? 0;
  findings.keyClassCounts.set(name, occurrence + 1);

  const segments = name.slice(prefix.length).split('-');
  // A hyphen may separate two levels or be part of a name, so each level takes the fewest segments that make a known
  // key.
  const isKnown = (key: string): boolean => texts.has(key) || findings.strings.branches.has(key);
  let key = '';
  while (segments.length > 0) {
    const path = (count: number): string => (key && `${key}.`) + segments.slice(0, count).join('-');
    const count =
      Math.max(
        segments.findIndex((_, index) => isKnown(path(index + 1))),
        0,
      ) + 1;
    key = path(count);
    segments.splice(0, count);
    for (let length = arrays.get(key); length && !/^\d+$/.test(segments[0] ?? ''); length = arrays.get(key)) {
      key += `.${occurrence % length}`;
      occurrence = Math.floor(occurrence / length);
    }
  }
  return key;
}
