import { expect, test } from 'vitest';
import { entry, po } from '../support/fixtures.js';
import { german, ids, render } from '../support/messages.js';
import { project } from '../support/project.js';

const AUTO = { auto: true };

test.each([
  ['<option>Red</option>', '<option value="Red">Rot</option>'],
  [
    '<OPTION selected translate>\n Red <!-- c -->\n<option>1',
    '<OPTION value="Red" selected>\n Rot <!-- c -->\n<option>1',
  ],
  ['<option>"A"\t&amp;&nbsp;B</option>', '<option value="&quot;A&quot; &amp;\u00a0B">C</option>'],
  ['<option><l10n:t>Red</l10n:t></option>', '<option value="Red">Rot</option>'],
  ['<option><img alt=""> <b>Red</b></option>', '<option value="Red"><img alt=""> <b>Rot</b></option>'],
  ['<option><l10n:number value="1.5"></l10n:number></option>', '<option value="1.5">1,5</option>'],
  ["<option>{{ 'Red' | translate }}</option>", '<option value="Red">Rot</option>'],
  ['<option value="">Red</option>', '<option value="">Rot</option>'],
  ['<option :value="c">Red</option>', '<option :value="c">Rot</option>'],
  ['<option label="Red">Blue</option>', '<option label="Rot">Blue</option>'],
  ['<option value="Red" translate-attrs="value">Red</option>', '<option value="Rot">Rot</option>'],
])('%j gives %j', async (source, html) => {
  expect(await german(source, { Red: 'Rot', '"A" &\u00a0B': 'C' }, AUTO)).toMatchObject({ html, diagnostics: [] });
});

test.each([
  ['<option><^red^></option>', '<option>Red</option>', '<option value="Red">Rot</option>'],
  ['<option><^blue^></option>', '<option>Blue</option>', '<option value="Blue">Blau</option>'],
  [
    '<option class="k-red"></option>',
    '<option class="k-red">Red</option>',
    '<option value="Red" class="k-red">Rot</option>',
  ],
])('the key in %j is submitted as its source text', (source, english, translated) => {
  const { run, read } = project({
    'site/index.html': source,
    'html-l10n.config.mjs': "export default { keyClassPrefix: 'k' };",
    'l10n/strings.json': '{"red": "Red"}',
    'l10n/en.po': po('en', { blue: 'Blue' }),
    'l10n/de.po': po('de', { blue: 'Blau' }, entry('Red', 'Rot', { context: 'red' })),
  });
  run('build site');
  expect([read('site-l10n/index.html'), read('site-l10n/de/index.html')]).toEqual([english, translated]);
});

test('an option that the source catalog rewords submits what it did', async () => {
  const { html } = await render('<option translate>Red</option>', 'en', {
    catalogs: { en: po('en', { Red: 'Ruby' }) },
  });
  expect(html).toBe('<option value="Red">Ruby</option>');
});

test('an option whose text has an expression is left alone', async () => {
  const result = await german('<option translate>{{ n }} days</option>', { '{{ n }} days': '{{ n }} Tage' });
  expect(result).toMatchObject({
    html: '<option>{{ n }} days</option>',
    diagnostics: [{ code: 'framework-expression' }],
  });
});

test.each([
  '<input type="SUBMIT" name="do" value="Save">',
  '<form method="dialog"><p><input type="submit" value="Save">',
])('the value that %s sends is not translated', async (html) => {
  expect(await ids(html, AUTO)).toEqual([]);
  const diagnostics = [{ code: 'unsafe-place', severity: 'warning' }];
  expect(await german(html, { Save: 'Sichern' }, AUTO)).toMatchObject({ html, diagnostics });
});

test.each([
  '<input type="submit" value="Save">',
  '<input type="reset" name="do" value="Save">',
  '<input type="submit" name="do" value="Save" translate-attrs="value">',
  '<input type="submit" name="do" value="<l10n:t>Save</l10n:t>">',
])('%s is translated', async (source) => {
  const result = await german(source, { Save: 'Sichern' }, AUTO);
  expect(result).toMatchObject({ html: expect.stringContaining('value="Sichern"'), diagnostics: [] });
});

test.each([
  ['<select>', false],
  ['<select id=colour>', true],
  ['<form><select>', true],
])('an option in %s gets a value only if something can read it', async (start, getsValue) => {
  const { html } = await german(`${start}<option translate>Red</option>`, { Red: 'Rot' });
  expect(html).toBe(`${start}<option${getsValue ? ' value="Red"' : ''}>Rot</option>`);
});
