import type { PathPattern } from './path-pattern.js';

/** Where one file of the input ends up. */
export interface Move {
  /** The input paths whose rules apply to it. A hand-written page has its own, and that of its source page. */
  from: string[];
  /** Its path in the output, from the root of its site. */
  to: string;
  /** The locale that it is for, or `SHARED`. */
  owner: string;
}

/** One URL of a file, before and after the build. Both are from the site root, and start with a slash. */
export interface UrlMove {
  from: string;
  to: string;
  /** `to` in the Unicode form that its file has. The other two are composed, to compare them. */
  onDisk: string;
}

type Side = 'from' | 'to';

/** The URLs that hosts serve a file at: `/a/index.html`, `/a/` and `/a`, or `/a.html` and `/a`. */
export function urlsOf(file: string): string[] {
  const url = `/${file}`;
  if (!/\.html?$/.test(url)) return [url];
  const folder = url.replace(/(?<=\/)index\.html?$/, '');
  if (folder === url) return [url, url.replace(/\.html?$/, '')];
  return folder === '/' ? [url, folder] : [url, folder, folder.slice(0, -1)];
}

export function urlMovesOf({ from, to }: Move): UrlMove[] {
  const targets = urlsOf(to);
  return from.flatMap((file) =>
    urlsOf(file).map((url, index) => {
      const onDisk = targets[index] ?? `/${to}`;
      return { from: url.normalize(), to: onDisk.normalize(), onDisk };
    }),
  );
}

/** The URL moves of one locale, sorted so that a rule is compared only with the URLs that start as it does. */
export class UrlMoves {
  private readonly sorted: Record<Side, UrlMove[]>;

  constructor(moves: readonly Move[]) {
    const all = moves.flatMap(urlMovesOf);
    const sortedBy = (side: Side): UrlMove[] =>
      all.toSorted((a, b) => (a[side] < b[side] ? -1 : Number(a[side] > b[side])));
    this.sorted = { from: sortedBy('from'), to: sortedBy('to') };
  }

  matching(side: Side, pattern: PathPattern): UrlMove[] {
    const moves = this.sorted[side];
    const start = pattern.literalStart;
    let low = 0;
    for (let high = moves.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((moves[middle]?.[side] ?? '') < start) low = middle + 1;
      else high = middle;
    }
    const found: UrlMove[] = [];
    for (let move = moves[low]; move?.[side].startsWith(start); move = moves[++low])
      if (pattern.matches(move[side])) found.push(move);
    return found;
  }
}
