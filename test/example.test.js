import { expect, test } from 'vitest';
import { buildExample } from './support/example.js';

test('the example builds from current catalogs, with no warnings, and one post left to show the notice', () => {
  const { site, catalogs, stdout, stderr } = buildExample();
  expect(stderr).toBe('');
  expect(stdout).not.toMatch(/warning/i);
  for (const locale of ['de', 'pl', 'ar']) {
    expect(stdout).toMatch(new RegExp(String.raw`\b${locale} \(\d+ pages, 9\d[.\d]*%\)`));
    expect(
      Object.entries(site.tree(`_site/${locale}`))
        .filter(([, text]) => text.includes('class="notice"'))
        .map(([file]) => file),
    ).toEqual(['journal/meteor-count/index.html']);
    expect(catalogs[`${locale}.po`]).toMatch(/^# Model-translated/m);
  }
  expect(site.tree('l10n')).toEqual(catalogs);
  expect(stdout).toContain(`The site is in ${site.at('_site')}`);
});

test('the example is translated, shows no mark, and suits a strict Content-Security-Policy', () => {
  const files = buildExample().site.tree('_site');
  expect(files['de/index.html']).toContain('Samstag, 13. März');
  expect(files['de/404.html']).toContain('<a class="button" href="/de/">Zurück auf den Berg</a>');
  for (const seats of ['Zostało jedno miejsce', 'Zostały 3 miejsca', 'Zostało 12 miejsc'])
    expect(files['pl/index.html']).toContain(seats);
  expect(files['ar/visit/index.html']).toContain('<html lang="ar" dir="rtl">');
  expect(files['feed.xml']).toContain('It now reflects 91% of the light');
  expect(files['de/feed.xml']).toMatch(/xml:lang="de".*\/de\/journal\/new-mirror\/.*91\s%/s);
  expect(files['de/index.html']).toContain('href="/de/feed.xml"');
  for (const [name, text] of Object.entries(files).filter(([name]) => /\.(?:html|xml|svg)$/.test(name))) {
    expect(text, name).not.toMatch(/(?:<|&lt;)\/?l10n[:-]|(?:<|&lt;|\{)\^|%#num%/);
    expect(text, name).not.toMatch(/<style|<script(?![^>]*\ssrc=)|\s(?:style|on[a-z]+)=/);
  }
});
