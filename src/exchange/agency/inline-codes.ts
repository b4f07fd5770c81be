// XLIFF keeps a message's text apart from its inline codes, which a translation tool lets people move but not edit.
import type { Delimiters } from '../../message/expressions.js';
import { VOID_ELEMENTS } from '../../message/parts.js';
import { PLACEHOLDER_LIKE } from '../../message/placeholders.js';
import { elementsInId, tagPattern } from '../../message/tokens.js';

/** A tag or a placeholder, as the catalog spells it. */
export interface Code {
  code: string;
  /** `open` and `close` always come as a well-nested pair with one id. */
  kind: 'open' | 'close' | 'alone';
  id: number;
}

/** Text as a person reads it, or something that is already in the catalog's spelling. */
export type Piece = string | { code: string };

/**
 * Ids from pages write the character `<` as `&lt;`, and ids from scripts do not. An entry does not say which it is, so a
 * translation follows its source.
 */
function escapesLessThan(source: string): boolean {
  return source.includes('&lt;');
}

export function joinPieces(pieces: readonly Piece[], source = ''): string {
  const escape = (text: string): string => (escapesLessThan(source) ? text.replaceAll('<', '&lt;') : text);
  return pieces.map((piece) => (typeof piece === 'string' ? escape(piece) : piece.code)).join('');
}

/** Matches a tag, with the groups of `tagPattern`, or a placeholder of a page or a script, or a template expression. */
function codePattern(source: string, delimiters: Delimiters): RegExp {
  const [open, close] = delimiters.map((text) => text.replace(/\W/g, '\\$&'));
  const scriptPlaceholder = String.raw`%s\b|__[a-z\d]+(?:_[a-z\d]+)*__|%\{\s*[\w.$]+\s*\}`;
  return new RegExp(
    [
      tagPattern(elementsInId(source)).source,
      PLACEHOLDER_LIKE.source,
      `${open}.{0,500}?${close}`,
      scriptPlaceholder,
    ].join('|'),
    'gi',
  );
}

/** Splits a text at its codes. `idFor` numbers each code other than an end tag. */
function split(text: string, pattern: RegExp, idFor: (code: string) => number): (string | Code)[] {
  const pieces: (string | Code)[] = [];
  const open: { name: string; start: Code }[] = [];
  let position = 0;
  for (const { 0: code, 1: slash, 2: tagName, index } of text.matchAll(pattern)) {
    pieces.push(text.slice(position, index));
    position = index + code.length;
    const name = tagName?.toLowerCase();
    const start = slash && open.at(-1)?.name === name ? open.pop()?.start : undefined;
    // A start tag counts as standing alone until its end tag is found.
    if (start) start.kind = 'open';
    const piece: Code = start ? { code, kind: 'close', id: start.id } : { code, kind: 'alone', id: idFor(code) };
    if (name && !slash && !code.endsWith('/>') && !VOID_ELEMENTS.has(name)) open.push({ name, start: piece });
    pieces.push(piece);
  }
  return [...pieces, text.slice(position)];
}

/** Splits a source and its translation. A code has the same id in both, which is how tools match them. */
export function splitAtCodes(
  { source, target }: { source: string; target: string },
  delimiters: Delimiters,
): Record<'source' | 'target', (string | Code)[]> {
  const pattern = codePattern(source, delimiters);
  const unusedIds = new Map<string, number[]>();
  let lastId = 0;
  const sourcePieces = split(source, pattern, (code) => {
    unusedIds.set(code, [...(unusedIds.get(code) ?? []), ++lastId]);
    return lastId;
  });
  const targetPieces = split(target, pattern, (code) => unusedIds.get(code)?.shift() ?? ++lastId);
  const unescape = (piece: string | Code): string | Code =>
    typeof piece === 'string' && escapesLessThan(source) ? piece.replaceAll('&lt;', '<') : piece;
  return { source: sourcePieces.map(unescape), target: targetPieces.map(unescape) };
}
