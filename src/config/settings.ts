import path from 'node:path';
import { error, L10nError, usageError } from '../diagnostics/diagnostics.js';
import { displayPath, readBytes } from '../files/access.js';
import { localeTag, suggestLocale } from '../locale/tag.js';
import type { Delimiters } from '../message/expressions.js';
import { tidyText } from '../message/parts.js';
import type { Replacements } from '../message/replacements.js';
import { isRecord, parseJson } from '../text/json.js';
import { type ConfigFile, loadConfig } from './config-file.js';
import { flattenSources } from './config-paths.js';
import type { Config, Limits, Options } from './options.js';
import { checkConfig } from './schema.js';

/** The options with their defaults filled in and their locales in BCP 47 form. It is plain data, so it can be sent to a worker. */
export interface Settings extends Required<Limits> {
  /** The folder that globs in the config count from. */
  root: string;
  input: string | undefined;
  out: string | undefined;
  catalogs: string | Record<string, string>;
  locales: string[] | undefined;
  sourceLocale: string;
  auto: boolean;
  include: string[];
  exclude: string[];
  layout: NonNullable<Config['layout']>;
  baseUrl: Config['baseUrl'];
  /** What the input's root-relative URLs start with, such as `/wiki`. It is kept out of catalogs. */
  basePath: string;
  /** The base path that the config file gives, whatever the caller's options say. The catalogs were most likely made with it. */
  configBasePath: string;
  localeFolders: Record<string, string>;
  unlistedLocales: string[];
  minPageCoverage: number;
  labelFallbacks: boolean;
  keepTranslated: boolean;
  data: Record<string, string[]>;
  assets: NonNullable<Config['assets']>;
  standIns: string[];
  translatePaths: boolean;
  fallbacks: Record<string, string[]>;
  attributes: string[];
  markerDelimiters: Delimiters[];
  expressionDelimiters: Delimiters;
  variables: Map<string, string | Record<string, string>>;
  keyClassPrefix: string | undefined;
  ignoreMessages: Set<string>;
  replacements: Replacements;
  /** As `flattenSources` gives them. Default: the sources of the targets. */
  sources: string[];
  targets: Record<string, string[]>;
  instances: string[];
  functions: NonNullable<Config['functions']>;
  raw: boolean;
  filters: string[];
  filterPrefix: string;
  /** An empty delimiter was given, so filters are also looked for outside of expressions. */
  hasBareFilters: boolean;
  removeHTMLWhitespaces: boolean;
  only: string[] | undefined;
  strict: boolean;
  includeFuzzy: boolean;
  includeStale: boolean;
  translateLinks: boolean;
  siteHosts: string[];
  lineNumbers: boolean;
  minCoverage: number;
  jobs: number | undefined;
}

/** Lays a caller's options over the config file. */
export async function resolveOptions(options: Options): Promise<{ settings: Settings; config: Config }> {
  const own = Object.entries(options).filter(
    ([key, value]) => value !== undefined && key !== 'config' && key !== 'onProgress',
  );
  const given = checkConfig(Object.fromEntries(own));
  const found = options.config === false ? undefined : await loadConfig(options.config);
  const config = { ...found?.config, ...given, limits: { ...found?.config.limits, ...given.limits } };
  const settings = toSettings(config, found);
  // A caller that names its locales, as `fill --locales de` does, does not want the config's unlisted ones as well.
  if (given.locales && !given.unlistedLocales)
    settings.unlistedLocales = settings.unlistedLocales.filter((locale) => settings.locales?.includes(locale));
  if (settings.unlistedLocales.includes(settings.sourceLocale))
    throw usageError(
      'bad-option',
      `"unlistedLocales" has the source locale, ${settings.sourceLocale}. Remove it there.`,
    );
  return { config, settings };
}

/**
 * Reads the config file and lays `options` over it, as every job does. For a plugin that needs to know the result.
 *
 * @example
 * const { catalogs = 'l10n' } = await resolveConfig();
 */
export async function resolveConfig(options: Options = {}): Promise<Config> {
  return (await resolveOptions(options)).config;
}

export async function resolveSettings(options: Options): Promise<Settings> {
  return (await resolveOptions(options)).settings;
}

function toSettings(config: Config, file: ConfigFile | undefined): Settings {
  const { catalogs = 'l10n', limits, variables = {} } = config;
  const sourceLocale = checkLocale(config.sourceLocale ?? 'en');
  const baseUrl = typeof config.baseUrl === 'object' ? byLocale(config.baseUrl, (url) => url) : config.baseUrl;
  return {
    root: file ? path.dirname(file.file) : process.cwd(),
    input: config.input && path.resolve(config.input),
    out: config.out && path.resolve(config.out),
    catalogs: typeof catalogs === 'string' ? path.resolve(catalogs) : byLocale(catalogs, (text) => text),
    locales: config.locales && checkLocales(config.locales),
    sourceLocale,
    auto: config.auto ?? false,
    include: config.include ?? [],
    exclude: config.exclude ?? [],
    layout: config.layout ?? 'root',
    baseUrl,
    basePath: basePathOf(baseUrl, sourceLocale),
    configBasePath: basePathOf(file?.config.baseUrl, sourceLocale),
    localeFolders: byLocale(config.localeFolders ?? {}, (folder) => folder),
    unlistedLocales: checkLocales(config.unlistedLocales ?? []),
    minPageCoverage: config.minPageCoverage ?? 0,
    labelFallbacks: config.labelFallbacks ?? false,
    keepTranslated: config.keepTranslated ?? false,
    data: config.data ?? {},
    assets: config.assets ?? 'shared',
    standIns: config.standIns ?? [],
    translatePaths: config.translatePaths ?? false,
    fallbacks: byLocale(config.fallbacks ?? {}, checkLocales),
    attributes: ['translate', 'i18n', 'get-text', ...(config.attributes ?? []).map((name) => name.toLowerCase())],
    markerDelimiters: config.markerDelimiters
      ? [config.markerDelimiters]
      : [
          ['<^', '^>'],
          ['{^', '^}'],
        ],
    expressionDelimiters: [config.startDelimiter || '{{', config.endDelimiter || '}}'],
    variables: new Map(
      Object.entries(variables).map(([key, value]) => [
        key,
        typeof value === 'object' ? byLocale(value, String) : String(value),
      ]),
    ),
    keyClassPrefix: config.keyClassPrefix,
    ignoreMessages: new Set(config.ignoreMessages?.flatMap(spellingsOf)),
    replacements: readReplacements(config.replacements ?? {}),
    sources: flattenSources(config.sources ?? Object.values(config.targets ?? {}).flat()),
    targets: config.targets ?? {},
    instances: ['l10n', 'this.l10n', config.instance ?? []].flat(),
    functions: config.functions ?? {},
    raw: config.raw ?? false,
    filters: ['translate', 'i18n', ...(config.filters ?? [])],
    filterPrefix: config.filterPrefix ?? '::',
    hasBareFilters: config.startDelimiter === '' || config.endDelimiter === '',
    removeHTMLWhitespaces: config.removeHTMLWhitespaces ?? false,
    only: config.only && checkLocales(config.only),
    strict: config.strict ?? false,
    includeFuzzy: config.includeFuzzy ?? false,
    includeStale: config.includeStale ?? false,
    translateLinks: config.translateLinks ?? false,
    siteHosts: Object.values(typeof baseUrl === 'object' ? baseUrl : [baseUrl ?? '']).flatMap(
      (url) => URL.parse(url.replaceAll('{locale}', sourceLocale))?.host ?? [],
    ),
    lineNumbers: config.lineNumbers ?? false,
    minCoverage: config.minCoverage ?? 0,
    jobs: config.jobs,
    pageBytes: limits?.pageBytes ?? 64 * 2 ** 20,
    catalogBytes: limits?.catalogBytes ?? 256 * 2 ** 20,
    nesting: limits?.nesting ?? 512,
    pluralFormula: limits?.pluralFormula ?? 1000,
  };
}

function basePathOf(baseUrl: Config['baseUrl'], sourceLocale: string): string {
  const url =
    typeof baseUrl === 'object'
      ? Object.entries(baseUrl).find(([locale]) => localeTag(locale) === sourceLocale)?.[1]
      : baseUrl?.replaceAll('{locale}', sourceLocale);
  return url?.replace(/^https?:\/\/[^/]*|\/$/gi, '') ?? '';
}

export function checkLocale(name: string): string {
  const tag = localeTag(name);
  if (tag) return tag;
  throw usageError(
    'unknown-locale',
    `"${name}" is not a locale.${suggestLocale(name) || ' Use a tag such as de or pt-BR.'}`,
  );
}

/** A text in both forms that an id may have: as typed, for a script, and with its white space tidied, for a page. */
function spellingsOf(text: string): string[] {
  return [text, tidyText(text)];
}

function checkLocales(names: readonly string[]): string[] {
  return [...new Set(names.flatMap((name) => name.split(/[\s,]+/).filter(Boolean)).map(checkLocale))];
}

function byLocale<From, To>(record: Record<string, From>, convert: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([locale, value]) => [checkLocale(locale), convert(value)]));
}

function readReplacements(option: NonNullable<Config['replacements']>): Replacements {
  const file = typeof option === 'string' ? displayPath(option) : undefined;
  const json = typeof option === 'string' ? parseJson(readBytes(option), displayPath(option)) : option;
  const entriesOf = (value: unknown): [string, unknown][] => (isRecord(value) ? Object.entries(value) : fail());
  const fail = (): never => {
    const message =
      'Replacements must have the form { "context": { "old text": "new text" } }, with "" for no context.';
    throw new L10nError([error('bad-replacements', message, { file })]);
  };
  return new Map(
    entriesOf(json).map(([context, texts]) => [
      context,
      new Map(
        entriesOf(texts).flatMap(([old, text]) =>
          spellingsOf(old).map((id) => [id, typeof text === 'string' && text ? text : fail()]),
        ),
      ),
    ]),
  );
}
