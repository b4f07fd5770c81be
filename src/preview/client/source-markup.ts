const NO_TEXT = /^(?:script|style|template|noscript|iframe|textarea)$/;
const HAS_NO_END_TAG = /^(?:area|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
/** The attributes that are messages, or that decide what is one. */
const KEPT_ATTRIBUTE = /^(?:alt|title|placeholder|label|aria-.*|class|lang|translate)$/;

const escape = (text: string): string => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A node as the page's scripts wrote it. The mask shows `childNodes` the source language, which `outerHTML` would not give. */
export function sourceMarkup(node: Node): string {
  if (node instanceof Text) return escape(node.data);
  if (!(node instanceof Element)) return '';
  const name = node.localName;
  const attributes = [...node.attributes]
    .filter((attribute) => KEPT_ATTRIBUTE.test(attribute.name))
    .map((attribute) => ` ${attribute.name}="${escape(attribute.value)}"`);
  const isSkipped = NO_TEXT.test(name) || (node instanceof HTMLElement && node.isContentEditable);
  const content = isSkipped ? '' : Array.from(node.childNodes, sourceMarkup).join('');
  return `<${name}${attributes.join('')}>${HAS_NO_END_TAG.test(name) ? '' : `${content}</${name}>`}`;
}
