import { compile } from 'html-l10n';
import L10n from 'html-l10n/runtime';
import { withReplacements } from 'html-l10n/runtime/replacements';
import { afterEach, expect, test, vi } from 'vitest';
import { configured } from '../sources/extracting.js';
import { entry, po } from '../support/fixtures.js';
// A stored format: deployed sites have such tables, so this file must never change.
import table from './table-v1.json';

afterEach(() => vi.unstubAllGlobals());

const stubPage = (lang) => vi.stubGlobal('document', Object.assign(new EventTarget(), { documentElement: { lang } }));

test('reads a version 1 table', () => {
  const l10n = new L10n(table, 'de');
  expect([l10n.t('Hello'), l10n.x('verb', 'Book'), l10n.t('Book')]).toEqual(['Hallo', 'Buchen', 'Book']);
  expect([l10n.tl('Hello', 'pl'), l10n.getLocale()]).toEqual(['Cześć', 'de']);
  l10n.setLocale('pl');
  const forms = [1, 2, 5, 12, 22].map((count) => l10n.n('One file', '%s files', count));
  expect(forms).toEqual(['Jeden plik', '%s pliki', '%s Dateien', '%s Dateien', '%s pliki']);
});

test('compile writes that table', async () => {
  const file = (forms) => entry('One file', forms, { plural: '%s files' });
  const { site, options } = configured(
    { fallbacks: { pl: ['de'] } },
    {
      'l10n/de.po': po(
        'de',
        { Hello: 'Hallo' },
        entry('Book', 'Buchen', { context: 'verb' }),
        file(['Eine Datei', '%s Dateien']),
      ),
      'l10n/pl.po': po('pl', { Hello: 'Cześć' }, file(['Jeden plik', '%s pliki', ''])),
    },
  );
  await compile(options);
  expect(JSON.parse(site.read('l10n/translations.json'))).toEqual(table);
});

test.each(['constructor', '__proto__', 'toString', 'Unknown', ''])('%j is its own text, and no locale', (text) => {
  expect(new L10n(table, 'de').t(text)).toBe(text);
  expect(new L10n(table, 'de').tl('Hello', text)).toBe('Hello');
});

test.each(['de-AT', 'de_DE', 'DE'])('%s reads de', (locale) => {
  expect(new L10n(table, locale).t('Hello')).toBe('Hallo');
});

test('an empty table gives the source text', () => {
  const l10n = new L10n({}, 'de');
  expect([0, 1, 2].map((count) => l10n.n('one', 'many', count))).toEqual(['many', 'one', 'many']);
});

test.each([
  [undefined, 'pl', 'de', 'pl'],
  [null, 'pl', 'de', 'pl'],
  ['', '', 'de', 'de'],
  [undefined, '', undefined, 'en'],
  ['fr', 'pl', 'de', 'fr'],
])('given %j, a page in %j and a browser in %j, the locale is %s', (given, lang, language, locale) => {
  stubPage(lang);
  vi.stubGlobal('navigator', { language });
  expect(new L10n(table, given).getLocale()).toBe(locale);
});

test('setLocale fires its event after the switch', () => {
  stubPage('en');
  const l10n = new L10n(table);
  const seen = [];
  document.addEventListener('l10n.locale.switch', ({ detail }) => seen.push([detail.locale, l10n.t('Hello')]));
  l10n.setLocale('de');
  expect(seen).toEqual([['de', 'Hallo']]);
});

test('replacements reword a message in its own context', () => {
  const replacements = { '': { Hi: 'Hello', 'One doc': 'One file', Docs: '%s files' }, verb: { Reserve: 'Book' } };
  const l10n = withReplacements(new L10n(table, 'de'), replacements);
  expect([l10n.t('Hi'), l10n.tl('Hi', 'en'), l10n.n('One doc', 'Docs', 2)]).toEqual(['Hallo', 'Hello', '%s Dateien']);
  expect([l10n.x('verb', 'Reserve'), l10n.t('Reserve'), l10n.t('valueOf')]).toEqual(['Buchen', 'Reserve', 'valueOf']);
});
