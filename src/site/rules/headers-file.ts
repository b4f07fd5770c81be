import { urlsOf } from './moves.js';
import { parsePattern } from './path-pattern.js';
import { type RuleExtender, splitOrigin } from './rule-extender.js';
import { limitWarnings } from './rule-limits.js';
import type { RuleText } from './rule-text.js';

/** One rule of a `_headers` file: a line with a path, and the indented lines after it. */
interface HeaderRule {
  url: string;
  /** The lines as they are written. */
  headers: string[];
  /** The index of the line after its last. */
  end: number;
}

/** Cloudflare Pages ignores the rules after this many. */
const MOST_RULES = 100;

function readRules({ lines }: RuleText): HeaderRule[] {
  const rules: HeaderRule[] = [];
  lines.forEach((line, index) => {
    const text = line.trim();
    const rule = rules.at(-1);
    if (/^(?:\/|https?:\/\/)/i.test(text)) rules.push({ url: text, headers: [], end: index + 1 });
    else if (rule && text !== '' && !text.startsWith('#')) {
      rule.headers.push(line);
      rule.end = index + 1;
    }
  });
  return rules;
}

/** A line that starts with `!` removes the header that it names. */
function headerName(line: string): string {
  return line.replace(/:.*/s, '').trim().toLowerCase();
}

/** Adds a copy of each rule for each locale whose files the rule does not reach. Returns a warning's text, if one is due. */
export function extendHeaders(text: RuleText, extender: RuleExtender): string[] {
  const rules = readRules(text);
  // Cloudflare keeps only the last of two rules with one path, so each path gets one rule.
  const own = new Map(rules.map((rule) => [rule.url, rule]));
  const added = new Map<string, string[]>();
  for (const { url, headers } of rules) {
    const [origin, path] = splitOrigin(url);
    for (const { owner, pattern, isCovered } of extender.extend(path, { syntax: 'glob' })) {
      const ownOrigin = extender.originFor(origin, owner);
      const copy = ownOrigin + pattern;
      if (!isCovered || ownOrigin !== origin) added.set(copy, [...new Set([...(added.get(copy) ?? []), ...headers])]);
    }
  }
  for (const [url, headers] of added) {
    const rule = own.get(url);
    const names = new Set(rule?.headers.map(headerName));
    if (rule)
      text.insertBefore(
        rule.end,
        headers.filter((line) => !names.has(headerName(line))),
      );
  }
  const fresh = [...added].filter(([url]) => !own.has(url));
  for (const [url, headers] of fresh) text.insertBefore(text.lines.length, ['', url, ...headers]);
  return limitWarnings(rules.length, rules.length + fresh.length, MOST_RULES, 'rules');
}

/** Returns a function that gives the values of one header for a URL's path. */
export function headerLookup(text: RuleText, name: string): (path: string) => string[] {
  const rules = readRules(text).flatMap(({ url, headers }) => {
    const values = headers
      .filter((line) => headerName(line) === name)
      .map((line) => line.replace(/^[^:]*:/, '').trim());
    const removes = headers.some((line) => headerName(line).replace(/^!\s*/, '!') === `!${name}`);
    return values.length > 0 || removes ? { pattern: parsePattern(splitOrigin(url)[1], 'glob'), values, removes } : [];
  });
  return (path) =>
    rules
      .filter(({ pattern }) => urlsOf(path.normalize()).some((url) => pattern.matches(url)))
      .reduce<string[]>((found, { values, removes }) => [...(removes ? [] : found), ...values], []);
}
