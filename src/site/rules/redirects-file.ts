import type { UrlMap } from '../urls/url-map.js';
import { encodePath } from '../urls/url-paths.js';
import { comparablePath, parsePattern } from './path-pattern.js';
import { type RuleExtender, splitOrigin } from './rule-extender.js';
import { limitWarnings } from './rule-limits.js';
import type { RuleText } from './rule-text.js';

/** One line of a `_redirects` file: `from [query=…] [to] [status] [Condition=…]`. */
interface Redirect {
  index: number;
  /** The words of the line, with the white space between them at the odd positions. */
  pieces: string[];
  from: string;
  /** Its position in `pieces`, or -1 for a rule that only restricts access. */
  toPosition: number;
  /** `200`, `301!` and so on, or empty. */
  status: string;
  /** The query parameters and the conditions, which tell apart two rules with one path. */
  conditions: string;
}

/** Cloudflare Pages ignores the rules after this many: of those with a wildcard or a placeholder, and of the others. */
const MOST_DYNAMIC = 100;
const MOST_STATIC = 2000;

const isUrl = (word: string): boolean => /^(?:\/|https?:\/\/)/i.test(word);

function readRedirect(line: string, index: number): Redirect | undefined {
  const pieces = line.replace(/\s#.*/s, '').trim().split(/(\s+)/);
  const [from = ''] = pieces;
  if (!isUrl(from) || pieces.length < 3) return undefined;
  return {
    index,
    pieces,
    from,
    toPosition: pieces.findIndex((word, position) => position > 0 && isUrl(word)),
    status: pieces.find((word) => /^\d{3}!?$/.test(word)) ?? '',
    conditions: pieces.filter((word) => !isUrl(word) && word.includes('=')).join(' '),
  };
}

/**
 * Adds each rule's copies for the locales just before it. The first rule that matches wins, so `/de/*` must come before
 * `/*`. Returns the texts of any warnings.
 */
export function extendRedirects(text: RuleText, extender: RuleExtender, map: UrlMap): string[] {
  const rules = text.lines.flatMap((line, index) => readRedirect(line, index) ?? []);
  const keyOf = ({ from, conditions }: Redirect): string => `${from.replace(/(?<=.)\/$/, '')} ${conditions}`;
  const ownRules = new Map(rules.map((rule) => [keyOf(rule), rule]));
  const lines = new Set(rules.map(({ pieces }) => pieces.join('')));
  const added: Redirect[] = [];
  for (const rule of rules.filter((each) => !choosesLanguage(each, extender))) {
    for (const copy of copiesOf(rule, extender, map)) {
      // The author's own rule for a locale's path wins, unless only the copy also applies where a file exists.
      const own = copy.from === rule.from ? undefined : ownRules.get(keyOf(copy));
      const isWritten = own && (own.status.endsWith('!') || !copy.status.endsWith('!'));
      const line = copy.pieces.join('');
      if (isWritten || lines.has(line)) continue;
      lines.add(line);
      added.push(copy);
      text.insertBefore(rule.index, [line]);
    }
  }
  const countOf = (some: readonly Redirect[], isDynamic: boolean): number =>
    some.filter(({ from }) => /\*|\/:/.test(from) === isDynamic).length;
  const all = [...rules, ...added];
  return [
    ...hiddenRuleWarnings(rules, added, extender),
    ...limitWarnings(countOf(rules, true), countOf(all, true), MOST_DYNAMIC, 'rules with a wildcard or a placeholder'),
    ...limitWarnings(countOf(rules, false), countOf(all, false), MOST_STATIC, 'rules for a single path'),
  ];
}

/** Whether a rule sends visitors to a language, as `/ /de/ 302` does. A copy of it would send them in a circle. */
function choosesLanguage({ from, pieces, toPosition, conditions, status }: Redirect, extender: RuleExtender): boolean {
  const [fromPath, toPath] = [splitOrigin(from)[1], splitOrigin(pieces[toPosition] ?? '')[1]];
  if (!extender.localeOf(toPath) || extender.localeOf(toPath) === extender.localeOf(fromPath)) return false;
  const bare = (path: string): string =>
    extender
      .withoutLocale(path)
      .replaceAll(':splat', '*')
      .replace(/\/(?:index\.html)?$/, '');
  // A forced rule for a country more likely shuts it out.
  const condition = status.endsWith('!') ? /\bLanguage=/i : /\b(?:Language|Country)=/i;
  return bare(fromPath) === bare(toPath) || condition.test(conditions);
}

function copiesOf(rule: Redirect, extender: RuleExtender, map: UrlMap): Redirect[] {
  const { pieces, toPosition } = rule;
  const [origin, path] = splitOrigin(rule.from);
  const to = pieces[toPosition] ?? '';
  // Such a rule passes the locale's folder on by itself.
  if (path === '/*' && splitOrigin(to)[1] === '/:splat') return [];
  const keepsWildcards = /:[a-z]/i.test(splitOrigin(to)[1]);
  return extender
    .extend(path, { syntax: 'glob', keepsWildcards })
    .flatMap(({ owner, pattern, isCovered, sourceUrl }) => {
      const values = sourceUrl === undefined ? undefined : extender.valuesIn(path, sourceUrl);
      const filled = to.replace(/:([a-z]\w*)/gi, (whole, name: string) => {
        const value = values?.get(name);
        return value === undefined ? whole : encodePath(value);
      });
      const target = localizeUrl(filled, owner, extender, map);
      const ownOrigin = extender.originFor(origin, owner);
      const from = ownOrigin + pattern;
      const leadsToItself = !rule.status.startsWith('200') && from === target.replaceAll(':splat', '*');
      if ((isCovered && target === to && ownOrigin === origin) || leadsToItself) return [];
      return {
        ...rule,
        from,
        pieces: pieces.map((word, index) => (index === 0 ? from : index === toPosition ? target : word)),
      };
    });
}

/** A rule's target in one locale. That of another site stays, and so do its query and its fragment. */
function localizeUrl(url: string, owner: string, extender: RuleExtender, map: UrlMap): string {
  const [origin, rest] = splitOrigin(url);
  if (url === '' || (origin && origin !== map.baseOf(map.sourceLocale).origin)) return url;
  const path = rest.replace(/[?#].*/s, '');
  const localized = extender.localizeTarget(path, owner);
  return localized === path ? url : extender.originFor(origin, owner) + localized + rest.slice(path.length);
}

/** A rule such as `/de/* /de/404.html 404` near the top would keep a later, forced rule from closing German pages. */
function hiddenRuleWarnings(rules: readonly Redirect[], added: readonly Redirect[], extender: RuleExtender): string[] {
  const forced = added.filter(({ status }) => status.endsWith('!'));
  return rules.flatMap(({ index, from, status, conditions }) => {
    const path = splitOrigin(from)[1];
    if (status.endsWith('!') || conditions || !extender.localeOf(path)) return [];
    const pattern = parsePattern(path, 'glob');
    const hidden = forced.find(
      (copy) => copy.index > index && pattern.matches(comparablePath(splitOrigin(copy.from)[1])),
    );
    return hidden
      ? `The rule on line ${index + 1} comes first for ${hidden.from}, so the forced rule on line ${hidden.index + 1} may not apply there. Move the first below the second.`
      : [];
  });
}

/** Returns a function that gives the target which a path is redirected to for every visitor, if there is one. */
export function redirectLookup({ lines }: RuleText): (path: string) => string | undefined {
  const rules = lines
    .flatMap((line, index) => readRedirect(line, index) ?? [])
    .filter(({ from, conditions }) => from.startsWith('/') && conditions === '')
    .map((rule) => ({ ...rule, pattern: parsePattern(rule.from, 'glob') }));
  return (path) => {
    const rule = rules.find(({ pattern }) => path.startsWith(pattern.literalStart) && pattern.matches(path));
    return rule && /^(?:3|$)/.test(rule.status) ? rule.pieces[rule.toPosition] : undefined;
  };
}
