// A page without marks keeps its bytes.
import fc from 'fast-check';
import { createLocalizer } from 'html-l10n';
import { oneOf } from '../arbitraries.js';
import { htmlPages } from '../markup.js';
import { ensure, ensureEqual } from '../oracles.js';

export const inputs = fc.record({
  source: htmlPages({ hasMarks: false }),
  auto: fc.boolean(),
  path: oneOf(['index.html', 'index.html', 'index.xhtml']),
  encoding: oneOf(['text', 'utf8', 'utf16le']),
});
export const shrinkable = ['source'];

/** A whole page gets `lang`, `dir` and a charset, and they may need an element to stand in. */
const WHOLE_PAGE = /<(?:!doctype|html|head|body)/i;

export async function check({ source, auto, path, encoding }) {
  const localizer = await createLocalizer({ config: false, auto, catalogs: { de: '' } });
  const text = source.replace(/^\ufeff+/, '');
  const content = encoding === 'text' ? text : Buffer.from(encoding === 'utf8' ? text : `\ufeff${text}`, encoding);
  // Without a byte order mark, a zero byte makes a file look like UTF-16.
  if (encoding === 'utf8' && text.includes('\0')) return;
  const { html } = localizer.parse(content, { path }).render('de');
  if (!WHOLE_PAGE.test(text)) return ensureEqual(html, text, 'changes a fragment without marks');
  const withoutAdded = (page) =>
    page.replace(/\s*(?:lang="de"|dir="ltr"|<meta charset="utf-8"\/?>|<\/?html[^>]*>)\s*|\s/gi, '');
  ensure(withoutAdded(html) === withoutAdded(text), 'changes a page without marks', html);
}
