import { describe, expect, test } from 'vitest';
import { entry, page } from '../support/fixtures.js';
import { german, ids } from '../support/messages.js';

describe.each(['translate', 'data-translate', 'i18n', 'get-text', 'v-translate'])('%s', (name) => {
  const options = { attributes: ['v-translate'] };

  test('marks an element, and goes with the space before it', async () => {
    const { html } = await german(`<p id=a ${name} class='b'>Hi</p>`, { Hi: 'Hallo' }, options);
    expect(html).toBe("<p id=a class='b'>Hallo</p>");
  });

  test('takes a context, a comment, a plural and a count', async () => {
    const source = `<p ${name} ${name}-context=c ${name}-comment=d ${name}-n=3 ${name}-plural="%#num% cats">A cat</p>`;
    const catalog = entry('A cat', ['Katze', '%#num% Katzen'], { context: 'c', plural: '%#num% cats' });
    expect((await german(source, catalog, options)).html).toBe('<p>3 Katzen</p>');
  });
});

test.each([
  ['<p translate="yes">Hi</p>', '<p translate="yes">Hallo</p>'],
  ['<p translate="no">Hi</p>', '<p translate="no">Hi</p>'],
  ['<p translate="">Hi</p>', '<p>Hallo</p>'],
  ['<p TRANSLATE="translate">Hi</p>', '<p>Hallo</p>'],
  ['<p v-translate>Hi</p>', '<p v-translate>Hi</p>'],
  ['<p translate="title" title="Hi">Hi</p>', '<p title="Hallo">Hi</p>'],
  ['<p translate-attrs="data-tip" data-tip="Hi">Hi</p>', '<p data-tip="Hallo">Hi</p>'],
  ['<p id=a translate=""class=b>Hi</p>', '<p id=a class=b>Hallo</p>'],
  ['<p translate=""id=a>Hi</p>', '<p id=a>Hallo</p>'],
  ['<img alt="Hi" src=a.png translate/>', expect.stringMatching(/^<img alt="Hallo" src=a.png ?( \/)?>$/)],
  ['<p translate translate-n=3 translate-plural="{{$count}} cats">A cat</p>', '<p>3 cats</p>'],
  ['<p translate translate-n=1 translate-plural="{{ $count }} cats">{{ $count }} cat</p>', '<p>1 cat</p>'],
])('%s is built as %s', async (source, html) => {
  expect(await german(source, { Hi: 'Hallo' })).toMatchObject({ html, diagnostics: [] });
});

test('with a count that is no number, the message is extracted and the element left alone', async () => {
  const html = '<p translate translate-n="cats.length" translate-plural="Cats">Cat</p>';
  expect(await ids(html)).toEqual(['Cat // Cats']);
  const result = await german(html, entry('Cat', ['Katze', 'Katzen'], { plural: 'Cats' }));
  expect(result).toMatchObject({ html, diagnostics: [{ severity: 'warning', line: 1 }] });
});

test('an attribute of an element inside a sentence is translated where the element goes', async () => {
  const catalog = { 'See <a>it</a>': '<a>Es</a> sehen', Map: 'Karte' };
  expect((await german('<p translate>See <a title="Map">it</a></p>', catalog)).html).toBe(
    '<p><a title="Karte">Es</a> sehen</p>',
  );
});

test.each([
  ['<img translate alt="A" title="B" src="c.png" class="d">', ['A', 'B']],
  ['<input translate placeholder="A" value="B" name="c">', ['A']],
  ['<input translate type=submit value="A"><input translate type=BUTTON value="B">', ['A', 'B']],
  ['<form translate><input type=hidden value="A"><input type=radio value="B"></form>', []],
  ['<select translate><optgroup label="A"><option value="b">C<option>D</select>', ['A', 'C', 'D']],
  ['<p translate aria-label="A" aria-description="B" aria-labelledby="c" aria-live="polite">D</p>', ['A', 'B', 'D']],
  ['<meta translate name="description" content="A">', ['A']],
  ['<meta translate property="og:title" content="A"><meta translate name="twitter:image:alt" content="B">', ['A', 'B']],
  ['<head translate><meta property="og:type" content="a"><meta property="og:image" content="b.png">', []],
  ['<head translate><meta name="viewport" content="width=1"><meta name="twitter:card" content="summary">', []],
  ['<a translate-attrs="data-tip href" data-tip="A" href="/b" title="C">D</a>', ['/b', 'A']],
  ['<a translate translate-attrs="data-tip" data-tip="A">D</a>', ['A', 'D']],
  ['<a translate="title" title="A" aria-label="B">C</a>', ['A']],
  ['<a translate="yes title" title="A">C</a>', ['A', 'C']],
  ['<div translate><img alt=""><img alt="A"></div>', ['A']],
  ['<div translate><p>A</p><p translate="no" title="T">B</p></div>', ['A']],
  ['<div translate><div translate="No"><p>A</p><p translate="yes">B</p></div></div>', ['B']],
  ['<div translate><div class="notranslate"><p>A</p><p translate="YES">B</p></div></div>', ['B']],
  ['<div translate><p class="notranslated">A</p></div>', ['A']],
  ['<div translate>A <b>b</b><p>C</p>D<hr>E</div>', ['A <b>b</b>', 'C', 'D', 'E']],
  ['<ul translate><li>A<li>B<ul><li>C</ul></ul><p>D', ['A', 'B', 'C']],
  ['<table translate><tr><th>A<td>B<tr><td>C</table>D', ['A', 'B', 'C']],
  ['<dl translate><dt>A<dd>B</dl>', ['A', 'B']],
  ['<p translate>A<p>B', ['A']],
  ['<p translate>A<div>B</div>', ['A']],
  ['<div translate><a href=/><h2>A</h2><p>B</p></a></div>', ['A', 'B']],
  ['<div translate><h2>A</h2><a href=/b>B</a> | <a href=/c>C</a></div>', ['A', 'B', 'C']],
  ['<p translate><a href=/b>B</a> <a href=/c>C</a></p>', ['<a id="1">B</a> <a id="2">C</a>']],
  ['<p translate>A <b>B</p>', ['A', 'B']],
  ['<p translate>2026</p>', ['2026']],
])('%s has the messages %j', async (source, expected) => {
  expect((await ids(source)).sort()).toEqual(expected);
});

describe('auto mode', () => {
  test.each([
    ['<h1>A</h1><p>B <a href=/ title="C">d</a></p>', ['A', 'B <a>d</a>', 'C']],
    ['<nav><a href=/a>A</a> · <a href=/b>B</a></nav>', ['A', 'B']],
    ['<script>a()</script><style>b{}</style><pre>C</pre><textarea>D</textarea><math><mi>e</mi></math>', []],
    ['<textarea placeholder="A">B</textarea>', ['A']],
    ['<p><code>npm ci</code></p><p>2026 – 12:00</p><p>&nbsp;</p>', []],
    ['<p>日本語</p>', ['日本語']],
    ['<p lang="fr">Bonjour</p><p lang="en">A</p><p lang="en-GB">B</p>', ['A', 'B']],
    ['<p>Say <i lang="fr">bonjour</i> now</p>', ['Say <i/> now']],
    ['<p lang="fr" translate>Bonjour</p><pre translate>A</pre>', ['A', 'Bonjour']],
    ['<p>Go <b translate>home</b> now</p>', ['Go <b/> now', 'home']],
    ['<noscript><p>A</p></noscript><template><p>B</p></template>', ['A', 'B']],
    ['<p translate="no">A</p>', []],
  ])('%s has the messages %j', async (body, expected) => {
    expect((await ids(page(body), { auto: true })).sort()).toEqual(expected);
    expect((await ids(page(body).replace('<html', '<html translate'))).sort()).toEqual(expected);
  });

  test('reads the head', async () => {
    const head = '<title>A</title><meta name="description" content="B"><meta name="generator" content="C">';
    expect(await ids(page('', head), { auto: true })).toEqual(['A', 'B']);
  });

  test("reads text in the page's language, and in the source language", async () => {
    const html = '<html lang="nl"><body><p lang="nl">A</p><p lang="en">B</p><p lang="fr">C</p>';
    expect(await ids(html, { auto: true })).toEqual(['A', 'B']);
  });

  test('keeps the id of a tag inside an unmarked sentence', async () => {
    expect(await ids('<p>Go <l10n:t>home</l10n:t> now</p>', { auto: true })).toContain('home');
  });
});
