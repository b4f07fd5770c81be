// Generates pages, and translations of their messages.
import fc from 'fast-check';
import { createLocalizer } from 'html-l10n';
import { entry, po } from '../../test/support/fixtures.js';
import { pages, translations } from '../../test/support/generated-html.js';
import { joined, mutated, oneOf, template, words } from './arbitraries.js';

const ELEMENTS = words(`
  p p div b b i a a span span em code pre h1 li ul table tr td caption select option optgroup button label form textarea
  title noscript template iframe svg text tspan foreignObject desc math mi annotation-xml ruby rt nobr object x-y style
  script xmp noembed datalist head body`);
const ATTRIBUTES = ['', '', '', ' id="k"', ' onclick="go()"', ' title="A tip"', " title='Tip'", ' href="#h"'];
const TEXTS = ['Tea', 'Tea time ', ' and ', ' ', '&amp;', '&lt;', '&#93;]', ']', '{{ a }}', '%v%', '\n', 'é'];
const LEAVES = [
  '<br/>',
  '<br></br>',
  '<img alt="Pic"></img>',
  '<wbr></wbr>',
  '<input> </input>',
  '<img alt="Pic" id="m"/>',
  '<input id="n"/>',
  '<!-- c -->',
  '<![CDATA[a < b]]>',
  '<![CDATA[a > b </script>]]>',
  '<?pi a > b?>',
];
const MARK_ATTRIBUTES = [
  ...['', '', ' translate=""', ' translate=""', ' translate="no"', ' translate="title"', ' alt="{^key^}"'],
  ' translate="" translate-n="2" translate-plural="%#num% &lt;b&gt;teas&lt;/b&gt; &amp; more"',
  ' translate="" translate-n="2" translate-plural="a &lt; b&lt;br>c"',
];
const MARK_LEAVES = ['{^key^}', '<l10n-number value="3"/>', '<l10n-date value="2026-04-23" format="j M"></l10n-date>'];

export const HTML_PIECES = [
  ...words(`< > </ /> " ' = & &# &am <!-- --> <! <? ?> <![CDATA[ ]]> <!doctype <html> <plaintext> <frameset> <col>`),
  ...ELEMENTS.flatMap((name) => [`<${name}>`, `</${name}>`]),
];
export const MARK_PIECES = [
  ...words('<l10n:t> </l10n:t> &lt;l10n:t&gt; <l10n:n <l10n:switcher> <^ ^> {^ ^} <^key^> % %#num% {{ }} |translate'),
  ...[' translate ', ' #num=2', ' translate-attrs="title"', '<script type="application/ld+json">{"a":"'],
];

/** Markup that is well-formed as XML, with any element in any other. */
export function nestedMarkup({ hasMarks }, depth = 3) {
  const leaves = [oneOf(TEXTS), oneOf(TEXTS), oneOf(hasMarks ? [...LEAVES, ...MARK_LEAVES] : LEAVES)];
  if (depth === 0) return joined(fc.oneof(...leaves), 3);
  const content = nestedMarkup({ hasMarks }, depth - 1);
  const element = fc
    .tuple(oneOf(ELEMENTS), oneOf(ATTRIBUTES), oneOf(hasMarks ? MARK_ATTRIBUTES : ['']), content)
    .map(([name, attribute, mark, inner]) => `<${name}${attribute}${mark}>${inner}</${name}>`);
  const flat = nestedMarkup({ hasMarks }, 0);
  const tagMark = fc.oneof(
    template`<l10n-t v="a &amp; b">${content}</l10n-t>`,
    template`<l10n-n num="${['1', '2']}"><l10n-singular>One${flat}</l10n-singular><l10n-plural>Many${flat}</l10n-plural></l10n-n>`,
  );
  return joined(fc.oneof(...leaves, element, element, element, ...(hasMarks ? [tagMark] : [])), 3);
}

export function htmlPages({ hasMarks }) {
  const ordinary = pages({ misnested: true }).map(({ source, unmarked }) => (hasMarks ? source : unmarked));
  const pieces = hasMarks ? [...HTML_PIECES, ...MARK_PIECES] : HTML_PIECES;
  const nested = nestedMarkup({ hasMarks });
  return mutated(fc.oneof(ordinary, nested, nested, joined(oneOf([...pieces, ...TEXTS]), 20)), pieces);
}

/** Translations for any message. `ID` stands for its id, `REVERSED` for that in reverse order, and `TEXT` for its bare text. */
export const TRANSLATION_PIECES = words(`
  ID ID ID REVERSED REVERSED TEXT x img ! / ? ]]> ] > -- &#0; &#xFFFF; &nbsp; amp; <br> <wbr> <b>ID</b> <ruby>ID</ruby>
  <rt>x</rt> <rp>ID</rp> <i>x</i> <b/> %v% %key% { } $&`);
export const anyTranslation = fc.oneof(
  joined(oneOf(TRANSLATION_PIECES), 3),
  mutated(fc.oneof(translations, joined(oneOf(TRANSLATION_PIECES), 3)), HTML_PIECES),
);

function reversed(id) {
  return (id.match(/<([\w-]+)[^>/]*>.*?<\/\1>|<[^>]*>|[^<]+/gs) ?? []).reverse().join('');
}

/** Renders a page in German twice: with an empty catalog, and with `translation` for every message. */
export async function renderBoth({ source, auto, translation }, path) {
  const parse = async (entries) =>
    (await createLocalizer({ config: false, auto, catalogs: { de: po('de', ...entries) } })).parse(source, { path });
  const fill = (id) =>
    translation.replace(/ID|REVERSED|TEXT/g, (name) =>
      name === 'ID' ? id : name === 'TEXT' ? id.replace(/<[^>]*>/g, '') : reversed(id),
    );
  const page = await parse([]);
  const messages = new Map(page.messages.map((message) => [`${message.context}\x04${message.id}`, message]));
  const entries = [...messages.values()].map(({ id, context, plural }) =>
    withPoEscapes(entry(id, plural === undefined ? fill(id) : [fill(id), fill(plural)], { context, plural })),
  );
  return {
    hasPlural: page.messages.some(({ plural }) => plural !== undefined),
    plain: page.render('de').html,
    translated: (await parse(entries)).render('de').html,
  };
}

/** `entry` escapes as JSON does, but PO has no `\u`. */
export function withPoEscapes(text) {
  return text.replace(/\\(?:u(\w{4})|.)/g, (escape, hex) => (hex ? String.fromCharCode(parseInt(hex, 16)) : escape));
}
