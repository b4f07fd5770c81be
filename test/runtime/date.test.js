import { createLocalizer } from 'html-l10n';
import L10n from 'html-l10n/runtime';
import DefaultDate, { L10nDate, L10nDateFormat } from 'html-l10n/runtime/date';
import { expect, test } from 'vitest';

test('names follow the current locale', () => {
  const l10n = new L10n({}, 'en');
  const date = new DefaultDate(l10n);
  expect([date.getMonthsShort()[11], date.getWeekdaysShort()[0]]).toEqual(['Dec', 'Sun']);
  l10n.setLocale('de_DE');
  expect(date.getMonths()).toHaveLength(12);
  expect([date.getMonths()[2], date.getWeekdays()[6]]).toEqual(['März', 'Samstag']);
});

test.each([
  ['en-US', 0, 'SMTWRFA'],
  ['en-GB', 1, 'MTWRFAS'],
  ['de', 1, 'MTWRFAS'],
  ['dv-MV', 5, 'FASMTWR'],
  ['ar-EG', 6, 'ASMTWRF'],
])('the week in %s starts on day %i', (locale, first, week) => {
  const date = new L10nDate(new L10n({}, locale));
  expect([date.getFirstDayOfWeek(), date.shiftWeekdays([...'SMTWRFA']).join('')]).toEqual([first, week]);
});

test.each([
  ['en', 'j d w D l F M n m Y y H i s \\Y', '3 03 5 Fri Friday April Apr 4 04 2026 26 23 05 09 Y'],
  ['de', 'l, j. F Y', 'Freitag, 3. April 2026'],
  ['pl', 'j F', '3 kwietnia'],
  ['pl', 'F Y', 'kwiecień 2026'],
])('fmt and <l10n:date> agree in %s on %s', async (locale, format, text) => {
  expect(new L10nDateFormat(new L10n({}, locale)).fmt(new Date(2026, 3, 3, 23, 5, 9), format)).toBe(text);
  const localizer = await createLocalizer({ config: false, catalogs: {}, locales: [locale] });
  const page = localizer.parse(`<l10n:date value="2026-04-03T23:05:09" format="${format}"></l10n:date>`);
  expect(page.render(locale).html).toBe(text);
});
