import type { EditableMessage } from '../protocol.js';
import { button, h } from './dom.js';
import { changedText, messageText } from './message-text.js';

/** The half of the editor that shows the source, what changed in it, and its notes. */
export function sourcePane({ context, source, notes, previous, changes }: EditableMessage, lang: string): HTMLElement {
  const count = changes?.filter((part) => typeof part !== 'string').length ?? 0;
  const texts = h('div', { id: 'source' });
  const show = (marksChanges: boolean): void => {
    toggle.setAttribute('aria-pressed', String(marksChanges));
    texts.replaceChildren(
      ...source.map((text, index) =>
        marksChanges && changes && index === 0 ? changedText(changes, lang) : messageText(text, lang),
      ),
    );
  };
  const toggle = button(count === 1 ? '1 change' : `${count} changes`, () => show(toggle.ariaPressed !== 'true'), {
    class: 'small',
    title: 'Show or hide what changed since this was translated',
  });
  show(true);

  return h(
    'div',
    // It can have the focus, so that the keyboard can scroll it.
    { class: 'pane source-pane', role: 'group', 'aria-label': 'Source', tabindex: '0' },
    h(
      'div',
      { class: 'caption' },
      'Source',
      context && h('span', { class: 'context' }, `Context: ${context}`),
      count > 0 && toggle,
    ),
    texts,
    notes.length > 0 && h('ul', { class: 'notes' }, ...notes.map((note) => h('li', { dir: 'auto' }, note))),
    previous !== undefined &&
      h(
        'details',
        { class: 'previous' },
        h('summary', {}, 'Translated when the source was'),
        messageText(previous, lang),
      ),
  );
}

/** Scrolls a source that is too long for its pane to its first change. */
export function revealFirstChange(pane: HTMLElement): void {
  const change = pane.querySelector('del, ins')?.getBoundingClientRect();
  const { top, bottom, height } = pane.getBoundingClientRect();
  if (change && change.bottom > bottom) pane.scrollTop += change.top - top - height / 3;
}
