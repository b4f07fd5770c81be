import { recall, remember } from './memory.js';

/** A message in a worklist, and the page to edit it in. */
export interface WorkItem {
  key: string;
  file: string;
  url: string;
}

interface StoredWorklist {
  locale: string;
  isReview: boolean;
  /** How many items of the list came before `items`, and how many it had in all. */
  offset: number;
  total: number;
  items: WorkItem[];
}

/** A browser stores only a few megabytes for a tab. After this many items, the list is opened again. */
const MAX_ITEMS = 1000;

/** The rest of the list that a message was picked from, which "Save and next" follows. It outlasts a change of page. */
export class Worklist {
  private stored: StoredWorklist | undefined;

  constructor(private readonly locale: string) {
    const parse: (json: string) => StoredWorklist | null = JSON.parse;
    const stored = parse(recall('worklist') || 'null');
    if (stored?.locale === locale) this.stored = stored;
  }

  /** Whether it is the review queue, and not the list of a page. */
  get isReview(): boolean {
    return this.stored?.isReview ?? false;
  }

  start(list: readonly WorkItem[], offset: number, isReview: boolean): void {
    const items = list.slice(offset, offset + MAX_ITEMS).map(({ key, file, url }) => ({ key, file, url }));
    this.stored = { locale: this.locale, isReview, offset, total: list.length, items };
    remember('worklist', JSON.stringify(this.stored));
  }

  end(): void {
    this.stored = undefined;
    remember('worklist', '');
  }

  /** The items from a message to the end. It is empty if the message is not in the list. */
  from(key: string | undefined): WorkItem[] {
    const items = this.stored?.items ?? [];
    const index = items.findIndex((item) => item.key === key);
    return index < 0 ? [] : items.slice(index);
  }

  positionOf(key: string): string | undefined {
    const left = this.from(key).length;
    if (!this.stored || left === 0) return undefined;
    const { offset, items, total } = this.stored;
    return `${offset + items.length - left + 1} of ${total}`;
  }
}
