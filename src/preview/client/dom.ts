type Child = Node | string | false | undefined;

/** Creates an element. String children become text nodes, and are never parsed as HTML. */
export function h<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Readonly<Record<string, string | undefined>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name);
  for (const [attribute, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(attribute, value);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function button(
  label: string,
  onClick: () => void,
  attributes: Readonly<Record<string, string | undefined>> = {},
): HTMLButtonElement {
  const element = h('button', { type: 'button', ...attributes }, label);
  element.addEventListener('click', onClick);
  return element;
}

/** A side panel, with a heading and a way to close it. */
export function panel(title: string, onClose: () => void, badge: Child, ...content: Child[]): HTMLElement {
  const header = h(
    'header',
    {},
    h('h2', {}, title),
    badge,
    button('✕', onClose, { class: 'close', 'aria-label': 'Close' }),
  );
  const element = h('section', { class: 'panel', role: 'dialog', 'aria-label': title }, header, ...content);
  element.addEventListener('keydown', ({ key, isComposing }) => key === 'Escape' && !isComposing && onClose());
  return element;
}
