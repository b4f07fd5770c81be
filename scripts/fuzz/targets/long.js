// Repeats a short stretch of text thousands of times, which shows work that grows faster than the input, and recursion.
import fc from 'fast-check';
import { createLocalizer } from 'html-l10n';
import { entry } from '../../../test/support/fixtures.js';
import { joined, ODD_CHARACTERS, oneOf, words } from '../arbitraries.js';
import { HTML_PIECES, MARK_PIECES, withPoEscapes } from '../markup.js';
import { ensureQuick } from '../oracles.js';
import { pluralCatalog } from '../plural-case.js';

const LENGTH = 100_000;
const open = (de = '', options) => createLocalizer({ config: false, catalogs: { de }, auto: true, ...options });
const page = (before, after) => async (text) => (await open()).parse(before + text + after).render('de');
const asset = (file, before, after) => async (text) =>
  (await open('', { files: ['index.html', 'a/index.html', file] })).asset(file, before + text + after);

/** Hosts read no line of a rule file that is longer than 2,000 characters. */
const rule = (file, before, after) => (text) => asset(file, before, after)(text.slice(0, 2000));

const PLACES = {
  page: page('', 'x'),
  xhtml: async (text) => (await open()).parse(`<title>${text}`, { path: 'index.xhtml' }).render('de'),
  message: page('<p translate>a', 'b</p>'),
  pre: page('<pre translate>a', 'b</pre>'),
  attribute: page('<img alt="a', 'b">'),
  handler: page('<a onclick="{^lang^}', 'b">'),
  svg: page('<svg><text>a', 'b</text></svg>'),
  feed: asset('feed.xml', '<rss><description>{^lang^}', 'b</description></rss>'),
  json: asset('feed.json', '{"a":"{^lang^}', 'b"}'),
  translation: async (text) =>
    (await open(withPoEscapes(entry('a <b>b</b> %v%', `a${text}b`))))
      .parse('<l10n:t v=1>a <b>b</b> %v%</l10n:t>')
      .render('de'),
  catalog: (text) => open(`msgid "a"\nmsgstr "b"\n${text}`),
  comment: (text) => open(`#, a${text}b\nmsgid "a"\nmsgstr "b"`),
  header: (text) => open(withPoEscapes(entry('', `Content-Type: ${text}`))),
  formula: (text) => open(pluralCatalog(text, 2)),
  headers: rule('_headers', '/a', 'b\n  A: b'),
  redirects: rule('_redirects', '/a', 'b /a/'),
  robots: rule('robots.txt', 'User-agent: *\nDisallow: /a', 'b'),
  htaccess: rule('.htaccess', 'RewriteRule ^a', 'b - [F]'),
};
const SIGNS = [...'a1n \n.-_%{}()[]*/\\#:;,!?"\'&<>'];
const piece = fc.oneof(
  ...[SIGNS, SIGNS, ODD_CHARACTERS, HTML_PIECES, MARK_PIECES, words('msgid msgstr #~ %v% <br> <b>b</b>')].map(oneOf),
);

export const inputs = fc.record({ place: oneOf(Object.keys(PLACES)), repeated: joined(piece, 3) });
/** Each try at a slow input takes seconds, and the input is small as it is. */
export const shrinkable = [];

export function check({ place, repeated }) {
  return ensureQuick(`is slow (${place})`, () => PLACES[place](repeated.repeat(LENGTH / repeated.length)));
}
