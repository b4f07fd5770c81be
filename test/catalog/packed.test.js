// A build searches a packed copy of each catalog, and a localizer searches its entries. Both must find the same.
import { build, createLocalizer } from 'html-l10n';
import { expect, test } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import { plural } from '../support/messages.js';
import { workspace } from './workspace.js';

const marked = (...texts) => texts.map((text) => `<p translate>${text}</p>`).join('');
const textsIn = (html) =>
  /<body>(.*)<\/body>/
    .exec(html)[1]
    .split(/<\/?p>/)
    .filter(Boolean);

test.each([
  // These two ids have the same 32-bit digest.
  ['ids with one digest', marked('Item zki6', 'Item 2ya8'), [{ 'Item 2ya8': 'A', 'Item zki6': 'B' }], ['B', 'A']],
  ["another id's digest", marked('Tea', 'Item zki6'), [{ Tea: 'Tee', 'Item 2ya8': 'A' }], ['Tee', 'Item zki6']],
  [
    'an obsolete entry next in order',
    marked('Tea', 'Old'),
    [{ Tea: 'Tee' }, '#~ msgid "Old"\n#~ msgstr "Alt"\n'],
    ['Tee', 'Old'],
  ],
  [
    'an obsolete raw id',
    marked('A <a href="#x">b</a>'),
    ['#~ msgid "A <a href=\\"#x\\">b</a>"\n#~ msgstr "Z <a href=\\"#x\\">y</a>"\n'],
    ['A <a href="#x">b</a>'],
  ],
  [
    'a raw id',
    marked('A <i class="x">b</i>'),
    [{ 'A <i class="x">b</i>': 'Z <i class="x">y</i>' }],
    ['Z <i class="x">y</i>'],
  ],
  [
    'flags',
    marked('Tea', 'Milk'),
    [entry('Tea', 'Tee', { flags: 'no-wrap' }), entry('Milk', 'Milch', { flags: 'fuzzy' })],
    ['Tee', 'Milk'],
  ],
  [
    'a context',
    '<p translate translate-context="verb">Book</p>' + marked('Book'),
    [entry('Book', 'Buchen', { context: 'verb' }), { Book: 'Buch' }],
    ['Buchen', 'Buch'],
  ],
  [
    'a plural',
    `<p>${plural(2)}</p>`,
    [entry('One seat', ['Ein Platz', '%#num% Plätze'], { plural: '%#num% seats' })],
    ['2 Plätze'],
  ],
  ['no entries', marked('Tea'), [], ['Tea']],
])('a catalog with %s', async (_, body, entries, expected) => {
  const site = workspace({ 'site/index.html': page(body), 'l10n/de.po': po('de', ...entries) });
  await build({ ...site.options, out: site.at('out') });
  expect(textsIn(site.read('out/de/index.html'))).toEqual(expected);
  const localizer = await createLocalizer({ config: false, catalogs: site.at('l10n') });
  expect(textsIn(localizer.parse(page(body)).render('de').html)).toEqual(expected);
});

test('half of a surrogate pair in a rendered page is written as U+FFFD', async () => {
  const site = workspace({ 'site/a.css': '', 'l10n/de.po': po('de', { Tea: 'Tee 🍵' }) });
  await build({ ...site.options, rendered: [{ path: 'index.html', content: page(`${marked('Tea')}<p>a\ud83c</p>`) }] });
  expect(textsIn(site.read('site/de/index.html'))).toEqual(['Tee 🍵', 'a\ufffd']);
});

test('ids that crowd one part of the table are all found', async () => {
  const digestOf = (text) =>
    [...text].reduce((sum, each) => Math.imul(sum ^ each.charCodeAt(0), 0x01000193), 0x811c9dc5);
  const ids = Array.from({ length: 20_000 }, (_, index) => `Item ${index}`)
    .filter((id) => (digestOf(id) & 255) === 7)
    .slice(0, 50);
  const catalog = Object.fromEntries(ids.slice(1).map((id) => [id, `${id}!`]));
  const site = workspace({ 'site/index.html': page(marked(...ids.toReversed())), 'l10n/de.po': po('de', catalog) });
  await build({ ...site.options, out: site.at('out') });
  expect(ids).toHaveLength(50);
  expect(textsIn(site.read('out/de/index.html'))).toEqual(ids.toReversed().map((id) => catalog[id] ?? id));
});

test('a translation that is copied as bare text gives the same page as one that is read in full', async () => {
  const characters = [...'\t\f\u0001 "#$%&\';<=>?@\\{\u007f\u00a0\ud7ff\ue000\ufffd\ufffe\uffff😀', '&amp;', '{{ x }}'];
  const texts = characters.flatMap((character) => [character, `a${character}b`]);
  const places = (id) =>
    `<p translate>${id}</p><img translate alt="${id}"><img translate alt='${id}'><textarea translate>${id}</textarea>` +
    `<script type="application/ld+json">{"name": "<l10n:t>${id}</l10n:t>"}</script>`;
  // `entry` writes a control character as JSON does, and PO has no \u. Ending the string ends the hex number.
  const withPoEscapes = (text) => text.replace(/(?<!\\)\\u(000\d)/g, (_, code) => `\\x${code.slice(2)}" "`);
  const catalog = (flags) => po('de', ...texts.map((text, index) => entry(`Text ${index}`, text, { flags })));
  // An entry with a flag is never taken as bare.
  const [bare, full] = await Promise.all(
    [undefined, 'no-wrap'].map(async (flags) => {
      const site = workspace({
        'site/index.html': page(texts.map((_, index) => places(`Text ${index}`)).join('\n')),
        'l10n/de.po': withPoEscapes(catalog(flags)),
      });
      const { locales } = await build({ ...site.options, out: site.at('out') });
      return { locales, html: site.read('out/de/index.html') };
    }),
  );
  expect(bare).toEqual(full);
  expect(bare.html).toContain(`<p>a"b</p><img alt="a&quot;b"><img alt='a"b'>`);
  expect(bare.html).toContain('<p>a&gt;b</p>');
});
