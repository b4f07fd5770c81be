import type { EditableMessage } from '../protocol.js';
import { button, h } from './dom.js';
import type { Page } from './editor.js';
import { countsLabel } from './fields.js';
import { messageText } from './message-text.js';

/** Shows the text on disk above the translator's own, and lets them choose one. */
export function conflictView(
  page: Page,
  message: EditableMessage,
  forms: { theirs: readonly string[]; mine: readonly string[] },
  onChoice: (takesTheirs: boolean) => void,
): HTMLElement {
  const texts = (caption: string, all: readonly string[]): HTMLElement[] => [
    h('span', { class: 'caption' }, caption),
    ...message.fields.map(({ counts }, index) =>
      h(
        'div',
        { class: counts && 'form' },
        counts && h('span', { class: 'caption' }, countsLabel(counts)),
        messageText(all[index] || '—', page.locale, page.direction),
      ),
    ),
  ];
  return h(
    'div',
    { class: 'conflict' },
    h('strong', { tabindex: '-1' }, 'Not saved: this entry changed on disk meanwhile.'),
    ...texts('On disk', forms.theirs),
    ...texts('Yours', forms.mine),
    h(
      'div',
      { class: 'chips' },
      button('Take theirs', () => onChoice(true)),
      button('Save mine over it', () => onChoice(false)),
    ),
  );
}
