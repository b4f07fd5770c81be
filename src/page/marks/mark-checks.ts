import { didYouMean } from '../../text/suggest.js';
import { type Element, MARK_NAMES } from '../parse/nodes.js';
import type { Scan } from '../slots/scan.js';

/** Checks one of our tags, such as `<l10n:t>`. Returns false, and reports an error, if it cannot be used. */
export function checkMark(scan: Scan, element: Element): boolean {
  const { mark, name, start, isClosed, parent } = element;
  if (mark === 'unknown') {
    const hint =
      didYouMean(
        name,
        MARK_NAMES.map((known) => `l10n:${known}`),
      ) || ` Use one of ${MARK_NAMES.join(', ')}.`;
    scan.error('unknown-mark', `There is no tag <${name}>.${hint}`, start);
  } else if (!isClosed) {
    scan.error('unclosed-mark', `<${name}> is never closed. Add </${name}> before the element around it ends.`, start);
  } else if ((mark === 'singular' || mark === 'plural') && parent?.mark !== 'n') {
    scan.error('bad-plural', `<${name}> stands outside a plural. Put it directly in <l10n:n>.`, start);
  } else {
    checkOptions(scan, element);
    return true;
  }
  return false;
}

/**
 * Warns of a likely typo, such as `#contxt`, or `context` without its `#`. Any attribute may be a placeholder, so there
 * is no warning if the text uses it as one.
 */
function checkOptions(scan: Scan, { name: tag, mark, attributes, start, contentStart, contentEnd }: Element): void {
  const options = mark === 'n' ? ['#context', '#comment', '#num'] : ['#context', '#comment'];
  for (const { name } of attributes) {
    const looksLikeOption = name.startsWith('#')
      ? !options.includes(name)
      : tag.startsWith('l10n:') && /^(?:context|comment)$/.test(name);
    if (!looksLikeOption || scan.source.slice(contentStart, contentEnd).toLowerCase().includes(`%${name}%`)) continue;
    scan.warn(
      'unknown-option',
      `${name} is no option of <${tag}>, and no placeholder of its text.${didYouMean(name, options) || ' Remove it.'}`,
      start,
    );
  }
}
