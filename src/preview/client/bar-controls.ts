// The toolbar's controls that are more than a button.
import type { EditableMessage } from '../protocol.js';
import { h } from './dom.js';
import type { Page } from './editor.js';
import { remember } from './memory.js';

export function localeSelect({ versions, locale }: Page): HTMLElement {
  const select = h(
    'select',
    { 'aria-label': 'Locale' },
    ...versions.map((version) =>
      h(
        'option',
        { value: version.url, selected: version.locale === locale ? '' : undefined },
        `${version.name} · ${version.locale}`,
      ),
    ),
  );
  select.addEventListener('change', () => {
    // An arrow key on the list loads another locale's page. That page restores the focus, so the keys keep working.
    remember('after-switch', 'true');
    location.assign(location.origin + select.value + location.search + location.hash);
  });
  return select;
}

/** Draws in `element` how many of a page's messages are translated. */
export function drawCoverage(element: HTMLElement, messages: readonly EditableMessage[]): void {
  const countOf = (status: string): number => messages.filter((message) => message.status === status).length;
  const meter = h('span', { class: 'meter' });
  for (const status of ['translated', 'fuzzy', 'invalid']) {
    meter.appendChild(h('span', { class: status })).style.width =
      `${(100 * countOf(status)) / Math.max(messages.length, 1)}%`;
  }
  const details = ['translated', 'fuzzy', 'missing', 'invalid']
    .map((status) => `${countOf(status)} ${status}`)
    .join(', ');
  Object.assign(element, { title: details, ariaLabel: `This page: ${details}` });
  element.replaceChildren(meter, `${countOf('translated')}/${messages.length}`);
}
