/** How a page is offered to search engines. It is plain data, so a worker can send it. */
export interface Listing {
  /** It belongs in the sitemap: it is a whole page, and no 404 page, redirect, `noindex` page or copy of another. */
  isIndexable: boolean;
  /** What its address leaves off its path, such as `.html`. `undefined` if the author shows no preference. */
  strippedUrlSuffix: string | undefined;
  /** The locales that have too little of it translated. Their canonical URL is the source page. */
  untranslated: readonly string[];
  /** The locales that its alternates and the sitemap leave out: the untranslated and the unlisted ones. */
  withheld: readonly string[];
}
