import { attributeValue } from '../../message/message.js';
import { afterName, attributeRange, type Element, spaceAfter } from '../parse/nodes.js';
import type { Scan } from './scan.js';
import { LAYERS, type Rendering } from './slotted-source.js';

/** Sets an attribute to what `valueIn` returns, and adds it if it is missing. Return `undefined` to leave it alone. */
export function setAttribute(
  { source, slots }: Scan,
  element: Element,
  name: string,
  valueIn: (rendering: Rendering, old: string | undefined) => string | undefined,
): void {
  const old = attributeValue(element, name);
  const range = attributeRange(source, element, name);
  const lastAttribute = attributeRange(source, element, element.attributes.at(-1)?.name ?? '');
  const end =
    lastAttribute && spaceAfter(source, lastAttribute.end) < element.contentStart
      ? lastAttribute.end
      : afterName(element);
  const hasValue = range && (range.quote || old);
  const target = hasValue ? range.value : (range ?? { start: end, end });
  slots.add(
    target,
    (rendering) => {
      const value = valueIn(rendering, old);
      if (value === undefined || value === old) return undefined;
      return hasValue ? value : `${range ? '' : ' '}${name}="${value}"`;
    },
    LAYERS.attribute,
  );
}
