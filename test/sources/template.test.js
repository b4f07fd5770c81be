import { createLocalizer } from 'html-l10n';
import { expect, test } from 'vitest';
import { po } from '../support/fixtures.js';
import { project } from '../support/project.js';
import { extractFrom, idsOf } from './extracting.js';

async function expectIds(name, content, ids, config) {
  expect(await extractFrom(name, content, { raw: true, ...config })).toMatchObject({ ids, diagnostics: [] });
}

test.each([
  [`<p translate>\n  A  <b class='x'  id=y>b</b>\n c &amp; d </p>`, ['A  <b class="x" id="y">b</b>\n c &amp; d']],
  ['<p translate>a<br />b <i></i> <MyIcon :fooBar="a"/></p>', ['a<br/>b <i/> <MyIcon :fooBar="a"/>']],
  ['<p translate>a<br>b\r\nc</p>', ['a<br>b\nc']],
  ['<translate>A</translate><get-text>B</get-text><p i18n>C</p><p data-translate>D</p>', ['A', 'B', 'C', 'D']],
  ['<p translate translate-context="c" translate-plural="{{ n }} cars">A car</p>', ['c::A car//{{ n }} cars']],
  ['<p translate="no">A</p><p translate> </p><p>B</p>', []],
  ['<!-- <p translate>A</p> --><script type="text/ng-template"><p translate>B</p></script>', ['A', 'B']],
  ['<p>{{ never closed</p><p translate>A</p>{{ b }}', ['A']],
  [`{{ 'A' | translate }} {{"B"|i18n}} {{:: 'C' | translate | uppercase }} {{ 'D' | other }}`, ['A', 'B', 'C']],
  [`<a title="{{ 'Two '\n + 'lines' | translate }}"></a>`, ['Two lines']],
  [`<a title="{{ name || ('A' | translate) }}">{{ name || 'B' | translate }}</a>`, ['A', 'B']],
  [`{{ a ? 'A' + (b ? '1' : '2') : 'B' + (c ? '3' : d ? '4' : '5') | i18n }}`, ['A1', 'A2', 'B3', 'B4', 'B5']],
  [`{{ a ? ('A' | translate) : ('B' | translate) }}`, ['A', 'B']],
  [`{{ (n | number:0) ? 'A (x|y)' : 'B' | translate }}`, ['A (x|y)', 'B']],
  [`{{ a<b ? 'A' : '<b>B</b>' | translate }}`, ['<b>B</b>', 'A']],
  [`<a title="{{ a &amp;&amp; b ? &quot;A&quot; : 'B' | translate }}"></a>`, ['A', 'B']],
  [`{{ 'It&#39;s &quot;A&quot;' | translate }} {{ 'It\\'s' | translate }}`, ['It&#39;s &quot;A&quot;', "It's"]],
  [`<p translate-context="c">{{ 'A' | translate }}</p>`, ['c::A']],
  [`{{ name | translate }} {{ 'A' || translate }} <a ng-bind="'B' | translate"></a>`, []],
])('HTML: %j', (html, ids) => expectIds('a.html', html, ids));

test.each([
  [
    '<template><div><p v-translate>A <b>b</b></p><template v-if="a"><translate>B</translate></template></div></template>',
    ['A <b>b</b>', 'B'],
  ],
  [`<template><a :title="$gettext ('A &amp; b')" @click="run(); say($gettext('B'))"/></template>`, ['A & b', 'B']],
  [`<template><a v-for="(a, i) of [$gettext('A')]" :class="{ a: $gettext('B'), b }"/></template>`, ['A', 'B']],
  [`<template>{{ a<b ? $gettext('<b>A</b>') : $ngettext('B', 'Bs', n) }}</template>`, ['<b>A</b>', 'B//Bs']],
  [`<template lang="pug">\ndiv\n  p(v-translate) A\n  a(:title="$gettext('B')")\n</template>`, ['A', 'B']],
  ['<template functional><p v-translate>A</p></template>', ['A']],
  ['<template web><p v-translate>A</p></template><template native><Label v-translate>B</Label></template>', ['A', 'B']],
  [`<script>export default { a() { return this.$gettext('A') } }</script><i18n>{}</i18n>`, ['A']],
  ['<template><p v-translate>A</p></template><script lang="coffee">a = -> 1 unless b</script>', ['A']],
])('Vue: %j', (vue, ids) => expectIds('a.vue', vue, ids, { attributes: ['v-translate'] }));

test.each([
  [
    'a.pug',
    `p(translate) Hi #[b you]\ninput(title="{{ a && b ? 'A' : 'B' | translate }}")`,
    ['A', 'B', 'Hi <b>you</b>'],
  ],
  ['a.xml', `<view label="A &amp; b" other="C"><text translate>D</text></view>`, ['A & b', 'D']],
  ['a.xml', `<view label="{{ on ? 'A' : 'B' }}">{{ say('C') }}</view>`, ['A', 'B', 'C']],
  ['a.js', "_('A'); this.$t('B'); _(list).map(f); $gettext(`\n  C\n`); l10n.t(` D`)", [' D', 'A', 'B', 'C']],
  ['a.js', "app.component({ template: `<p translate>A</p>`, b: '{{ \\'B\\' | translate }}' })", ['A', 'B']],
])('%s: %j', (name, content, ids) => expectIds(name, content, ids, { attributes: ['label'] }));

test('references and comments', async () => {
  const html = `<p>\n<b translate translate-comment="Note">A</b>\n{{ 'B' | translate }}`;
  expect(await extractFrom('a.html', html, { raw: true })).toMatchObject({
    places: { A: 'a.html:2', B: 'a.html:3' },
    notes: { A: 'Note' },
  });
});

test.each([
  ['a.html', `{{ ${Array(12).fill("(a ? 'x' : 'y')").join(' + ')} | translate }}`, 'dynamic-message'],
  ['a.html', `{{ $gettext('A') | cut:2 }}`, 'dynamic-message'],
  ['a.vue', `<script lang="coffee">a = -> $gettext('A')</script>`, 'bad-source'],
  ['a.css', 'p {}', 'bad-source'],
])('what cannot be read in %s gives a warning (%#)', async (name, content, code) => {
  expect(await extractFrom(name, content, { raw: true })).toMatchObject({ ids: [], diagnostics: [{ code }] });
});

test.each([
  [['--attribute', 'v-a', '--attribute=v-b', '--parser', 'babel'], '<p v-a>A</p><p v-b>B</p>', ['A', 'B']],
  [['--filter', 't', '--filterPrefix', '='], `{{ = 'A' | t }}`, ['A']],
  [['--startDelimiter', '[#', '--endDelimiter', '#]'], `[# 'A' | translate #] {{ 'B' | translate }}`, ['A']],
  [['--startDelimiter', '', '--endDelimiter', ''], `<a ng-bind=":: 'A' | i18n">{{ 'B' | i18n }}</a>`, ['A', 'B']],
  [['--removeHTMLWhitespaces'], '<p translate>A\t b\u00a0\n <i>c</i></p>', ['A b <i>c</i>']],
])('the flags %j', (flags, html, ids) => {
  const site = project({ 'a.html': html });
  site.run(['extract', '--raw', '--output', 'out.pot', ...flags, 'a.html']);
  expect(idsOf(site.read('out.pot'))).toEqual(ids);
  expect(site.exists('l10n')).toBe(false);
});

test.each([
  [`<p>{{ 'Tea' | translate }}</p>`, '<p>Tee &amp; "Co"</p>'],
  [`<a title="{{:: 'Tea' | i18n }}"></a>`, '<a title="Tee &amp; &quot;Co&quot;"></a>'],
  [`<p>{{ 'New' | translate }}</p>`, '<p>New</p>'],
  ['<p>{{ name | translate }}</p>', '<p>{{ name | translate }}</p>'],
])('a build translates a filter on a constant: %s', async (html, german) => {
  const localizer = await createLocalizer({ config: false, catalogs: { de: po('de', { Tea: 'Tee & "Co"' }) } });
  expect(localizer.parse(html).render('de').html).toBe(german);
});
