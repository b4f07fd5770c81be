import type { ListedMessage, Status } from '../protocol.js';
import { button, h } from './dom.js';
import { withoutTags } from './tokens.js';

/** What a list is narrowed to. The list changes it, so that its owner can open the list again as it was left. */
export interface ListFilter {
  search: string;
  status: Status | undefined;
}

export interface ListOptions<Message extends ListedMessage> {
  /** The messages under their captions, in order. */
  groups: ReadonlyMap<string, readonly Message[]>;
  /** The statuses that it can be narrowed to. */
  statuses: readonly Status[];
  filter: ListFilter;
  /** What to say if there are no messages at all. */
  emptyText: string;
  /** `matching` is all that the list shows under its filter. */
  onPick: (message: Message, matching: readonly Message[]) => void;
}

/** Thousands of rows would make typing in the search field slow, so they are drawn this many at a time. */
const ROWS_AT_A_TIME = 300;

/** Drops case, accents and vowel marks, which a search ignores. */
function foldForSearch(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

/**
 * A list of messages with a search field and filters. It gives keyboard access, and reaches messages that cannot be
 * clicked, such as the title.
 */
export class MessageList<Message extends ListedMessage> {
  readonly elements: HTMLElement[];
  private readonly search = h('input', {
    type: 'search',
    dir: 'auto',
    'aria-label': 'Search',
    placeholder: 'Search sources and translations',
  });
  private readonly count = h('p', { class: 'count', role: 'status' });
  private readonly content = h('div', { class: 'content' });
  private readonly statusButtons: Map<Status | undefined, HTMLButtonElement>;
  /** Each message with its caption, and the text that a search looks in. */
  private readonly items: { message: Message; caption: string; text: string }[];

  constructor(private readonly options: ListOptions<Message>) {
    const { groups, statuses, filter } = options;
    this.items = [...groups].flatMap(([caption, messages]) =>
      messages.map((message) => {
        const texts = [message.context, ...message.source, ...message.fields.map(({ text }) => text)];
        return { message, caption, text: foldForSearch(texts.join('\n')) };
      }),
    );
    const narrow = (change: Partial<ListFilter>): void => {
      Object.assign(filter, change);
      this.content.scrollTop = 0;
      this.draw(ROWS_AT_A_TIME);
    };
    this.statusButtons = new Map(
      [undefined, ...statuses].map((status) => [status, button('', () => narrow({ status }), { class: 'small' })]),
    );
    this.search.value = filter.search;
    this.search.addEventListener('input', () => narrow({ search: this.search.value }));
    for (const element of [this.search, this.content]) element.onkeydown = (event) => this.moveFocus(event);
    const chips = h('div', { class: 'chips', role: 'group', 'aria-label': 'Show' }, ...this.statusButtons.values());
    this.elements = [h('div', { class: 'filters' }, this.search, chips, this.count), this.content];
    this.draw(ROWS_AT_A_TIME);
  }

  focus(): void {
    this.search.focus();
    this.search.select();
  }

  private get rows(): HTMLElement[] {
    return [...this.content.querySelectorAll<HTMLElement>('.row')];
  }

  private moveFocus(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing) return;
    if (event.key === 'Enter' && event.target === this.search) {
      // Otherwise the key would go on to type a line break in the editor's field.
      event.preventDefault();
      this.rows[0]?.click();
    } else if (step) {
      event.preventDefault();
      const stops = [this.search, ...this.content.querySelectorAll('button')];
      stops[stops.findIndex((stop) => stop === event.target) + step]?.focus();
    }
  }

  private draw(rowCount: number): void {
    const { filter, emptyText, onPick } = this.options;
    const words = foldForSearch(filter.search).split(/\s+/);
    const found = this.items.filter(({ text }) => words.every((word) => text.includes(word)));
    const withStatus = (status: Status | undefined): typeof found =>
      found.filter(({ message }) => !status || message.status === status);
    for (const [status, element] of this.statusButtons) {
      element.textContent = `${status ?? 'all'} ${withStatus(status).length}`;
      element.setAttribute('aria-pressed', String(status === filter.status));
    }
    const matching = withStatus(filter.status);
    const messages = matching.map(({ message }) => message);
    const total = this.items.length;
    this.count.textContent = total === 0 ? emptyText : `${matching.length} of ${total} match`;

    const lists = new Map<string, HTMLElement>();
    for (const { message, caption } of matching.slice(0, rowCount)) {
      const list = lists.get(caption) ?? h('ul', { class: 'rows' });
      list.append(listRow(message, () => onPick(message, messages)));
      lists.set(caption, list);
    }
    const showMore = (): void => {
      this.draw(rowCount + ROWS_AT_A_TIME);
      this.rows[rowCount]?.focus();
    };
    this.content.replaceChildren(
      ...[...lists].flatMap(([caption, list]) => [h('h3', { class: 'caption' }, caption), list]),
      matching.length > rowCount ? button('Show more', showMore, { class: 'small' }) : '',
    );
  }
}

function listRow({ source, status, fields }: ListedMessage, onPick: () => void): HTMLElement {
  const translation = fields[0]?.text;
  const row = h(
    'button',
    { type: 'button', class: 'row' },
    h('span', { dir: 'auto' }, withoutTags(source[0] ?? '')),
    h('span', { class: `badge ${status}` }, status),
    !!translation && h('span', { class: 'translation', dir: 'auto' }, withoutTags(translation)),
  );
  row.addEventListener('click', onPick);
  return h('li', {}, row);
}
