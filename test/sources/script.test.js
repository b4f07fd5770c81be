import { extract } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { configured, extractFrom, idsOf } from './extracting.js';

describe('calls', () => {
  test.each([
    [`l10n.t('A'); l10n.tl('B', 'de')`, ['A', 'B']],
    [`l10n.x('verb', 'Book')`, ['verb::Book']],
    [`l10n.n('One', 'Many', n); l10n.n('A', 'As', n, 'c')`, ['One//Many', 'c::A//As']],
    [`this.l10n.t('A'); l10n?.t('B'); l10n['t']('C'); l10n\n  .t('D')`, ['A', 'B', 'C', 'D']],
    [`$gettext('A'); this.$ngettext('B', 'Bs', n)`, ['A', 'B//Bs']],
    [`vm.$pgettext('c', 'A'); $npgettext('c', 'B', 'Bs', n)`, ['c::A', 'c::B//Bs']],
    [`i18n('A'); i18n('B', { name }); i18n('C', values)`, ['A', 'B', 'C']],
    [`i18n('A', { context: 'c' }); i18n('B', 'Bs', { count, 'context': 'c' })`, ['c::A', 'c::B//Bs']],
    ["l10n.t(`A` + ' b' + ('c' + \"d\"))", ['A bcd']],
    ['`== ${l10n.t("A")} ==`; fill(l10n.t("B"), [l10n.t("C")])', ['A', 'B', 'C']],
    [String.raw`l10n.t('Caf\u00e9 \'x\'\n')`, ["Café 'x'\n"]],
    [`l10n.t('  a <b class="x"> &amp;  %s <^k^>')`, ['  a <b class="x"> &amp;  %s <^k^>']],
    [`l10n.t('constructor')`, ['constructor']],
    [`// l10n.t('A')\n"l10n.t('B')"; other.t('C'); t('D'); _('E'); l10n.setLocale('de')`, []],
  ])('%s', async (code, ids) => {
    expect(await extractFrom('a.js', code)).toMatchObject({ ids, diagnostics: [] });
  });

  test('the config names more instances and functions', async () => {
    const config = { instance: ['this._l10n', 'this.#text'], functions: { _: ['id'], 'app.say': [null, 'id'] } };
    const code = `class A { #text; a() { this._l10n.t('A'); this.#text.x('c', 'B'); _('C'); app.say(1, 'D'); } }`;
    expect((await extractFrom('a.js', code, config)).ids).toEqual(['A', 'C', 'D', 'c::B']);
  });

  test.each([
    ['l10n.t(name)', 8],
    ['l10n.t(`Hi ${name}`)', 8],
    [`l10n.t('Hi ' + name)`, 8],
    [`l10n.x(kind, 'A')`, 8],
    [`l10n.n('A', many, 2)`, 13],
    [`i18n('A', { context: kind })`, 22],
    ['l10n.t(...all)', 8],
    ['l10n.t()', 1],
    [String.raw`l10n.n('A', 'B\0', 2)`, 1],
  ])('%s gives a warning with its place', async (code, column) => {
    expect(await extractFrom('a.js', `\n${code}`)).toMatchObject({
      ids: [],
      diagnostics: [{ severity: 'warning', code: 'dynamic-message', line: 2, column }],
    });
  });

  test('an empty message gives a warning', async () => {
    expect(await extractFrom('a.js', `l10n.t('')`)).toMatchObject({ ids: [], diagnostics: [{ code: 'empty-mark' }] });
  });
});

test.each([
  ['a.js', `#!/usr/bin/env node\r\n\r\nawait l10n.t('A')`],
  ['a.cjs', `with (a) {}\n\nreturn l10n.t('A')`],
  ['a.js', `// @flow\nexport b from 'b'\nconst a: ?string = <p>{i18n('A')}</p>`],
  ['a.ts', `enum E {}\n@tag() class A { constructor(@b() b: B) {} };\n<string>l10n!.t('A' as const)`],
  ['a.jsx', `<>\n<p\ntitle={l10n.t('A')} /></>`],
  ['a.tsx', `const f = <T,>(a: T) =>\n<p>\n{l10n.t('A')}</p>`],
  ['a.html', `<script type="application/json">l10n.t('B')</script>\n<script type="module">\nl10n.t('A')</script>`],
  ['a.html', `<script>var a = {% data %};</script>\n<script>\nl10n?.t ('A')</script>`],
  ['a.vue', `<template><p/></template>\n<script setup lang="ts">\nconst a: string = $gettext('A')</script>`],
  ['a.js', Buffer.from(`\ufeff\n\nl10n.t('A')`, 'utf16le')],
])('%s has its message on line 3 (%#)', async (name, code) => {
  expect((await extractFrom(name, code)).places).toEqual({ A: `${name}:3` });
});

test.each([
  [`// translators: Short\nl10n.t('A')`, { A: 'Short' }],
  [`// Translators: One\n// two\nconst a = l10n.t('A'), b = l10n.t('B')`, { A: 'One\ntwo', B: undefined }],
  [`/**\n * translators: Block\n */\nl10n.t('A')`, { A: 'Block' }],
  [`l10n.t(/* translators: Inside */ 'A')`, { A: 'Inside' }],
  [`// translators: Other\nrun();\nl10n.t('A')`, { A: undefined }],
  [`// For programmers\nl10n.t('A')`, { A: undefined }],
])('comments: %j', async (code, notes) => {
  expect((await extractFrom('a.js', code)).notes).toEqual(notes);
});

test.each([
  ['a.js', `l10n.t('A');\nlet = = 1`],
  ['a.js', `const a: string = 'flow';\nlet b = ;`],
  ['a.html', `<script>\nl10n.t('A' 'B')</script>`],
  ['a.vue', `<template>\n<p translate>A\n</template>`],
  ['a.pug', `p ok\np= (]`],
])('a syntax error in %s names its place, and nothing is written (%#)', async (name, code) => {
  const files = { [name]: code, 'ok.js': `l10n.t('B')` };
  const { site, options } = configured({ sources: Object.keys(files), locales: ['de'] }, files);
  await expect(extract(options)).rejects.toMatchObject({
    diagnostics: [{ code: 'syntax-error', file: expect.stringContaining(name), line: 2 }],
  });
  expect(site.exists('l10n')).toBe(false);
});

test('pages and scripts share one catalog and one merge', async () => {
  const { site, options } = configured(
    { input: 'dist', sources: ['src', 'dist/*.html'] },
    {
      'dist/index.html': page(`<p translate>Hello</p><script>l10n.t('Inline')</script>`),
      'src/a.js': `l10n.t('Hello'); l10n.t('Save all the changes'); l10n.t('a <b')`,
      'l10n/de.po': po('de', { Hello: 'Hallo', 'Save all the change': 'Speichern', 'a <b': '<script>', Gone: 'Weg' }),
    },
  );
  expect((await extract(options)).diagnostics).toEqual([]);
  const catalog = site.read('l10n/de.po');
  expect(idsOf(catalog)).toEqual(['Hello', 'Inline', 'Save all the changes', 'a <b']);
  expect(catalog).toMatch(/index\.html\s+(?:#: )?src\/a\.js\nmsgid "Hello"\nmsgstr "Hallo"/);
  expect(catalog).toContain('#| msgid "Save all the change"');
  expect(catalog).toContain('#~ msgid "Gone"');
  expect((await extract(options)).written).toEqual([]);
});
