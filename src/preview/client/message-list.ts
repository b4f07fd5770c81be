import type { EditableMessage } from '../protocol.js';
import { h, panel } from './dom.js';

/**
 * Lists the page's messages. This gives keyboard access, and reaches those that cannot be clicked, such as the title.
 */
export function messageList(
  messages: readonly EditableMessage[],
  isShown: (message: EditableMessage) => boolean,
  onPick: (message: EditableMessage) => void,
  onClose: () => void,
): HTMLElement {
  const item = (message: EditableMessage): HTMLElement => {
    const row = h(
      'button',
      { type: 'button', class: 'row' },
      h('span', { dir: 'auto' }, message.source[0]),
      h('span', { class: `badge ${message.status}` }, message.status),
    );
    row.addEventListener('click', () => onPick(message));
    return h('li', {}, row);
  };
  const group = (caption: string, members: readonly EditableMessage[]): HTMLElement[] =>
    members.length === 0
      ? []
      : [h('h3', { class: 'caption' }, caption), h('ul', { class: 'rows' }, ...members.map(item))];
  const shown = new Set(messages.filter(isShown));
  const groups = [
    ...group(
      'Title, attributes and hidden text',
      messages.filter((message) => !shown.has(message)),
    ),
    ...group('In the page', [...shown]),
  ];
  return panel(
    'Messages',
    onClose,
    undefined,
    h('div', { class: 'content' }, ...groups, groups.length === 0 && h('p', {}, 'This page has no messages.')),
  );
}
