import { expect, test } from 'vitest';
import { po } from '../support/fixtures.js';
import { render } from '../support/site.js';

/** Renders a paragraph, whose one message has the id `id`. */
const paragraph = (source, id, translation) =>
  render(`<p>${source}</p>`, { auto: true, catalogs: { de: po('de', { [id]: translation }) } });

test.each([
  [
    'around an element',
    'It is <!--[--><b>full</b><!--]--> now',
    'It is <b>full</b> now',
    '<b>Voll</b> ist sie',
    '<!--[--><b>Voll</b><!--]--> ist sie',
  ],
  [
    'around the first element',
    '<!--[--><b>Full</b><!--]--> now',
    '<b>Full</b> now',
    'Nun <b>voll</b>',
    'Nun <!--[--><b>voll</b><!--]-->',
  ],
  [
    'around the last element',
    'Now <!--a--><b>full</b><!--b-->',
    'Now <b>full</b>',
    '<b>Voll</b> nun',
    '<!--a--><b>Voll</b><!--b--> nun',
  ],
  [
    'inside an element',
    'A <b><!--1-->big<!--2--></b> pot',
    'A <b>big</b> pot',
    '<b>Große</b> Kanne',
    '<b><!--1-->Große<!--2--></b> Kanne',
  ],
  [
    'amid the words of an element',
    'A <b>2<!-- --> cup</b> pot',
    'A <b>2 cup</b> pot',
    '<b>2 Tassen</b> groß',
    '<b>2 Tassen<!-- --></b> groß',
  ],
  ['beside an image', 'See <!--x--><img> here', 'See <img/> here', 'Hier <img/> sehen', 'Hier <!--x--><img> sehen'],
  [
    'around two neighbours that swap',
    'Go <!--[--><b>a</b><!--]--><!--[0--><i>b</i><!--]--> on',
    'Go <b>a</b><i>b</i> on',
    '<i>B</i> und <b>A</b>',
    '<!--[0--><i>B</i><!--]--> und <!--[--><b>A</b><!--]-->',
  ],
  [
    'around two elements that swap',
    'Go <!--#if expr="x"--><b>a</b> or <i>b</i><!--#endif--> on',
    'Go <b>a</b> or <i>b</i> on',
    'Los <i>B</i> oder <b>A</b> jetzt',
    'Los <!--#if expr="x"--><i>B</i> oder <b>A</b><!--#endif--> jetzt',
  ],
  [
    'in order, when the block begins amid the words',
    'It is <!--[-->very <b>full</b><!--]--> now',
    'It is very <b>full</b> now',
    'Sehr <b>voll</b> jetzt',
    'Sehr <!--[--><b>voll</b><!--]--> jetzt',
  ],
  [
    'at the end, if their element is dropped',
    'It is <!--[--><b>full</b><!--]--> now',
    'It is <b>full</b> now',
    'Voll',
    'Voll<!--[--><!--]-->',
  ],
  [
    'once, if their element is repeated',
    'It is <!--[--><b>full</b><!--]--> now',
    'It is <b>full</b> now',
    '<b>A</b> <b>B</b>',
    '<!--[--><b>A</b><!--]--> <b>B</b>',
  ],
])('comments stay %s', async (_, source, id, translation, expected) => {
  const { html, diagnostics } = await paragraph(source, id, translation);
  expect([html, diagnostics]).toEqual([`<p>${expected}</p>`, []]);
});

test('a server-side include amid words is reported, and one in an element keeps its place', async () => {
  const include = '<!--#echo var="DATE_LOCAL"-->';
  const bare = await paragraph(`Made on ${include} by hand`, 'Made on by hand', 'Handarbeit vom');
  expect(bare.diagnostics).toMatchObject([{ code: 'moved-comment', line: 1, column: 12 }]);
  const span = `<span translate="no">${include}</span>`;
  const wrapped = await paragraph(`Made on ${span} by hand`, 'Made on <span/> by hand', 'Am <span/> gemacht');
  expect([wrapped.html, wrapped.diagnostics]).toEqual([`<p>Am ${span} gemacht</p>`, []]);
});
