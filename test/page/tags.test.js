import { createLocalizer } from 'html-l10n';
import { parseFragment } from 'parse5';
import { describe, expect, test } from 'vitest';
import { entry } from '../support/fixtures.js';
import { failure, german, ids, messages, plural } from '../support/messages.js';

const HI = '<l10n:t>Hi</l10n:t>';

test.each([
  [HI, 'Hi', 'Hi'],
  ['<L10N:T>Hi</L10N:T >', 'Hi', 'Hi'],
  ['<l10n-t>Hi</l10n-t>', 'Hi', 'Hi'],
  ['<translate>Hi</translate>', 'Hi', 'Hi'],
  ['<i18n>Hi</i18n>', 'Hi', 'Hi'],
  ['<get-text>Hi</get-text>', 'Hi', 'Hi'],
  ['<translate translate-context="verb">Book</translate>', 'verb|Book', 'Book'],
  ['<l10n:x #context=verb>Book</l10n:x>', 'verb|Book', 'Book'],
  ['<l10n:t #context="a &amp; b">Book</l10n:t>', 'a & b|Book', 'Book'],
  ['<l10n-x context=verb>Book</l10n-x>', 'verb|Book', 'Book'],
  ['<l10n-x #context=verb>Book</l10n-x>', 'verb|Book', 'Book'],
  ['<l10n:t context=mine>In %context%</l10n:t>', 'In %context%', 'In mine'],
  ['<l10n:t owner="Zorbo" year=2026>%owner%, since %year%</l10n:t>', '%owner%, since %year%', 'Zorbo, since 2026'],
  ['<l10n:t userName="Ann">Hi %userName%</l10n:t>', 'Hi %userName%', 'Hi Ann'],
  ['<l10n:t WHO="Ann">%who% and %Who%</l10n:t>', '%who% and %Who%', 'Ann and Ann'],
  ['<l10n:t n=007>No. %n%</l10n:t>', 'No. %n%', 'No. 007'],
  ['<l10n:t n=5>%n%% off, 10%n% or %other%</l10n:t>', '%n%% off, 10%n% or %other%', '5% off, 105 or %other%'],
  ['<l10n:t a="%b%" b="x">Is %a%</l10n:t>', 'Is %a%', 'Is %b%'],
  ['<l10n:t a="">Is %a%.</l10n:t>', 'Is %a%.', 'Is .'],
  ['<l10n:t a="x &amp; <b">Is %a%</l10n:t>', 'Is %a%', 'Is x &amp; &lt;b'],
  [plural(4), 'One seat // %#num% seats', '4 seats'],
  [plural(1), 'One seat // %#num% seats', 'One seat'],
  [
    '<l10n-n num=2 context=c>\n <l10n-singular>A</l10n-singular>\n <l10n-plural>%#num% B</l10n-plural>\n</l10n-n>',
    'c|A // %#num% B',
    expect.stringMatching(/^\s*2 B\s*$/),
  ],
  ['&lt;l10n:t&gt;Hi&lt;/l10n:t&gt;', 'Hi', 'Hi'],
  ['&#60;l10n:t&#62;Hi&#x3C;&#x2F;l10n:t&#x3E;', 'Hi', 'Hi'],
  ['&lt;l10n:x #context=&quot;verb&quot;&gt;Book&lt;/l10n:x&gt;', 'verb|Book', 'Book'],
  ['&lt;l10n-t who=&#39;Ann B&#39;&gt;Hi %who%&lt;/l10n-t&gt;', 'Hi %who%', 'Hi Ann B'],
  [`<p translate="no">${HI}</p>`, 'Hi', '<p translate="no">Hi</p>'],
  [`<code>${HI}</code>`, 'Hi', '<code>Hi</code>'],
])('%j has the id %j and leaves no trace', async (source, id, html) => {
  expect(await ids(source)).toEqual([id]);
  expect(await german(source)).toMatchObject({ html, diagnostics: [] });
});

test.each([
  '<l10n:t #comment="Be brief">Hi</l10n:t>',
  '<l10n-x context=c comment="Be brief">Hi</l10n-x>',
  plural(2).replace('#num', '#comment="Be brief" #num'),
  '<p translate translate-comment="Be brief">Hi</p>',
])('%s has a note for translators', async (source) => {
  expect((await messages(source))[0].notes).toContain('Be brief');
});

test('the context picks the translation', async () => {
  const source = '<l10n:x #context=verb>Book</l10n:x> <l10n:t>Book</l10n:t>';
  const catalog = `${entry('Book', 'Buchen', { context: 'verb' })}\n${entry('Book', 'Buch')}`;
  expect((await german(source, catalog)).html).toBe('Buchen Buch');
});

describe('places', () => {
  test.each([
    ['<title>@ | Z</title>', 'Hallo du'],
    ['<select><option>@</option></select>', 'Hallo du'],
    ['<textarea>@</textarea>', 'Hallo du'],
    ['<svg><text>@</text></svg>', 'Hallo du'],
    ['<svg><title>@</title></svg>', 'Hallo du'],
    ['<iframe>@</iframe>', 'Hallo du'],
    ['<img alt="@">', 'Hallo du'],
    ["<meta content='Z: @, @'>", 'Hallo du'],
    ['<script type="application/ld+json">{"a": ["@"]}</script>', 'Hallo du'],
    ['<noscript>@</noscript>', '<b>Hallo</b> du'],
    ['<template><p>@</p></template>', '<b>Hallo</b> du'],
    ['<table><tr><td>@<td>x</table>', '<b>Hallo</b> du'],
  ])('%s gets %s', async (place, text) => {
    const { html } = await german(place.replaceAll('@', HI), { Hi: '<b>Hallo</b> du' });
    expect(html).toBe(place.replaceAll('@', text));
  });

  const AWKWARD = 'a "b" \'c\' & \\ = ` </title></textarea></script><!-- d';
  const catalog = { Hi: AWKWARD.replaceAll('<', '&lt;') };
  const text = (node) => node.childNodes[0].value;
  const attribute = (node) => node.attrs.map(({ value }) => value).join('|');

  test.each([
    [`<title>${HI}</title>`, text],
    [`<textarea>${HI}</textarea>`, text],
    [`<img alt="${HI}">`, attribute],
    [`<img alt='${HI}'>`, attribute],
    ['<img translate alt=Hi>', attribute],
    ['<img alt=&lt;l10n:t&gt;Hi&lt;/l10n:t&gt;>', attribute],
    [`<script type="application/ld+json">{"a":"${HI}"}</script>`, (node) => JSON.parse(text(node)).a],
    [
      '<script type="application/ld+json">{"a":"\\u003cl10n:t>Hi\\u003c\\/l10n:t>"}</script>',
      (node) => JSON.parse(text(node)).a,
    ],
  ])('%s gets its own escaping', async (source, read) => {
    const { childNodes } = parseFragment((await german(source, catalog)).html);
    expect(childNodes.map(read)).toEqual([AWKWARD]);
  });

  test.each([
    `<!-- ${HI} <^key^> -->`,
    `<style>a::after { content: "${HI} {^key^}" }</style>`,
    `<script>let a = "${HI} <^key^>";</script>`,
    `<script type="application/json">{"a": "${HI}"}</script>`,
    '<code>&lt;l10n:t&gt;Hi&lt;/l10n:t&gt; <^key^></code>',
    '<pre><span>&lt;l10n:t&gt;Hi {^key^}</span></pre>',
  ])('nothing is a mark in %s', async (html) => {
    expect(await ids(html)).toEqual([]);
    expect(await german(html, { Hi: 'Hallo' })).toMatchObject({ html, diagnostics: [] });
  });
});

test.each([
  '<l10n:t>Hi',
  '<l10n:t>Hi</p><p>more',
  '<l10n:t>Hi</l10n:x>',
  '</l10n:t>',
  '&lt;l10n:t&gt;Hi',
  '<l10n:nope>Hi</l10n:nope>',
  plural(2).replace(' #num="2"', ''),
  '<l10n:n #num=2><l10n:singular>A</l10n:singular></l10n:n>',
  '<l10n:plural>A</l10n:plural>',
  '<l10n:date></l10n:date>',
  '<l10n:date value="2026-02-30"></l10n:date>',
  '<l10n:date value="April 23"></l10n:date>',
  '<l10n:date value="2026-04-23" style="huge"></l10n:date>',
  '<l10n:number value="many"></l10n:number>',
  '<l10n:number value="1" style="currency"></l10n:number>',
])('%s is an error with its place', async (source) => {
  const { diagnostics } = await failure(ids(`<p>\r\n  ${source}`));
  expect(diagnostics[0]).toMatchObject({ severity: 'error', file: 'index.html', line: 2, column: 3 });
});

test.each(['<img alt="<l10n:t>Hi">', '<title><l10n:t>Hi</title>'])('%s is an error with its line', async (source) => {
  expect((await failure(ids(`\n\n${source}`))).diagnostics).toMatchObject([{ severity: 'error', line: 3 }]);
});

test.each(['a < b', '<^key^>', '<3'])('the text %s is not added to an earlier attribute', async (text) => {
  const localizer = await createLocalizer({ config: false, catalogs: {} });
  const page = localizer.parse(`<p translate translate-n="5" translate-plural="Days">Day</p><p>${text}</p>`);
  expect(page.messages[0].plural).toBe('Days');
});

test.each([
  ['<p hidden translate>Hi</p>', '<p hidden>Hallo</p>'],
  ['<p translate hidden title="Hi">Hi</p>', '<p hidden title="Hallo">Hallo</p>'],
  ['<input disabled translate title="Hi"/>', '<input disabled title="Hallo"/>'],
  ['<img translate alt="Hi" alt="Ho">', '<img alt="Hallo" alt="Ho">'],
  ['<svg><path hidden /><p translate>Hi</p></svg>', '<svg><path hidden /><p>Hallo</p></svg>'],
  [
    '<script defer>"<p translate>Hi</p>"</script><p translate>Hi</p>',
    '<script defer>"<p translate>Hi</p>"</script><p>Hallo</p>',
  ],
])('the attributes without values in %s are read as a browser reads them', async (source, html) => {
  expect((await german(source, { Hi: 'Hallo' })).html).toBe(html);
});
