// A host's rule file keeps the author's lines, and extending it a second time changes nothing.
import fc from 'fast-check';
import { createLocalizer } from 'html-l10n';
import { joined, mutated, oneOf, template, words } from '../arbitraries.js';
import { ensure, ensureEqual } from '../oracles.js';

const FILES = words('index.html 404.html members/index.html members/a.html members/a.pdf café/index.html style.css');
const CATALOG = 'msgctxt "url"\nmsgid "members"\nmsgstr "mitglieder"';
const PIECES = words('/ * $ : :splat # ? % %2 ! ( ) [ \\ . .. = " /de https://');

const segments = joined(
  oneOf(words('members members a.html a a.pdf * *.html :name de café caf%C3%A9 mem* index.html')),
  2,
  '/',
);
const url = fc.oneof(
  oneOf(['/', '/*']),
  template`${['', '', '', 'https://example.org']}/${segments}${['', '/', '/*']}`,
);
const LINES = {
  _headers: template`${url}${['\n  X-Robots-Tag: noindex', '\n  A: b\n  A: c', '\n\t! A', '\n  # note\n  B: c', '']}`,
  _redirects: template`${url} ${['', '', 'id=:id ']}${url}${['', ':splat', '#top']} ${['', '301', '200!', '404', '302 Language=de']}`,
  'robots.txt': fc.oneof(
    oneOf(['User-agent: *', 'User-agent: Googlebot', 'Sitemap: https://example.org/sitemap.xml']),
    template`${['Allow: ', 'Disallow: ', 'disallow:']}${url}${['', '$', ' # note']}`,
  ),
  '.htaccess': fc.oneof(template`Redirect 301 ${url} ${url}`, template`RewriteRule ^${segments}${['', '(.*)$']} - [F]`),
};

export const inputs = fc.oneof(
  ...Object.entries(LINES).map(([file, line]) =>
    fc.record({
      file: fc.constant(file),
      content: mutated(
        joined(template`${fc.oneof(line, line, line, oneOf(['', '# note']))}${['\n', '\n', '\r\n']}`, 5),
        PIECES,
      ),
      layout: oneOf(['root', 'prefixed', 'separate']),
      translatePaths: fc.boolean(),
    }),
  ),
);
export const shrinkable = ['content'];

const linesOf = (text) =>
  text
    .replace(/^\ufeff/, '')
    .split(/\r\n?|\n/)
    .filter(Boolean);

export async function check({ file, content, ...options }) {
  const baseUrl = options.layout === 'separate' ? undefined : 'https://example.org/';
  const extend = async (text) =>
    (
      await createLocalizer({ config: false, catalogs: { de: CATALOG }, files: [...FILES, file], baseUrl, ...options })
    ).asset(file, text);
  for (const [index, { content: once = content }] of (await extend(content)).entries()) {
    const missing = linesOf(content);
    for (const line of linesOf(once)) if (line === missing[0]) missing.shift();
    ensure(missing.length === 0, `loses or changes a line of ${file}`, once);
    const { content: twice = once } = (await extend(once))[index];
    ensureEqual(twice, once, `extends ${file} again`);
  }
}
