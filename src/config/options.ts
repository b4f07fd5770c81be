/** A request to a machine translation engine. */
export interface TranslateRequest {
  sourceLocale: string;
  locale: string;
  /** What is known of each text, in the order of the texts. `fill` always gives this. */
  messages?: {
    /** The text with its own tags, code and placeholders. */
    id: string;
    /** What each numbered tag in the text stands for, as in `{ x1: '%name%' }`. */
    tags: Record<string, string>;
    context?: string;
    /** The title of the first page that has it. */
    pageTitle?: string;
    /** The notes for translators, and their own comments. */
    notes: string[];
    /** The messages around it on that page. */
    before?: string;
    after?: string;
    /** For a reworded message: its earlier wording, and the translation of that. */
    earlier?: { source: string; translation: string };
    /** For a form of a plural: numbers that take this form. */
    counts?: number[];
  }[];
  /** The glossary's terms in these texts, each with its translation. */
  glossary?: Record<string, string>;
}

/** The part of a message that one argument of a translating function holds. `gettext(text)` has the roles `['id']`. */
export type ArgumentRole = 'id' | 'plural' | 'context';

/** Sizes past which input is refused. */
export interface Limits {
  /** The largest size of one page, in bytes. Default: 64 MiB. */
  pageBytes?: number;
  /** The largest size of one catalog, in bytes. Default: 256 MiB. */
  catalogBytes?: number;
  /** How deep the elements in one message may nest. Default: 512. */
  nesting?: number;
  /** The greatest length of a catalog's plural formula, in characters. Default: 1,000. */
  pluralFormula?: number;
}

/**
 * What a config file may hold. Every function of the API takes the same keys as options, which override the file.
 *
 * The comment on each key is also its description in `config.schema.json`, so the build fails for a key that has none.
 */
export interface Config {
  /** The folder with the site's pages. */
  input?: string;
  /** The folder for the built site. Default: the input's name with `-l10n`. */
  out?: string;
  /** The folder with the catalogs (default `l10n`), or each locale's catalog as PO text. */
  catalogs?: string | Record<string, string>;
  /** The locales to translate into, such as `de` or `pt-BR`. Default: those that have a catalog. */
  locales?: string[];
  /** The language of the pages. Default: `en`. */
  sourceLocale?: string;
  /** Translates all text, marked or not, as if each page's `<html>` had the `translate` attribute. */
  auto?: boolean;
  /** The pages to translate, as globs or folders within the input. Other pages are copied as they are. Default: all. */
  include?: string[];
  /** The pages to copy as they are, as globs or folders within the input. */
  exclude?: string[];
  /**
   * Where each locale's pages go. `root` (the default) keeps the source locale at `/` and puts the others at `/de/` and
   * so on. `prefixed` gives the source locale a folder too. `separate` makes a whole site for each locale.
   */
  layout?: 'root' | 'prefixed' | 'separate';
  /** Where the site is served: a URL or a path. The layout `separate` takes one per locale, or one with `{locale}`. */
  baseUrl?: string | Record<string, string>;
  /** The folder of a locale's pages, where it is not to be the locale's tag, as in `{ "pt-BR": "br" }`. */
  localeFolders?: Record<string, string>;
  /** Locales that are built only for review. They have `noindex`, and no switcher, alternate or sitemap lists them. */
  unlistedLocales?: string[];
  /** The percentage of a page's words that must be translated for search engines to be offered it. Default: 0. */
  minPageCoverage?: number;
  /** Gives all untranslated text its own `lang`. By default only text that runs in the other direction gets one. */
  labelFallbacks?: boolean;
  /** Adds a script that keeps pages translated after a framework, such as React or Vue, takes them over in the browser. */
  keepTranslated?: boolean;
  /** Strings to translate in JSON files that have no marks, by file or glob, as in `{ "menu.json": ["items.*.name"] }`. */
  data?: Record<string, string[]>;
  /** `shared` (the default) writes each asset once for all locales. `copy` also puts it in each locale's folder. */
  assets?: 'shared' | 'copy';
  /** Globs of assets such as `app.de.js` that do stand in for `app.js` in their locale, or with `!` that do not. */
  standIns?: string[];
  /** Translates the segments of page URLs, as messages with the context `url`. */
  translatePaths?: boolean;
  /** For a locale, the locales to try when it lacks a translation. They replace the default, such as `de` for `de-AT`. */
  fallbacks?: Record<string, string[]>;
  /** More attribute names that mark an element, such as `v-translate`. */
  attributes?: string[];
  /** The two texts that open and close a marker. By default a marker is written `<^key^>` or `{^key^}`. */
  markerDelimiters?: [string, string];
  /** What opens an expression in a template that the browser renders. Default: `{{`. */
  startDelimiter?: string;
  /** What closes an expression in a template that the browser renders. Default: `}}`. */
  endDelimiter?: string;
  /** Values for markers such as `<^phone^>`, by name: one value, or one for each locale. */
  variables?: Record<string, string | number | Record<string, string | number>>;
  /** Fills elements by their class. If this is `locale`, the class `locale-home-title` gets the key `home.title`. */
  keyClassPrefix?: string;
  /** Texts that are never extracted or translated. */
  ignoreMessages?: string[];
  /**
   * Wording that is being renamed, as `{ "context": { "old text": "new text" } }` with `""` for no context, or the path
   * of a JSON file that holds this.
   */
  replacements?: string | Record<string, Record<string, string>>;
  /**
   * Scripts and templates to extract from: files, folders or globs. In the form `{ "html": […], "js": […] }`, the files
   * under `html` are read as HTML templates whatever their extension.
   */
  sources?: string[] | { html?: string[]; js?: string[] };
  /** The files that `compile` writes, each with the sources whose messages it gets. A name may hold `{locale}`. */
  targets?: Record<string, string[]>;
  /** More names for the `L10n` object in scripts, besides `l10n` and `this.l10n`. */
  instance?: string | string[];
  /** More translating functions, each with the roles of its arguments, as in `{ "_": ["id"] }`. */
  functions?: Record<string, (ArgumentRole | null)[]>;
  /** Uses the trimmed inner HTML as the id in HTML `sources`, for templates that a framework translates at run time. */
  raw?: boolean;
  /** More template filters that translate, as in `{{ 'Text' | translate }}`, besides `translate` and `i18n`. */
  filters?: string[];
  /** What may stand before a filter's text, as in `{{ :: 'Text' | translate }}`. Default: `::`. */
  filterPrefix?: string;
  /** Collapses the white space in the ids that `raw` makes. */
  removeHTMLWhitespaces?: boolean;
  /** Writes the pages of these locales only. */
  only?: string[];
  /** Fails on any warning. */
  strict?: boolean;
  /** Uses fuzzy translations too, to preview them. */
  includeFuzzy?: boolean;
  /** Shows a person's fuzzy translation of a long message, if at most two words and no number have changed since. */
  includeStale?: boolean;
  /** Uses the target that a translation gives a link to another site, as in `<a href="https://de.wikipedia.org/">`. */
  translateLinks?: boolean;
  /** Adds line numbers to the references in catalogs. */
  lineNumbers?: boolean;
  /** The percentage of translated messages under which `check` fails. */
  minCoverage?: number;
  /** How many threads to work on. Default: one for each core, and just one for a small site. */
  jobs?: number;
  /** Sizes past which input is refused. */
  limits?: Limits;
  /** The built-in engine that `fill` asks. Its key comes from the environment. */
  engine?: 'deepl' | 'openai' | 'libretranslate' | 'apertium';
  /** The address of that engine's server, if it is not the usual one. */
  url?: string;
  /** The model for the engine `openai`, or the mode for `apertium`. */
  model?: string;
  /** An engine of your own for `fill` to ask. Returns one translation for each text. */
  translate?: (texts: string[], request: TranslateRequest) => string[] | Promise<string[]>;
}

/**
 * Returns `config` as it is. In a JavaScript config file, this lets an editor complete and check the keys.
 *
 * @example
 * export default defineConfig({ input: 'dist', locales: ['de'] });
 */
export function defineConfig(config: Config): Config {
  return config;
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
