import type { Translator } from '../../catalog/translator.js';
import type { Diagnostic } from '../../diagnostics/diagnostics.js';
import type { Message, Range } from '../../message/message.js';
import type { EscapeContext } from '../parse/escape-context.js';

/** How a URL treats a page that it points to: `follows` stays in the locale, `pinned` keeps its target. */
export type UrlRole = 'follows' | 'pinned' | 'canonical' | 'base' | 'if-known';

/** What the site around a page means for it in one locale. */
export interface PageLinks {
  /** The new spelling of a URL that has no query or fragment, or nothing if it stays. */
  rewrite(url: string, role: UrlRole): string | undefined;
  /** This page in each locale. */
  versions: readonly { locale: string; url: string }[];
  /** Its `hreflang` alternates, or nothing if they cannot be known. */
  alternates: readonly { locale: string; url: string }[] | undefined;
  canonical: string | undefined;
  /** The script that saves a visitor's choice of language. */
  choiceScript: string | undefined;
}

/** One rendering of a page. */
export interface Rendering {
  locale: string;
  translator: Translator;
  links: PageLinks | undefined;
  diagnostics: Diagnostic[];
  /** Set once the output has proved to need a charset declaration. */
  declaresCharset: boolean;
  /** Lets the preview mark where in the body a message stands. */
  annotate: ((message: Message, html: string) => string) | undefined;
}

/** A range of the source and what belongs there. */
export interface Slot extends Range {
  /** Of two slots with one range, the one with the lower layer holds the other. */
  layer: number;
  /** Its position among the sheet's slots. */
  index: number;
  /** Nothing leaves the range as it is, apart from the slots within it. */
  content: string | ((rendering: Rendering, slot: Slot) => string | undefined);
}

export const LAYERS = { attribute: 0, message: 1, leaf: 2 } as const;

/** Source text with slots. Rendering it joins strings and parses nothing. */
export class SlottedSource {
  /** Tags that we add must close themselves. */
  isXml = false;
  private readonly slots: Slot[] = [];
  private readonly escapedBefore = new Set<number>();

  constructor(readonly source: string) {}

  get size(): number {
    return this.slots.length;
  }

  add({ start, end }: Range, content: Slot['content'], layer: number = LAYERS.leaf): void {
    this.slots.push({ start, end, layer, index: 0, content });
  }

  insert(offset: number, content: Slot['content']): void {
    this.add({ start: offset, end: offset }, content);
  }

  /** Adds a slot that stands in text. A `<` or `&` just before it is escaped, or what follows could make markup of it. */
  addInText(range: Range, escaping: EscapeContext, content: Slot['content'], layer?: number): void {
    const { start } = range;
    const before = this.source.charAt(start - 1);
    if ((before === '<' || before === '&') && !this.escapedBefore.has(start)) {
      this.escapedBefore.add(start);
      this.add({ start: start - 1, end: start }, escaping.escape(before));
    }
    this.add(range, content, layer);
  }

  /** Puts the slots in order, outer ones first. None may be added after this. */
  seal(): this {
    const hasLength = (slot: Slot): number => Number(slot.end > slot.start);
    this.slots.sort((a, b) => a.start - b.start || hasLength(a) - hasLength(b) || b.end - a.end || a.layer - b.layer);
    this.slots.forEach((slot, index) => (slot.index = index));
    return this;
  }

  renderAll(rendering: Rendering): string {
    return this.fillSlots(0, this.source.length, 0, this.source.length + 1, rendering);
  }

  /** Renders a range. A slot that renders a part of itself passes itself as `within`. */
  render(start: number, end: number, rendering: Rendering, within?: Slot): string {
    let low = within ? within.index + 1 : 0;
    let high = this.slots.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.slots[middle]?.start ?? 0) < start) low = middle + 1;
      else high = middle;
    }
    return this.fillSlots(start, end, low, end, rendering);
  }

  private fillSlots(start: number, end: number, first: number, stop: number, rendering: Rendering): string {
    const { source, slots } = this;
    let output = '';
    let position = start;
    for (let index = first; index < slots.length; index++) {
      const slot = slots[index];
      if (!slot || slot.start >= stop) break;
      if (slot.start < position || slot.end > end) continue;
      const text = typeof slot.content === 'string' ? slot.content : slot.content(rendering, slot);
      if (text === undefined) continue;
      output += source.slice(position, slot.start) + text;
      position = slot.end;
    }
    return output + source.slice(position, end);
  }
}
