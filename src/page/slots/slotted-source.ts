import type { Translator } from '../../catalog/translator.js';
import type { Diagnostic } from '../../diagnostics/diagnostics.js';
import type { Message, Range } from '../../message/message.js';
import type { EscapeContext } from '../parse/escape-context.js';
import type { PageLabels } from './labels/page-labels.js';

/**
 * How a URL is rewritten for a locale:
 * - `follows`: a link to a page leads to that page in the current locale.
 * - `pinned`: it leads to the same page in every locale, but an asset may give way to the locale's version of it.
 * - `verbatim`: it names its language, as a link with `hreflang` does, so it keeps its page or its file.
 * - `resource`: it leads to a file or a folder that is loaded, and never to a page.
 * - `folder`: it is a folder of pages, as the `scope` of a web manifest is.
 * - `identifier`: it is the id of a feed's entry. It gets the locale's folder, but no translated path, which may change.
 * - `canonical`: like `follows`, for the page's own address in `<link rel="canonical">` or `og:url`.
 * - `base`: it is the page's `<base href>`.
 * - `if-known`: it may not be a URL at all, so it is rewritten only if it names a file of the site.
 * - `if-page`: like `if-known`, but only if it names a page.
 */
export type UrlRole =
  | 'follows'
  | 'pinned'
  | 'verbatim'
  | 'resource'
  | 'folder'
  | 'identifier'
  | 'canonical'
  | 'base'
  | 'if-known'
  | 'if-page';

/** A page in one locale. */
export interface PageVersion {
  locale: string;
  url: string;
}

/** The URLs that a page needs from the rest of the site, to be rendered in one locale. */
export interface PageLinks {
  /** Rewrites a URL that has no query or fragment. Returns `undefined` if it needs no change. */
  rewrite: (url: string, role: UrlRole) => string | undefined;
  /** The asset that takes the place of the one at a URL, if any. `hash` gives a value for `integrity`, if its content is known. */
  standInFor: (url: string) => { file: string; hash(algorithm: string): string | undefined } | undefined;
  /** This page in each locale. */
  versions: readonly PageVersion[];
  /** The page's `hreflang` alternates, or `undefined` if they cannot be worked out. */
  alternates: readonly PageVersion[] | undefined;
  canonical: string | undefined;
  /** Search engines are to be told not to index the page. */
  needsNoindex: boolean;
  /** The script that saves a visitor's choice of language. */
  choiceScriptUrl: string | undefined;
}

/** What is needed to render a page once, in one locale. */
export interface Rendering {
  locale: string;
  translator: Translator;
  links: PageLinks | undefined;
  diagnostics: Diagnostic[];
  /** Adds `<meta charset>` to a page that has none. It is set for a second pass, if the first gave non-ASCII output. */
  declaresCharset: boolean;
  /** Too little of the page is translated, so it shows what `<l10n:untranslated>` holds. */
  showsNotice?: boolean;
  /** Which language each part of the page says it is in. Only a whole page has this. */
  labels?: PageLabels;
  /** Set by the preview, to wrap a message's HTML so that its editor can find the message in the page. */
  annotate: ((message: Message, html: string) => string) | undefined;
  /** What to add to a page that a framework takes over. */
  mask?: {
    /** More attributes for the element that starts at an offset. */
    attributesAt(start: number): string | undefined;
    /** Markup for the start of the head. */
    head?: string;
    /** The path that the router is to take as the site's root, if that is not the one it was built for. */
    routerRoot?: string;
    /** The page is rendered as the framework knows it, so no text is labelled with its language. */
    isUnlabelled?: boolean;
  };
}

/** A range of the source that may be replaced in the output. Slots can nest, as a link's URL does in a sentence. */
export interface Slot extends Range {
  /** If two slots have the same range, the one with the lower layer is the outer one. */
  layer: number;
  /** Its index in the sorted list of slots. It is set by `seal`. */
  index: number;
  /** The replacement. Return `undefined` to keep the source text; slots inside the range are then still rendered. */
  content: string | Render | { render: Render };
}

/** A range of the source, and the text that replaces it. */
export interface Edit extends Range {
  text: string;
}

type Render = (rendering: Rendering, slot: Slot) => string | undefined;

/** Values for `Slot.layer`, from outermost to innermost. */
export const LAYERS = { attribute: 0, label: 1, message: 2, leaf: 3 } as const;

/** Source text with slots. Rendering it joins strings and parses nothing. */
export class SlottedSource {
  /** The source is XML or XHTML, so a void tag that we add must close itself, as in `<br/>`. */
  isXml = false;
  private readonly slots: Slot[] = [];
  /** The offsets at which `addInText` has already escaped the preceding character. */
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

  /**
   * Adds a slot in text. A `<` or `&` just before it is escaped, since it could otherwise join the slot's content to
   * form a tag or a character reference.
   */
  addInText(range: Range, escaping: EscapeContext, content: Slot['content'], layer?: number): void {
    const { start } = range;
    const before = this.source.charAt(start - 1);
    if ((before === '<' || before === '&') && escaping.escape(before) !== before && !this.escapedBefore.has(start)) {
      this.escapedBefore.add(start);
      this.add({ start: start - 1, end: start }, escaping.escape(before));
    }
    this.add(range, content, layer);
  }

  /** Sorts the slots by offset, with insertions first and outer slots before inner ones. Add none after this. */
  seal(): this {
    const hasLength = (slot: Slot): number => Number(slot.end > slot.start);
    this.slots.sort((a, b) => a.start - b.start || hasLength(a) - hasLength(b) || b.end - a.end || a.layer - b.layer);
    this.slots.forEach((slot, index) => (slot.index = index));
    return this;
  }

  renderAll(rendering: Rendering): string {
    // Stopping one past the end includes an insertion at the very end of the source.
    return this.fillSlots(0, this.source.length, 0, this.source.length + 1, rendering);
  }

  /** Renders a range. A slot that renders part of its own range must pass itself as `within`, or it would recurse. */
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

  /** Renders the range of `outer` in pieces: source text at the even indexes, and what replaces a slot at the odd ones. */
  renderPieces(outer: Slot, rendering: Rendering): string[] {
    const edits: Edit[] = [];
    const rest = this.fillSlots(outer.start, outer.end, outer.index + 1, outer.end, rendering, edits);
    const before = (index: number): number => edits[index - 1]?.end ?? outer.start;
    return [...edits.flatMap(({ start, text }, index) => [this.source.slice(before(index), start), text]), rest];
  }

  /** What rendering changes in the source, in order. */
  edits(rendering: Rendering): Edit[] {
    const edits: Edit[] = [];
    this.fillSlots(0, this.source.length, 0, this.source.length + 1, rendering, edits);
    return edits.filter(({ start, end, text }) => text !== this.source.slice(start, end));
  }

  /**
   * Renders `start` to `end`, using the slots from index `first` on that start before the offset `stop`. If `edits` is
   * given, it gets each replacement, and only the source after the last is returned.
   */
  private fillSlots(
    start: number,
    end: number,
    first: number,
    stop: number,
    rendering: Rendering,
    edits?: Edit[],
  ): string {
    const { source, slots } = this;
    let output = '';
    let position = start;
    for (let index = first; index < slots.length; index++) {
      const slot = slots[index];
      if (!slot || slot.start >= stop) break;
      // Skip a slot inside one that was just replaced, and one that reaches beyond the range.
      if (slot.start < position || slot.end > end) continue;
      const { content } = slot;
      const text =
        typeof content === 'string'
          ? content
          : typeof content === 'function'
            ? content(rendering, slot)
            : content.render(rendering, slot);
      if (text === undefined) continue;
      if (edits) edits.push({ start: slot.start, end: slot.end, text });
      else output += source.slice(position, slot.start) + text;
      position = slot.end;
    }
    return output + source.slice(position, end);
  }
}
