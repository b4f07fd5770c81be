import type { MarkdownLibrary } from './eleventy-api.js';
import { ESCAPED_TAG, MARKER, TAG } from './mark-syntax.js';

const MARK = new RegExp(`${TAG}|${ESCAPED_TAG}|${MARKER}`, 'iy');
const LONE_TAG = new RegExp(`^${TAG}\\s*$`, 'i');
const SWITCHER = /^<l10n[:-]switcher\b.*(?:<\/l10n[:-]switcher>|\/>)\s*$/i;

/** Lets marks through markdown-it, which would make links of some and escape the rest. Code stays literal. */
export function keepMarks({ inline, block }: MarkdownLibrary): void {
  inline?.ruler.before('autolink', 'l10n_mark', (state, silent) => {
    MARK.lastIndex = state.pos;
    const [mark] = MARK.exec(state.src) ?? [];
    if (!mark || state.pos + mark.length > state.posMax) return false;
    if (!silent) state.push('html_inline', '', 0).content = mark;
    state.pos += mark.length;
    return true;
  });

  // A tag that is alone in its paragraph wraps other blocks, so it must not be put in a <p>.
  block?.ruler.before('paragraph', 'l10n_block', (state, line, endLine, silent) => {
    const text = state.getLines(line, line + 1, state.blkIndent, false).trim();
    const isAlone = line + 1 >= endLine || state.isEmpty(line + 1);
    if (!isAlone || !(LONE_TAG.test(text) || SWITCHER.test(text))) return false;
    if (!silent) state.push('html_block', '', 0).content = `${text}\n`;
    state.line = line + 1;
    return true;
  });
}
