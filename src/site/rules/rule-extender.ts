import { groupBy } from '../../catalog/group-by.js';
import { SHARED } from '../../output/manifest.js';
import { splitLocale } from '../urls/locale-folders.js';
import type { UrlMap } from '../urls/url-map.js';
import { decodePath, encodePath } from '../urls/url-paths.js';
import { type Move, type UrlMove, UrlMoves } from './moves.js';
import { comparablePath, parsePattern, type PatternSyntax } from './path-pattern.js';

/** A pattern that does for one locale what a rule's own pattern does for the source. */
export interface Extension {
  /** The locale, or `SHARED` for the pages that pick a language. */
  owner: string;
  pattern: string;
  /** The rule's own pattern matches these paths too, as `/*` matches `/de/*`. */
  isCovered: boolean;
  /** Set if the pattern is for one file: the source URL of that file, which the rule's own pattern matches. */
  sourceUrl?: string;
}

export interface ExtendOptions {
  syntax: PatternSyntax;
  /** The wildcards of the pattern must stay as they are, because the rule uses their values. */
  keepsWildcards?: boolean;
}

/** Finds, for the path rules of one site root, the paths that the build moves their files to. */
export class RuleExtender {
  private readonly byOwner: Map<string, UrlMoves>;

  constructor(
    private readonly map: UrlMap,
    moves: readonly Move[],
  ) {
    const groups = groupBy(moves, ({ owner }) => owner);
    const owners = [...map.locales, SHARED].filter((owner) => groups.has(owner));
    this.byOwner = new Map(owners.map((owner) => [owner, new UrlMoves(groups.get(owner) ?? [])]));
  }

  /** The patterns that reach, in each locale, the files that `typed` reaches in the input, and no others. */
  extend(typed: string, options: ExtendOptions): Extension[] {
    const { inSite, hasBase } = this.splitBase(typed);
    const pattern = parsePattern(inSite, options.syntax);
    const matched = new Map(Array.from(this.byOwner, ([owner, moves]) => [owner, moves.matching('from', pattern)]));
    const namesFiles = [...matched.values()].some((moves) => moves.length > 0);
    const extensions = [...matched].flatMap(([owner, wanted]): Extension[] => {
      if (namesFiles) return this.cover(inSite, wanted, owner, options);
      // A rule for a path that has no file, such as a redirect from an old address.
      if (owner === SHARED || this.localeOf(inSite)) return [];
      const localized = this.localize(inSite, owner, true);
      return [{ owner, pattern: localized, isCovered: pattern.matches(comparablePath(localized)) }];
    });
    return extensions.map((each) => ({ ...each, pattern: this.withBase(each.pattern, each.owner, hasBase) }));
  }

  /** Where a path that a rule leads to is for one locale. It may have placeholders. One that is not ours stays. */
  localizeTarget(typed: string, owner: string): string {
    const { inSite, hasBase } = this.splitBase(typed);
    const moves =
      this.byOwner.get(owner)?.matching('from', parsePattern(inSite.replaceAll(':splat', '*'), 'glob')) ?? [];
    if (moves.every(({ from, to }) => from === to) && this.map.layout !== 'separate') return typed;
    const hasPlaceholder = /:[a-z]/i.test(inSite);
    const move = moves.find(({ from }) => from === comparablePath(inSite)) ?? moves[0];
    if (!move) return typed;
    const path = hasPlaceholder ? this.localize(inSite, owner, true) : encodePath(move.onDisk, inSite);
    return this.withBase(path, owner, hasBase);
  }

  /** What the wildcards of a rule's pattern stand for in the `sourceUrl` of one of its extensions. */
  valuesIn(typed: string, sourceUrl: string): Map<string, string> {
    return parsePattern(this.splitBase(typed).inSite, 'glob').valuesIn(sourceUrl);
  }

  /** A rule that names the source locale's host must name each locale's own, where those differ. */
  originFor(origin: string, owner: string): string {
    const isOurs = origin !== '' && origin === this.map.baseOf(this.map.sourceLocale).origin;
    return (isOurs && this.map.baseOf(owner).origin) || origin;
  }

  /** The locale whose folder a path starts with, if any. */
  localeOf(typed: string): string | undefined {
    return splitLocale(`${this.splitBase(typed).inSite.slice(1)}/`, this.map)?.locale;
  }

  /** A path from the site root, without a locale's folder. */
  withoutLocale(typed: string): string {
    const { inSite } = this.splitBase(typed);
    return this.localeOf(typed) ? inSite.replace(/^\/[^/]*\/?/, '/') : inSite;
  }

  /** Tries the pattern with the locale's folder first. Where translated names defeat that, it names folders or files. */
  private cover(inSite: string, wanted: readonly UrlMove[], owner: string, options: ExtendOptions): Extension[] {
    const { syntax, keepsWildcards } = options;
    const own = parsePattern(inSite, syntax);
    const wantedUrls = new Set(wanted.map(({ to }) => to));
    const left = new Map(wanted.map((move) => [move.to, move]));
    const extensions: Extension[] = [];
    const tried = new Set<string>();
    const tryPattern = (pattern: string, sourceUrl?: string): void => {
      if (tried.has(pattern)) return;
      tried.add(pattern);
      const reached =
        this.byOwner
          .get(owner)
          ?.matching('to', parsePattern(pattern, syntax))
          .map(({ to }) => to) ?? [];
      const reachesOthers = reached.some((url) => !wantedUrls.has(url) && !own.matches(url));
      if (!reached.some((url) => left.has(url)) || (reachesOthers && sourceUrl === undefined)) return;
      for (const url of reached) left.delete(url);
      extensions.push({ owner, pattern, sourceUrl, isCovered: reached.every((url) => own.matches(url)) });
    };

    tryPattern(this.localize(inSite, owner, true));
    tryPattern(this.localize(inSite, owner, false));
    for (const { from, to } of wanted) {
      if (own.matches(to)) continue;
      for (const folder of keepsWildcards ? [] : foldersOf(to))
        if (left.has(to)) tryPattern(encodePath(folder) + (syntax === 'glob' ? '*' : ''));
      if (left.has(to)) tryPattern(encodePath(to) + (syntax === 'prefix' ? '$' : ''), from);
    }
    return extensions;
  }

  /** A path or a pattern from the site root, moved into a locale's folder. With `translates`, its names are translated. */
  localize(inSite: string, owner: string, translates: boolean): string {
    const rest = this.withoutLocale(inSite).slice(1);
    if (owner === SHARED) return `/${rest}`;
    // A name ends at a slash, a wildcard, the end mark or a query.
    const translated = rest.replace(/(?<=^|\/)[^/*$?:]+/g, (name) => {
      const translation = this.map.translatedName(decodePath(name), owner);
      return translates && translation !== decodePath(name) ? encodePath(translation) : name;
    });
    return `/${encodePath(this.map.prefixOf(owner))}${translated}`;
  }

  /** Rules for a site under `/wiki/` may be written with that path or without, depending on the host. */
  private splitBase(typed: string): { inSite: string; hasBase: boolean } {
    const base = `/${encodePath(this.map.baseOf(this.map.sourceLocale).path, typed)}`;
    const hasBase = base !== '/' && `${typed}/`.startsWith(base);
    return { inSite: hasBase ? `/${typed.slice(base.length)}` : typed, hasBase };
  }

  private withBase(inSite: string, owner: string, hadBase: boolean): string {
    const source = this.map.baseOf(this.map.sourceLocale).path;
    const own = owner === SHARED ? source : this.map.baseOf(owner).path;
    return hadBase || source === '' ? `/${encodePath(own)}${inSite.slice(1)}` : inSite;
  }
}

/** `/a/b/c.html` gives `/a/` and `/a/b/`. */
function foldersOf(url: string): string[] {
  return Array.from(url.matchAll(/(?<=.)\//g), ({ index }) => url.slice(0, index + 1));
}

/** Cuts the scheme and host off a rule's URL, if it has them. */
export function splitOrigin(url: string): [origin: string, path: string] {
  const origin = /^https?:\/\/[^/]*/i.exec(url)?.[0] ?? '';
  return [origin, url.slice(origin.length) || '/'];
}
