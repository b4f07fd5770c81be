import { unescapeJson } from '../../page/parse/escape-context.js';
import { escapeRegExp } from '../../text/patterns.js';
import { findApachePatterns } from './apache-patterns.js';
import {
  type ForeignPattern,
  type Matcher,
  prefixMatcher,
  regExpMatcher,
  routeMatcher,
  type RuleRequest,
} from './foreign-pattern.js';

// The rule files that we cannot extend, because their patterns are regular expressions, or because only the host knows
// what the order of their rules means. We read just their patterns.

type PatternFinder = (text: string) => ForeignPattern[];

/** In each match of `finder`, the group `path` is a pattern, and the group `target` is where its rule leads. */
function finding(
  finder: RegExp,
  matcherFor: (pattern: string) => Matcher,
  part: keyof RuleRequest = 'url',
): PatternFinder {
  return (text) =>
    Array.from(text.matchAll(finder), ({ groups: { path = '', target } = {}, index }) => {
      const matches = matcherFor(path);
      return { text: path, offset: index, target, matches: (request) => matches(request[part]) };
    });
}

const all =
  (...finders: PatternFinder[]): PatternFinder =>
  (text) =>
    finders.flatMap((find) => find(text));

const JSON_TARGET = String.raw`(?=[^{}]*?"(?:destination|dest|redirect|rewrite)"\s*:\s*"(?<target>[^"]*)"|)`;
const jsonKey = (names: string): RegExp =>
  new RegExp(String.raw`"(?:${names})"\s*:\s*"(?<path>[^"]*)"${JSON_TARGET}`, 'g');

const JSON_RULES = all(
  finding(jsonKey('source|route|glob'), (path) => routeMatcher(unescapeJson(path))),
  finding(jsonKey('src|regex'), (path) => regExpMatcher(`^(?:${unescapeJson(path)})$`)),
);

const IIS_RULES = all(
  finding(/<location\s[^>]*?\bpath\s*=\s*(["'])(?<path>.*?)\1/gi, prefixMatcher, 'relative'),
  finding(/<match\s[^>]*?\burl\s*=\s*(["'])(?<path>.*?)\1/gi, regExpMatcher, 'relative'),
  finding(/<add\s[^>]*?\bsegment\s*=\s*(["'])(?<path>.*?)\1/gi, (name) => regExpMatcher(`/${escapeRegExp(name)}(/|$)`)),
);

const NGINX_RULES = all(
  finding(/\b(?:location\s+~\*?|rewrite)\s+"?(?<path>[^\s"]+)/g, regExpMatcher),
  finding(/\blocation\s+(?:(?:=|\^~)\s*)?(?<path>\/[^\s{]*)/g, prefixMatcher),
);

/** By the file's name. */
const FORMATS: readonly (readonly [RegExp, PatternFinder])[] = [
  [/^\.htaccess$/i, findApachePatterns],
  [/^web\.config$/i, IIS_RULES],
  [/^(?:vercel|now|firebase|serve|superstatic|routes|staticwebapp\.config)\.json$/i, JSON_RULES],
  [/^_routes\.json$/i, finding(/"(?<path>\/[^"]*)"/g, routeMatcher)],
  [
    /^netlify\.toml$/i,
    finding(
      /\b(?:from|for|path)\s*=\s*["'](?<path>(?:\/|https?:)[^"']*)["'](?=,?\s*to\s*=\s*["'](?<target>[^"']*)|)/g,
      routeMatcher,
    ),
  ],
  [
    /^(?:render|app|customHttp)\.ya?ml$/i,
    finding(/\b(?:source|path|url|pattern):\s*["']?(?<path>\/[^\s"']*)/g, routeMatcher),
  ],
  [/^nginx\.conf$/i, NGINX_RULES],
  [
    /^Caddyfile$/i,
    finding(
      /\b(?:basic_?auth|handle(?:_path)?|header|path|redir|respond|rewrite|route)\s+(?<path>\/\S*)/g,
      routeMatcher,
    ),
  ],
];

export function isForeignRuleFile(name: string): boolean {
  return FORMATS.some(([pattern]) => pattern.test(name));
}

export function findForeignPatterns(name: string, text: string): ForeignPattern[] {
  // Comments become spaces, so that the offsets stay.
  const withoutComments = text.replace(/^[\t ]*#.*|<!--[^]*?-->/gm, (comment) => comment.replace(/./g, ' '));
  return FORMATS.find(([pattern]) => pattern.test(name))?.[1](withoutComments) ?? [];
}
