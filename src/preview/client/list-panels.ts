// The two panels that list messages: those of this page, and those of the whole site that need review.
import type { EditableMessage, QueuedMessage } from '../protocol.js';
import { post } from './connection.js';
import { h, panel } from './dom.js';
import { type ListFilter, type ListOptions, MessageList } from './message-list.js';

interface PanelEvents<Message extends EditableMessage | QueuedMessage> {
  onPick: ListOptions<Message>['onPick'];
  onClose: () => void;
}

export function showPageList(
  slot: HTMLElement,
  messages: readonly EditableMessage[],
  isShown: (message: EditableMessage) => boolean,
  filter: ListFilter,
  { onPick, onClose }: PanelEvents<EditableMessage>,
): void {
  const shown = new Set(messages.filter(isShown));
  const list = new MessageList({
    groups: new Map([
      ['Title, attributes and hidden text', messages.filter((message) => !shown.has(message))],
      ['In the page', [...shown]],
    ]),
    statuses: ['missing', 'fuzzy', 'invalid', 'translated'],
    filter,
    emptyText: 'This page has no messages.',
    onPick,
  });
  slot.replaceChildren(listPanel('Messages', onClose, ...list.elements));
  list.focus();
}

export async function showReviewQueue(
  slot: HTMLElement,
  locale: string,
  token: string,
  { onPick, onClose }: PanelEvents<QueuedMessage>,
): Promise<void> {
  const progress = h('p', { class: 'progress', role: 'status', tabindex: '-1' }, 'Reading the site…');
  slot.replaceChildren(listPanel('Review', onClose, progress));
  progress.focus();
  const queue = await post<QueuedMessage[]>('queue', { locale }, token);
  // The panel may have been closed meanwhile.
  if (!progress.isConnected) return;
  if (typeof queue === 'string') return progress.replaceChildren(queue);
  if (queue.length === 0) return progress.replaceChildren('Nothing on the site needs review.');

  const groups = new Map<string, QueuedMessage[]>(queue.map(({ file }) => [file, []]));
  for (const message of queue) groups.get(message.file)?.push(message);
  const filter = { search: '', status: undefined };
  const list = new MessageList({ groups, statuses: ['fuzzy', 'invalid'], filter, emptyText: '', onPick });
  progress.replaceWith(...list.elements);
  list.focus();
}

function listPanel(title: string, onClose: () => void, ...content: HTMLElement[]): HTMLElement {
  const element = panel(title, onClose, undefined, ...content);
  element.classList.add('list');
  return element;
}
