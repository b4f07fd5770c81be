import { decodePath } from '../urls/url-paths.js';

/**
 * How a rule names paths.
 *
 * - `glob`: as in `_headers` and `_redirects`. It matches whole paths. `*` is any text, and `:name` is one segment.
 * - `prefix`: as in `robots.txt`. It matches every path that starts so. `*` is any text, and a final `$` is the end.
 */
export type PatternSyntax = 'glob' | 'prefix';

export interface PathPattern {
  /** What every matching path starts with. */
  literalStart: string;
  /** Takes a path as `comparablePath` gives it. */
  matches(path: string): boolean;
  /** The text that each `:name` stands for in a matching path. That of `*` is under `splat`. */
  valuesIn(path: string): Map<string, string>;
}

/** One spelling for a URL's path: decoded, and in Unicode's composed form. */
export function comparablePath(path: string): string {
  return decodePath(path).normalize();
}

/** Literal text, any text, or the text of one segment. */
type Piece = { kind: 'literal'; text: string } | { kind: 'any' | 'segment'; name: string };

export function parsePattern(typed: string, syntax: PatternSyntax): PathPattern {
  // Hosts take `/a` and `/a/` for the same path.
  const text = syntax === 'glob' ? typed.replace(/(?<=.)\/$/, '') : typed.replace(/\$$/, '');
  const pieces = text.split(syntax === 'glob' ? /(\*+|:[a-z]\w*)/i : /(\*+)/).map((piece, index): Piece => {
    if (index % 2 === 0) return { kind: 'literal', text: comparablePath(piece) };
    return piece.startsWith(':') ? { kind: 'segment', name: piece.slice(1) } : { kind: 'any', name: 'splat' };
  });
  const mayEndAt = (path: string, end: number): boolean => {
    if (syntax === 'prefix') return !typed.endsWith('$') || end === path.length;
    return end === path.length || path.slice(end) === '/';
  };
  return {
    literalStart: pieces[0]?.kind === 'literal' ? pieces[0].text : '',
    matches: (path) =>
      !!reachableEnds(pieces, path)
        .at(-1)
        ?.some((end) => mayEndAt(path, end)),
    valuesIn(path) {
      const values = new Map<string, string>();
      const ends = reachableEnds(pieces, path);
      let end = ends.pop()?.findLast((each) => mayEndAt(path, each)) ?? 0;
      for (const piece of pieces.toReversed()) {
        const start = ends.pop()?.findLast((each) => endsOf(piece, path, [each]).includes(end)) ?? 0;
        if (piece.kind !== 'literal') values.set(piece.name, path.slice(start, end));
        end = start;
      }
      return values;
    },
  };
}

/**
 * The offsets in `path` at which the pattern may stand: at its start, and after each piece. The list stops where there
 * are none. A regular expression would do the same, but takes exponential time for a pattern with many wildcards.
 */
function reachableEnds(pieces: readonly Piece[], path: string): number[][] {
  let ends = [0];
  const all = [ends];
  for (const piece of pieces) if (ends.length > 0) all.push((ends = endsOf(piece, path, ends)));
  return all;
}

/** Where a piece can end if it begins at one of `starts`. Both lists are ascending. */
function endsOf(piece: Piece, path: string, starts: readonly number[]): number[] {
  if (piece.kind === 'literal')
    return starts.filter((start) => path.startsWith(piece.text, start)).map((start) => start + piece.text.length);
  const ends: number[] = [];
  for (const start of starts) {
    const first = Math.max(piece.kind === 'any' ? start : start + 1, (ends.at(-1) ?? -1) + 1);
    const slash = piece.kind === 'any' ? -1 : path.indexOf('/', start);
    for (let end = first; end <= (slash < 0 ? path.length : slash); end++) ends.push(end);
  }
  return ends;
}
