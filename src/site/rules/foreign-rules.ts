import { comparablePath } from './path-pattern.js';

// Finds the paths in rule files that we cannot extend, because their patterns are regular expressions or their
// rules have an order and a meaning that only the host knows.

/** Finds the patterns in one line. Each match has one in its first group that matched. */
type PatternFinder = RegExp;

const APACHE = new RegExp(
  [
    String.raw`^\s*(?:RewriteRule|RewriteBase)\s+(\S+)`,
    String.raw`^\s*(?:RewriteCond\s+\S*(?:REQUEST_URI|THE_REQUEST)\S*|SetEnvIf(?:NoCase)?\s+"?Request_URI"?)\s+(\S+)`,
    String.raw`^\s*Redirect(?:Match|Permanent|Temp)?\s+(?:\w+\s+)?(\S*[/^]\S*)`,
    String.raw`%\{(?:REQUEST_URI|THE_REQUEST)\}\s*(?:[=!]~\s*m?\W|[=!]=|-strc?match)\s*(\S+)`,
  ].join('|'),
  'gi',
);
const APACHE_FILE_NAME = /^\s*(?:<Files(?:Match)?\s+(?:~\s+)?([^>]+)>|DirectoryIndex\s+(.+))/gi;
const JSON_RULE = /"(?:source|src|route|glob|regex)"\s*:\s*"([^"]*)"/g;

/** By file name. */
const FORMATS: readonly (readonly [RegExp, PatternFinder])[] = [
  [/^\.htaccess$/i, APACHE],
  [/^web\.config$/i, /<location\s[^>]*path="([^"]*)"|<match\s[^>]*url="([^"]*)"/gi],
  [/^(?:vercel|now|firebase|serve|superstatic|routes|staticwebapp\.config)\.json$/i, JSON_RULE],
  [/^_routes\.json$/i, /"(\/[^"]*)"/g],
  [/^netlify\.toml$/i, /(?:^|[\s{,])(?:from|for|path)\s*=\s*["']([^"']*)/g],
  [/^(?:render|app|customHttp)\.ya?ml$/i, /(?:^|\s)(?:source|path|url|pattern):\s*["']?(\/[^\s"']*)/g],
  [/^nginx\.conf$/i, /(?:^|\s)(?:location\s+(?:[=~^*]+\s*)?|rewrite\s+)([^\s{@]+)/g],
  [/^Caddyfile$/i, /^\s*(?:basic_?auth|handle(?:_path)?|header|path|redir|respond|rewrite|route)\s+(\/\S*)/g],
];

/** A pattern in a rule file. */
export interface ForeignPattern {
  line: number;
  /** Every word in it that could be the name of a file or a folder. */
  names: string[];
  /** The names that a matching path must start with. There are none if it can match under any folder, as `/(.*)` can. */
  firstNames: string[];
  /** It starts at the root of the site, wherever its file is. */
  isAbsolute: boolean;
}

export function isForeignRuleFile(name: string): boolean {
  return FORMATS.some(([pattern]) => pattern.test(name));
}

export function findForeignPatterns(name: string, lines: readonly string[], basePath: string): ForeignPattern[] {
  const finder = FORMATS.find(([pattern]) => pattern.test(name))?.[1];
  const textsIn = (line: string, pattern: PatternFinder | undefined): string[] =>
    pattern && !/^\s*#/.test(line)
      ? Array.from(line.matchAll(pattern), (match) => match.slice(1).find(Boolean) ?? '')
      : [];
  return lines.flatMap((line, index) => [
    ...textsIn(line, finder).map((text) => readPattern(text, index + 1, basePath)),
    // These match a file's own name, in any folder.
    ...textsIn(line, finder === APACHE ? APACHE_FILE_NAME : undefined).map((text) => ({
      ...readPattern(text, index + 1, ''),
      firstNames: [],
    })),
  ]);
}

const NAME = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.~-]*(?<!\.)/gu;

function readPattern(typed: string, line: number, basePath: string): ForeignPattern {
  const path = comparablePath(typed)
    .replace(/^["'!^\s]+|^https?:\/\/[^/]*/g, '')
    // Character classes and placeholders are no names. Escaped dots and slashes are parts of them.
    .replace(/\[[^\]]*\]|\\+[a-z]|\{[\d,]+\}|(?<![?]):\w+/gi, '*')
    .replace(/\\+/g, '');
  const inSite = path.replace(/^\/\??/, '');
  const rest = basePath && inSite.startsWith(basePath) ? inSite.slice(basePath.length) : inSite;
  // A name, or a choice of names such as `(a|b)`. An optional group such as `(de/)?` may come before any.
  const first = /^(?:\((?:\?:)?([^()*?]*)\)(?!\?)|\{([^{}]*)\}|([\p{L}\p{N}_][^/(*$?]*))/u
    .exec(rest)
    ?.slice(1)
    .find(Boolean);
  const firstNames = (first ?? '').split(/[|,]/).flatMap((choice) => choice.match(NAME)?.[0] ?? []);
  return { line, names: rest.match(NAME) ?? [], firstNames, isAbsolute: path.startsWith('/') };
}
