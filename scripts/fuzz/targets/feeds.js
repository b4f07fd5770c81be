// Resolving the marks of a feed leaves well-formed XML and valid JSON as such.
import fc from 'fast-check';
import { createLocalizer } from 'html-l10n';
import { joined, mutated, ODD_CHARACTERS, oneOf } from '../arbitraries.js';
import { xmlFault } from '../expat.js';
import { HTML_PIECES, MARK_PIECES, nestedMarkup } from '../markup.js';
import { ensure } from '../oracles.js';

const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
const FORMATS = {
  escaped: (body) => `<rss><description>${escape(body)}</description></rss>`,
  cdata: (body) => `<rss><description><![CDATA[${body}]]></description></rss>`,
  title: (body) => `<rss><title>${escape(body)}</title></rss>`,
  cdataTitle: (body) => `<rss><title><![CDATA[${body}]]></title></rss>`,
  inline: (body) => `<feed><content type="xhtml">${body}</content></feed>`,
  json: (body) => JSON.stringify({ version: 'https://jsonfeed.org/version/1.1', title: body, content_html: body }),
};

export { note } from '../expat.js';
export const inputs = fc.record({
  body: mutated(nestedMarkup({ hasMarks: true }, 2), [...HTML_PIECES, ...MARK_PIECES]),
  format: oneOf(Object.keys(FORMATS)),
  variable: joined(oneOf([...'x<>&"\\]', ']]>', ...ODD_CHARACTERS]), 3),
});
export const shrinkable = ['body', 'variable'];

function jsonFault(text) {
  try {
    JSON.parse(text);
    return '';
  } catch (error) {
    return error.message;
  }
}

export async function check({ body, format, variable }) {
  const [path, faultOf] = format === 'json' ? ['feed.json', jsonFault] : ['feed.xml', xmlFault];
  const source = FORMATS[format](body);
  const localizer = await createLocalizer({ config: false, catalogs: { de: '' }, variables: { key: variable } });
  const [{ content = source }] = localizer.asset(path, source);
  if (!(await faultOf(source))) ensure(!(await faultOf(content)), `breaks a feed (${format})`, content);
}
