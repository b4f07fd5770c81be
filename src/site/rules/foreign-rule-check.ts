import { groupBy } from '../../catalog/group-by.js';
import { type Diagnostic, warning } from '../../diagnostics/diagnostics.js';
import { SHARED } from '../../output/manifest.js';
import { positionsIn } from '../../text/lines.js';
import type { UrlMap } from '../urls/url-map.js';
import { fileNameOf } from '../urls/url-paths.js';
import { findForeignPatterns } from './foreign-formats.js';
import type { ForeignPattern, RuleRequest } from './foreign-pattern.js';
import { type Move, type UrlMove, urlMovesOf } from './moves.js';

const MOST_EXAMPLES = 4;
/** No site has a file of this name, so a pattern that matches it matches everything in its folder. */
const ANY_FILE = 'html-l10n-any-file.html';
/** Servers show their error pages at other addresses, so a rule for one needs no copy. */
const ERROR_PAGE = /^(?:[45]\d[\dx])\.html?$/;

/** A rule file that we cannot extend. */
export interface ForeignRuleFile {
  name: string;
  /** Where it is in the site. It is empty for the root. */
  folder: string;
  displayName: string;
  text: string;
}

/** A path that a rule reaches, and the path that needs the same rule. Both are from the site root. */
interface Gap {
  pattern: ForeignPattern;
  path: string;
  needed: string;
}

/** Warns if a pattern of the file matches a URL of the input, and none matches the URL that the build moves it to. */
export function checkForeignRules(file: ForeignRuleFile, moves: readonly Move[], map: UrlMap): Diagnostic[] {
  const patterns = findForeignPatterns(file.name, file.text);
  if (patterns.length === 0) return [];
  const gaps = new GapFinder(patterns, file.folder, moves, map).find();
  const [first] = gaps;
  if (!first) return [];
  const examples = [...groupBy(gaps, ({ path }) => path)].map(
    ([path, own]) => `${[...new Set(own.map(({ needed }) => needed))].join(' and ')} for ${path}`,
  );
  const more = examples.length > MOST_EXAMPLES ? `; and ${examples.length - MOST_EXAMPLES} more` : '';
  const message = `These rules name paths that are elsewhere in the locales, and html-l10n cannot extend this file. What they close or redirect is open there. Add the same rules: ${examples.slice(0, MOST_EXAMPLES).join('; ')}${more}.`;
  const { line } = positionsIn(file.text)(first.pattern.offset);
  return [warning('unextended-rules', message, { file: file.displayName, line })];
}

class GapFinder {
  /** Each URL of the input that lies in the file's folder, with the places that the build moves it to. */
  private readonly sources: { path: string; request: RuleRequest; moves: (UrlMove & { owner: string })[] }[];
  /** The patterns that do not match everything in a locale, by that locale. */
  private readonly specific = new Map<string, ForeignPattern[]>();

  constructor(
    private readonly patterns: readonly ForeignPattern[],
    private readonly folder: string,
    moves: readonly Move[],
    private readonly map: UrlMap,
  ) {
    const urlMoves = moves
      .filter(({ to }) => !ERROR_PAGE.test(fileNameOf(to)))
      .flatMap((move) => urlMovesOf(move).map((urls) => ({ ...urls, owner: move.owner })))
      .filter(({ from }) => from.startsWith(`/${folder.normalize()}`));
    this.sources = Array.from(
      groupBy(urlMoves, ({ from }) => from),
      ([path, own]) => ({ path, request: this.requestFor(path, path), moves: own.filter(({ to }) => to !== path) }),
    );
  }

  find(): Gap[] {
    // An author who has rules for the locales has left out the other old addresses on purpose.
    const namesLocale = this.patterns.some(({ text }) =>
      text.split(/[^\w-]+/).some((word) => word !== this.map.sourceLocale && this.map.locales.includes(word)),
    );
    return this.patterns.flatMap((pattern) => {
      const matched = this.sources.filter(({ request }) => pattern.matches(request));
      if (matched.length === 0) return namesLocale ? [] : this.oldAddressGaps(pattern);
      return matched
        .flatMap(({ moves }) => moves)
        .filter(
          ({ from, to, owner }) =>
            owner !== SHARED && !this.isReached(this.requestFor(to, from, owner), pattern, owner),
        )
        .map((move) => this.describe(pattern, move));
    });
  }

  /** A rule for everything, such as a redirect to HTTPS, does not count as the copy of another rule. */
  private isReached(request: RuleRequest, own: ForeignPattern, locale: string): boolean {
    if (own.matches(request)) return true;
    let specific = this.specific.get(locale);
    if (!specific) {
      const anyFile = `/${this.folder === '' ? this.map.prefixOf(locale) : this.folder}${ANY_FILE}`;
      const probe = this.requestFor(anyFile, anyFile, locale);
      this.specific.set(locale, (specific = this.patterns.filter((pattern) => !pattern.matches(probe))));
    }
    return specific.some((pattern) => pattern.matches(request));
  }

  /** Names the outermost folder that the pattern matches as a whole, or else the file. */
  private describe(pattern: ForeignPattern, { from, to }: UrlMove): Gap {
    const [source, target] = [from.split('/'), to.split('/')];
    const coversFolder = (depth: number): boolean => {
      const probe = `${source.slice(0, depth).join('/')}/${ANY_FILE}`;
      return depth > 1 && pattern.matches(this.requestFor(probe, probe));
    };
    const depth = source.findIndex((_, index) => coversFolder(index));
    const cut = depth < 0 ? 0 : source.length - depth;
    const [path = '', needed = ''] = [source, target].map((segments) =>
      segments.slice(0, segments.length - cut).join('/'),
    );
    return { pattern, path, needed };
  }

  /** A redirect to a page, from an address that has no file any more. */
  private oldAddressGaps(pattern: ForeignPattern): Gap[] {
    const isPagePath = (path: string): boolean =>
      /^(?!\/(?:api|cgi-bin)\b)(?:\/[^./?]*)+(?:\.html?)?(?:[?#]|$)/.test(path);
    const path = `/${/^[\^/?]*((?:[\p{L}\p{N}_/-]|\\?\.(?=\w))*)/u.exec(pattern.text)?.[1]?.replaceAll('\\', '') ?? ''}`;
    if (this.folder !== '' || path === '/' || !isPagePath(path) || !isPagePath(pattern.target ?? '')) return [];
    const inSite = path.replace(`/${this.map.baseOf(this.map.sourceLocale).path}`, '/');
    return this.map.locales
      .map((locale) => ({ pattern, path: inSite, needed: `/${this.map.prefixOf(locale)}${inSite.slice(1)}` }))
      .filter(({ needed }) => needed !== inSite && !pattern.matches(this.requestFor(needed, needed)));
  }

  /** `source` is the URL that `path` was moved from. A per-folder file moves with it, so both lie equally deep in it. */
  private requestFor(path: string, source: string, locale = this.map.sourceLocale): RuleRequest {
    const depth = source.split('/').length - this.folder.split('/').length;
    const relative = this.folder === '' ? path.slice(1) : path.split('/').slice(-depth).join('/');
    return { url: `/${this.map.baseOf(locale).path}${path.slice(1)}`, relative };
  }
}
