import { expect, test } from 'vitest';
import { po } from '../support/fixtures.js';
import { german, ids, render } from '../support/messages.js';
import { project } from '../support/project.js';

const date = (value, attributes) => `<l10n:date value="${value}" ${attributes}></l10n:date>`;

test.each([
  ['style=full', 'Sunday, April 5, 2026', 'Sonntag, 5. April 2026'],
  ['style=long', 'April 5, 2026', '5. April 2026'],
  ['style=medium', 'Apr 5, 2026', '05.04.2026'],
  ['style=short', '4/5/26', '05.04.26'],
  ['format="j d w n m Y y"', '5 05 0 4 04 2026 26', '5 05 0 4 04 2026 26'],
  ['format="l, F"', 'Sunday, April', 'Sonntag, April'],
  ['format="D M"', 'Sun Apr', expect.stringMatching(/^So\.? Apr\.?$/)],
  ['format="H:i:s"', '00:07:09', '00:07:09'],
  ['format="\\d\\a\\y j \\\\"', 'day 5 \\', 'day 5 \\'],
])('a date with %s', async (attributes, english, inGerman) => {
  const source = date('2026-04-05T00:07:09', attributes);
  expect((await render(source, 'en')).html).toEqual(english);
  expect((await german(source)).html).toEqual(inGerman);
});

test('a date format is a message', async () => {
  const source = date('2026-03-05', 'format="F j"');
  const [id] = await ids(source);
  expect(id).toMatch(/(^|\|)F j$/);
  const context = id.includes('|') ? `msgctxt "${id.split('|')[0]}"\n` : '';
  expect((await german(source, `${context}msgid "F j"\nmsgstr "j. F"\n`)).html).toBe('5. März');
});

test('a month beside a day is inflected', async () => {
  expect((await render(date('2026-04-23', 'format="j F"'), 'pl', { catalogs: { pl: po('pl') } })).html).toBe(
    '23 kwietnia',
  );
});

test.each([
  ['value="1234.5"', '1.234,5'],
  ['value="-0.25" style="percent"', '-25 %'],
  ['value="1234.5" style="currency" currency="EUR"', '1.234,50 €'],
  ['value="9007199254740993"', '9.007.199.254.740.993'],
])('a number with %s is %s', async (attributes, text) => {
  const { html } = await german(`<l10n:number ${attributes}></l10n:number>`);
  expect(html.replace(/\u00a0|&nbsp;/, ' ')).toBe(text);
});

test('dates and numbers move with a translation, and work in attributes', async () => {
  const number = "<l10n-number value='1000'></l10n-number>";
  const source = `<p translate data-n="${number}">Pay ${number} by ${date('2026-04-23', 'style=long')}</p>`;
  const { html } = await german(source, { 'Pay <number/> by <date/>': 'Bis <date/> <number/> zahlen' });
  expect(html).toBe('<p data-n="1.000">Bis 23. April 2026 1.000 zahlen</p>');
});

test.each(['Pacific/Kiritimati', 'Pacific/Pago_Pago', 'Europe/Berlin'])('TZ=%s changes nothing', (TZ) => {
  const source = [
    date('2026-01-01', 'style=long'),
    date('2026-03-29T02:30:00', 'format="Y-m-d H:i"'),
    date('2026-12-31T23:30:00Z', 'format="l Y-m-d H:i"'),
    '<l10n:number value="1234.5"></l10n:number>',
  ];
  const site = project({ 'dist/index.html': source.join('|'), 'l10n/de.po': po('de') });
  site.run('build dist', 0, { env: { ...process.env, TZ, LC_ALL: 'fr_FR.UTF-8' } });
  expect(site.read('dist-l10n/de/index.html')).toBe(
    '1. Januar 2026|2026-03-29 02:30|Donnerstag 2026-12-31 23:30|1.234,5',
  );
});
