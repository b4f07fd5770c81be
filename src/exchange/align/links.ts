import type { Block } from './blocks.js';
import { namesLocale, withoutLocale } from './locale-paths.js';

/** An anchor that ends in a number, such as `id12` or `section-3`, was most likely counted out by a generator. */
export function isNamedAnchor(anchor: string): boolean {
  return !/\d$|\d{4}/.test(anchor);
}

export function isExternal(link: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(link);
}

/** Spells the link targets of a page and of its translation so that those which mean the same are equal. */
export class LinkKeys {
  private readonly sourceLinks: ReadonlySet<string>;
  private readonly sharedAnchors: ReadonlySet<string>;

  constructor(
    source: readonly Block[],
    translated: readonly Block[],
    private readonly sourceLocale: string,
    private readonly locale: string,
  ) {
    this.sourceLinks = new Set(source.flatMap(({ links }) => links));
    const anchors = new Set(source.flatMap((block) => block.anchors));
    this.sharedAnchors = new Set(translated.flatMap((block) => block.anchors).filter((anchor) => anchors.has(anchor)));
  }

  readonly ofSource = (link: string): string => this.keyOf(link, this.sourceLocale);

  /** A translation may link to the source's own page, where that has no translation. */
  readonly ofTranslation = (link: string): string =>
    this.keyOf(link, this.sourceLinks.has(link) ? this.sourceLocale : this.locale);

  /**
   * How a link's target differs in the translation, if it does. `localized` is another site's page, which a translator
   * picks in their own language, or an anchor, which may be made from a translated heading.
   */
  changeBetween(before: string | undefined, after: string | undefined): 'localized' | 'other' | undefined {
    if (before === undefined || after === undefined) return undefined;
    const [a, b] = [this.ofSource(before), this.ofTranslation(after)];
    if (a === b) return undefined;
    // The source's link to the translation, and the translation's link back, are a language switcher.
    if (before.split(/[^\w-]+/).some((piece) => namesLocale(piece, this.locale))) return 'other';
    return (isExternal(before) ? isExternal(after) : pageOfKey(a) === pageOfKey(b)) ? 'localized' : 'other';
  }

  private keyOf(link: string, locale: string): string {
    const [address = '', anchor = ''] = link.trim().split('#');
    // An anchor that only one of the pages has was made from a heading's words, so it differs between languages.
    const isKept = isNamedAnchor(anchor) && (address !== '' || this.sharedAnchors.has(anchor));
    const path = withoutLocale(address, locale)
      .replace(/^https?:|^(?:\.\.?\/)+/i, '')
      .replace(/(?:^|\/)(?:index\.html?)?$/, '/');
    return `${address === '' ? '' : path}#${isKept || isExternal(address) ? anchor : ''}`;
  }
}

/** A link's key without its anchor. */
export function pageOfKey(key: string): string {
  return key.slice(0, key.indexOf('#'));
}
