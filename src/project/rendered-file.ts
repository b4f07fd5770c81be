/** A file that a generator has rendered, with its marks still in it. */
export interface RenderedFile {
  /** Its path within the site, such as `about/index.html`. */
  path: string;
  content: string | Uint8Array;
  /** The template that it came from, for diagnostics and for the references in catalogs. */
  source?: string;
}

/** Gives the locale of a page from its path in the site. It is the user's code, so it may return anything. */
export type LocaleCallback = (page: string) => unknown;
