import { escapeRegExp } from '../../text/patterns.js';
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

export function parsePattern(typed: string, syntax: PatternSyntax): PathPattern {
  const isWhole = syntax === 'glob' || typed.endsWith('$');
  // Hosts take `/a` and `/a/` for the same path.
  const text = syntax === 'glob' ? typed.replace(/(?<=.)\/$/, '') : typed.replace(/\$$/, '');
  const pieces = text.split(syntax === 'glob' ? /(\*+|:[a-z]\w*)/i : /(\*+)/);
  const names = pieces
    .filter((_, index) => index % 2 === 1)
    .map((piece) => (piece[0] === ':' ? piece.slice(1) : 'splat'));
  const source = pieces.map((piece, index) => {
    if (index % 2 === 0) return escapeRegExp(comparablePath(piece));
    return piece[0] === ':' ? '([^/]+)' : '(.*)';
  });
  const end = !isWhole ? '' : syntax === 'glob' ? '/?$' : '$';
  const regExp = new RegExp(`^${source.join('')}${end}`, 's');
  return {
    literalStart: comparablePath(pieces[0] ?? ''),
    matches: (path) => regExp.test(path),
    valuesIn(path) {
      const match = regExp.exec(path);
      return new Map(names.map((name, index) => [name, match?.[index + 1] ?? '']));
    },
  };
}
