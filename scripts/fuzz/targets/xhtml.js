// A well-formed XHTML page stays well-formed, with any translation.
import fc from 'fast-check';
import { mutated, oneOf } from '../arbitraries.js';
import { xmlFault } from '../expat.js';
import { anyTranslation, HTML_PIECES, nestedMarkup, renderBoth } from '../markup.js';
import { ensure } from '../oracles.js';

export { note } from '../expat.js';
const body = nestedMarkup({ hasMarks: true });
export const inputs = fc.record({
  body: fc.oneof(body, mutated(body, HTML_PIECES)),
  translation: anyTranslation,
  auto: fc.boolean(),
  prolog: oneOf(['', '<?xml version="1.0"?>', '<!DOCTYPE html [<!ENTITY a "b"><!ENTITY c "<b>Tea</b>">]>']),
});
export const shrinkable = ['body', 'translation'];

export async function check({ prolog, body, ...input }) {
  const source = `${prolog}<html xmlns="http://www.w3.org/1999/xhtml"><body>${body}</body></html>`;
  const { plain, translated } = await renderBoth({ source, ...input }, 'index.xhtml');
  if (await xmlFault(source)) return;
  ensure(!(await xmlFault(plain)), 'is not well-formed once its marks are resolved', plain);
  ensure(!(await xmlFault(translated)), 'is not well-formed once translated', translated);
}
