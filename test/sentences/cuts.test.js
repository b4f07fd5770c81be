import { createLocalizer } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { po } from '../support/fixtures.js';

const localizerOf = (options) => createLocalizer({ config: false, catalogs: { de: po('de') }, auto: true, ...options });
const idsOf = async (html, options) => (await localizerOf(options)).parse(html).messages.map(({ id }) => id);

test.each([
  [
    '<h1><span>Often asked</span> <span class="a">questions</span></h1>',
    ['<span id="1">Often asked</span> <span id="2">questions</span>'],
  ],
  ['<h1><span>Often</span><br><em>asked</em></h1>', ['<span>Often</span><br/><em>asked</em>']],
  ['<div><b>Hot</b> <i>tea</i></div>', ['<b>Hot</b> <i>tea</i>']],
  ['<p><b>Still thirsty</b>?</p>', ['<b>Still thirsty</b>?']],
  ['<li><strong>Open</strong>: <a href="/">daily</a></li>', ['<strong>Open</strong>: <a>daily</a>']],
  ['<p>“<i>Tea</i>”</p>', ['“<i>Tea</i>”']],
  ['<p><a href="/a">Buy</a> <a href="/b">Rent</a></p>', ['Buy', 'Rent']],
  ['<p><b>Tags</b>: <a href="/a">tea</a>, <a href="/b">cups</a></p>', ['Tags', 'tea', 'cups']],
  ['<p><a href="/">News</a> (3)</p><p><b>Home</b> | <b>Shop</b></p>', ['News', 'Home', 'Shop']],
  ['<div><span>Tea</span> <span>New</span></div>', ['Tea', 'New']],
  ['<h2><span>Tea</span><span>New</span></h2>', ['Tea', 'New']],
  [
    '<p><span class="t">tea</span> <span class="t">cups</span> <span class="t">pots</span></p>',
    ['tea', 'cups', 'pots'],
  ],
  ['<h2>2.3. <b>Hot</b> <i>tea</i></h2>', ['<b>Hot</b> <i>tea</i>']],
  [
    '<a href="/"><b>Next</b>2.3. Brewing</a><p><a href="/"><b>Back:</b> 2.1 Tea</a>',
    ['Next', 'Brewing', 'Back:', 'Tea'],
  ],
  ['<a href="/"><b>Python</b> 3.11 Guide</a>', ['<b>Python</b> 3.11 Guide']],
  ['<p><code>ls</code>.</p><p><b translate>Own</b>!</p>', ['Own']],
])('sentences: %s', async (html, ids) => {
  expect(await idsOf(html)).toEqual(ids);
});

test.each([
  ['<h2>2.3. Brewing</h2>', 'Brewing'],
  ['<h2>2.&nbsp;Brewing</h2>', 'Brewing'],
  ['<h2>2.3 Brewing</h2>', 'Brewing'],
  ['<title>A.1.2. Brewing</title>', 'Brewing'],
  ['<li><a href="/"><strong>1.2.</strong> Brewing</a></li>', 'Brewing'],
  ['<h2><a id="x"></a>6.2. <code>apt</code> tools</h2>', '<code>apt</code> tools'],
  ['<h2>Brewing<a class="hash-link" href="#brewing">\u200b</a></h2>', 'Brewing'],
  ['<h2>See <a href="/">this</a> <a href="#see">&ZeroWidthSpace;</a></h2>', 'See <a>this</a>'],
  ['<h2>1.5 litres a day</h2>', '1.5 litres a day'],
  ['<h2>1.5 Million Users</h2>', '1.5 Million Users'],
  ['<a href="/">2.4 GHz routers</a>', '2.4 GHz routers'],
  ['<h2>1.5 <b>litres</b> a day</h2>', '1.5 <b>litres</b> a day'],
  ['<h2>2.3 <code>apt</code> tools</h2>', '<code>apt</code> tools'],
  ['<h2>2<!-- -->.<!-- -->3<!-- -->. <!-- -->Brewing</h2>', 'Brewing'],
  ['<table><tr><td>&nbsp;2.3.&nbsp;Brewing</table>', 'Brewing'],
  ['<h2>2026 in review</h2>', '2026 in review'],
  ['<p>2. Boil it</p>', '2. Boil it'],
  ['<h2 translate>2.3. Brewing</h2>', '2.3. Brewing'],
])('numbers and permalinks: %s', async (html, id) => {
  expect(await idsOf(html)).toEqual([id]);
});

test('a German ordinal is no section number', async () => {
  expect(await idsOf('<h2>1. Mai</h2><p>3.10. ist frei</p><h2>2.3. Tee</h2>', { sourceLocale: 'de' })).toEqual([
    '1. Mai',
    '3.10. ist frei',
    'Tee',
  ]);
});

test.each([
  ['<div class="mermaid">graph TD\nA[Boil] --> B[Pour]</div>', []],
  ['<div class="math">\\[ t = \\frac{a}{b} \\]</div><p>$$ a + b $$</p><p>\\begin{align} x \\end{align}</p>', []],
  ['<p>So <span class="math inline">\\(a + b\\)</span> holds</p>', ['So <span/> holds']],
  ['<p><span class="katex"><span>sin</span></span></p>', []],
  ['<div class="language-js"><span class="lang">js</span><pre>a</pre></div>', []],
  ['<p class="math">Algebra</p><span class="lang">English</span>', ['Algebra', 'English']],
  ['<p>$$a$$ costs more than $$b$$</p>', ['$$a$$ costs more than $$b$$']],
  ['<div class="mermaid" translate>Boil</div>', ['Boil']],
])('what is no prose: %s', async (html, ids) => {
  expect(await idsOf(html)).toEqual(ids);
});

describe('a time element', () => {
  test.each([
    ['2026-03-04', 'March 4, 2026', '4. März 2026'],
    ['2026-03-04T10:00:00Z', '4th of March 2026', '4. März 2026'],
    ['2026-09-04 10:00:00 +0000 UTC', 'Fri, Sep 04, 2026', 'Fr., 4. Sept. 2026'],
    ['2026-03-03', '03/03/2026', '03.03.2026'],
    ['2026-03-04', '📅 (March 4, 2026).', '📅 (4. März 2026).'],
    ['2026-03-04', '<!--[-->March <!-- -->4, 2026<!--]-->', '<!--[-->4. März 2026<!-- --><!--]-->'],
    ['2026-03-04T18:30', 'March 4, 6:30 p.m.', '4. März um 18:30'],
    ['2026-03', 'March 2026', 'März 2026'],
    ['2026-03-04T18:30', 'March 4 at 6:30 pm', '4. März um 18:30'],
  ])('for %s that says %s needs no translator', async (datetime, text, german) => {
    const markup = (shown) =>
      `<p>Posted <time datetime="${datetime}">\n${shown}\n</time></p><time datetime="${datetime}">${shown}</time>`;
    const page = (await localizerOf()).parse(markup(text));
    expect(page.messages.map(({ id }) => id)).toEqual(['Posted <time/>']);
    expect([page.render('de').html, page.render('en').html]).toEqual([markup(german), markup(text)]);
  });

  test.each([
    'last Tuesday',
    'March 5, 2026',
    'Since March 4, 2026',
    'March',
    'March 4, 2026 at 9:00',
    'at March 4',
    'March 4, 12:00 pm',
  ])('that says "%s" is prose', async (text) => {
    expect(await idsOf(`<time datetime="2026-03-04">${text}</time>`)).toEqual([text]);
  });

  test.each([
    ['ja', '2026年3月4日'],
    ['es', '4 de marzo de 2026'],
    ['hu', '2026. március 4.'],
    ['ru', '4 марта 2026 г.'],
  ])('is read in the source language %s', async (sourceLocale, text) => {
    const page = (await localizerOf({ sourceLocale })).parse(`<time datetime="2026-03-04">${text}</time>`);
    expect(page.render('de').html).toContain('>4. März 2026<');
  });

  test('keeps its text in a sentence with a mark of its own', async () => {
    expect(await idsOf('<p translate>On <time datetime="2026-03-04">March 4</time></p>')).toEqual([
      'On <time>March 4</time>',
    ]);
  });
});

test.each([
  ['<p translate>お茶は\n  熱いです。\r\n次へ</p>', 'お茶は熱いです。次へ'],
  ['<p>茶是\n<b>热的</b>\n吗</p>', '茶是<b>热的</b>吗'],
  ['<img alt="お茶は\n熱い">', 'お茶は熱い'],
  ['<p>お茶 は\ntea\nです</p>', 'お茶 は tea です'],
  ['<p>차가\n뜨겁다</p>', '차가 뜨겁다'],
  ['<pre translate>お茶\n熱い</pre>', 'お茶\n熱い'],
])('line breaks: %j', async (html, id) => {
  expect(await idsOf(html)).toEqual([id]);
});

test.each([
  ['<h2><a href="/"><span>Order</span></a></h2>', ['A heading']],
  ['<button translate-comment="Verb">Order</button>', ['Verb', 'A button']],
  ['<table><tr><td>Order</table>', ['A table cell']],
  ['<title>Order</title>', ['The page title']],
  ['<img alt="Order">', ['The alternative text of an image']],
  ['<p>Order</p>', []],
])('the notes of %s say what it is', async (html, notes) => {
  expect((await localizerOf()).parse(html).messages[0].notes).toEqual(notes);
});

test('a text that the config names by its former id is cut as it was', async () => {
  expect(await idsOf('<p><b>Zorbo</b>!</p><p><b>Tea</b>!</p>', { ignoreMessages: ['Zorbo'] })).toEqual(['<b>Tea</b>!']);
  expect(await idsOf('<h2>2.3. Tea</h2>', { replacements: { '': { '2.3. Tea': '2.3. Chai' } } })).toEqual(['2.3. Tea']);
});
