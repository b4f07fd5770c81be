import { po as parser } from 'gettext-parser';
import { expect, test } from 'vitest';
import { proseWith, rewrittenWith } from './prose.js';

const PUNCTUATION = [...'!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~'];
const translationsIn = (text) => text.match(/^msgstr "[^]*?(?=\n\n|\n$(?![^]))/gm).slice(1);

test.each([
  ['tags and sentences', ['. ', ', ', '<a id="1">', '</a>', '<br/>', '-', ' (', ') ', ' "', '" ']],
  ['any punctuation', PUNCTUATION],
  ['other scripts and spaces', [...'\u00a0\u00ad«»–—‘’“”„…。茶😀é\u0301\n\t']],
])('texts with %s are wrapped as by all of the rules', async (_, pieces) => {
  const written = (await rewrittenWith(proseWith(pieces, 700))).read('l10n/de.po');
  expect(translationsIn(written)).toHaveLength(701);
  expect(translationsIn(written)).toEqual(translationsIn(parser.compile(parser.parse(written)).toString()));
});
