// GNU gettext ends a line at the last place that Unicode's rules allow. gettext-parser applies all of those rules to every
// character, which is slow. In ordinary text, a few of them and a few characters at the end of each line decide it.

/** Latin, Greek and Cyrillic letters. */
const LETTERS = String.raw`A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u024f\u0391-\u03a1\u03a3-\u03c9\u0400-\u0481`;
/** These symbols count as letters too. */
const WORD = String.raw`[${LETTERS}\d#&*<=>@^_~]`;

/** Every character takes one column. */
const NARROW_TEXT = new RegExp(String.raw`^[ -~${LETTERS}\u00a0-\u00ac\u2010-\u2015\u2018-\u201e\u2026]*$`);

/** Matches at a place where a line may surely end. */
const BREAK = new RegExp(
  [String.raw`(?<=(?:${WORD}|[.,:;!?)\]"']) )(?=${WORD}|[(\["'\\])`, String.raw`(?<=${WORD}[/-])(?=[${LETTERS}])`].join(
    '|',
  ),
  'y',
);

/** Matches at a place where it surely may not. */
const NO_BREAK = new RegExp(
  [
    String.raw`(?=[ !?)\]/])`,
    String.raw`(?<! )(?=[.,:;"'])`,
    String.raw`(?<=[(\["'])`,
    String.raw`(?<=${WORD})(?=${WORD}|[(\[\\-])`,
    String.raw`(?<=[.,:;)\]])(?=[${LETTERS}])`,
  ].join('|'),
  'y',
);

/** The columns between the quotes of a line. */
const WIDTH = 77;

function matchesAt(pattern: RegExp, text: string, position: number): boolean {
  pattern.lastIndex = position;
  return pattern.test(text);
}

/**
 * The lines that GNU gettext writes for an escaped text after `keyword`, in an entry that is not obsolete. Returns
 * `undefined` if that takes more of the rules than are known here.
 */
export function wrapOrdinaryText(text: string, keyword: string): string[] | undefined {
  if (!NARROW_TEXT.test(text) || /\\(?!")/.test(text)) return undefined;
  if (keyword.length + ' '.length + text.length <= WIDTH) return [text];
  // A text that cannot be broken at all stays on the keyword's line.
  if (!/\w \w/.test(text)) return undefined;
  const lines = [''];
  let start = 0;
  while (text.length - start > WIDTH) {
    let end = start + WIDTH;
    while (end > start && matchesAt(NO_BREAK, text, end)) end--;
    if (end === start || !matchesAt(BREAK, text, end)) return undefined;
    lines.push(text.slice(start, end));
    start = end;
  }
  return [...lines, text.slice(start)];
}
