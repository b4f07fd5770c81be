/** A request to a machine translation engine. */
export interface TranslateRequest {
  sourceLocale: string;
  locale: string;
}

/** What an argument of a translating function is. */
export type ArgumentRole = 'id' | 'plural' | 'context';

/** Sizes past which input is refused. */
export interface Limits {
  /** The bytes of one page. Default: 64 MiB. */
  pageBytes?: number;
  /** The bytes of one catalog. Default: 256 MiB. */
  catalogBytes?: number;
  /** The levels of elements in one message. Default: 512. */
  nesting?: number;
  /** The characters of a plural formula. Default: 1,000. */
  pluralFormula?: number;
}

/** What a config file may hold. Every function of the API takes the same, and they override the file. */
export interface Config {
  /** The folder with the site's pages. */
  input?: string;
  /** The folder for the built site. Default: the input's name with `-l10n`. */
  out?: string;
  /** The folder with the catalogs (default `l10n`), or each locale's catalog as PO text. */
  catalogs?: string | Record<string, string>;
  /** Default: the locales that have a catalog. */
  locales?: string[];
  /** The language of the pages. Default: `en`. */
  sourceLocale?: string;
  /** Reads each page as if `<html>` were marked. */
  auto?: boolean;
  /** Globs within the input. A page that they leave out is copied as an asset. */
  include?: string[];
  exclude?: string[];
  /** Default: `root`. */
  layout?: 'root' | 'prefixed' | 'separate';
  /** Where the site is served: a URL or a path. Under `separate`, one for each locale, or one with `{locale}`. */
  baseUrl?: string | Record<string, string>;
  /** Default: `shared`. */
  assets?: 'shared' | 'copy';
  /** Translates the segments of page URLs, as messages with the context `url`. */
  translatePaths?: boolean;
  /** The locales to try when one lacks a translation, in place of the usual chain. */
  fallbacks?: Record<string, string[]>;
  /** More attribute names that mark an element, such as `v-translate`. */
  attributes?: string[];
  /** What opens and closes a marker, in place of `<^`, `^>` and `{^`, `^}`. */
  markerDelimiters?: [string, string];
  /** What opens and closes an expression of a template that the browser renders. Default: `{{` and `}}`. */
  startDelimiter?: string;
  endDelimiter?: string;
  /** Values for markers: one value, or one for each locale. */
  variables?: Record<string, string | number | Record<string, string | number>>;
  /** With `locale`, an element of class `locale-home-title` takes its content from the key `home.title`. */
  keyClassPrefix?: string;
  /** Texts that are never extracted or translated. */
  ignoreMessages?: string[];
  /** Context (`""` for none), then old text, then new text; or the path of a JSON file that holds them. */
  replacements?: string | Record<string, Record<string, string>>;
  /** Scripts and templates to extract from: files, folders or globs. */
  sources?: string[];
  /** The tables for `compile`: each file, with the sources whose messages it gets. `{locale}` gives one per locale. */
  targets?: Record<string, string[]>;
  /** More names that a script's `L10n` goes by, besides `l10n` and `this.l10n`. */
  instance?: string | string[];
  /** More translating functions, each with what its arguments are, as in `{ _: ['id'] }`. */
  functions?: Record<string, (ArgumentRole | null)[]>;
  /** The HTML among the `sources` is translated at run time, so its ids are the trimmed inner HTML. */
  raw?: boolean;
  /** More filters that translate, besides `translate` and `i18n`. */
  filters?: string[];
  /** What may stand before a filter's text, such as `::`. */
  filterPrefix?: string;
  /** Collapses the white space in raw ids. */
  removeHTMLWhitespaces?: boolean;
  /** Writes the pages of these locales only. */
  only?: string[];
  /** Fails on any warning. */
  strict?: boolean;
  /** Uses fuzzy translations too, to preview them. */
  includeFuzzy?: boolean;
  /** Adds line numbers to the references in catalogs. */
  lineNumbers?: boolean;
  /** The percentage of translated messages under which `check` fails. */
  minCoverage?: number;
  /** How many threads to work on. Default: one for each core, and just one for a small site. */
  jobs?: number;
  limits?: Limits;
  /** The engine for `fill`. Returns one translation for each text. */
  translate?: (texts: string[], request: TranslateRequest) => string[] | Promise<string[]>;
}

export interface Progress {
  /** What is being counted, such as `pages`. */
  label: string;
  done: number;
  total: number;
}

export interface Options extends Config {
  /** The config file, or `false` for none. Default: the one in the working folder. */
  config?: string | false;
  onProgress?: (progress: Progress) => void;
}
