import type { SimilarTranslation } from '../protocol.js';
import { button, h } from './dom.js';
import type { Page } from './editor.js';
import { changedText, messageText } from './message-text.js';

/** Translations of similar messages, each with how its source differs and a button that takes it. */
export function similarList(
  similar: readonly SimilarTranslation[],
  page: Page,
  onUse: (forms: readonly string[]) => void,
): HTMLElement {
  const item = ({ changes, forms }: SimilarTranslation, index: number): HTMLElement =>
    h(
      'li',
      {},
      h(
        'div',
        { id: `similar-${index}` },
        changedText(changes, page.sourceLocale),
        ...forms.map((form) => messageText(form, page.locale, page.direction)),
      ),
      button('Use', () => onUse(forms), { class: 'small', 'aria-describedby': `similar-${index}` }),
    );
  return h(
    'details',
    { class: 'similar' },
    h('summary', {}, `Similar translations (${similar.length})`),
    h('ul', {}, ...similar.map(item)),
  );
}
