import { comparablePath, parsePattern } from './path-pattern.js';
import type { RuleExtender } from './rule-extender.js';
import type { RuleText } from './rule-text.js';

/** An `Allow` or a `Disallow` line of `robots.txt`. */
interface RobotsRule {
  index: number;
  /** The line up to its path. */
  lead: string;
  allows: boolean;
  path: string;
}

/** Some `User-agent` lines, and the rules after them. */
interface RobotsGroup {
  agents: string[];
  rules: RobotsRule[];
}

function readGroups({ lines }: RuleText): RobotsGroup[] {
  const groups: RobotsGroup[] = [];
  let isAfterAgent = false;
  lines.forEach((line, index) => {
    const [, lead = '', field = '', value = ''] = /^(\s*(user-agent|(?:dis)?allow)\s*:[\t ]*)([^#]*)/i.exec(line) ?? [];
    if (field === '') return;
    const isAgent = field.toLowerCase() === 'user-agent';
    if (isAgent && !isAfterAgent) groups.push({ agents: [], rules: [] });
    isAfterAgent = isAgent;
    const text = value.trim();
    if (isAgent) groups.at(-1)?.agents.push(text.toLowerCase());
    else if (/^[/*]/.test(text))
      groups
        .at(-1)
        ?.rules.push({ index, lead, allows: field.toLowerCase() === 'allow', path: text.replace(/^\*/, '/*') });
  });
  return groups;
}

const isWholeSite = ({ path }: RobotsRule): boolean => /^\/\**$/.test(path);

/** Adds each rule's copies for the locales just after it, so that they keep their order and stay in their group. */
export function extendRobots(text: RuleText, extender: RuleExtender): void {
  for (const { rules } of readGroups(text)) {
    const written = new Set(rules.map(({ path }) => path));
    // Where rules conflict, the longer one wins. So if some grow by a locale's folder, all must.
    const copiesAll = rules.some((rule) => rule.allows && !isWholeSite(rule));
    // An author who closes `/de/` means all of it, so no copy may allow a part of it again.
    const closedLocalePaths = rules
      .filter(({ allows, path }) => !allows && extender.localeOf(path) && extender.withoutLocale(path) === '/')
      .map(({ path }) => parsePattern(path, 'prefix'));
    for (const rule of rules.filter((each) => !isWholeSite(each))) {
      const paths = extender
        .extend(rule.path, { syntax: 'prefix' })
        .filter(({ pattern, isCovered }) => (copiesAll || !isCovered) && !written.has(pattern))
        .filter(({ pattern }) => !closedLocalePaths.some((closed) => closed.matches(comparablePath(pattern))))
        .map(({ pattern }) => pattern);
      for (const path of paths) written.add(path);
      text.insertBefore(
        rule.index + 1,
        paths.map((path) => rule.lead + path),
      );
    }
  }
}

/**
 * Returns a test of whether search engines are told to stay away from a path of the site. It asks the rules for all
 * crawlers and those for Google. Where only one of the two is shut out altogether, the other decides.
 */
export function disallowTest(text: RuleText, basePath: string): (path: string) => boolean {
  const groups = readGroups(text);
  const rulesFor = (agent: string): RobotsRule[] =>
    groups.filter(({ agents }) => agents.includes(agent)).flatMap(({ rules }) => rules);
  const all = ['*', 'googlebot'].filter((agent) => groups.some(({ agents }) => agents.includes(agent))).map(rulesFor);
  const admitted = all.filter((rules) => rules.some(({ allows }) => allows) || !rules.some(isWholeSite));
  const deciding = (admitted.length > 0 || rulesFor('*').length === 0 ? admitted : all).map((rules) =>
    rules
      .toSorted((a, b) => b.path.length - a.path.length || Number(b.allows) - Number(a.allows))
      .map(({ allows, path }) => ({ allows, pattern: parsePattern(path, 'prefix') })),
  );
  // A file that never names the base path was written as if the site stood at the root.
  const namesBase = all.flat().some(({ path }) => `${comparablePath(path)}/`.startsWith(`/${basePath}`));
  return (path) => {
    const url = comparablePath(path);
    const asWritten = namesBase ? url : url.slice(basePath.length);
    return deciding.some((rules) => rules.find(({ pattern }) => pattern.matches(asWritten))?.allows === false);
  };
}

/** The address in a `Sitemap` line. */
const SITEMAP_URL = /(?<=^\s{0,100}sitemap\s{0,100}:[\t ]{0,100})[^\s#]+/i;

export function sitemapUrlsIn({ lines }: RuleText): string[] {
  return lines.flatMap((line) => SITEMAP_URL.exec(line)?.[0] ?? []);
}

/** Replaces the address of each sitemap. `change` returns `undefined` to keep one. */
export function rewriteSitemapUrls(text: RuleText, change: (url: string) => string | undefined): void {
  text.lines.forEach((line, index) =>
    text.replace(
      index,
      line.replace(SITEMAP_URL, (url) => change(url) ?? url),
    ),
  );
}
