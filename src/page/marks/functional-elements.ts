// Tells elements that do something from those that only style their text, which a translation may drop or repeat.
import type { Attribute } from '../../message/message.js';
import { setOf } from '../../text/patterns.js';
import type { Element } from '../parse/nodes.js';
import { isHandlerOrBinding } from './code-attributes.js';
import type { ElementStates } from './element-state.js';

const FUNCTIONAL_ELEMENTS = setOf('button input label output select slot textarea');
const FUNCTIONAL_ATTRIBUTES = setOf(`
  id xml:id for name form href xlink:href is slot ref tabindex accesskey autofocus contenteditable draggable hidden inert
  popover popovertarget command commandfor interestfor aria-controls aria-live`);
const FUNCTIONAL_ROLE = /\b(?:alert|button|checkbox|link|log|menuitem|radio|status|switch|tab|textbox|timer)\b/i;
/** What Bootstrap, Stimulus, Livewire, Phoenix, Qwik and hyperscript find their elements by. */
const SCRIPT_HOOK = /^(?:data-(?:[\w-]+-)?(?:action|controller|dismiss|target|toggle)$|wire:|phx-|on[:-]|_$)/;
/** Vue puts an attribute such as `data-v-7ba5bd90` on every element, only to scope its styles. */
const STYLE_SCOPE = /^data-v-[\da-f]{6,}(?:-s)?$/;

function isFunctionalAttribute({ name, value }: Attribute): boolean {
  if (name === 'class') return false;
  if (name === 'role') return FUNCTIONAL_ROLE.test(value);
  return (
    FUNCTIONAL_ATTRIBUTES.has(name) || SCRIPT_HOOK.test(name) || (isHandlerOrBinding(name) && !STYLE_SCOPE.test(name))
  );
}

/** Whether an element is a control or a custom element, or has an attribute that a browser or a script acts on. */
export function isFunctional(element: Element, states: ElementStates): boolean {
  const { name, mark, tag, attributes } = element;
  // Neither our own tags and attributes nor a tag inside text, as in <title>, reach the output.
  if (mark || tag.isInText) return false;
  const removed = states[element.index]?.marking?.removed;
  return (
    FUNCTIONAL_ELEMENTS.has(name) ||
    name.includes('-') ||
    attributes.some((attribute) => isFunctionalAttribute(attribute) && !removed?.includes(attribute.name))
  );
}

/** Whether there is a functional element, which includes a link, anywhere inside an element. */
export function holdsFunctional({ children }: Element, states: ElementStates): boolean {
  return children.some(
    (node) => node.kind === 'element' && (isFunctional(node, states) || holdsFunctional(node, states)),
  );
}
