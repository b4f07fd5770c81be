import * as v from 'valibot';
import { error, L10nError, type Location } from '../diagnostics/diagnostics.js';
import { isRecord } from '../text/json.js';
import { didYouMean } from '../text/suggest.js';
import type { Config } from './options.js';

const name = v.pipe(v.string(), v.nonEmpty('Expected some text, not an empty string'));
/** A list of strings. A single string counts as a list of one. */
const list = v.union(
  [
    v.array(name),
    v.pipe(
      name,
      v.transform((one) => [one]),
    ),
  ],
  'Expected a list of strings',
);
const count = v.pipe(v.number(), v.integer('Expected a whole number'), v.minValue(1, 'Expected 1 or more'));
const percentage = v.pipe(v.number(), v.minValue(0, 'Expected 0 to 100'), v.maxValue(100, 'Expected 0 to 100'));
const value = v.union([v.string(), v.number()]);
const isFunction = (input: unknown): boolean => typeof input === 'function';

const LIMITS = {
  pageBytes: count,
  catalogBytes: count,
  nesting: v.pipe(count, v.maxValue(2000)),
  pluralFormula: count,
};

const ENTRIES = {
  input: name,
  out: name,
  catalogs: v.union([name, v.record(v.string(), v.string())]),
  locales: list,
  sourceLocale: name,
  auto: v.boolean(),
  include: list,
  exclude: list,
  layout: v.picklist(['root', 'prefixed', 'separate']),
  baseUrl: v.union([name, v.record(v.string(), name)]),
  localeFolders: v.record(v.string(), name),
  unlistedLocales: list,
  minPageCoverage: percentage,
  labelFallbacks: v.boolean(),
  keepTranslated: v.boolean(),
  data: v.record(v.string(), list),
  assets: v.picklist(['shared', 'copy']),
  standIns: list,
  translatePaths: v.boolean(),
  fallbacks: v.record(v.string(), list),
  attributes: list,
  markerDelimiters: v.strictTuple([name, name]),
  startDelimiter: v.string(),
  endDelimiter: v.string(),
  variables: v.record(v.string(), v.union([v.string(), v.number(), v.record(v.string(), value)])),
  keyClassPrefix: name,
  ignoreMessages: list,
  replacements: v.union([name, v.record(v.string(), v.record(v.string(), name))]),
  sources: v.union(
    [...list.options, v.partial(v.strictObject({ html: list, js: list }))],
    'Expected a list of strings, or such lists under "html" and "js"',
  ),
  targets: v.record(v.string(), list),
  instance: list,
  functions: v.record(
    v.string(),
    v.pipe(
      v.array(v.nullable(v.picklist(['id', 'plural', 'context']))),
      v.includes('id', 'Expected "id" among the arguments'),
    ),
  ),
  raw: v.boolean(),
  filters: list,
  filterPrefix: v.string(),
  removeHTMLWhitespaces: v.boolean(),
  only: list,
  strict: v.boolean(),
  includeFuzzy: v.boolean(),
  includeStale: v.boolean(),
  translateLinks: v.boolean(),
  lineNumbers: v.boolean(),
  minCoverage: percentage,
  jobs: count,
  limits: v.partial(v.object(LIMITS)),
  engine: v.picklist(['deepl', 'openai', 'libretranslate', 'apertium']),
  url: name,
  model: name,
  translate: v.custom<NonNullable<Config['translate']>>(isFunction, 'Expected a function'),
} satisfies Record<keyof Config, v.GenericSchema>;

/** Checks the values, and drops unknown keys. The build makes `config.schema.json` from it. */
export const CONFIG_SCHEMA = v.partial(v.object(ENTRIES));

/** The keys that are no error. `$schema` is only for editors, so it is allowed here and dropped by the check above. */
const KEYS = ['$schema', ...Object.keys(ENTRIES), ...Object.keys(LIMITS).map((limit) => `limits.${limit}`)];

/** Checks options from a caller or a file, and lists all that is wrong with them. */
export function checkConfig(input: unknown, location: Location = {}): Config {
  if (!isRecord(input)) throw new L10nError([error('bad-option', 'The options must be an object.', location)], 'usage');
  const keys = [
    ...Object.keys(input),
    ...Object.keys(isRecord(input.limits) ? input.limits : {}).map((limit) => `limits.${limit}`),
  ];
  const result = v.safeParse(CONFIG_SCHEMA, input);
  const faults = [
    ...keys
      .filter((key) => !KEYS.includes(key))
      .map((key) =>
        error('unknown-option', `There is no option "${key}".${didYouMean(key, KEYS) || ' Remove it.'}`, location),
      ),
    ...(result.issues ?? []).map((issue) =>
      error(
        'bad-option',
        `"${v.getDotPath(issue)}": ${issue.message.replace(/^Invalid \w+: /, '')}. Correct it.`,
        location,
      ),
    ),
  ];
  if (result.success && faults.length === 0) return result.output;
  throw new L10nError(faults, 'usage');
}
